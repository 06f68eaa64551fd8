package mip

import (
	"math/rand/v2"
	"slices"
)

// regions cuts a plan into groups of bikes that could trade parcels, which is where the pool holds
// routes with parcels of several of them.
type regions struct {
	candidates []*candidate
	bikes      []*route
	// touches lists, by candidate, the bikes whose parcels it has; touchedBy is the reverse.
	touches, touchedBy [][]int
}

func newRegions(sites int, bikes []*route, candidates []*candidate) *regions {
	g := &regions{candidates: candidates, bikes: bikes, touches: make([][]int, len(candidates)), touchedBy: make([][]int, len(bikes))}
	bikeOf := make([]int, sites)
	for b, r := range bikes {
		for _, parcel := range r.parcels {
			bikeOf[parcel] = b
		}
	}
	for c := range candidates {
		for _, parcel := range candidates[c].route.parcels {
			if b := bikeOf[parcel]; !slices.Contains(g.touches[c], b) {
				g.touches[c], g.touchedBy[b] = append(g.touches[c], b), append(g.touchedBy[b], c)
			}
		}
	}
	return g
}

// around grows a region from a bike until it holds about size candidates, and returns those.
func (g *regions) around(bike, size int, random *rand.Rand) []*candidate {
	inside, pull := make([]bool, len(g.bikes)), make([]float64, len(g.bikes))
	joined := make([]int, len(g.candidates))
	var held []int
	for bike >= 0 && len(held) < size {
		inside[bike] = true
		for _, c := range g.touchedBy[bike] {
			joined[c]++
			outside := len(g.touches[c]) - joined[c]
			if outside == 0 {
				held = append(held, c)
				continue
			}
			for _, other := range g.touches[c] {
				pull[other] += 1 / float64(outside*outside)
			}
		}
		bike = strongest(pull, inside, random)
	}
	slices.Sort(held)
	region := make([]*candidate, min(len(held), size))
	for i := range region {
		region[i] = g.candidates[held[i]]
	}
	return region
}

// strongest draws a bike outside the region, by its pull, or returns -1 if none has any.
func strongest(pull []float64, inside []bool, random *rand.Rand) int {
	drawn, most := -1, 0.0
	for b := range pull {
		if luck := pull[b] * random.Float64(); !inside[b] && luck > most {
			drawn, most = b, luck
		}
	}
	return drawn
}
