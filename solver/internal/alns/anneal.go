package alns

import (
	"context"
	"fmt"
	"math"
	"os"
	"slices"

	"github.com/estafet/estafet/solver/internal/routes"
)

// course is how one annealing goes. Temperatures are multiples of the mean cost of a job.
type course struct {
	hot, cold float64
	// vanWeight scales the vans' cost at the start, and fades to one. Below one it lets vans and
	// satellites in before the bikes have learnt to use them; above one it forces them out.
	vanWeight float64
	// lasting keeps the weight to the end.
	lasting bool
	// truce is the stage before which the vans are left alone.
	truce float64
}

var fadeBy = P("fade", 0.25)

// steer sets a chain's temperature and van weight for a stage of its course, from 0 to 1.
func (l *level) steer(c *chain, stage float64) {
	c.temperature = l.scale * c.hot * math.Pow(c.cold/c.hot, stage)
	c.whole.temperature = c.temperature
	if l.large() {
		c.whole.temperature *= vanHeat
	}
	c.whole.EaseFixedCost(P("ease", 1.5) * max(0, 1-stage/P("easeby", 0.7)))
	if c.lasting {
		stage = 0
	}
	c.whole.WeighVans(math.Pow(c.vanWeight, max(0, 1-stage/fadeBy)))
}

// level is an instance under search: the day itself, or its coarse likeness.
type level struct {
	in     *routes.Instance
	chains []*chain
	// scale is the least mean travel cost of a job so far, which temperatures are multiples of.
	scale float64
}

func (l *level) large() bool { return l.in.Jobs() > LargeFrom && !l.in.Classic }

func (l *level) rescale(w *walker) {
	l.scale = min(l.scale, float64(max(routes.Unit, w.Travel()))/float64(max(1, l.in.Jobs()-len(w.Absent))))
}

func (s *search) newLevel(in *routes.Instance) *level {
	l := &level{in: in, scale: math.Inf(1)}
	for range s.Threads {
		l.chains = append(l.chains, s.newChain(l))
	}
	return l
}

func (s *search) runDefault(ctx context.Context) {
	for k := range routes.Tune {
		routes.Tune[k] = P(fmt.Sprint("t_", k), routes.Tune[k])
	}
	day := s.newLevel(s.in)
	first := day.chains[0]
	if s.Start != nil {
		first.whole.Adopt(s.Start)
	}
	s.Unfinished = !day.construct(ctx, first)
	if s.offer(first.best); !s.tick(ctx, 0) {
		return
	}
	if !day.large() {
		s.evolve(ctx, day, 1)
		return
	}
	first.restart(s.Best, course{hot: 5, cold: 0.2, vanWeight: 0.4})
	if !s.anneal(ctx, day, day.chains[:1], P("quick", 30)*float64(s.in.Jobs()), 0.08) {
		return
	}
	start := first.best
	if in := s.in.Coarsen(ctx, max(int(P("target", 290)), s.in.Jobs()/8)); in != nil {
		start = s.race(ctx, day, s.newLevel(in), start)
	}
	first.restart(start, course{hot: P("hot", 2.5), cold: P("cold", 0.08), vanWeight: 1, truce: P("truce", 0)})
	s.anneal(ctx, day, day.chains[:1], math.Inf(1), 1)
}

func (s *search) race(ctx context.Context, day, coarse *level, start *routes.Snapshot) *routes.Snapshot {
	coarse.construct(ctx, coarse.chains[0])
	elite := []*routes.Snapshot{start}
	sketches := map[*routes.Snapshot]*routes.Snapshot{start: coarse.chains[0].best}
	until := P("cshare", 0.5)
	for lasts := 0.0; s.Done+lasts < until; {
		from := s.Done
		for _, c := range coarse.chains {
			parent := elite[min(s.seeds.IntN(len(elite)), s.seeds.IntN(len(elite)))]
			c.restart(sketches[parent], course{hot: P("chot", 2), cold: P("ccold", 0.1), lasting: true, vanWeight: P("wlo", 0.5) * math.Pow(P("whi", 1.2)/P("wlo", 0.5), s.seeds.Float64())})
		}
		if !s.anneal(ctx, coarse, coarse.chains, P("CL", 300)*float64(coarse.in.Jobs()), (from+until)/2) {
			break
		}
		s.parallel(len(day.chains), func(k int) {
			c := day.chains[k]
			coarse.chains[k].best = coarse.chains[k].whole.Snapshot()
			c.whole.Refine(coarse.chains[k].best)
			c.whole.construct(ctx)
			c.course = course{hot: P("rhot", 2.5), cold: P("rcold", 0.2), vanWeight: 1, truce: P("rtruce", 0.2)}
		})
		if !s.anneal(ctx, day, day.chains, P("FL", 80)*float64(day.in.Jobs()), until) {
			break
		}
		for k, c := range day.chains {
			elite, sketches[c.best] = admit(elite, c.best, 3), coarse.chains[k].best
			if P("log", 0) > 0 {
				fmt.Fprintf(os.Stderr, "%.2f:%.0f/%.0f>%.0f/%.0f ", coarse.chains[k].vanWeight, s.in.Objective(coarse.chains[k].best.Score.Cost), s.in.Objective(coarse.chains[k].whole.VansCost()), s.in.Objective(c.best.Score.Cost), s.in.Objective(c.whole.VansCost()))
			}
		}
		lasts = s.Done - from
	}
	return elite[0]
}

