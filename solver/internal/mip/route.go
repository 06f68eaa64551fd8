package mip

import (
	"math"

	"github.com/estafet/estafet/solver/model"
)

// slack forgives rounding in sums of times and weights. It is well below what Check forgives.
const slack = 1e-7

// day is the problem as one stage sees it.
type day struct {
	*model.Problem
	index    map[string]int
	strategy model.Strategy
	handover model.Handover
	// served marks the parcels of the first plan. The stage serves the same ones.
	served []bool
	// meanWork is the riders' mean in the first plan. Holding it fixed turns unevenness into a
	// cost per route.
	meanWork float64
}

func newDay(p *model.Problem, best *model.Plan, options Options) *day {
	d := &day{Problem: p, index: p.Index(), strategy: options.Strategy, handover: options.Handover, served: make([]bool, len(p.Sites))}
	work := model.Measure(p, best).BikeMinutes
	for _, bike := range best.Bikes {
		for _, parcel := range lookUp(d.index, nil, bike.Parcels) {
			d.served[parcel] = true
			work += p.Sites[parcel].Service
		}
	}
	d.meanWork = work / float64(len(best.Bikes))
	return d
}

// price is what a leg adds to the objective.
func (d *day) price(fleet *model.Fleet, leg model.Leg) float64 {
	if d.Settings.Priced() {
		return fleet.Price(leg)
	}
	return leg.Minutes
}

func (d *day) weigh(parcels []int) float64 {
	weight := 0.0
	for _, parcel := range parcels {
		weight += d.Sites[parcel].Weight
	}
	return weight
}

func deadlineOf(p *model.Problem, parcels []int) float64 {
	deadline := model.Never()
	for _, parcel := range parcels {
		deadline = min(deadline, p.Deadline(parcel))
	}
	return deadline
}

// route is a bike's trip that keeps every rule that concerns it alone.
type route struct {
	satellite                    int
	parcels, deliveries, pickups []int
	cost                         float64
	ride
}

// ride is a route as a function of time: a bike that leaves at t, no later than latestOut, is back
// at back(t). Its latest departure is never paired with its earliest return.
type ride struct {
	duration, earliestBack, latestOut float64
}

func (r ride) back(out float64) float64 { return max(out+r.duration, r.earliestBack) }

// newRoute returns nil if the route breaks a rule. It keeps parcels.
func (d *day) newRoute(satellite int, parcels []int) *route {
	ride, driving, feasible := d.ride(satellite, parcels)
	if !feasible || d.Closed(satellite) {
		return nil
	}
	r := &route{satellite: satellite, parcels: parcels, ride: ride}
	for _, parcel := range parcels {
		switch {
		case !d.served[parcel]:
			return nil
		case d.Sites[parcel].Kind == model.Delivery:
			r.deliveries = append(r.deliveries, parcel)
		default:
			r.pickups = append(r.pickups, parcel)
		}
	}
	if d.strategy == model.Separate && len(r.deliveries) > 0 && len(r.pickups) > 0 {
		return nil
	}
	r.cost = d.Settings.Bike.FixedCost + d.price(&d.Settings.Bike, driving)
	if d.Settings.EvenWork && d.meanWork > 0 {
		off := ride.duration - d.meanWork
		r.cost += d.Settings.MinuteValue() * off * off / d.meanWork
	}
	return r
}

// ride follows a route, and reports whether its load, size, windows and shift are within limits.
func (d *day) ride(satellite int, parcels []int) (r ride, driving model.Leg, feasible bool) {
	limit := d.Settings.MaxParcelsPerBike
	if len(parcels) == 0 || limit > 0 && len(parcels) > limit || d.peakLoad(parcels) > d.Settings.Bike.Capacity+slack {
		return r, driving, false
	}
	r.latestOut = model.Never()
	at := satellite
	driveTo := func(site int) {
		leg := d.BikeLeg(at, site)
		driving.Minutes, driving.Metres = driving.Minutes+leg.Minutes, driving.Metres+leg.Metres
		r.duration, r.earliestBack, at = r.duration+leg.Minutes, r.earliestBack+leg.Minutes, site
	}
	for _, parcel := range parcels {
		driveTo(parcel)
		site, latest := &d.Sites[parcel], d.Latest(parcel)
		if r.earliestBack = max(r.earliestBack, site.Earliest); r.earliestBack > latest+slack {
			return r, driving, false
		}
		r.latestOut = min(r.latestOut, latest-r.duration)
		r.duration, r.earliestBack = r.duration+site.Service, r.earliestBack+site.Service
	}
	driveTo(satellite)
	// A bike can put off leaving without coming back later, so its shift is no concern of a van.
	shift, shortest := d.Settings.Bike.Shift, max(r.duration, r.earliestBack-r.latestOut)
	return r, driving, !math.IsInf(driving.Minutes, 1) && (shift == 0 || shortest <= shift+slack)
}

func (d *day) peakLoad(parcels []int) float64 {
	// Loads are counted from the one at departure, which is known only at the end.
	departure, change, peak := 0.0, 0.0, 0.0
	for _, parcel := range parcels {
		if site := &d.Sites[parcel]; site.Kind == model.Delivery {
			departure, change = departure+site.Weight, change-site.Weight
		} else {
			change += site.Weight
			peak = max(peak, change)
		}
	}
	return departure + peak
}

// catalogue holds one route for each key, so that routes can be compared by pointer.
type catalogue struct {
	day *day
	// known also remembers, as nil, the keys that break a rule.
	known map[string]*route
	// routes begins with those of the pool, the best first.
	routes []*route
}

// add returns the route with a key, or nil if it breaks a rule.
func (c *catalogue) add(key string) *route {
	r, known := c.known[key]
	if known {
		return r
	}
	r = c.day.newRoute(readKey(key))
	if c.known[key] = r; r != nil {
		c.routes = append(c.routes, r)
	}
	return r
}

// routesOf returns a plan's routes, without any that breaks a rule.
func (c *catalogue) routesOf(plan *model.Plan) []*route {
	var routes []*route
	for _, bike := range plan.Bikes {
		key := appendKey(nil, c.day.index[bike.Satellite], lookUp(c.day.index, nil, bike.Parcels))
		if r := c.add(string(key)); r != nil {
			routes = append(routes, r)
		}
	}
	return routes
}
