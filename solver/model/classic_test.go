package model_test

import (
	"math"
	"slices"
	"testing"

	m "github.com/estafet/estafet/solver/model"
)

// classicDay needs 40 kg at S0, which two trucks of 25 kg share.
func classicDay() (*m.Problem, *m.Plan) {
	p := lineDay()
	p.Classic, at(p, "p1").Kind, at(p, "p2").Kind = true, m.Delivery, m.Delivery
	p.Settings.Van.Capacity, p.Settings.Van.Max, p.Settings.Bike.Capacity = 25, 2, 20
	return p, &m.Plan{
		Cost:  100,
		Vans:  []m.Van{van(m.Stop{Satellite: "S0", Weight: 25}), van(m.Stop{Satellite: "S0", Weight: 15})},
		Bikes: []m.Bike{bike("S0", "d1", "p1"), bike("S0", "d2", "p2")},
	}
}

func TestCheckClassic(t *testing.T) {
	weights := func(first, second float64) change {
		return func(_ *m.Problem, plan *m.Plan) {
			plan.Vans[0].Stops[0].Weight, plan.Vans[1].Stops[0].Weight = first, second
		}
	}
	for name, c := range map[string]struct {
		change change
		want   []m.Rule
	}{
		"a load split over trucks": {all(), nil},
		"too little brought":       {weights(25, 14), []m.Rule{m.RuleBalance}},
		"too much brought":         {weights(25, 16), []m.Rule{m.RuleBalance}},
		"overloaded truck":         {weights(26, 14), []m.Rule{m.RuleVanLoad}},
		"weight not a number":      {weights(math.NaN(), 15), []m.Rule{m.RuleVanLoad}},
		"negative weight":          {all(weights(41, -1), func(p *m.Problem, _ *m.Plan) { p.Settings.Van.Capacity = 50 }), []m.Rule{m.RuleVanLoad}},
		"every truck counts":       {func(p *m.Problem, _ *m.Plan) { p.Settings.Van.Max = 1 }, []m.Rule{m.RuleVanFleet}},
		"customer left out":        {all(weights(25, 5), func(_ *m.Problem, plan *m.Plan) { plan.Bikes[0].Parcels = ids("p1") }), []m.Rule{m.RuleMissing}},
	} {
		p, plan := classicDay()
		c.change(p, plan)
		if got := brokenRules(t, p, plan, m.Single); !slices.Equal(got, c.want) {
			t.Errorf("%s: broken %v, want %v", name, got, c.want)
		}
	}
}

func TestClassicScheduleSharesTheLoad(t *testing.T) {
	s, err := m.NewSchedule(classicDay())
	if err != nil {
		t.Fatal(err)
	}
	var vans []int
	for _, journey := range s.Journeys {
		vans = append(vans, journey.Van)
	}
	if !slices.Equal(vans, []int{0, 0, 1, 1}) || s.Vans[0].Load != 25 || s.Vans[1].Load != 15 {
		t.Errorf("parcels ride vans %v, which carry %v and %v kg", vans, s.Vans[0].Load, s.Vans[1].Load)
	}
}
