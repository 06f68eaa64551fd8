// Package mip recombines the routes that a search has met into a cheaper plan, by solving a series
// of set-partitioning models with HiGHS. docs/mip.md describes the model.
package mip

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/estafet/estafet/solver/internal/highs"
	"github.com/estafet/estafet/solver/model"
)

// Options steer one stage.
type Options struct {
	Strategy model.Strategy
	Handover model.Handover
	// TimeLimit bounds the stage, with any wait for HiGHS to compile. Without it no clock affects
	// the answer: the stage makes one pass over its models, and gives each at most Nodes nodes.
	TimeLimit time.Duration
	Nodes     int
	// OnPlan, if set, is called with each cheaper plan as soon as it has passed Check.
	OnPlan func(*model.Plan)
}

// Report says what a stage did.
type Report struct {
	// VanRoutes and BikeRoutes count the usable routes of the pool.
	VanRoutes  int
	BikeRoutes int
	// Gap is HiGHS's relative gap on the last model that it had a solution of; Gain the fall in
	// the objective.
	Gap     float64
	Gain    float64
	Seconds float64
	// Failure says why the stage broke off. Running out of time is no failure.
	Failure string
}

// Warm starts compiling HiGHS in the background, so that it is ready when the search ends.
func Warm() { highs.Warm() }

// Improve returns a plan that passes [model.Check], serves the same parcels as best and is cheaper,
// or else best itself. It runs on one core, may end early when it has nothing left to try, and
// returns at once when ctx ends.
func Improve(ctx context.Context, p *model.Problem, pool *Pool, best *model.Plan, options Options) (*model.Plan, Report) {
	began := time.Now()
	if options.TimeLimit != 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
	}
	s := newStage(p, best, options)
	before := s.totals
	if err := s.protect(ctx, p, pool); err != nil && ctx.Err() == nil {
		s.report.Failure = err.Error()
	}
	if s.report.Failure == "" && s.best == best && len(s.refused) > 0 {
		s.report.Failure = "its answer failed the check: " + s.refused[0].Error()
	}
	s.report.Gain, s.report.Seconds = before.Objective-s.totals.Objective, time.Since(began).Seconds()
	return s.best, s.report
}

func newStage(p *model.Problem, best *model.Plan, options Options) *stage {
	options.Strategy = cmp.Or(options.Strategy, best.Strategy, model.Integrated)
	options.Handover = cmp.Or(options.Handover, model.Single)
	return &stage{options: options, best: best, totals: model.Measure(p, best)}
}

// protect keeps a fault in this optional stage from costing a run its plan.
func (s *stage) protect(ctx context.Context, p *model.Problem, pool *Pool) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	if len(s.best.Bikes) == 0 || ctx.Err() != nil {
		return nil
	}
	if err := s.open(ctx, p, pool); err != nil {
		return err
	}
	return s.run(ctx)
}
