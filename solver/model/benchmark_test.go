package model_test

import (
	"strconv"
	"testing"

	m "github.com/estafet/estafet/solver/model"
)

// largeDay has 40 parcels to a bike and 5 bikes to a van, and shifts that make every van leave late.
func largeDay(parcels int) (*m.Problem, *m.Plan) {
	p, plan := lineDay(), &m.Plan{}
	kinds := [2]m.Site{*at(p, "d1"), *at(p, "p1")}
	p.Sites, p.Settings.Van.Shift, p.Settings.Van.Capacity, p.Settings.Bike.Capacity = p.Sites[:4], 300, 1000, 200
	for i := range parcels {
		if i%200 == 0 {
			plan.Vans = append(plan.Vans, van(stop("S1", nil, nil)))
		}
		if i%40 == 0 {
			plan.Bikes = append(plan.Bikes, bike("S1"))
		}
		site := kinds[i%2]
		site.ID, site.Earliest = strconv.Itoa(i), 400
		p.Sites = append(p.Sites, site)
		rider, call := &plan.Bikes[i/40], &plan.Vans[i/200].Stops[0]
		rider.Parcels = append(rider.Parcels, site.ID)
		if site.Kind == m.Delivery {
			call.Drop = append(call.Drop, site.ID)
		} else {
			call.Collect = append(call.Collect, site.ID)
		}
	}
	plan.Cost = m.Measure(p, plan).Minutes
	return p, plan
}

func BenchmarkLargeDays(b *testing.B) {
	for _, parcels := range []int{2000, 50_000} {
		p, plan := largeDay(parcels)
		measure := func(name string, work func() error) {
			b.Run(name+"/"+strconv.Itoa(parcels), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if err := work(); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
		measure("Check", func() error { return m.Check(p, plan, m.Single) })
		measure("NewSchedule", func() error { _, err := m.NewSchedule(p, plan); return err })
	}
}
