package alns

import (
	"context"
	"fmt"
	"math"
	"os"

	"github.com/estafet/estafet/solver/internal/routes"
)

// bikeMoves are made in the parts of a large day.
func bikeMoves() []operator {
	return []operator{
		{"strings", groupStrings, 100, removeStrings},
		{"exchange", groupExchanges, P("wx", 30), exchange},
		{"rehome-bike", groupBikes, P("wrehome", 1), rehomeBike},
		{"split-bike", groupBikes, P("wsplit", 1), splitBike},
		{"join-bikes", groupBikes, P("wjoin", 1), joinBikes},
		{"dissolve-bike", groupBikes, P("wdissolve", 0.2), dissolveBike},
	}
}

// vanMoves are made on the whole of a large day.
func vanMoves() []operator {
	return []operator{
		{"strings", groupStrings, P("vstr", 10), removeStrings},
		{"rehome-bike", groupBikes, 3, rehomeBike},
		{"relink-stop", groupVans, 3, relinkStop},
		{"relink-vans", groupVans, 3, relinkVans},
		{"close-satellite", groupSatellites, 0.5, closeSatellite},
		{"open-satellite", groupSatellites, 1.5, openSatellite},
	}
}

func smallDayMoves() []operator {
	return []operator{
		{"strings", groupStrings, 100, removeStrings},
		{"exchange", groupExchanges, P("sx", 10), exchange},
		{"rehome-bike", groupBikes, P("srehome", 2), rehomeBike},
		{"split-bike", groupBikes, 0.5, splitBike},
		{"join-bikes", groupBikes, 0.5, joinBikes},
		{"dissolve-bike", groupBikes, 1, dissolveBike},
		{"relink-stop", groupVans, P("sstop", 3), relinkStop},
		{"relink-vans", groupVans, P("svans", 2), relinkVans},
		{"close-satellite", groupSatellites, P("sclose", 1), closeSatellite},
		{"open-satellite", groupSatellites, P("sopen", 1), openSatellite},
	}
}

func (s *search) runDefault(ctx context.Context) {
	for k := range routes.Tune {
		routes.Tune[k] = P(fmt.Sprint("t_", k), routes.Tune[k])
	}
	first := s.newChain()
	if s.Start != nil {
		first.whole.Adopt(s.Start)
	}
	first.whole.Policy.VanWeight = P("vw0", 1)
	s.Unfinished = !first.whole.construct(ctx)
	s.offer(first.whole.Snapshot())
	if !s.tick(ctx, 0) {
		return
	}
	chains := []*chain{first}
	for !s.large() && len(chains) < s.Threads {
		chains = append(chains, s.newChain())
	}
	for _, c := range chains {
		c.restart(s.Best)
	}
	hot, cold := P("hot", 1.2), P("cold", 0.04)
	if s.large() {
		hot, cold = P("hot", 8), P("cold", 0.1)
	}
	scale := math.Inf(1)
	for more := true; more; {
		scale = min(scale, float64(first.whole.Travel())/float64(s.in.Jobs()))
		first.whole.Policy.VanWeight = min(1, P("vw0", 1)+s.Done/P("vwend", 0.3)*(1-P("vw0", 1)))
		more = s.tick(ctx, s.round(ctx, chains, scale*hot*math.Pow(cold/hot, s.Done)))
	}
	_ = os.Stderr
}
