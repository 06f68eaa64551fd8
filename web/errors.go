package web

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"

	"github.com/estafet/estafet/data"
	"github.com/estafet/estafet/internal/account"
	"github.com/estafet/estafet/internal/planning"
	"github.com/estafet/estafet/internal/reading"
	"github.com/estafet/estafet/internal/store"
)

// statusClientLeft is nginx's code for a request that was given up before its answer.
const statusClientLeft = 499

// apiError is the body of every error that a program gets.
type apiError struct {
	Error string `json:"error"`
	Field string `json:"field,omitempty"`
	// DraftID names the kept files of a refused upload.
	DraftID string `json:"draft_id,omitempty"`
	*data.Refusal
}

// keptDraft is a refusal whose files were kept.
type keptDraft struct {
	error
	id string
}

func (k keptDraft) Unwrap() error { return k.error }

func isForPrograms(r *http.Request) bool {
	return strings.HasPrefix(r.URL.Path, "/api/") || r.URL.Path == "/healthz" || r.URL.Path == "/metrics"
}

func isTooLarge(err error) bool {
	_, tooLarge := errors.AsType[*http.MaxBytesError](err)
	return tooLarge
}

// explain gives the status of an error, and what may be said of it.
func explain(err error) (int, apiError) {
	if refusal, ok := errors.AsType[*data.Refusal](err); ok {
		draft, _ := errors.AsType[keptDraft](err)
		return http.StatusUnprocessableEntity, apiError{Error: err.Error(), Refusal: refusal, DraftID: draft.id}
	}
	if invalid, ok := errors.AsType[*planning.Invalid](err); ok {
		return http.StatusUnprocessableEntity, apiError{Error: invalid.Error(), Field: invalid.Field}
	}
	if tooLarge, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return http.StatusRequestEntityTooLarge, apiError{
			Error: fmt.Sprintf("the request is larger than the limit of %g MiB", float64(tooLarge.Limit)/(1<<20)),
		}
	}
	if plain, ok := errors.AsType[*echo.HTTPError](err); ok {
		return plain.Code, apiError{Error: fmt.Sprint(plain.Message)}
	}
	for _, known := range []struct {
		err    error
		status int
	}{
		{store.ErrNotFound, http.StatusNotFound},
		{store.ErrQueueFull, http.StatusTooManyRequests},
		{planning.ErrDraft, http.StatusConflict},
		{planning.ErrNoPlan, http.StatusConflict},
		{reading.ErrRoads, http.StatusBadGateway},
		{account.ErrWrongPassword, http.StatusUnauthorized},
		{account.ErrThrottled, http.StatusTooManyRequests},
		{context.Canceled, statusClientLeft},
	} {
		if errors.Is(err, known.err) {
			return known.status, apiError{Error: err.Error()}
		}
	}
	return http.StatusInternalServerError, apiError{Error: "something went wrong on the server; its log says what"}
}

func (s *Server) handleError(err error, c echo.Context) {
	status, body := explain(err)
	if status == http.StatusInternalServerError && s.planning.Ping(c.Request().Context()) != nil {
		status, body.Error = http.StatusServiceUnavailable, "the database does not answer; try again in a moment"
	}
	if status >= http.StatusInternalServerError {
		s.log.Error("a request failed", "method", c.Request().Method, "route", c.Path(), "error", err)
	}
	if c.Response().Committed {
		return
	}
	c.Response().Header().Del(echo.HeaderContentDisposition)
	if status == http.StatusTooManyRequests {
		c.Response().Header().Set(echo.HeaderRetryAfter, "60")
	}
	if isForPrograms(c.Request()) {
		err = c.JSON(status, body)
	} else {
		err = s.errorPage(c, status, body.Error)
	}
	if err != nil {
		s.log.Debug("an error could not be sent", "error", err)
	}
}

func (s *Server) recoverPanics() echo.MiddlewareFunc {
	return middleware.RecoverWithConfig(middleware.RecoverConfig{
		DisableStackAll: true, StackSize: 16 << 10,
		LogErrorFunc: func(_ echo.Context, err error, stack []byte) error {
			s.log.Error("a handler panicked", "error", err, "stack", string(stack))
			return err
		},
	})
}
