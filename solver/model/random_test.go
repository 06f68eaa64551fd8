package model_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	m "github.com/estafet/estafet/solver/model"
)

// randomDay makes a small day with a random mix of the time rules, and a plan for it that is
// well formed under split handover but may break those rules. Half of the days have one-way
// roads in whole minutes, where limits are often met exactly.
func randomDay(seed uint64) (*m.Problem, *m.Plan) {
	rng := rand.New(rand.NewPCG(seed, 1))
	sometimes := func(usual float64, from, to int) float64 {
		if rng.IntN(2) == 0 {
			return usual
		}
		return float64(from + rng.IntN(to-from))
	}
	p := &m.Problem{Settings: m.Settings{
		Van:    m.Fleet{Capacity: 100, Speed: 1.5, Shift: sometimes(0, 30, 400)},
		Bike:   m.Fleet{Capacity: 100, Speed: 1, Shift: sometimes(0, 30, 300)},
		Margin: sometimes(0, 0, 25), DeadlineShift: sometimes(0, -30, 30),
	}}
	for i := range 6 + rng.IntN(7) {
		site := m.Site{
			ID: strconv.Itoa(i), Kind: m.Satellite, X: 30 * rng.Float64(), Y: 30 * rng.Float64(),
			Service: float64(rng.IntN(10)), Latest: m.Never(), Deadline: m.Never(),
		}
		if i > 3 {
			site.Kind, site.Weight = []m.Kind{m.Delivery, m.Pickup}[rng.IntN(2)], float64(rng.IntN(10))
			site.Earliest = sometimes(0, 20*i-80, 40*i)
			site.Latest, site.Deadline = site.Earliest+sometimes(m.Never(), 0, 400), site.Earliest+sometimes(m.Never(), 40, 800)
		}
		p.Sites = append(p.Sites, site)
	}
	p.Sites[0].Kind, p.Sites[1].X, p.Sites[1].Y = m.Hub, p.Sites[0].X, p.Sites[0].Y
	if rng.IntN(2) == 0 {
		p.VanRoads, p.BikeRoads = roadsOf(p), roadsOf(p)
		for i := range p.VanRoads.Minutes {
			p.VanRoads.Minutes[i], p.BikeRoads.Minutes[i] = float32(rng.IntN(30)), float32(rng.IntN(30))
		}
		p.VanRoads.Point[1] = 0
	}
	return p, randomPlan(rng, p)
}

func randomPlan(rng *rand.Rand, p *m.Problem) *m.Plan {
	plan := &m.Plan{}
	for _, site := range p.Sites[4:] {
		if len(plan.Bikes) == 0 || rng.IntN(3) == 0 {
			plan.Bikes = append(plan.Bikes, bike(strconv.Itoa(1+rng.IntN(3))))
		}
		rider := &plan.Bikes[rng.IntN(len(plan.Bikes))]
		if last := &plan.Bikes[len(plan.Bikes)-1]; last.Parcels == nil {
			rider = last
		}
		rider.Parcels = append(rider.Parcels, site.ID)

		if len(plan.Vans) == 0 || rng.IntN(3) == 0 {
			plan.Vans = append(plan.Vans, van(stop(rider.Satellite, nil, nil)))
		}
		driver := &plan.Vans[rng.IntN(len(plan.Vans))]
		k := slices.IndexFunc(driver.Stops, func(s m.Stop) bool { return s.Satellite == rider.Satellite })
		if k < 0 || rng.IntN(5) == 0 {
			k = rng.IntN(len(driver.Stops) + 1)
			driver.Stops = slices.Insert(driver.Stops, k, stop(rider.Satellite, nil, nil))
		}
		if site.Kind == m.Delivery {
			driver.Stops[k].Drop = append(driver.Stops[k].Drop, site.ID)
		} else {
			driver.Stops[k].Collect = append(driver.Stops[k].Collect, site.ID)
		}
	}
	plan.Cost = m.Measure(p, plan).Minutes
	return plan
}

// oracle states the time rules afresh, with an event for every visit and no shortcut, and closes
// them with Floyd and Warshall. lead[a][b] is the least time from event a to b; event 0 is minute 0.
type oracle struct {
	lead [][]float64
	// vans and bikes hold each vehicle's departure and return.
	vans, bikes [][2]int
}

func (o *oracle) event() int {
	const most = 80
	o.lead = append(o.lead, slices.Repeat([]float64{math.Inf(-1)}, most))
	event := len(o.lead) - 1
	o.lead[event][event], o.lead[0][event] = 0, 0
	return event
}

func (o *oracle) atLeast(a, b int, minutes float64) { o.lead[a][b] = max(o.lead[a][b], minutes) }

func (o *oracle) next(after int, minutes float64) int {
	event := o.event()
	o.atLeast(after, event, minutes)
	return event
}

