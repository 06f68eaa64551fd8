package mip

import (
	"context"
	"slices"

	"github.com/estafet/estafet/solver/model"
)

// neighbours makes routes that the search did not meet, or met only in poor plans. Under split
// handover these include the ones that it could not use at all.
type neighbours struct {
	*catalogue
	prices *prices
	// parcels may be put on a route, and a route may move to one of satellites.
	parcels, satellites []int
	// ceiling is the highest reduced cost that is of interest.
	ceiling float64
	found   []*route
}

// invent returns new routes that are near the best plan's and the most promising ones.
func (s *stage) invent(ctx context.Context, sel *selection, pr *prices) []*route {
	// Routes are made from so many others, and kept if their reduced cost is under this share of a route's.
	const parents, share = 40, 0.05
	n := &neighbours{catalogue: &s.catalogue, prices: pr, satellites: satellitesOf(sel.trips)}
	n.ceiling = share * routesCost(s.bikes) / float64(len(s.bikes))
	for _, r := range s.bikes {
		n.parcels = append(n.parcels, r.parcels...)
	}
	for _, c := range sel.withSeeds(sel.candidates[:min(len(sel.candidates), parents)]) {
		if ctx.Err() == nil {
			n.around(c)
		}
	}
	return n.found
}

// around adds the routes that lack one parcel of c's, have one more, or both, and those that start
// from another satellite.
func (n *neighbours) around(c *candidate) {
	r := c.route
	base := c.reduced - n.worth(r.satellite, r.parcels)
	n.extend(r.satellite, r.parcels, base)
	for i := range r.parcels {
		shorter := slices.Delete(slices.Clone(r.parcels), i, i+1)
		n.offer(r.satellite, shorter, base)
		n.extend(r.satellite, shorter, base)
	}
	reversed := slices.Clone(r.parcels)
	slices.Reverse(reversed)
	for _, satellite := range n.satellites {
		n.offer(satellite, r.parcels, base)
		n.offer(satellite, reversed, base)
	}
}

// worth is the part of a reduced cost that is quick to find: driving, less the parcels' prices.
func (n *neighbours) worth(satellite int, parcels []int) float64 {
	sum, at := 0.0, satellite
	for _, parcel := range parcels {
		sum, at = sum+n.leg(at, parcel)-n.prices.parcel[parcel], parcel
	}
	return sum + n.leg(at, satellite)
}

func (n *neighbours) leg(from, to int) float64 {
	return n.day.price(&n.day.Settings.Bike, n.day.BikeLeg(from, to))
}

func (n *neighbours) offer(satellite int, parcels []int, base float64) {
	if base+n.worth(satellite, parcels) < n.ceiling {
		n.keep(satellite, parcels)
	}
}

func (n *neighbours) keep(satellite int, parcels []int) {
	if r, fresh := n.add(string(appendKey(nil, satellite, parcels))); fresh {
		n.found = append(n.found, r)
	}
}

// extend tries every other parcel in its cheapest feasible place.
func (n *neighbours) extend(satellite int, parcels []int, base float64) {
	room := n.ceiling - base - n.worth(satellite, parcels)
	stops := slices.Concat([]int{satellite}, parcels, []int{satellite})
	direct := make([]float64, len(parcels)+1)
	for i := range direct {
		direct[i] = n.leg(stops[i], stops[i+1])
	}
	longer := make([]int, 0, len(parcels)+1)
	insert := func(parcel, place int) []int { return slices.Insert(append(longer[:0], parcels...), place, parcel) }
	for _, parcel := range n.parcels {
		most, best := room+n.prices.parcel[parcel], -1
		if most <= 0 || slices.Contains(parcels, parcel) {
			continue
		}
		for place := range direct {
			detour := n.leg(stops[place], parcel) + n.leg(parcel, stops[place+1]) - direct[place]
			if detour >= most || detour == model.Never() {
				continue
			}
			if _, _, feasible := n.day.ride(satellite, insert(parcel, place)); feasible {
				most, best = detour, place
			}
		}
		if best >= 0 {
			n.keep(satellite, insert(parcel, best))
		}
	}
}
