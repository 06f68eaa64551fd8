package mip

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/estafet/estafet/solver/model"
)

// plane is a day at speed 1 with the hub at the origin, satellites S1, S2, … and no parcels yet.
func plane(vanCapacity, bikeCapacity float64, satellites ...[2]float64) *model.Problem {
	p := &model.Problem{Settings: model.Settings{
		Van: model.Fleet{Capacity: vanCapacity, Speed: 1}, Bike: model.Fleet{Capacity: bikeCapacity, Speed: 1},
	}}
	addSite(p, "hub", model.Hub, 0, 0, 0)
	for i, at := range satellites {
		addSite(p, "S"+strconv.Itoa(i+1), model.Satellite, at[0], at[1], 0).Service = 5
	}
	return p
}

// addSite returns the site for changes, which must be made before the next is added.
func addSite(p *model.Problem, id string, kind model.Kind, x, y, weight float64) *model.Site {
	p.Sites = append(p.Sites, model.Site{ID: id, Kind: kind, X: x, Y: y, Weight: weight, Latest: model.Never(), Deadline: model.Never()})
	return &p.Sites[len(p.Sites)-1]
}

func bike(satellite string, parcels ...string) model.Bike {
	return model.Bike{Satellite: satellite, Parcels: parcels}
}

// van makes one stop.
func van(satellite string, drop, collect []string) model.Van {
	return model.Van{Stops: []model.Stop{{Satellite: satellite, Drop: drop, Collect: collect}}}
}

func ids(parcels ...string) []string { return parcels }

// costed states a plan's cost, and reports whether it is feasible.
func costed(p *model.Problem, plan *model.Plan, handover model.Handover) bool {
	totals := model.Measure(p, plan)
	plan.Cost, plan.Objective = totals.Minutes, totals.Objective
	return model.Check(p, plan, handover) == nil
}

func feasible(t *testing.T, p *model.Problem, vans []model.Van, bikes ...model.Bike) *model.Plan {
	t.Helper()
	plan := &model.Plan{Vans: vans, Bikes: bikes}
	if !costed(p, plan, model.Single) {
		t.Fatal(model.Check(p, plan, model.Single))
	}
	return plan
}

// improve runs a stage without a clock. Unlike Improve, it fails if Check had to refuse an answer:
// the model alone must keep every rule.
func improve(t *testing.T, p *model.Problem, pool *Pool, best *model.Plan, options Options) *model.Plan {
	t.Helper()
	s := newStage(best, options)
	if err := s.protect(t.Context(), p, pool); err != nil || s.refused != nil {
		t.Fatalf("the stage failed with %v; Check refused %v", err, s.refused)
	}
	if err := model.Check(p, s.best, options.Handover); err != nil {
		t.Fatal(err)
	}
	return s.best
}

// randomDay has two satellites, the second of which may be at the hub, and parcels with windows
// and deadlines that often bind.
func randomDay(random *rand.Rand, parcels int) *model.Problem {
	between := func(low, high int) float64 { return float64(low + random.IntN(high-low+1)) }
	p := plane(between(4, 8), between(4, 7), [2]float64{between(10, 30), 10}, [2]float64{between(0, 2) * 10, 0})
	for i := range parcels {
		kind := []model.Kind{model.Delivery, model.Pickup}[random.IntN(2)]
		site := addSite(p, "p"+strconv.Itoa(i), kind, between(0, 40), between(0, 40), between(0, 4))
		site.Service, site.Earliest = 2, between(0, 2)*60
		site.Latest = site.Earliest + between(100, 160)
		if kind == model.Pickup {
			site.Deadline = site.Earliest + between(3, 4)*60
		}
	}
	return p
}

// addRules switches each operating rule on now and then.
func addRules(random *rand.Rand, p *model.Problem) {
	s := &p.Settings
	for _, rule := range []func(){
		func() { s.Van.FixedCost, s.Bike.FixedCost, s.Bike.CostPerMinute, s.Van.CostPerKm = 50, 20, 1, 2000 },
		func() { s.Van.Shift = float64(90 + random.IntN(100)) },
		func() { s.Bike.Shift = float64(100 + random.IntN(50)) },
		func() { s.MaxParcelsPerBike = 2 + random.IntN(2) },
		func() { s.Margin, s.DeadlineShift = 5, -5 },
		func() { s.Closed = ids("S2") },
		func() { s.EvenWork = true },
		func() { p.BikeRoads, p.VanRoads = oneWayRoads(random, p), oneWayRoads(random, p) },
	} {
		if random.IntN(4) == 0 {
			rule()
		}
	}
}

func oneWayRoads(random *rand.Rand, p *model.Problem) *model.Matrix {
	m := &model.Matrix{Size: len(p.Sites)}
	for from := range p.Sites {
		m.Point = append(m.Point, int32(from))
		for to := range p.Sites {
			leg := p.VanLeg(from, to)
			m.Minutes, m.Metres = append(m.Minutes, float32(leg.Minutes*(0.7+0.3*random.Float64()))), append(m.Metres, float32(leg.Metres))
		}
	}
	return m
}

// lonePlan gives every parcel a van and a bike of its own. It returns nil if that breaks a rule.
func lonePlan(random *rand.Rand, p *model.Problem, strategy model.Strategy) *model.Plan {
	plan := &model.Plan{Strategy: strategy}
	for _, site := range p.Sites[3:] {
		satellite := p.Sites[1+random.IntN(2-len(p.Settings.Closed))].ID
		plan.Bikes = append(plan.Bikes, bike(satellite, site.ID))
		if site.Kind == model.Delivery {
			plan.Vans = append(plan.Vans, van(satellite, ids(site.ID), nil))
		} else {
			plan.Vans = append(plan.Vans, van(satellite, nil, ids(site.ID)))
		}
	}
	if !costed(p, plan, model.Single) {
		return nil
	}
	return plan
}

// randomPool holds a plan and some routes drawn blindly, many of which break a rule.
func randomPool(random *rand.Rand, p *model.Problem, plan *model.Plan, routes int) *Pool {
	pool := NewPool(p)
	pool.Add(plan)
	for range routes {
		parcels := random.Perm(len(p.Sites) - 3)[:1+random.IntN(4)]
		for i := range parcels {
			parcels[i] += 3
		}
		pool.AddBike(1+random.IntN(2), parcels, plan.Objective+random.Float64())
	}
	return pool
}

// partitions calls visit with every choice of routes that serves each parcel once.
func partitions(p *model.Problem, routes, chosen []model.Bike, visit func([]model.Bike)) {
	served := func(id string) bool {
		return slices.ContainsFunc(chosen, func(b model.Bike) bool { return slices.Contains(b.Parcels, id) })
	}
	next := slices.IndexFunc(p.Sites, func(s model.Site) bool { return s.Kind.IsParcel() && !served(s.ID) })
	if next < 0 {
		visit(chosen)
		return
	}
	for _, r := range routes {
		if slices.Contains(r.Parcels, p.Sites[next].ID) && !slices.ContainsFunc(r.Parcels, served) {
			partitions(p, routes, append(slices.Clone(chosen), r), visit)
		}
	}
}
