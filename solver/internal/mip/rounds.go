package mip

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
)

// HiGHS solves a model of a few hundred routes in hundredths of a second, and one of a thousand in
// seconds. So the stage solves many small models, and lets them grow from pass to pass.
const (
	firstSize = 300
	// maxRegions is how many regions one pass solves.
	maxRegions = 30
	// A pool of so few routes is also solved in one model.
	smallPool = 150
	// Only on a day of so few parcels does the relaxation of the whole day tell routes apart.
	smallDay = 400
)

// run makes passes until the time is up or nothing is left to try.
func (s *stage) run(ctx context.Context) error {
	if whole := s.everything(); whole != nil {
		if _, err := s.solve(ctx, whole, true); err != nil {
			return err
		}
	}
	random := rand.New(rand.NewPCG(1, 1))
	for size := firstSize; ; size = min(size+size/2, 4*maxBikeRoutes) {
		before := s.best
		if err := s.pass(ctx, size, random); err != nil || s.options.TimeLimit == 0 {
			return err
		}
		if s.best == before && (size > 2*len(s.routes) || s.own.settled) && s.othersSettled() && len(s.openPairs()) == 0 {
			return nil
		}
	}
}

func (s *stage) pass(ctx context.Context, size int, random *rand.Rand) error {
	if err := s.chooseBikes(ctx, size, random); err != nil {
		return err
	}
	if err := s.tryOtherVans(ctx, size); err != nil {
		return err
	}
	return s.chooseVans(ctx, random)
}

// chooseBikes keeps the best plan's vans, and chooses its bikes anew: all at once from the most
// promising routes, and then region by region from more of them.
func (s *stage) chooseBikes(ctx context.Context, size int, random *rand.Rand) error {
	if s.own == nil || !sameTrips(s.own.trips, s.trips) {
		s.own = s.newSelection(s.trips, s.bikes)
		if s.isSmall() {
			if err := s.relax(ctx, s.own); err != nil {
				return err
			}
		}
	}
	own := s.own
	if own.seeds = s.bikes; own.settled {
		return nil
	}
	if err := s.choose(ctx, own, size); err != nil || own.settled {
		return err
	}
	var plan *regions
	order := random.Perm(len(s.bikes))
	for _, bike := range order[:min((len(order)+1)/2, maxRegions)] {
		if tripsCost(own.trips) > tripsCost(s.trips)+leastGain {
			break // The best plan has shed a stop, so these vans are no longer its own.
		}
		if plan == nil || !slices.Equal(plan.bikes, s.bikes) {
			plan = newRegions(len(s.day.Sites), s.bikes, own.promising(s.cost()))
		}
		own.seeds = s.bikes
		region := plan.around(bike%len(s.bikes), size, random)
		if _, err := s.solve(ctx, own.program(own.withSeeds(region), false), true); err != nil {
			return err
		}
	}
	return nil
}

// choose solves a selection for the whole day, over its most promising routes.
func (s *stage) choose(ctx context.Context, sel *selection, size int) error {
	promising := sel.promising(s.cost())
	if len(promising) == 0 {
		sel.settled = true
		return nil
	}
	proven, err := s.solve(ctx, sel.program(sel.withSeeds(promising[:min(len(promising), size)]), false), sel == s.own)
	sel.settled = proven && len(promising) <= size
	return err
}

// tryOtherVans chooses bikes for the vans of the pool's other plans, the lowest bound first.
func (s *stage) tryOtherVans(ctx context.Context, size int) error {
	if !s.isSmall() {
		return nil
	}
	// The sets are taken up a few in each pass, since the later ones seldom pay.
	const setsPerPass = 4
	for taken := 0; taken < setsPerPass && len(s.vanSets) > 0; s.vanSets = s.vanSets[1:] {
		if set := s.vanSets[0]; !sameTrips(set.trips, s.trips) {
			sel := s.newSelection(set.trips, set.bikes)
			if err := s.relax(ctx, sel); err != nil {
				return err
			}
			s.others, taken = append(s.others, sel), taken+1
		}
	}
	slices.SortStableFunc(s.others, func(a, b *selection) int { return cmp.Compare(a.bound, b.bound) })
	s.others = slices.DeleteFunc(s.others, func(sel *selection) bool { return sel.settled || sameTrips(sel.trips, s.trips) })
	for _, sel := range s.others[:min(len(s.others), setsPerPass)] {
		if err := s.choose(ctx, sel, size); err != nil {
			return err
		}
	}
	return nil
}

func (s *stage) othersSettled() bool {
	return !s.isSmall() || len(s.vanSets) == 0 && !slices.ContainsFunc(s.others, func(sel *selection) bool { return !sel.settled })
}

// chooseVans keeps the best plan's bikes, and chooses its vans anew around some pairs of satellites.
func (s *stage) chooseVans(ctx context.Context, random *rand.Rand) error {
	const pairsPerPass = 3
	pairs := s.openPairs()
	random.Shuffle(len(pairs), func(i, j int) { pairs[i], pairs[j] = pairs[j], pairs[i] })
	for _, pair := range pairs[:min(len(pairs), pairsPerPass)] {
		if _, err := s.solve(ctx, s.vansAround(pair[0], pair[1]), true); err != nil {
			return err
		}
		s.vansChosen[pair] = s.best
	}
	return nil
}

// openPairs lists the pairs of satellites whose vans were not chosen anew for the best plan.
func (s *stage) openPairs() [][2]int {
	satellites := satellitesOf(s.trips)
	var pairs [][2]int
	for i, a := range satellites {
		for _, b := range satellites[i:] {
			if pair := [2]int{a, b}; (a != b || len(satellites) == 1) && s.vansChosen[pair] != s.best {
				pairs = append(pairs, pair)
			}
		}
	}
	return pairs
}

func (s *stage) isSmall() bool { return s.totals.Served <= smallDay }