func newOracle(p *m.Problem, plan *m.Plan) *oracle {
	o, index, meets := &oracle{}, p.Index(), map[string]int{}
	o.event()
	for _, van := range plan.Vans {
		out, here, drives := o.event(), 0, false
		last := out
		for _, stop := range van.Stops {
			s := index[stop.Satellite]
			arrive := o.next(last, p.VanLeg(here, s).Minutes)
			last, here, drives = o.next(arrive, p.Sites[s].Service), s, drives || !p.AtHub(s)
			for _, id := range stop.Drop {
				meets[id] = arrive
			}
			for _, id := range stop.Collect {
				meets[id] = last
			}
		}
		back := o.next(last, p.VanLeg(here, 0).Minutes)
		for _, stop := range van.Stops {
			for _, id := range stop.Collect {
				o.atLeast(back, 0, -p.Deadline(index[id]))
			}
		}
		if drives && p.Settings.Van.Shift > 0 {
			o.atLeast(back, out, -p.Settings.Van.Shift)
		}
		o.vans = append(o.vans, [2]int{out, back})
	}
	for _, bike := range plan.Bikes {
		o.addBike(p, bike, meets)
	}
	for via := range o.lead {
		for a := range o.lead {
			for b := range o.lead {
				o.atLeast(a, b, o.lead[a][via]+o.lead[via][b])
			}
		}
	}
	return o
}

func (o *oracle) addBike(p *m.Problem, bike m.Bike, meets map[string]int) {
	index := p.Index()
	base, out, back := index[bike.Satellite], o.event(), o.event()
	last, here, service := out, base, 0.0
	for _, id := range bike.Parcels {
		parcel := index[id]
		last = o.next(last, service+p.BikeLeg(here, parcel).Minutes)
		here, service = parcel, p.Sites[parcel].Service
		o.atLeast(0, last, p.Sites[parcel].Earliest)
		o.atLeast(last, 0, -p.Latest(parcel))
		if p.Sites[parcel].Kind == m.Delivery {
			o.atLeast(meets[id], out, p.Sites[base].Service)
		} else {
			o.atLeast(back, meets[id], p.Sites[base].Service)
		}
	}
	o.atLeast(last, back, service+p.BikeLeg(here, base).Minutes)
	if p.Settings.Bike.Shift > 0 {
		o.atLeast(back, out, -p.Settings.Bike.Shift)
	}
	o.bikes = append(o.bikes, [2]int{out, back})
}

func (o *oracle) feasible() bool {
	for event := range o.lead {
		if o.lead[event][event] > 1e-7 {
			return false
		}
	}
	return true
}

func TestCheckAgreesWithAPlainSolutionOfTheTimeRules(t *testing.T) {
	verdicts := map[m.Rule]int{}
	for seed := range uint64(3000) {
		p, plan := randomDay(seed)
		broken := brokenRules(t, p, plan, m.Split)
		if want := newOracle(p, plan).feasible(); want != (len(broken) == 0) {
			t.Fatalf("seed %d: feasible is %v, but Check says %v", seed, want, m.Check(p, plan, m.Split))
		}
		if len(broken) <= 1 {
			verdicts[append(broken, "none")[0]]++
		}
	}
	for _, rule := range []m.Rule{"none", m.RuleWindow, m.RuleDeadline, m.RuleBikeShift, m.RuleVanShift, m.RuleCircle} {
		if verdicts[rule] < 10 {
			t.Errorf("only %d plans broke just the rule %s", verdicts[rule], rule)
		}
	}
}

func TestNothingPanicsOnADamagedPlan(t *testing.T) {
	for seed := range uint64(3000) {
		p, plan := randomDay(seed)
		rng := rand.New(rand.NewPCG(seed, 2))
		var names []*string
		for v := range plan.Vans {
			for s := range plan.Vans[v].Stops {
				stop := &plan.Vans[v].Stops[s]
				names = append(append(append(names, &stop.Satellite), pointers(stop.Drop)...), pointers(stop.Collect)...)
			}
		}
		for b := range plan.Bikes {
			names = append(append(names, &plan.Bikes[b].Satellite), pointers(plan.Bikes[b].Parcels)...)
		}
		for range 1 + rng.IntN(4) {
			*names[rng.IntN(len(names))] = strconv.Itoa(rng.IntN(len(p.Sites) + 2))
		}
		plan.Cost = m.Measure(p, plan).Minutes
		if _, err := m.NewSchedule(p, plan); (err == nil) != (m.Check(p, plan, m.Split) == nil) {
			t.Fatalf("seed %d: NewSchedule and Check disagree: %v", seed, err)
		}
	}
	if m.Check(lineDay(), nil, m.Single) == nil {
		t.Error("no plan at all passed the check")
	}
}

func pointers(list []string) []*string {
	var each []*string
	for i := range list {
		each = append(each, &list[i])
	}
	return each
}
