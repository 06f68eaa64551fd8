package mip

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"
	"sync"

	"github.com/estafet/estafet/solver/model"
)

// The pool keeps the bike routes of the best plans up to both of the first two limits, and so many
// plans with different vans. Between prunings it holds up to twice as much.
const (
	maxBikeRoutes = 20_000
	maxBikeBytes  = 2 << 20
	maxVanSets    = 24
)

// Pool collects the distinct routes that a search meets. It is safe for concurrent use, and what
// it keeps does not depend on the order in which routes come.
type Pool struct {
	problem *model.Problem
	index   map[string]int

	mutex sync.Mutex
	// bikes maps a route's key to the objective of the best plan that it was seen in.
	bikes     map[string]float64
	bikeBytes int
	// vanSets holds the best plan seen for each set of van routes. A van's times are tied to its
	// bikes', so they are worked out from the plan, and only if they are needed.
	vanSets map[string]*model.Plan
}

// NewPool returns an empty pool for a day.
func NewPool(p *model.Problem) *Pool {
	return &Pool{problem: p, index: p.Index(), bikes: map[string]float64{}, vanSets: map[string]*model.Plan{}}
}

// Add offers the vans and bikes of a feasible plan, which must not be changed afterwards.
func (pool *Pool) Add(plan *model.Plan) {
	var parcels []int
	for _, bike := range plan.Bikes {
		parcels = lookUp(pool.index, parcels[:0], bike.Parcels)
		pool.AddBike(pool.index[bike.Satellite], parcels, objective(plan))
	}
	key := pool.vanSetKey(plan)

	pool.mutex.Lock()
	defer pool.mutex.Unlock()
	if kept := pool.vanSets[key]; kept == nil || cmp.Or(comparePlans(plan, kept), compareRoutes(plan, kept)) < 0 {
		pool.vanSets[key] = plan
	}
	if len(pool.vanSets) > maxVanSets {
		delete(pool.vanSets, pool.rankedVanSets()[maxVanSets])
	}
}

// AddBike offers one bike route, by indexes of sites, from a plan with the given objective.
func (pool *Pool) AddBike(satellite int, parcels []int, planObjective float64) {
	var scratch [256]byte
	key := appendKey(scratch[:0], satellite, parcels)

	pool.mutex.Lock()
	defer pool.mutex.Unlock()
	rank, known := pool.bikes[string(key)]
	if known && rank <= planObjective {
		return
	}
	pool.bikes[string(key)] = planObjective
	if !known {
		pool.bikeBytes += len(key)
	}
	if len(pool.bikes) > 2*maxBikeRoutes || pool.bikeBytes > 2*maxBikeBytes {
		pool.pruneBikes()
	}
}

// pruneBikes cuts the bike routes down to the limits, and returns their keys, the best first.
func (pool *Pool) pruneBikes() []string {
	type ranked struct {
		key  string
		rank float64
	}
	all := make([]ranked, 0, len(pool.bikes))
	for key, rank := range pool.bikes {
		all = append(all, ranked{key, rank})
	}
	slices.SortFunc(all, func(a, b ranked) int {
		if a.rank != b.rank {
			return cmp.Compare(a.rank, b.rank)
		}
		return cmp.Compare(a.key, b.key)
	})
	var keys []string
	pool.bikeBytes = 0
	for _, route := range all {
		if len(keys) >= maxBikeRoutes || pool.bikeBytes >= maxBikeBytes {
			delete(pool.bikes, route.key)
			continue
		}
		keys = append(keys, route.key)
		pool.bikeBytes += len(route.key)
	}
	return keys
}

func (pool *Pool) rankedVanSets() []string {
	return slices.SortedFunc(maps.Keys(pool.vanSets), func(a, b string) int {
		return cmp.Or(comparePlans(pool.vanSets[a], pool.vanSets[b]), cmp.Compare(a, b))
	})
}

// contents returns the keys of the bike routes and the plans with different vans, the best first.
func (pool *Pool) contents() (bikes []string, plans []*model.Plan) {
	pool.mutex.Lock()
	defer pool.mutex.Unlock()
	for _, key := range pool.rankedVanSets() {
		plans = append(plans, pool.vanSets[key])
	}
	return pool.pruneBikes(), plans
}

// vanSetKey tells plans apart by where their vans stop and by when they must be back.
func (pool *Pool) vanSetKey(plan *model.Plan) string {
	vans := make([]string, len(plan.Vans))
	for v, van := range plan.Vans {
		var satellites, pickups []int
		for _, stop := range van.Stops {
			satellites = append(satellites, pool.index[stop.Satellite])
			pickups = lookUp(pool.index, pickups, stop.Collect)
		}
		key := appendKey(nil, len(satellites), satellites)
		key, _ = binary.Append(key, binary.LittleEndian, deadlineOf(pool.problem, pickups)) // A float always encodes.
		vans[v] = string(key)
	}
	slices.Sort(vans)
	var key []byte
	for _, van := range vans {
		key = append(key, van...)
	}
	return string(key)
}

func objective(plan *model.Plan) float64 { return cmp.Or(plan.Objective, plan.Cost) }

func comparePlans(a, b *model.Plan) int {
	return cmp.Or(cmp.Compare(len(a.Unserved), len(b.Unserved)), cmp.Compare(objective(a), objective(b)))
}

// compareRoutes orders plans that cost the same, so that it is no matter which thread offers first.
func compareRoutes(a, b *model.Plan) int {
	bikes := func(x, y model.Bike) int {
		return cmp.Or(cmp.Compare(x.Satellite, y.Satellite), slices.Compare(x.Parcels, y.Parcels))
	}
	stops := func(x, y model.Stop) int {
		return cmp.Or(cmp.Compare(x.Satellite, y.Satellite), cmp.Compare(x.Weight, y.Weight),
			slices.Compare(x.Drop, y.Drop), slices.Compare(x.Collect, y.Collect))
	}
	vans := func(x, y model.Van) int { return slices.CompareFunc(x.Stops, y.Stops, stops) }
	return cmp.Or(slices.CompareFunc(a.Bikes, b.Bikes, bikes), slices.CompareFunc(a.Vans, b.Vans, vans))
}

func lookUp(index map[string]int, sites []int, ids []string) []int {
	for _, id := range ids {
		sites = append(sites, index[id])
	}
	return sites
}

func appendKey(key []byte, first int, rest []int) []byte {
	key = binary.AppendUvarint(key, uint64(first))
	for _, site := range rest {
		key = binary.AppendUvarint(key, uint64(site))
	}
	return key
}

func readKey(key string) (first int, rest []int) {
	sites := make([]int, 0, len(key))
	for encoded := []byte(key); len(encoded) > 0; {
		site, size := binary.Uvarint(encoded)
		sites, encoded = append(sites, int(site)), encoded[size:]
	}
	return sites[0], sites[1:]
}
