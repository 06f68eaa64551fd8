package model_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	m "github.com/estafet/estafet/solver/model"
)

func TestValidateNamesTheCause(t *testing.T) {
	for says, c := range map[string]struct {
		field  string
		change func(*m.Problem)
	}{
		"van capacity (0) must be above zero":   {"van.capacity_kg", func(p *m.Problem) { p.Settings.Van.Capacity = 0 }},
		"bike speed (NaN) is not a number":      {"bike.speed_m_per_min", func(p *m.Problem) { p.Settings.Bike.Speed = math.NaN() }},
		"bike shift (-1) cannot be negative":    {"bike.shift_min", func(p *m.Problem) { p.Settings.Bike.Shift = -1 }},
		"limit on vans (-2) cannot be negative": {"van.max", func(p *m.Problem) { p.Settings.Van.Max = -2 }},
		"van cost per km (+Inf) is too large":   {"van.cost_per_km", func(p *m.Problem) { p.Settings.Van.CostPerKm = math.Inf(1) }},
		"margin (-5) cannot be negative":        {"margin_min", func(p *m.Problem) { p.Settings.Margin = -5 }},
		`close "S9": the day's satellites are`:  {"closed", func(p *m.Problem) { p.Settings.Closed = ids("S9") }},
		`limit the bikes at "d1"`:               {"bike.max_at", func(p *m.Problem) { p.Settings.Bike.MaxAt = map[string]int{"d1": 2} }},
		`"d1" is used more than once`:           {"sites.id", func(p *m.Problem) { at(p, "d2").ID = "d1" }},
		"site number 6 has no id":               {"sites.id", func(p *m.Problem) { at(p, "d2").ID = "" }},
		"first site must be the hub":            {"sites", func(p *m.Problem) { p.Sites = p.Sites[1:] }},
		"no satellite":                          {"sites", func(p *m.Problem) { p.Sites = p.Sites[:1] }},
		"S1 is a hub":                           {"sites.type", func(p *m.Problem) { at(p, "S1").Kind = m.Hub }},
		`unknown type "depot"`:                  {"sites.type", func(p *m.Problem) { at(p, "S1").Kind = "depot" }},
		"weight of p1 (-1) cannot be negative":  {"sites.weight", func(p *m.Problem) { at(p, "p1").Weight = -1 }},
		"x of p1 (NaN) is not a number":         {"sites.x", func(p *m.Problem) { at(p, "p1").X = math.NaN() }},
		"deadline of p1 (NaN)":                  {"sites.deadline", func(p *m.Problem) { at(p, "p1").Deadline = math.NaN() }},
		"window of d1 ends before it opens":     {"sites.latest", func(p *m.Problem) { at(p, "d1").Earliest, at(p, "d1").Latest = 9, 8 }},
		`"S1" is set aside`:                     {"set_aside", func(p *m.Problem) { p.SetAside = []m.Unserved{{ID: "S1"}} }},
		"van road table is not 8 × 8":           {"van_roads", func(p *m.Problem) { p.VanRoads = &m.Matrix{Size: 8} }},
		"does not belong to this day's sites":   {"van_roads", func(p *m.Problem) { p.VanRoads = roadsOf(p); p.VanRoads.Point[2] = 8 }},
		"negative or not a number":              {"bike_roads", func(p *m.Problem) { p.BikeRoads = setRoad(p, roadsOf(p), "d1", "p1", -1) }},
		"p1 is a pickup or has a window":        {"sites", func(p *m.Problem) { p.Classic, p.Sites = true, p.Sites[:7] }},
		"classic instance has no times":         {"bike.shift_min", func(p *m.Problem) { p.Classic, p.Sites, p.Settings.Bike.Shift = true, p.Sites[:5], 9 }},
	} {
		p := lineDay()
		if err := p.Validate(); err != nil {
			t.Fatal(err)
		}
		c.change(p)
		var faults m.Faults
		if err := p.Validate(); !errors.As(err, &faults) || len(faults) != 1 || faults[0].Field != c.field || !strings.Contains(err.Error(), says) {
			t.Errorf("got %#v, want one fault of %s saying %q", err, c.field, says)
		}
	}
}

func TestSettingsValidateListsEveryFault(t *testing.T) {
	settings := m.DefaultSettings()
	if err := settings.Validate(); err != nil {
		t.Fatal(err)
	}
	var faults m.Faults
	if err := new(m.Settings).Validate(); !errors.As(err, &faults) || len(faults) != 4 {
		t.Errorf("got %v, want two capacities and two speeds", err)
	}
}
