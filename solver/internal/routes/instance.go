// Package routes is the search's working copy of a plan: bikes as time functions, vans as a small
// timetable, and the edits that operators are built from. Every edit can be rolled back.
package routes

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/estafet/estafet/solver/model"
)

// Times, loads and costs are fixed-point integers: sums are exact, so that undoing an edit
// restores its cost to the bit, and min and max need no branch.
const (
	// Unit is one minute, one kilogram, or the cost of a minute on a bike.
	Unit = 1 << 28
	// Never is later, heavier and dearer than anything real, yet far from overflowing in sums.
	Never int64 = 1 << 52
	// grace is added to every limit so that rounding cannot forbid an exact fit. It is a fifth
	// of what model.Check tolerates.
	grace = Unit / 5_000_000
)

// LargeFrom is the number of jobs above which a day is a large one.
const LargeFrom = 300

func fixed(v float64) int64 {
	return int64(math.Round(max(-float64(Never), min(v*Unit, float64(Never)))))
}

// ceiling converts a limit for which zero means none.
func ceiling(v float64) int64 {
	if v <= 0 {
		return Never
	}
	return fixed(v) + grace
}

func orUnlimited(limit int) int {
	if limit <= 0 {
		return math.MaxInt32
	}
	return limit
}

// Node is a satellite or a job. A job is one parcel, or a few alike at one address.
type Node struct {
	x, y                 float64
	Service, Early, Late int64
	// Drop and Pick are the weights delivered and picked up.
	Drop, Pick int64
	Deadline   int64
	// alone is the travel cost of the cheapest bike that serves only this job, from satellite home.
	alone int64
	home  int32
	// row and column add up to a leg's place in the tables, if there are any.
	row, column int32
	Count       int32
	Pickup      bool
}

// Instance is a problem prepared for the search. It is read-only, and shared by all threads.
type Instance struct {
	Problem  *model.Problem
	Strategy model.Strategy
	Classic  bool

	// Nodes holds the open satellites, then the jobs. Its order does not depend on the file's.
	Nodes      []Node
	Satellites int
	// Sites lists the indexes in Problem.Sites behind each node.
	Sites [][]int
	// Near lists each job's neighbours in place and time, the job itself first.
	Near [][]int32
	// members lists, on a coarse day, the nodes of the real one behind each node.
	members [][]int32

	travel
	limits
	prices
}

type limits struct {
	pureVans, pureBikes bool
	vanLoad, bikeLoad   int64
	vanShift, bikeShift int64
	// truckLoad stands in for vanLoad on a classic instance, where no bike is bound to one van.
	truckLoad   int64
	bikeParcels int32
	maxVans     int
	maxVansAt   []int
	bikes       quota
}

// quota is how many more bikes may be used, in all and at each satellite.
type quota struct {
	total int
	at    []int
}

// prices are in units of a bike's minute, so that on straight lines a bike's cost is its time.
type prices struct {
	// worth is the objective's value of one unit of cost.
	worth               float64
	vanFixed, bikeFixed int64
	// evenness is the weight of the riders' unevenness; zero when it is free.
	evenness float64
	// absence is the cost of leaving a parcel out: more than serving it could ever be.
	absence int64
}

// NewInstance prepares the parcels that are not in skip. With merge, parcels that are alike and
// share an address become one job. It fails only when the context ends.
func NewInstance(ctx context.Context, p *model.Problem, strategy model.Strategy, skip map[string]bool, merge bool) (*Instance, error) {
	in := &Instance{Problem: p, Strategy: strategy, Classic: p.Classic}
	var satellites, parcels []int
	for i := range p.Sites {
		switch site := &p.Sites[i]; {
		case site.Kind == model.Satellite && !p.Closed(i):
			satellites = append(satellites, i)
		case site.Kind.IsParcel() && !skip[site.ID]:
			parcels = append(parcels, i)
		}
	}
	slices.SortFunc(satellites, func(a, b int) int { return cmp.Compare(p.Sites[a].ID, p.Sites[b].ID) })
	in.Satellites = len(satellites)
	for _, i := range satellites {
		in.Nodes = append(in.Nodes, in.place(i, Node{Service: fixed(p.Sites[i].Service)}))
		in.Sites = append(in.Sites, []int{i})
	}
	in.setLimits()
	in.setPrices()
	in.measureVans()
	in.addJobs(parcels, merge)
	in.measureBikes()
	in.priceAbsence()
	return in, in.findNeighbours(ctx)
}

// Jobs is the number of jobs; they are the nodes from Satellites on.
func (in *Instance) Jobs() int { return len(in.Nodes) - in.Satellites }

