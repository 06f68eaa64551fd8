package model_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/estafet/estafet/solver/model"
)

// lineDay lies on one line at speed 1, so that every time can be worked out by hand:
//
//	x = 0: hub and S0    10: S1    12: d1    14: p1    30: S2    33: d2    36: p2
//
// Satellites take 5 minutes and customers 1, and every parcel weighs 10 kg.
func lineDay() *model.Problem {
	site := func(id string, kind model.Kind, x, weight, service float64) model.Site {
		return model.Site{ID: id, Kind: kind, X: x, Weight: weight, Service: service, Latest: model.Never(), Deadline: model.Never()}
	}
	return &model.Problem{
		Sites: []model.Site{
			site("hub", model.Hub, 0, 0, 0),
			site("S0", model.Satellite, 0, 0, 5), site("S1", model.Satellite, 10, 0, 5), site("S2", model.Satellite, 30, 0, 5),
			site("d1", model.Delivery, 12, 10, 1), site("p1", model.Pickup, 14, 10, 1),
			site("d2", model.Delivery, 33, 10, 1), site("p2", model.Pickup, 36, 10, 1),
		},
		Settings: model.Settings{Van: model.Fleet{Capacity: 20, Speed: 1}, Bike: model.Fleet{Capacity: 10, Speed: 1}},
	}
}

// linePlan has one van that waits for each bike. It is at S1 from 10 to 30 and at S2 from 50 to
// 74, and back at 104. Bike 1 rides from 15 to 25, serving at 17 and 20; bike 2 from 55 to 69,
// serving at 58 and 62.
func linePlan() *model.Plan {
	return &model.Plan{
		Cost:  80,
		Vans:  []model.Van{van(stop("S1", ids("d1"), ids("p1")), stop("S2", ids("d2"), ids("p2")))},
		Bikes: []model.Bike{bike("S1", "d1", "p1"), bike("S2", "d2", "p2")},
	}
}

func ids(list ...string) []string { return list }

func van(stops ...model.Stop) model.Van { return model.Van{Stops: stops} }

func stop(satellite string, drop, collect []string) model.Stop {
	return model.Stop{Satellite: satellite, Drop: drop, Collect: collect}
}

func bike(satellite string, parcels ...string) model.Bike {
	return model.Bike{Satellite: satellite, Parcels: parcels}
}

func at(p *model.Problem, id string) *model.Site { return &p.Sites[p.Index()[id]] }

// roadsOf is a matrix of the day's straight lines, for a test to change.
func roadsOf(p *model.Problem) *model.Matrix {
	m := &model.Matrix{Size: len(p.Sites)}
	for from := range p.Sites {
		m.Point = append(m.Point, int32(from))
		for to := range p.Sites {
			leg := p.BikeLeg(from, to)
			m.Minutes, m.Metres = append(m.Minutes, float32(leg.Minutes)), append(m.Metres, float32(leg.Metres))
		}
	}
	return m
}

func setRoad(p *model.Problem, m *model.Matrix, from, to string, minutes float64) *model.Matrix {
	m.Minutes[p.Index()[from]*m.Size+p.Index()[to]] = float32(minutes)
	return m
}

// brokenRules checks a plan and lists the rules that it breaks, in order and once each.
func brokenRules(t *testing.T, p *model.Problem, plan *model.Plan, handover model.Handover) []model.Rule {
	t.Helper()
	err := model.Check(p, plan, handover)
	var broken model.Violations
	if err != nil && !errors.As(err, &broken) {
		t.Fatalf("Check returned a %T", err)
	}
	var rules []model.Rule
	for _, violation := range broken {
		rules = append(rules, violation.Rule)
	}
	slices.Sort(rules)
	return slices.Compact(rules)
}
