package web

import (
	"net/http"
	"net/url"

	"github.com/labstack/echo/v4"

	"github.com/estafet/estafet/web/internal/views"
)

func comparePath(first, second string) string {
	return "/compare?" + url.Values{"run": {first, second}}.Encode()
}

// twoRunsPage measures the newer of two runs against the older.
func (s *Server) twoRunsPage(c echo.Context) error {
	notTwo := echo.NewHTTPError(http.StatusBadRequest, languageOf(c).T("Choose two runs of one day."))
	ids := c.QueryParams()["run"]
	if len(ids) != 2 {
		return notTwo
	}
	pair, err := s.comparison(c, ids)
	if err != nil {
		return err
	}
	if pair[0].Day.ID != pair[1].Day.ID {
		return notTwo
	}
	if pair[0].Run.Created.After(pair[1].Run.Created) {
		pair[0], pair[1] = pair[1], pair[0]
	}
	return s.render(c, http.StatusOK, pair.View())
}

func (s *Server) strategiesPage(c echo.Context) error {
	runs, err := s.planning.Comparison(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	ids := make([]string, len(runs))
	for i := range runs {
		ids[i] = runs[i].ID
	}
	strategies, err := s.comparison(c, ids)
	if err != nil {
		return err
	}
	return s.render(c, http.StatusOK, strategies.View())
}

func (s *Server) comparison(c echo.Context, ids []string) (views.Comparison, error) {
	comparison := make(views.Comparison, len(ids))
	for i, id := range ids {
		var err error
		if comparison[i], err = s.runView(c.Request().Context(), id); err != nil {
			return nil, err
		}
	}
	return comparison, nil
}
