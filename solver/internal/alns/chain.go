package alns

import (
	"context"
	"sync/atomic"

	"github.com/estafet/estafet/solver/internal/routes"
)

// chain is one annealing walk. On a small day every move sees the vans. On a large one most moves
// are made in parts, under a pinned timetable, where they need no word with the vans or each other.
type chain struct {
	whole mover
	parts []mover
	// split lists the parts in use while the solution is split.
	split []*routes.Solution
	// best is the best solution of this chain, and sound the one to fall back on if a merge fails.
	best, sound *routes.Snapshot
	course
	temperature float64
}

type mover struct {
	*walker
	moves *wheel
}

const (
	// A part has enough bikes for jobs to move between them, and few enough jobs to stay in the cache.
	bikesPerPart = 8
	jobsPerPart  = 2500
	// A round is one iteration a job on a large day, vanShare of them on the whole solution.
	vanShare   = 0.03
	smallRound = 500
	// An insertion overlooks one position in 256, and looks first at the bikes of twelve neighbours.
	blink = 256
	reach = 12
)

// LargeFrom is the number of parcels above which a day is searched as a large one.
const LargeFrom = 300

func (s *search) large() bool { return s.in.Jobs() > LargeFrom && !s.in.Classic }

func (s *search) newMover(moves []operator) mover {
	w := s.newWalker(repairOrders())
	w.Policy.Blink, w.Policy.Reach = blink, reach
	return mover{w, s.newMoves(moves)}
}

func (s *search) newChain() *chain {
	if s.in.Classic {
		return &chain{whole: s.newMover(classicMoves())}
	}
	if s.large() {
		return &chain{whole: s.newMover(vanMoves())}
	}
	return &chain{whole: s.newMover(smallDayMoves())}
}

// restart makes the chain go on from a solution.
func (c *chain) restart(from *routes.Snapshot, course course) {
	c.course = course
	c.whole.Restore(from)
	c.best = nil
}

func (c *chain) keepIfBest() {
	if c.best == nil || c.whole.Score().Better(c.best.Score) {
		c.best = c.whole.Snapshot()
	}
}

// round moves every chain on at this stage of its course, and returns the iterations made.
func (s *search) round(ctx context.Context, chains []*chain, stage float64) int {
	var made atomic.Int64
	quota := s.quota(len(chains))
	wholeQuota := quota
	if s.large() {
		wholeQuota = int(float64(quota)*vanShare) + 1
	}
	// On the clock, all threads stop when one is through, so that none waits for a slower core.
	var over atomic.Bool
	race := s.timed() && len(chains) <= s.Threads
	s.parallel(len(chains), func(k int) {
		c := chains[k]
		s.steer(c, stage)
		made.Add(c.whole.walk(ctx, wholeQuota, &over, c.keepIfBest))
		if race && !s.large() {
			over.Store(true)
		}
	})
	if s.large() {
		made.Add(s.roundInParts(ctx, chains, quota-wholeQuota))
	}
	for _, c := range chains {
		c.whole.Recentre()
		c.keepIfBest()
		s.offer(c.best)
		s.harvest(c.whole.walker)
		s.rescale(c.whole.walker)
	}
	return int(made.Load())
}

// quota is the iterations of one chain in one round. A short run gets shorter rounds, so that it
// still cools in many steps.
func (s *search) quota(chains int) int {
	quota := smallRound
	if s.large() {
		quota = s.in.Jobs()
	}
	if limit := s.Config.Iterations; limit > 0 {
		quota = min(quota, max(50, limit/(100*chains)), (limit-s.Status.Iterations+chains-1)/chains)
	}
	return quota
}

func (s *search) roundInParts(ctx context.Context, chains []*chain, quota int) int64 {
	var parts []mover
	for _, c := range chains {
		parts = append(parts, s.split(c, (s.Threads+len(chains)-1)/len(chains))...)
	}
	var made atomic.Int64
	var over atomic.Bool
	race := s.timed() && len(parts) <= s.Threads
	s.parallel(len(parts), func(k int) {
		part := parts[k]
		if share := (quota*len(part.Own) + s.in.Jobs() - 1) / s.in.Jobs(); share > 0 {
			part.lowest = part.Total()
			made.Add(part.walk(ctx, share, &over, func() {}))
			over.Store(race)
		}
	})
	for _, c := range chains {
		if !c.whole.Merge(c.split) {
			c.whole.Restore(c.sound)
		}
	}
	return made.Load()
}

// split shares a chain out over parts: a multiple of its threads, if it has the bikes for that.
func (s *search) split(c *chain, threads int) []mover {
	count := threads * ((s.in.Jobs()-1)/(threads*jobsPerPart) + 1)
	count = max(1, min(count, c.whole.Riding()/bikesPerPart))
	for len(c.parts) < count {
		c.parts = append(c.parts, s.newMover(bikeMoves()))
	}
	c.split = c.split[:0]
	for _, part := range c.parts[:count] {
		c.split, part.temperature = append(c.split, part.Solution), c.temperature
	}
	c.sound = c.whole.Snapshot()
	c.whole.Split(c.split)
	return c.parts[:count]
}

// walk makes up to quota steps, calls kept after each that is kept, and returns how many it made.
func (m mover) walk(ctx context.Context, quota int, over *atomic.Bool, kept func()) int64 {
	for k := range quota {
		if k%8 == 7 && (over.Load() || ctx.Err() != nil) {
			return int64(k)
		}
		if m.step(m.moves) {
			kept()
		}
	}
	return int64(quota)
}