// Large reports whether the day has too many jobs for every move to see the vans.
func (in *Instance) Large() bool { return in.Jobs() > LargeFrom && !in.Classic }

// Objective converts a cost to the problem's own unit, minutes or rupiah.
func (in *Instance) Objective(cost int64) float64 { return float64(cost) / Unit * in.worth }

// NearestSatellite is the one from which a job is the cheapest round trip.
func (in *Instance) NearestSatellite(j int32) int32 { return in.Nodes[j].home }

func (in *Instance) siteID(node int32) string { return in.Problem.Sites[in.Sites[node][0]].ID }

// place gives a node its site's position, scaled so that distance is a bike's time.
func (in *Instance) place(site int, node Node) Node {
	p := in.Problem
	scale := Unit / p.Settings.Bike.Speed
	node.x, node.y = (p.Sites[site].X-p.Sites[0].X)*scale, (p.Sites[site].Y-p.Sites[0].Y)*scale
	return node
}

func (in *Instance) setLimits() {
	set := &in.Problem.Settings
	in.limits = limits{
		pureVans:    in.Strategy != model.Integrated,
		pureBikes:   in.Strategy == model.Separate,
		vanLoad:     ceiling(set.Van.Capacity),
		bikeLoad:    ceiling(set.Bike.Capacity),
		vanShift:    ceiling(set.Van.Shift),
		bikeShift:   ceiling(set.Bike.Shift),
		bikeParcels: int32(min(orUnlimited(set.MaxParcelsPerBike), math.MaxInt32)),
		maxVans:     orUnlimited(set.Van.Max),
		bikes:       quota{total: orUnlimited(set.Bike.Max)},
	}
	if in.Classic {
		in.truckLoad, in.vanLoad = fixed(set.Van.Capacity), Never
	}
	for sat := range int32(in.Satellites) {
		in.maxVansAt = append(in.maxVansAt, orUnlimited(set.Van.LimitAt(in.siteID(sat))))
		in.bikes.at = append(in.bikes.at, orUnlimited(set.Bike.LimitAt(in.siteID(sat))))
	}
}

func (in *Instance) setPrices() {
	set := &in.Problem.Settings
	in.worth = 1
	if set.Priced() {
		// Where bikes ride for nothing their minutes keep a token worth: it breaks ties, and
		// gives the search a slope to follow.
		perMinute := func(f *model.Fleet) float64 { return f.Price(model.Leg{Minutes: 1, Metres: f.Speed}) }
		token := max(perMinute(&set.Van), set.Van.FixedCost/480, set.Bike.FixedCost/480) / 100
		in.worth = max(perMinute(&set.Bike), token)
		in.vanFixed, in.bikeFixed = fixed(set.Van.FixedCost/in.worth), fixed(set.Bike.FixedCost/in.worth)
	}
	if set.EvenWork {
		in.evenness = set.MinuteValue() / in.worth
	}
}

// legCost is the cost of a leg driven by a vehicle of the given fleet.
func (in *Instance) legCost(fleet *model.Fleet, leg model.Leg) int64 {
	switch {
	case math.IsInf(leg.Minutes, 1):
		return Never
	case !in.Problem.Settings.Priced():
		return fixed(leg.Minutes)
	case fleet.CostPerKm == 0 && fleet.CostPerMinute == 0:
		return fixed(leg.Minutes / 1000)
	}
	return fixed(fleet.Price(leg) / in.worth)
}

func (in *Instance) priceAbsence() {
	var van int64
	for sat := range int32(in.Satellites) {
		if trip := in.vanCost(in.hub(), sat) + in.vanCost(sat, in.hub()); trip < Never {
			van = max(van, trip)
		}
	}
	bike := in.findHomes()
	dearest := float64(Unit+van+bike+in.vanFixed+in.bikeFixed) + in.evenness*480*Unit
	in.absence = int64(min(20*dearest, float64(1<<61)/float64(len(in.Problem.Sites)), float64(Never/64)))
}

// findHomes gives each job its nearest satellite, and returns the dearest round trip from any.
func (in *Instance) findHomes() (bike int64) {
	for j := int32(in.Satellites); int(j) < len(in.Nodes); j++ {
		node := &in.Nodes[j]
		node.alone = Never
		for sat := range int32(in.Satellites) {
			if trip := in.Cost(sat, j) + in.Cost(j, sat); trip < Never {
				if bike = max(bike, trip); trip < node.alone {
					node.alone, node.home = trip, sat
				}
			}
		}
	}
	return bike
}
