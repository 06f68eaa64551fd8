package routes

import "math"

// denseUpTo is the most nodes for which a table of straight lines stays in the processor's cache.
// Beyond it a square root is faster than a look-up, and memory stays linear.
const denseUpTo = 330

// travel holds the legs of both echelons, row-major, from × to.
type travel struct {
	// times and costs are nil when bikes' legs are computed from coordinates, and are one
	// table when cost is time.
	times, costs       []int64
	vanTimes, vanCosts []int64
	// counter marks the satellites at which a handover needs no van.
	counter []bool
}

// Cost is the cost of a bike's leg between two nodes.
func (in *Instance) Cost(from, to int32) int64 {
	if in.costs != nil {
		return in.costs[in.Nodes[from].row+in.Nodes[to].column]
	}
	return line(&in.Nodes[from], &in.Nodes[to])
}

// leg is the time and the cost of a bike's leg.
func (in *Instance) leg(from, to int32) (time, cost int64) {
	if in.costs != nil {
		at := in.Nodes[from].row + in.Nodes[to].column
		return in.times[at], in.costs[at]
	}
	time = line(&in.Nodes[from], &in.Nodes[to])
	return time, time
}

func line(a, b *Node) int64 {
	dx, dy := a.x-b.x, a.y-b.y
	return int64(math.Sqrt(dx*dx+dy*dy) + 0.5)
}

// hub is the hub's index among the places that vans visit, after the satellites.
func (in *Instance) hub() int32 { return int32(in.Satellites) }

func (in *Instance) vanTime(from, to int32) int64 {
	return in.vanTimes[int(from)*(in.Satellites+1)+int(to)]
}

func (in *Instance) vanCost(from, to int32) int64 {
	return in.vanCosts[int(from)*(in.Satellites+1)+int(to)]
}

// HubCost is the cost of a van's leg from the hub to a satellite.
func (in *Instance) HubCost(sat int32) int64 { return in.vanCost(in.hub(), sat) }

func (in *Instance) measureVans() {
	p := in.Problem
	places := make([]int, in.Satellites+1) // the last one is the hub, site 0
	for sat := range in.Satellites {
		places[sat] = in.Sites[sat][0]
	}
	for _, from := range places {
		for _, to := range places {
			leg := p.VanLeg(from, to)
			in.vanTimes = append(in.vanTimes, fixed(leg.Minutes))
			in.vanCosts = append(in.vanCosts, in.legCost(&p.Settings.Van, leg))
		}
	}
	for sat := range int32(in.Satellites) {
		still := in.vanTime(in.hub(), sat) == 0 && in.vanTime(sat, in.hub()) == 0
		in.counter = append(in.counter, in.Classic || still && p.AtHub(places[sat]))
	}
}

func (in *Instance) measureBikes() {
	p := in.Problem
	if p.BikeRoads == nil && len(in.Nodes) > denseUpTo {
		return
	}
	sites := in.numberPoints()
	n := len(sites)
	in.times = make([]int64, n*n)
	in.costs = in.times
	byDistance := p.BikeRoads != nil && p.Settings.Bike.CostPerKm > 0
	if byDistance {
		in.costs = make([]int64, n*n)
	}
	for row, from := range sites {
		for column, to := range sites {
			leg := p.BikeLeg(from, to)
			in.times[row*n+column] = fixed(leg.Minutes)
			if byDistance {
				in.costs[row*n+column] = in.legCost(&p.Settings.Bike, leg)
			}
		}
	}
}

// numberPoints gives each node its row and column, and returns a site for each. Nodes that share a
// point of the road matrix share them, so that the tables are no larger than it is.
func (in *Instance) numberPoints() (sites []int) {
	columns := map[int32]int32{}
	for node := range in.Nodes {
		site := in.Sites[node][0]
		point := int32(site)
		if roads := in.Problem.BikeRoads; roads != nil {
			point = roads.Point[site]
		}
		if _, known := columns[point]; !known {
			columns[point], sites = int32(len(sites)), append(sites, site)
		}
		in.Nodes[node].column = columns[point]
	}
	for node := range in.Nodes {
		in.Nodes[node].row = in.Nodes[node].column * int32(len(sites))
	}
	return sites
}