// construct completes a chain's solution, and reports whether every job had its turn.
func (l *level) construct(ctx context.Context, c *chain) bool {
	if c.whole.Riding() == 0 {
		c.whole.WeighVans(P("vw0", 0.3))
	}
	finished := c.whole.construct(ctx)
	c.best = c.whole.Snapshot()
	l.rescale(c.whole.walker)
	return finished
}

// evolve anneals again and again from the few best solutions until so much of the search is
// done, the last time for longer, and returns those few.
func (s *search) evolve(ctx context.Context, l *level, until float64) []*routes.Snapshot {
	elite := []*routes.Snapshot{l.chains[0].best}
	trialsUntil := s.Done + (until-s.Done)*P("share", 0.7)
	generation := func(iterations, until float64, plan func(k int) (*routes.Snapshot, course)) bool {
		for k, c := range l.chains {
			c.restart(plan(k))
		}
		more := s.anneal(ctx, l, l.chains, iterations, until)
		for _, c := range l.chains {
			elite = admit(elite, c.best, int(P("elite", 4)))
		}
		return more
	}
	for lasts := 0.0; s.Done+lasts < trialsUntil; {
		from := s.Done
		if !generation(P("L", 100)*float64(l.in.Jobs()), trialsUntil, func(int) (*routes.Snapshot, course) {
			parent := elite[min(s.seeds.IntN(len(elite)), s.seeds.IntN(len(elite)))]
			return parent, course{hot: P("thot", 1.5), cold: P("tcold", 0.1), vanWeight: math.Exp(P("pulse", 1) * (s.seeds.Float64()*2 - 1.3))}
		}) {
			return elite
		}
		lasts = s.Done - from
	}
	generation(math.Inf(1), until, func(k int) (*routes.Snapshot, course) {
		return elite[k%len(elite)], course{hot: P("fhot", 0.6), cold: P("fcold", 0.04), vanWeight: 1}
	})
	return elite
}

// anneal takes the chains through their courses, in so many iterations each or by the time that so
// much of the search is done, whichever is sooner. It reports whether budget is left.
func (s *search) anneal(ctx context.Context, l *level, chains []*chain, iterations, until float64) bool {
	from, first := s.Done, s.Status.Iterations
	for stage := 0.0; stage < 1; {
		if stage < 0.6 {
			// A trial is judged by where it ends, not by the solution that it set out from.
			for _, c := range chains {
				c.best = nil
			}
		}
		made := s.round(ctx, l, chains, stage)
		l.rescale(chains[0].whole.walker)
		if !s.tick(ctx, made) {
			return false
		}
		stage = max(float64(s.Status.Iterations-first)/float64(len(chains))/iterations, (s.Done-from)/(until-from))
	}
	return true
}

// admit adds a solution to the few best, unless one of them has the same cost.
func admit(elite []*routes.Snapshot, snap *routes.Snapshot, most int) []*routes.Snapshot {
	at := slices.IndexFunc(elite, func(other *routes.Snapshot) bool { return !other.Score.Better(snap.Score) })
	switch {
	case at < 0:
		elite = append(elite, snap)
	case snap.Score.Better(elite[at].Score):
		elite = slices.Insert(elite, at, snap)
	}
	// One that is far behind the best would only waste trials.
	const behind = 1.03
	return slices.DeleteFunc(elite[:min(len(elite), most)], func(other *routes.Snapshot) bool {
		return float64(other.Score.Cost) > behind*float64(elite[0].Score.Cost)
	})
}
