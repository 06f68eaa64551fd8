package web

import "github.com/labstack/echo/v4"

func (s *Server) pageRoutes(e *echo.Echo) {
	e.POST(signInPath, s.signIn)
	e.POST(signOutPath, s.signOut)
}

func (s *Server) errorPage(c echo.Context, status int, message string) error {
	return c.String(status, message)
}
