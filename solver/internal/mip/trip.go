package mip

import (
	"math"
	"slices"

	"github.com/estafet/estafet/solver/model"
)

// trip is a van's route with fixed times. Fixing them is what lets a linear model decide, with no
// times among its variables, which bike can meet which van.
type trip struct {
	calls []call
	// back is when the van is at the hub again; [model.Never] if nothing hurries it.
	back            float64
	drops, collects bool
	// counter marks a handover at the hub counter, which is no van of the fleet.
	counter bool
	cost    float64
}

// call is a trip's stop at a satellite. It collects from the bikes that are back by cutoff.
type call struct {
	satellite      int
	arrive, cutoff float64
}

// outline is what a trip's times are worked out from. Up to its pivot the van hurries, so as to
// drop early; there it waits; and from there it runs as late as back allows, so as to collect late.
// For a van that drops before it collects, no other times are better.
type outline struct {
	satellites []int
	pivot      int
	out, back  float64
	// holds are the cutoffs that the van waits for before its pivot, if any.
	holds           []float64
	drops, collects bool
}

// newTrip reports false if the van cannot be back in time.
func (d *day) newTrip(o *outline) (trip, bool) {
	t := trip{calls: make([]call, len(o.satellites)), back: o.back, drops: o.drops, collects: o.collects, counter: d.isCounter(o.satellites)}
	if !t.counter {
		t.cost = d.Settings.Van.FixedCost
	}
	legs, stops := make([]float64, len(o.satellites)+1), slices.Concat([]int{0}, o.satellites, []int{0})
	for i := range legs {
		leg := d.VanLeg(stops[i], stops[i+1])
		if math.IsInf(leg.Minutes, 1) {
			return t, false
		}
		legs[i] = leg.Minutes
		t.cost += d.price(&d.Settings.Van, leg)
	}

	now := o.out
	for i, satellite := range o.satellites[:o.pivot+1] {
		t.calls[i] = call{satellite, now + legs[i], now + legs[i]}
		if i < len(o.holds) {
			t.calls[i].cutoff = max(t.calls[i].cutoff, o.holds[i])
		}
		now = t.calls[i].cutoff + d.Sites[satellite].Service
	}
	now = o.back
	for i := len(t.calls) - 1; i > o.pivot; i-- {
		now -= legs[i+1] + d.Sites[o.satellites[i]].Service
		t.calls[i] = call{o.satellites[i], now, now}
	}
	pivot := &t.calls[o.pivot]
	pivot.cutoff = now - legs[o.pivot+1] - d.Sites[pivot.satellite].Service
	return t, pivot.cutoff >= pivot.arrive-slack
}

func (d *day) isCounter(satellites []int) bool {
	return !slices.ContainsFunc(satellites, func(satellite int) bool { return !d.AtHub(satellite) })
}

// vanShift is the longest that a trip over the satellites may take.
func (d *day) vanShift(satellites []int) float64 {
	if d.Settings.Van.Shift == 0 || d.isCounter(satellites) {
		return model.Never()
	}
	return d.Settings.Van.Shift
}

// outlinesOf describes the vans of a plan so that they can still meet all its bikes, and as many
// others as possible. It returns nil if the plan breaks a rule.
func (d *day) outlinesOf(plan *model.Plan) []outline {
	schedule, err := model.NewSchedule(d.Problem, plan)
	if err != nil {
		return nil
	}
	outlines := make([]outline, len(schedule.Vans))
	for v := range schedule.Vans {
		outlines[v] = d.outlineOf(schedule, &schedule.Vans[v])
	}
	return outlines
}

func (d *day) outlineOf(schedule *model.Schedule, van *model.Trip) outline {
	o := outline{back: model.Never(), holds: make([]float64, len(van.Visits))}
	for i := range van.Visits {
		visit := &van.Visits[i]
		o.satellites = append(o.satellites, visit.Site)
		o.back = min(o.back, deadlineOf(d.Problem, visit.Collect))
		if len(visit.Drop) > 0 {
			o.pivot = i
		}
	}
	for _, t := range van.Transfers {
		if transfer := &schedule.Transfers[t]; transfer.Kind == model.Pickup {
			o.holds[transfer.Stop] = max(o.holds[transfer.Stop], transfer.Ready)
		}
	}
	mixed := d.strategy == model.Integrated
	o.drops, o.collects = mixed || van.Pickups == 0, mixed || van.Pickups > 0
	if shift := d.vanShift(o.satellites); shift != model.Never() {
		o.back = min(o.back, van.Depart+shift)
		o.out = max(0, o.back-shift)
	}
	return o
}

// tripsOf times outlines, and leaves out those that cannot be kept.
func (d *day) tripsOf(outlines []outline) []trip {
	var trips []trip
	for i := range outlines {
		if t, ok := d.newTrip(&outlines[i]); ok {
			trips = append(trips, t)
		}
	}
	return trips
}

func (t *trip) equal(other *trip) bool {
	return t.back == other.back && t.drops == other.drops && t.collects == other.collects && slices.Equal(t.calls, other.calls)
}

func (t *trip) callsAt(satellite int) bool {
	return slices.ContainsFunc(t.calls, func(c call) bool { return c.satellite == satellite })
}

// union adds the trips of more that trips lacks. A trip that is in either twice stays there twice.
func union(trips, more []trip) []trip {
	matched, all := make([]bool, len(trips)), slices.Clone(trips)
next:
	for m := range more {
		for t := range trips {
			if !matched[t] && trips[t].equal(&more[m]) {
				matched[t] = true
				continue next
			}
		}
		all = append(all, more[m])
	}
	return all
}

func (t *trip) satellites() []int {
	satellites := make([]int, len(t.calls))
	for i, c := range t.calls {
		satellites[i] = c.satellite
	}
	return satellites
}

func sameTrips(a, b []trip) bool { return len(a) == len(b) && len(union(a, b)) == len(a) }
