package mip

import (
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/estafet/estafet/solver/model"
)

func TestPoolKeepsTheBestRoutesInAnyOrder(t *testing.T) {
	const offered = 3 * maxBikeRoutes
	p := plane(1, 1)
	forwards, shuffled := NewPool(p), NewPool(p)
	for i := range offered {
		forwards.AddBike(1, []int{i, 300}, float64(i))
	}
	var group sync.WaitGroup
	for seed := range uint64(2) {
		group.Go(func() {
			for _, i := range rand.New(rand.NewPCG(seed, 1)).Perm(offered) {
				shuffled.AddBike(1, []int{i, 300}, float64(i)+float64(seed*offered))
			}
		})
	}
	group.Wait()
	if len(shuffled.bikes) > 2*maxBikeRoutes {
		t.Errorf("the pool has grown to %d routes", len(shuffled.bikes))
	}
	want, _ := forwards.contents()
	got, _ := shuffled.contents()
	if len(got) != maxBikeRoutes || !slices.Equal(got, want) {
		t.Fatalf("kept %d and %d routes, or different ones", len(got), len(want))
	}
	if satellite, parcels := readKey(got[999]); satellite != 1 || !slices.Equal(parcels, []int{999, 300}) {
		t.Errorf("the thousandth route is %v from %d", parcels, satellite)
	}
}

func TestPoolKeepsTheBestPlanOfEachSetOfVans(t *testing.T) {
	pool := NewPool(plane(1, 1, [2]float64{1, 1}))
	for vans := 2 * maxVanSets; vans > 0; vans-- {
		for _, cost := range []float64{0.5, 0, 0.7} {
			pool.Add(&model.Plan{Cost: float64(vans) + cost, Vans: slices.Repeat([]model.Van{van("S1", nil, nil)}, vans)})
		}
	}
	_, plans := pool.contents()
	if len(plans) != maxVanSets || plans[0].Cost != 1 || plans[maxVanSets-1].Cost != maxVanSets {
		t.Errorf("kept %d plans, from %v to %v", len(plans), plans[0].Cost, plans[len(plans)-1].Cost)
	}
}

func TestPoolKeepsTheSameOfTwoEqualPlansInEitherOrder(t *testing.T) {
	plan := func(ridden, dropped []string) *model.Plan {
		return &model.Plan{Cost: 1, Vans: []model.Van{van("S1", dropped, nil)}, Bikes: []model.Bike{{Satellite: "S1", Parcels: ridden}}}
	}
	kept := func(plans ...*model.Plan) *model.Plan {
		pool := NewPool(plane(1, 1, [2]float64{1, 1}))
		for _, plan := range plans {
			pool.Add(plan)
		}
		_, plans = pool.contents()
		return plans[0]
	}
	ab, ba := []string{"a", "b"}, []string{"b", "a"}
	one := plan(ab, ab)
	for _, other := range []*model.Plan{plan(ba, ab), plan(ab, ba)} {
		if kept(one, other) != kept(other, one) {
			t.Errorf("which of %+v and %+v is kept depends on their order", one, other)
		}
	}
}

func BenchmarkAddKnownBike(b *testing.B) {
	pool, parcels := NewPool(plane(1, 1)), []int{10, 20, 30, 40, 50, 60, 70, 80}
	for b.Loop() {
		pool.AddBike(1, parcels, 1)
	}
}
