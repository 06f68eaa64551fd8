package mip

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/estafet/estafet/solver/model"
)

// twoHalves returns two plans, each of which is good in the half where the other is poor.
func twoHalves(t *testing.T) (p *model.Problem, pool *Pool, best *model.Plan) {
	t.Helper()
	p = plane(10, 2, [2]float64{10, 0})
	addSite(p, "a", model.Delivery, 10, 30, 1)
	addSite(p, "b", model.Delivery, 10, 31, 1)
	addSite(p, "c", model.Delivery, 10, -20, 1)
	addSite(p, "d", model.Delivery, 10, -21, 1)
	vans := []model.Van{van("S1", ids("a", "b", "c", "d"), nil)}
	best, pool = feasible(t, p, vans, bike("S1", "a", "b"), bike("S1", "c"), bike("S1", "d")), NewPool(p)
	pool.Add(best)
	pool.Add(feasible(t, p, vans, bike("S1", "a"), bike("S1", "b"), bike("S1", "c", "d")))
	return p, pool, best
}

func TestFindsAPlanCheaperThanAnyInThePool(t *testing.T) {
	p, pool, best := twoHalves(t)
	var seen *model.Plan
	got, report := Improve(t.Context(), p, pool, best, Options{TimeLimit: time.Minute, OnPlan: func(plan *model.Plan) { seen = plan }})
	if got.Cost != 20+62+42 || seen != got || model.Check(p, got, model.Single) != nil {
		t.Errorf("got %+v", got)
	}
	if report.Seconds = 0; report != (Report{VanRoutes: 1, BikeRoutes: 6, Gain: 40}) {
		t.Errorf("got %+v", report)
	}
	if again, _ := Improve(t.Context(), p, pool, got, Options{}); again != got {
		t.Errorf("a plan that cannot be beaten was replaced by %+v", again)
	}
}

// The paper's model lets two vans list one parcel and adds their departures up. Here two vans
// leave at 384, and the bike that would save 90 minutes is back at 750: in time only for a van at 768.
func TestTwoEarlyVansDoNotPassForALateOne(t *testing.T) {
	p := plane(3, 5, [2]float64{36, 0})
	addSite(p, "early", model.Pickup, 36, 50, 2).Deadline = 420
	addSite(p, "other", model.Pickup, 36, -10, 2).Deadline = 420
	late := addSite(p, "late", model.Delivery, 36, 45, 1)
	late.Earliest = 705
	vans := []model.Van{van("S1", ids("late"), ids("early")), van("S1", nil, ids("other"))}
	best, pool := feasible(t, p, vans, bike("S1", "early"), bike("S1", "late"), bike("S1", "other")), NewPool(p)
	pool.Add(best)
	pool.AddBike(1, []int{2, 4}, 0)

	for _, handover := range []model.Handover{model.Single, model.Split} {
		if got := improve(t, p, pool, best, Options{Handover: handover}); got != best {
			t.Errorf("%s: got %+v", handover, got)
		}
	}
	// The route is refused for its deadline and nothing else.
	p.Sites[2].Deadline = 768 + 36
	if got := improve(t, p, pool, best, Options{}); math.Abs(best.Cost-got.Cost-90) > 1e-9 {
		t.Errorf("with a later deadline, got %+v", got)
	}
}

// Three bikes of 4 kg need three vans of 6 kg, unless one bike takes from two.
func TestSplitSavesAVanAndSplitsNoMoreThanItMust(t *testing.T) {
	p := plane(6, 4, [2]float64{50, 0})
	var vans []model.Van
	var bikes []model.Bike
	for i, name := range ids("a", "b", "c") {
		y := float64(i-1) * 200
		addSite(p, name+"1", model.Delivery, 250, y, 2)
		addSite(p, name+"2", model.Delivery, 250, y, 2)
		vans, bikes = append(vans, van("S1", ids(name+"1", name+"2"), nil)), append(bikes, bike("S1", name+"1", name+"2"))
	}
	best := feasible(t, p, vans, bikes...)
	if got := improve(t, p, NewPool(p), best, Options{Handover: model.Single}); got != best {
		t.Errorf("single: got %+v", got)
	}
	got := improve(t, p, NewPool(p), best, Options{Handover: model.Split})
	schedule, err := model.NewSchedule(p, got)
	if err != nil || len(got.Vans) != 2 || len(schedule.Transfers) != 4 || got.Handover != model.Split {
		t.Errorf("split: got %+v (%v)", got, err)
	}
}

func TestNewVanRoutesAreTried(t *testing.T) {
	p := plane(10, 5, [2]float64{50, 0}, [2]float64{50, 10})
	addSite(p, "a", model.Delivery, 50, -90, 5)
	addSite(p, "b", model.Delivery, 50, 100, 5)
	best := feasible(t, p, []model.Van{van("S1", ids("a"), nil), van("S2", ids("b"), nil)}, bike("S1", "a"), bike("S2", "b"))
	if got := improve(t, p, NewPool(p), best, Options{}); len(got.Vans) != 1 || len(got.Vans[0].Stops) != 2 {
		t.Errorf("got %+v", got)
	}
}

