package alns

import (
	"context"
	"math"
	"slices"

	"github.com/estafet/estafet/solver/internal/routes"
)

// recipe is the default preset's parameters for one size of day.
type recipe struct {
	// Trials take trialShare of the budget and at least trialPerJob iterations a job each. Until
	// freshShare of the budget is spent they start from nothing, and then from the best so far.
	trialShare, freshShare, trialPerJob float64
	fresh, again, final                 course
	// A trial's van weight and heat are drawn from within this factor of its course's.
	spread float64
}

var (
	smallDay = recipe{
		trialShare: 0.85, freshShare: 0.25, trialPerJob: 120, spread: 2.5,
		fresh: course{hot: 1.5, cold: 0.1, vanHeat: 1, vanWeight: 0.75},
		again: course{hot: 1.5, cold: 0.1, vanHeat: 1, vanWeight: 0.75},
		final: course{hot: 0.6, cold: 0.04, vanHeat: 1, vanWeight: 1},
	}
	largeDay = recipe{
		trialShare: 0.68, freshShare: 0.37, trialPerJob: 250, spread: 1.6,
		fresh: course{hot: 10, cold: 0.15, vanHeat: 0.55, vanWeight: 1},
		again: course{hot: 6, cold: 0.15, vanHeat: 0.7, vanWeight: 1.15},
		final: course{hot: 3, cold: 0.05, vanHeat: 0.3, vanWeight: 1},
	}
	// glance is the short annealing that gives a large day a good plan within moments.
	glance = course{hot: 5, cold: 0.2, vanHeat: 0.5, vanWeight: 0.5}
)

const (
	glancePerJob = 30
	glanceShare  = 0.06
	// A construction takes vans at a discount, or it would serve everything from the nearest
	// satellite to the hub; closing a satellite later is easier than opening one.
	constructionVanWeight = 0.3
	eliteSize             = 4
)

// runDefault races short annealings, which end on different vans and satellites, and then spends
// the rest of the budget on the best of them.
func (s *search) runDefault(ctx context.Context) {
	chains := make([]*chain, s.Threads)
	for k := range chains {
		chains[k] = s.newChain()
	}
	if !s.begin(ctx, chains[0].whole.walker) {
		return
	}
	r, elite := smallDay, []*routes.Snapshot{s.Best}
	finalists, racing := chains, true
	if s.large() {
		r, finalists = largeDay, chains[:1]
		from := s.Done
		chains[0].restart(s.Best, glance)
		if !s.anneal(ctx, finalists, glancePerJob, from+glanceShare) {
			return
		}
		elite[0] = s.Best
		perJobLeft := (r.trialShare - s.Done) / (s.Done - from) * float64(s.Status.Iterations) / float64(s.in.Jobs())
		r.trialPerJob, racing = trialLength(perJobLeft, r.trialPerJob, len(chains))
	}
	if racing {
		elite = s.race(ctx, r, chains, elite)
	} else if s.Start == nil {
		// With no time for a race, the one annealing there is must choose the vans too.
		r.final.hot = r.again.hot
	}
	for k, c := range finalists {
		c.restart(elite[k%len(elite)], r.final)
	}
	if ctx.Err() == nil && s.Done < 1 {
		s.anneal(ctx, finalists, math.Inf(1), 1)
	}
}

// trialLength shares the iterations a job that a large day has for its race among a few trials. A
// longer trial ends on better vans, so more time goes into their length rather than their number.
// It reports whether there is time for a race at all.
func trialLength(perJob, shortest float64, threads int) (float64, bool) {
	const fewest, wanted = 3, 6
	trials := math.Ceil(wanted/float64(threads)) * float64(threads)
	length := max(shortest, perJob/trials)
	return length, float64(threads)*math.Floor(perJob/length/float64(threads)+1e-9) >= fewest
}

// begin makes the first solution, and reports whether there is budget to go on.
func (s *search) begin(ctx context.Context, w *walker) bool {
	if s.Start != nil {
		w.Adopt(s.Start)
	} else {
		w.WeighVans(constructionVanWeight)
	}
	s.Unfinished = !w.construct(ctx)
	s.offer(w.Snapshot())
	s.scale = math.Inf(1)
	s.rescale(w)
	return s.tick(ctx, 0)
}

// race runs trials, one on each thread at a time, and returns the few best solutions.
func (s *search) race(ctx context.Context, r recipe, chains []*chain, elite []*routes.Snapshot) []*routes.Snapshot {
	for lasts := 0.0; s.Done+lasts/2 < r.trialShare; {
		from := s.Done
		s.parallel(len(chains), func(k int) { chains[k].startTrial(ctx, r, elite, from < r.freshShare) })
		more := s.anneal(ctx, chains, r.trialPerJob, (1+r.trialShare)/2)
		for _, c := range chains {
			elite = admit(elite, c.best)
		}
		if lasts = s.Done - from; !more {
			break
		}
	}
	return elite
}

func (c *chain) startTrial(ctx context.Context, r recipe, elite []*routes.Snapshot, fresh bool) {
	w := c.whole
	if fresh {
		w.Clear()
		w.WeighVans(constructionVanWeight)
		w.construct(ctx)
		c.course = r.fresh
	} else {
		c.restart(elite[min(w.Rand.IntN(len(elite)), w.Rand.IntN(len(elite)))], r.again)
	}
	c.vanHeat *= math.Pow(r.spread, 2*w.Rand.Float64()-1)
	c.vanWeight *= math.Pow(r.spread, 2*w.Rand.Float64()-1)
}

// admit adds a solution to the few best. They all differ in their vans, since trials that start
// from the same vans seldom end on others.
func admit(elite []*routes.Snapshot, snap *routes.Snapshot) []*routes.Snapshot {
	twin := slices.IndexFunc(elite, func(other *routes.Snapshot) bool { return other.VansCost == snap.VansCost })
	if twin >= 0 {
		if !snap.Score.Better(elite[twin].Score) {
			return elite
		}
		elite = slices.Delete(elite, twin, twin+1)
	}
	at := 0
	for at < len(elite) && !snap.Score.Better(elite[at].Score) {
		at++
	}
	elite = slices.Insert(elite, at, snap)
	// One that is far behind the best would only waste trials.
	const behind = 1.03
	best := elite[0].Score
	return slices.DeleteFunc(elite[:min(len(elite), eliteSize)], func(other *routes.Snapshot) bool {
		return other.Score.Absent > best.Absent || float64(other.Score.Cost) > behind*float64(best.Cost)
	})
}
