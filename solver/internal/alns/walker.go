package alns

import (
	"github.com/estafet/estafet/solver/internal/routes"
)

// walker moves one solution about, on one thread at a time.
type walker struct {
	*routes.Solution
	orders      *wheel
	temperature float64
	// threshold is the total below which the edit under way will be kept.
	threshold int64
	// lowest is the least total so far; in a part, since the split.
	lowest int64
	// removal is how much the paper's destroy operators take.
	removal removal
	// rough is set while moves are only proposals, and may take more jobs off their bikes.
	rough bool

	// Memory that operators reuse.
	jobs, others, bikes []int32
	keyed               []keyedJob
}

// step tries one move from the wheel, and keeps it by the rule of simulated annealing. The
// threshold is drawn first, so that a move is given up as soon as it cannot get below it.
func (w *walker) step(moves *wheel) bool {
	before := w.Total()
	w.threshold = before + int64(w.temperature*w.Rand.ExpFloat64())
	w.Begin()
	move, order, complete := w.attempt(moves)
	ok := w.conclude(complete)
	if w.Policy.Closed != routes.NoSatellite || w.Policy.Favoured != routes.NoSatellite {
		w.Steer(routes.NoSatellite, routes.NoSatellite)
	}
	after := w.Total()
	moves.records[move].note(before-after, after < w.lowest)
	if order >= 0 {
		w.orders.records[order].note(before-after, after < w.lowest)
	}
	w.lowest = min(w.lowest, after)
	return ok
}

// attempt makes a move from the wheel and inserts the jobs that it removed. It returns the places of
// the move and of the repair order, if there was one, on their wheels.
func (w *walker) attempt(moves *wheel) (move, order int, complete bool) {
	move, order = moves.spin(w.Rand.Float64()), -1
	if complete = moves.operators[move].apply(w); complete && len(w.Removed) > 0 {
		order = w.orders.spin(w.Rand.Float64())
		w.orders.operators[order].apply(w)
		complete = w.recreate()
	}
	return move, order, complete
}

// acceptable reports whether the edit under way is complete, cheap enough and valid.
func (w *walker) acceptable(complete bool) bool {
	return complete && w.Settle() && w.Total() < w.threshold && w.Valid()
}

// conclude keeps the edit under way if it is acceptable, and else undoes it.
func (w *walker) conclude(complete bool) bool {
	if w.acceptable(complete) {
		w.Commit()
		return true
	}
	w.Rollback()
	return false
}

// budget is how much the edit under way may still add. Where riders' work is evened out a later
// insertion may be a saving, so nothing can be given up early.
func (w *walker) budget() int64 {
	if w.EvensWork() {
		return routes.Never
	}
	return min(w.threshold-w.Total(), routes.Never)
}

// recreate inserts the removed jobs in order, leaving out those that fit nowhere.
func (w *walker) recreate() bool {
	for _, j := range w.Removed {
		if !w.Settle() {
			return false
		}
		budget, absence := w.budget(), w.AbsenceCost(j)
		if w.Insert(j, min(budget, absence)) {
			continue
		}
		if budget <= absence {
			return false
		}
		w.Leave(j)
	}
	return true
}

func (w *walker) chance(p float64) bool { return w.Rand.Float64() < p }

// anyJob draws one of the solution's own jobs, which may be absent.
func (w *walker) anyJob() int32 { return w.Own[w.Rand.IntN(len(w.Own))] }

// anyBike draws a bike that rides and is not held, or routes.Nowhere if there seems to be none.
func (w *walker) anyBike() int32 {
	for draws := 16 * len(w.Bikes); draws > 0 && w.Riding() > 0; draws-- {
		if i := w.Rand.IntN(len(w.Bikes)); w.Bikes[i].Len() > 0 && !w.Bikes[i].Held() {
			return int32(i)
		}
	}
	return routes.Nowhere
}

func shuffle[T any](w *walker, list []T) {
	for k := len(list) - 1; k > 0; k-- {
		other := w.Rand.IntN(k + 1)
		list[k], list[other] = list[other], list[k]
	}
}