func TestClassicLoadIsDividedOverVans(t *testing.T) {
	p := plane(6, 4, [2]float64{50, 0})
	p.Classic, p.Sites[1].Service = true, 0
	best := &model.Plan{}
	for i, name := range ids("a", "b", "c") {
		addSite(p, name, model.Delivery, 60, float64(i), 4)
		best.Vans = append(best.Vans, model.Van{Stops: []model.Stop{{Satellite: "S1", Weight: 4}}})
		best.Bikes = append(best.Bikes, bike("S1", name))
	}
	costed(p, best, model.Single)
	if got := improve(t, p, NewPool(p), best, Options{}); len(got.Vans) != 2 || got.Vans[0].Stops[0].Weight != 6 {
		t.Errorf("got %+v", got)
	}
}

func TestFleetLimitsHold(t *testing.T) {
	for name, limit := range map[string]func(*model.Settings){
		"no limit":           func(*model.Settings) {},
		"bikes":              func(s *model.Settings) { s.Bike.Max = 1 },
		"bikes at satellite": func(s *model.Settings) { s.Bike.MaxAt, s.Van.Max = map[string]int{"S1": 1}, 1 },
	} {
		// The parcels' windows send one bike back and forth, which two would not need to do.
		p := plane(10, 10, [2]float64{10, 0})
		for i, y := range []float64{20, -20, 20, -20} {
			site := addSite(p, string(rune('a'+i)), model.Delivery, 10, y, 1)
			site.Earliest, site.Latest = float64(100*i), float64(100*i+50)
		}
		limit(&p.Settings)
		best, pool := feasible(t, p, []model.Van{van("S1", ids("a", "b", "c", "d"), nil)}, bike("S1", "a", "b", "c", "d")), NewPool(p)
		pool.AddBike(1, []int{2, 4}, 0)
		pool.AddBike(1, []int{3, 5}, 0)
		if got := improve(t, p, pool, best, Options{}); (got != best) != (name == "no limit") {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestEveryAnswerKeepsRandomRules(t *testing.T) {
	random, improved := rand.New(rand.NewPCG(5, 6)), 0
	const trials = 30
	for trial := 0; trial < trials; {
		p := randomDay(random, 7)
		addRules(random, p)
		options := Options{Strategy: model.Strategies()[trial%3], Handover: []model.Handover{model.Single, model.Split}[trial%2], Nodes: 20}
		first := lonePlan(random, p, options.Strategy)
		if first == nil {
			continue
		}
		if totals := model.Measure(p, first); random.IntN(2) == 0 {
			p.Settings.Van.Max, p.Settings.Bike.MaxPerSatellite = totals.Vans, totals.Bikes
			p.Settings.Van.MaxPerSatellite = totals.Vans
		}
		if got := improve(t, p, randomPool(random, p, first, 40), first, options); got.Objective < first.Objective {
			improved++
		}
		trial++
	}
	if improved < trials*9/10 {
		t.Errorf("only %d of %d wasteful plans were improved", improved, trials)
	}
}

// crowded has a pool too large for one model.
func crowded() (*model.Problem, *Pool, *model.Plan) {
	for random := rand.New(rand.NewPCG(7, 8)); ; {
		p := randomDay(random, 11)
		if first := lonePlan(random, p, model.Integrated); first != nil {
			return p, randomPool(random, p, first, 900), first
		}
	}
}

func TestWithoutAClockTheAnswerRepeats(t *testing.T) {
	p, pool, first := crowded()
	options := Options{Handover: model.Split, Nodes: 5}
	if a, b := improve(t, p, pool, first, options), improve(t, p, pool, first, options); a == first || !reflect.DeepEqual(a, b) {
		t.Errorf("got %+v and then %+v", a, b)
	}
}

func TestStopKeepsWhatWasFound(t *testing.T) {
	p, pool, first := crowded()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var found []*model.Plan
	got, report := Improve(ctx, p, pool, first, Options{TimeLimit: time.Hour, OnPlan: func(plan *model.Plan) {
		found = append(found, plan)
		stop()
	}})
	if len(found) != 1 || got != found[0] || report.Failure != "" || report.Gain <= 0 {
		t.Errorf("found %d plans, and reported %+v", len(found), report)
	}
	if got, report := Improve(t.Context(), p, pool, first, Options{TimeLimit: time.Nanosecond}); got != first || report.Failure != "" {
		t.Errorf("with no time, got %+v", report)
	}
}

func TestFailureKeepsThePlanAndSaysWhy(t *testing.T) {
	p, pool, best := twoHalves(t)
	pool.AddBike(1, []int{99}, 0)
	if got, report := Improve(t.Context(), p, pool, best, Options{}); got != best || !strings.Contains(report.Failure, "internal error") {
		t.Errorf("with a route from another day, got %+v", report)
	}
	best.Bikes = best.Bikes[1:]
	if got, report := Improve(t.Context(), p, pool, best, Options{}); got != best || !strings.Contains(report.Failure, "not feasible") {
		t.Errorf("with a broken plan, got %+v", report)
	}
}

func TestUnservedParcelsStayListed(t *testing.T) {
	p, pool, best := twoHalves(t)
	addSite(p, "heavy", model.Delivery, 10, 1, 99)
	best.Unserved = model.Screen(p)
	if got := improve(t, p, pool, best, Options{}); got == best || !reflect.DeepEqual(got.Unserved, best.Unserved) {
		t.Errorf("got %+v", got)
	}
}
