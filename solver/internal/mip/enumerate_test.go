package mip

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/estafet/estafet/solver/model"
)

// enumeration tries every choice of the pool's bikes with every way to put the parcels on vans
// of one stop. Check alone says what is feasible, so it knows nothing of trips or runs.
type enumeration struct {
	p       *model.Problem
	options Options
	least   float64
}

func (e *enumeration) load(bikes []model.Bike, vans []model.Van, left []model.Site) {
	if len(left) == 0 {
		if plan := (&model.Plan{Strategy: e.options.Strategy, Vans: vans, Bikes: bikes}); costed(e.p, plan, e.options.Handover) {
			e.least = min(e.least, plan.Objective)
		}
		return
	}
	parcel := left[0]
	satellite := bikes[slices.IndexFunc(bikes, func(b model.Bike) bool { return slices.Contains(b.Parcels, parcel.ID) })].Satellite
	for v, old := range append(slices.Clone(vans), van(satellite, nil, nil)) {
		stop := old.Stops[0]
		if stop.Satellite != satellite {
			continue
		}
		if parcel.Kind == model.Delivery {
			stop.Drop = append(slices.Clone(stop.Drop), parcel.ID)
		} else {
			stop.Collect = append(slices.Clone(stop.Collect), parcel.ID)
		}
		e.load(bikes, append(slices.Delete(slices.Clone(vans), v, min(v+1, len(vans))), model.Van{Stops: []model.Stop{stop}}), left[1:])
	}
}

func TestOptimumEqualsEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for trial, improved := 0, 0; trial < 24 || improved < 12; {
		p := randomDay(random, 5)
		options := Options{Strategy: model.Strategies()[trial%3], Handover: []model.Handover{model.Single, model.Split}[trial%2]}
		first := lonePlan(random, p, options.Strategy)
		if first == nil {
			continue
		}
		pool := randomPool(random, p, first, 25)
		got := solveWhole(t, p, pool, first, options)

		var routes []model.Bike
		keys, _ := pool.contents()
		for _, key := range keys {
			satellite, parcels := readKey(key)
			routes = append(routes, bike(p.Sites[satellite].ID, (&day{Problem: p}).ids(parcels)...))
		}
		e := enumeration{p: p, options: options, least: model.Never()}
		partitions(p, routes, nil, func(bikes []model.Bike) { e.load(bikes, nil, p.Sites[3:]) })
		if math.Abs(got.Objective-e.least) > 1e-6 {
			t.Fatalf("trial %d (%+v): the model finds %v, enumeration %v", trial, options, got.Objective, e.least)
		}
		if trial++; got != first {
			improved++
		}
	}
}

// solveWhole solves the one model of the pool's bikes and three of every van of one stop.
func solveWhole(t *testing.T, p *model.Problem, pool *Pool, first *model.Plan, options Options) *model.Plan {
	t.Helper()
	s := newStage(first, options)
	if err := s.open(t.Context(), p, pool); err != nil {
		t.Fatal(err)
	}
	var deadlines []float64
	for parcel := range p.Sites {
		deadlines = append(deadlines, p.Deadline(parcel))
	}
	trips := slices.Concat(s.day.variants([]int{1}, deadlines), s.day.variants([]int{2}, deadlines))
	whole := s.freeVans(union(s.trips, slices.Repeat(trips, 3)), 0, s.routes)
	if proven, err := s.solve(t.Context(), whole, true); !proven || err != nil || s.refused != nil {
		t.Fatalf("proven: %v, error: %v, refused: %v", proven, err, s.refused)
	}
	return s.best
}
