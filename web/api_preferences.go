package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/estafet/estafet/data"
)

func (s *Server) apiGetNetwork(c echo.Context) error {
	network, err := s.planning.Network(c.Request().Context())
	if err != nil {
		return err
	}
	if network == nil {
		return echo.NewHTTPError(http.StatusNotFound, "no network is saved")
	}
	network.File = data.File{}
	return c.JSON(http.StatusOK, network)
}

func (s *Server) apiSaveNetwork(c echo.Context) error {
	files, options, err := s.apiUpload(c)
	if err != nil {
		return err
	}
	if err := s.planning.SaveNetwork(c.Request().Context(), files, options); err != nil {
		return err
	}
	return s.apiGetNetwork(c)
}

func (s *Server) apiForgetNetwork(c echo.Context) error {
	return sendDone(c, s.planning.ForgetNetwork(c.Request().Context()))
}

func (s *Server) apiGetColumns(c echo.Context) error {
	columns, err := s.planning.Columns(c.Request().Context())
	return sendJSON(c, columns, err)
}

func (s *Server) apiRememberColumns(c echo.Context) error {
	var choices map[string]data.Field
	if err := decodeBody(c, &choices); err != nil {
		return err
	}
	if err := s.planning.RememberColumns(c.Request().Context(), choices); err != nil {
		return err
	}
	return s.apiGetColumns(c)
}

func (s *Server) apiForgetColumns(c echo.Context) error {
	return sendDone(c, s.planning.ForgetColumns(c.Request().Context()))
}

func queryLanguage(c echo.Context) (string, error) { return queryChoice(c, "lang", "en", "id") }

func (s *Server) apiTemplateCSV(c echo.Context) error {
	language, err := queryLanguage(c)
	if err != nil {
		return err
	}
	file := data.TemplateCSV(language)
	return attach(c, file.Name, file.Content)
}

func (s *Server) apiTemplateWorkbook(c echo.Context) error {
	language, err := queryLanguage(c)
	if err != nil {
		return err
	}
	file, err := data.TemplateWorkbook(language)
	if err != nil {
		return err
	}
	return attach(c, file.Name, file.Content)
}
