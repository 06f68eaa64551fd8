package model_test

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	m "github.com/estafet/estafet/solver/model"
)

func schedule(t *testing.T, p *m.Problem, plan *m.Plan) *m.Schedule {
	t.Helper()
	s, err := m.NewSchedule(p, plan)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestScheduleOfTheLineDay(t *testing.T) {
	p := lineDay()
	at(p, "p2").Latest, at(p, "p2").Deadline, p.Settings.DeadlineShift = 100, 200, -50
	s := schedule(t, p, linePlan())

	wantStop := m.Visit{Site: 3, Leg: m.Leg{Minutes: 20, Metres: 20}, Arrive: 50, Start: 50, Leave: 74, Load: 20, Margin: m.Never(), Drop: []int{6}, Collect: []int{7}}
	if van := s.Vans[0]; van.Label != "V1" || van.Return != 104 || van.Waiting != 34 || van.Deadline != 150 || !reflect.DeepEqual(van.Visits[1], wantStop) {
		t.Errorf("van %+v", van)
	}
	wantTransfer := m.Transfer{Kind: m.Pickup, Satellite: 3, Stop: 1, Bike: 1, Parcels: []int{7}, Weight: 10, In: 69, Ready: 69, Out: 74}
	if !reflect.DeepEqual(s.Transfers[3], wantTransfer) || !slices.Equal(s.Bikes[1].Transfers, []int{2, 3}) {
		t.Errorf("transfers %+v", s.Transfers)
	}
	wantJourney := m.Journey{
		Parcel: 7, Satellite: 3, Stop: 1, Bike: 1, Position: 1, Transfer: 3,
		Served: 62, WindowMargin: 38, AtHub: 104, Deadline: 150, DeadlineMargin: 46,
	}
	if s.Journeys[3] != wantJourney {
		t.Errorf("journey %+v", s.Journeys[3])
	}
}

func TestNobodyLeavesEarlyOnlyToWait(t *testing.T) {
	p := lineDay()
	at(p, "p2").Earliest = 562
	s := schedule(t, p, linePlan())
	// Bike 1 could go at once, but the van would then stand at S2 for 500 minutes.
	if got := []float64{s.Vans[0].Depart, s.Bikes[0].Depart, s.Bikes[1].Depart}; !slices.Equal(got, []float64{500, 515, 555}) {
		t.Errorf("departures %v, want all 500 minutes later", got)
	}
}

func TestAMarginIsKeptWhereThereIsSlack(t *testing.T) {
	for _, c := range []struct{ shift, wantMargin float64 }{{0, 15}, {414, 4}, {410, 0}} {
		p := lineDay()
		at(p, "d2").Latest, at(p, "p2").Earliest, p.Settings.Bike.Shift = 100, 500, c.shift
		if got := schedule(t, p, linePlan()).Bikes[1].Visits[0].Margin; got != c.wantMargin {
			t.Errorf("with a shift of %v the margin is %v, want %v", c.shift, got, c.wantMargin)
		}
	}
}

func TestTheCounterOpensWhenItIsNeeded(t *testing.T) {
	p, plan := lineDay(), linePlan()
	plan.Vans = []m.Van{van(stop("S0", ids("d1"), ids("p1"))), van(stop("S2", ids("d2"), ids("p2")))}
	plan.Bikes[0].Satellite, at(p, "d1").Earliest = "S0", 312
	s := schedule(t, p, plan)
	if counter := s.Vans[0]; counter.Label != "H1" || s.Vans[1].Label != "V1" || counter.Depart != 295 {
		t.Errorf("counter %+v", counter)
	}
}

// audit replays a schedule against the rules and collects what is wrong.
type audit struct {
	p      *m.Problem
	s      *m.Schedule
	faults []string
}

func (a *audit) atMost(x, limit float64, what string) {
	if math.IsNaN(x) || x > limit+1e-7 {
		a.faults = append(a.faults, fmt.Sprintf("%s: %v is above %v", what, x, limit))
	}
}

func (a *audit) trip(trip *m.Trip, fleet *m.Fleet, leg func(from, to int) m.Leg) {
	a.atMost(0, trip.Depart, trip.Label+" departs")
	now, here := trip.Depart, trip.Base
	for _, visit := range trip.Visits {
		a.atMost(math.Abs(now+leg(here, visit.Site).Minutes-visit.Arrive), 0, trip.Label+" drives")
		a.atMost(visit.Arrive, visit.Start, trip.Label+" starts")
		a.atMost(visit.Start+a.p.Sites[visit.Site].Service, visit.Leave, trip.Label+" serves")
		now, here = visit.Leave, visit.Site
	}
	a.atMost(math.Abs(now+leg(here, trip.Base).Minutes-trip.Return), 0, trip.Label+" returns")
	if fleet.Shift > 0 && !trip.Counter {
		a.atMost(trip.Return-trip.Depart, fleet.Shift, trip.Label+" shift")
	}
}

func (a *audit) journey(j m.Journey) {
	site, van, bike := &a.p.Sites[j.Parcel], &a.s.Vans[j.Van], &a.s.Bikes[j.Bike]
	stop, start, handling := van.Visits[j.Stop], bike.Visits[j.Position].Start, a.p.Sites[bike.Base].Service
	a.atMost(site.Earliest, start, site.ID+" window opens")
	a.atMost(start, a.p.Latest(j.Parcel), site.ID+" window ends")
	a.atMost(van.Return, a.p.Deadline(j.Parcel), site.ID+" deadline")
	if site.Kind == m.Delivery {
		a.atMost(stop.Arrive+handling, bike.Depart, site.ID+" is ready")
	} else {
		a.atMost(bike.Return+handling, stop.Leave, site.ID+" is collected")
	}
	if !slices.Contains(append(stop.Drop, stop.Collect...), j.Parcel) || !slices.Contains(a.s.Transfers[j.Transfer].Parcels, j.Parcel) {
		a.faults = append(a.faults, site.ID+" is not at its stop or in its transfer")
	}
}

func TestScheduledTimesKeepEveryRule(t *testing.T) {
	audited := 0
	for seed := range uint64(10_000) {
		p, plan := randomDay(seed)
		s, err := m.NewSchedule(p, plan)
		if err != nil {
			continue
		}
		audited++
		a := audit{p: p, s: s}
		for v := range s.Vans {
			a.trip(&s.Vans[v], &p.Settings.Van, p.VanLeg)
		}
		for b := range s.Bikes {
			a.trip(&s.Bikes[b], &p.Settings.Bike, p.BikeLeg)
		}
		for _, j := range s.Journeys {
			a.journey(j)
		}
		if len(a.faults) > 0 || len(s.Journeys) != len(p.Sites)-4 {
			t.Fatalf("seed %d: %d journeys; %q", seed, len(s.Journeys), a.faults)
		}
	}
	if audited < 1000 {
		t.Errorf("only %d plans were feasible", audited)
	}
}

// Where a plan can keep the full margin everywhere, the schedule keeps it, and within that every
// bike and the first van are out for the least time that any schedule allows.
func TestScheduledDaysAreAsShortAsTheMarginAllows(t *testing.T) {
	audited := 0
	for seed := range uint64(2000) {
		p, plan := randomDay(seed)
		careful := *p
		careful.Settings.Margin = max(15, p.Settings.Margin)
		if m.Check(&careful, plan, m.Split) != nil {
			continue
		}
		audited++
		a, o := audit{p: &careful, s: schedule(t, p, plan)}, newOracle(&careful, plan)
		for _, j := range a.s.Journeys {
			a.journey(j)
		}
		for b, bike := range a.s.Bikes {
			a.atMost(bike.Return-bike.Depart, o.lead[o.bikes[b][0]][o.bikes[b][1]], bike.Label+" is out")
		}
		if van := a.s.Vans[0]; !van.Counter {
			a.atMost(van.Return-van.Depart, o.lead[o.vans[0][0]][o.vans[0][1]], "V1 is out")
		}
		if len(a.faults) > 0 {
			t.Fatalf("seed %d: %q", seed, a.faults)
		}
	}
	if audited < 200 {
		t.Errorf("only %d plans had slack", audited)
	}
}
