package solver

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/estafet/estafet/solver/model"
)

// Compare plans the day under every strategy, within the time limit in all; an iteration limit
// holds for each. The strictest goes first, and each plan is the start of the next, so that a freer
// strategy never ranks worse. The options' Strategy and OnProgress are not used; onProgress may be nil.
// When the context ends, the strategies still to come get the plan of the one before.
func Compare(ctx context.Context, p *model.Problem, options Options, onProgress func(model.Strategy, Progress)) (map[model.Strategy]*Result, error) {
	options = options.withDefaults()
	if err := options.Validate(); err != nil {
		return nil, err
	}
	end := time.Now().Add(options.TimeLimit)
	results := map[model.Strategy]*Result{}
	for later, strategy := range slices.Backward(model.Strategies()) {
		options.Strategy, options.OnProgress = strategy, nil
		if options.TimeLimit > 0 {
			options.TimeLimit = max(time.Millisecond, time.Until(end)/time.Duration(later+1))
		}
		if onProgress != nil {
			options.OnProgress = func(progress Progress) { onProgress(strategy, progress) }
		}
		result, err := Solve(ctx, p, options)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", strategy, err)
		}
		results[strategy], options.Start = result, result.Plan
	}
	return results, nil
}
