package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/estafet/estafet/internal/outfile"
	"github.com/estafet/estafet/solver"
	"github.com/estafet/estafet/solver/model"
)

// Runner makes the runs of a study.
type Runner struct {
	// Options are those of every run, but for what the study varies. Seed is the first of Seeds.
	Options solver.Options
	Seeds   int
	// Jobs is how many runs are made side by side.
	Jobs int
	// PlanFolder receives every plan, if it is set.
	PlanFolder string
	// Log receives a line for each run.
	Log io.Writer
}

// variant is one way to run an instance.
type variant struct {
	name    string
	options solver.Options
	// allStrategies makes three runs as a comparison, each named after its strategy.
	allStrategies bool
}

// session is a study under way.
type session struct {
	*Runner
	ctx       context.Context
	instances []*Instance

	// mu guards the log and what follows.
	mu            sync.Mutex
	done, planned int
	failures      []error
}

// Conduct runs a study. The report covers the runs that were completed, and the error lists
// those that failed, and says if the context cut the study short.
func (r *Runner) Conduct(ctx context.Context, study Study, instances []*Instance) (*Report, error) {
	s := &session{Runner: r, ctx: ctx, instances: instances}
	report := study.conduct(s)
	report.method = s.method()
	report.Tables = slices.DeleteFunc(report.Tables, func(t *Table) bool { return len(t.rows) == 0 })
	report.Plots = append(report.Plots, costPlot(report.runs))
	if ctx.Err() != nil {
		s.failures = append(s.failures, errors.New("stopped early: the results cover only the runs that were finished"))
	}
	for _, failure := range s.failures {
		report.method += "\nIncomplete: " + failure.Error()
	}
	return report, errors.Join(s.failures...)
}

// run solves every instance in every variant with every seed, and returns the runs in that order.
func (s *session) run(variants ...variant) []run {
	results := make([][]run, len(s.instances)*len(variants)*s.Seeds)
	s.planned += len(results)
	var workers errgroup.Group
	workers.SetLimit(s.Jobs)
	for i := range results {
		instance, v := s.instances[i/s.Seeds/len(variants)], variants[i/s.Seeds%len(variants)]
		v.options.Seed += uint64(i % s.Seeds)
		workers.Go(func() error {
			if s.ctx.Err() == nil {
				var err error
				results[i], err = s.attempt(instance, v)
				s.note(fmt.Sprintf("%s seed %d", instance.Name, v.options.Seed), results[i], err)
			}
			return nil
		})
	}
	_ = workers.Wait() // failures are noted instead, so that one does not end the study
	return slices.Concat(results...)
}

func (s *session) attempt(instance *Instance, v variant) ([]run, error) {
	results, err := s.solve(instance.Problem, v)
	if err != nil || s.ctx.Err() != nil {
		return nil, err
	}
	var runs []run
	for _, result := range results {
		if err := model.Check(instance.Problem, result.Plan, v.options.Handover); err != nil {
			return nil, err
		}
		r := run{instance: instance, variant: v.name, seed: v.options.Seed, strategy: cmp.Or(result.Plan.Strategy, model.Integrated), Result: result}
		if v.allStrategies {
			r.variant = string(r.strategy)
		}
		if r.use, err = measureUse(instance.Problem, result.Plan); err != nil {
			return nil, err
		}
		if err := s.savePlan(r); err != nil {
			return nil, err
		}
		result.Plan = nil // a long study would otherwise hold thousands
		runs = append(runs, r)
	}
	return runs, nil
}

func (s *session) solve(p *model.Problem, v variant) ([]*solver.Result, error) {
	if !v.allStrategies {
		result, err := solver.Solve(s.ctx, p, v.options)
		return []*solver.Result{result}, err
	}
	v.options.TimeLimit *= time.Duration(len(model.Strategies()))
	compared, err := solver.Compare(s.ctx, p, v.options, nil)
	var results []*solver.Result
	for _, strategy := range model.Strategies() {
		results = append(results, compared[strategy])
	}
	return results, err
}

func (s *session) savePlan(r run) error {
	if s.PlanFolder == "" {
		return nil
	}
	file := filepath.Join(s.PlanFolder, r.variant, fmt.Sprintf("%s.seed%d.json", r.instance.Name, r.seed))
	if err := os.MkdirAll(filepath.Dir(file), 0o750); err != nil {
		return err
	}
	return outfile.Write(file, outfile.JSON(r.Plan))
}

func (s *session) note(name string, runs []run, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.done++
	if err != nil {
		s.failures = append(s.failures, fmt.Errorf("%s: %w", name, err))
		fmt.Fprintf(s.Log, "[%d/%d] %s failed: %v\n", s.done, s.planned, name, err)
	}
	for _, r := range runs {
		fmt.Fprintf(s.Log, "[%d/%d] %s%s\n", s.done, s.planned, name, r.line())
	}
}
