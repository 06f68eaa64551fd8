package routes

import (
	"cmp"
	"context"
	"math"
	"slices"
)

const (
	// Jobs are alike when their windows and deadlines agree to this grain.
	alikeWithin = 30 * Unit
	// A cluster takes at most this long, and at most these shares of its window and of what
	// a bike may do.
	clusterTime        = 90 * Unit
	clusterWindowShare = 2
	clusterBikeShare   = 4
	// A cluster looks this far along the curve for a partner, and a pass joins at most this
	// share of the clusters, so that the close pairs go first everywhere.
	partnerReach = 40
	passShare    = 8
)

// cluster is a node of a coarse instance, with the jobs that it stands for.
type cluster struct {
	Node
	jobs  []int32
	class [4]int64
}

// Coarsen returns the day with nearby jobs of one kind, window and deadline drawn together, down
// to target jobs if they allow it. What vans and satellites are worth shows much as in the day
// itself, but a move that rebuilds whole bikes is small there. It returns nil if little would be gained.
func (in *Instance) Coarsen(ctx context.Context, target int) *Instance {
	clusters := make([]cluster, in.Jobs())
	for k, j := range in.allJobs() {
		job := in.Nodes[j]
		class := [4]int64{0, job.Early / alikeWithin, job.Late / alikeWithin, job.Deadline / alikeWithin}
		if parcel := in.parcelNode(in.Sites[j][0]); job.Count > 1 {
			class[2] = parcel.Late / alikeWithin
		}
		if job.Pickup {
			class[0] = 1
		}
		clusters[k] = cluster{job, []int32{j}, class}
	}
	slices.SortStableFunc(clusters, func(a, b cluster) int { return slices.Compare(a.class[:], b.class[:]) })
	for before := math.MaxInt; len(clusters) > target && len(clusters) < before-before/100; {
		before = len(clusters)
		clusters = in.joinClosest(clusters, min(before-target, before/passShare+1))
	}
	if 3*len(clusters) > 2*in.Jobs() {
		return nil
	}
	slices.SortFunc(clusters, func(a, b cluster) int { return cmp.Compare(a.jobs[0], b.jobs[0]) })
	coarse := in.ofClusters(clusters)
	if coarse.findNeighbours(ctx) != nil {
		return nil
	}
	return coarse
}

// joinClosest joins up to most pairs, the closest by Ward's measure first.
func (in *Instance) joinClosest(clusters []cluster, most int) []cluster {
	type candidate struct {
		a, b   int
		spread float64
	}
	var pairs []candidate
	for a := range clusters {
		best, one := candidate{spread: math.Inf(1)}, &clusters[a]
		for b := a + 1; b < min(len(clusters), a+partnerReach) && clusters[b].class == one.class; b++ {
			other := &clusters[b]
			spread := float64(in.apart(one, other)) * math.Sqrt(float64(one.Count*other.Count)/float64(one.Count+other.Count))
			if spread < best.spread && in.modest(in.joined(one, other)) {
				best = candidate{a, b, spread}
			}
		}
		if best.b > 0 {
			pairs = append(pairs, best)
		}
	}
	slices.SortStableFunc(pairs, func(a, b candidate) int { return cmp.Compare(a.spread, b.spread) })
	busy := make([]bool, len(clusters))
	for _, p := range pairs[:min(len(pairs), most)] {
		a, b := &clusters[p.a], &clusters[p.b]
		if busy[p.a] || busy[p.b] {
			continue
		}
		if both := in.joined(a, b); in.servableAlone(in.Sites[a.jobs[0]][0], &both) {
			a.Node, a.jobs, b.jobs = both, append(a.jobs, b.jobs...), nil
			busy[p.a], busy[p.b] = true, true
		}
	}
	return slices.DeleteFunc(clusters, func(c cluster) bool { return c.jobs == nil })
}

// apart is the time between two clusters: their centres on straight lines, their first jobs on roads.
func (in *Instance) apart(a, b *cluster) int64 {
	if in.Problem.BikeRoads == nil {
		return line(&a.Node, &b.Node)
	}
	time, _ := in.leg(a.jobs[0], b.jobs[0])
	return time
}

// joined is two clusters as one. Half the way between them counts as service, since a bike saves
// about the other half by entering and leaving at the edge.
func (in *Instance) joined(a, b *cluster) Node {
	both, inside := a.Node, in.apart(a, b)/2
	doneBy := min(a.Late+a.Service, b.Late+b.Service)
	share := float64(b.Count) / float64(a.Count+b.Count)
	both.x, both.y = a.x+(b.x-a.x)*share, a.y+(b.y-a.y)*share
	both.Early, both.Late = max(a.Early, b.Early), doneBy-a.Service-b.Service-inside
	both.Service += b.Service + inside
	both.Drop += b.Drop
	both.Pick += b.Pick
	both.Count += b.Count
	both.Deadline = min(a.Deadline, b.Deadline)
	return both
}

func (in *Instance) modest(n Node) bool {
	return n.Service <= min(clusterTime, (n.Late+n.Service-n.Early)/clusterWindowShare, in.bikeShift/clusterBikeShare) &&
		n.Drop+n.Pick <= min(in.bikeLoad, in.vanLoad)/clusterBikeShare && n.Count <= in.bikeParcels/clusterBikeShare
}

func (in *Instance) ofClusters(clusters []cluster) *Instance {
	coarse := *in
	coarse.Nodes, coarse.Sites = slices.Clone(in.Nodes[:in.Satellites]), slices.Clone(in.Sites[:in.Satellites])
	coarse.members, coarse.times, coarse.costs = make([][]int32, in.Satellites), nil, nil
	for _, c := range clusters {
		// Roads are measured from the job nearest to the centre.
		middle := slices.MinFunc(c.jobs, func(a, b int32) int { return cmp.Compare(line(&in.Nodes[a], &c.Node), line(&in.Nodes[b], &c.Node)) })
		coarse.Nodes, coarse.Sites = append(coarse.Nodes, c.Node), append(coarse.Sites, in.Sites[middle])
		coarse.members = append(coarse.members, c.jobs)
	}
	coarse.measureBikes()
	coarse.findHomes()
	return &coarse
}

// Refine makes the solution follow one of a coarse instance: the same vans, and each bike through
// the jobs of its clusters. Jobs that a bike then has no time for are absent.
func (s *Solution) Refine(snap *Snapshot) {
	coarse := NewSolution(snap.in, s.Rand)
	coarse.Restore(snap)
	coarse.pin()
	s.Clear()
	s.fleet.copyFrom(&coarse.fleet)
	for _, guide := range coarse.Bikes {
		b := s.newBike()
		s.route(b, guide.Satellite, nil)
		b.From, b.To = guide.From, guide.To
		for k := range guide.Len() {
			for _, j := range coarse.members[guide.Job(k)] {
				s.fitIn(b, j)
			}
		}
		b.dropIdleStops()
		s.adopt(b)
	}
	for _, j := range s.TakeAbsent() {
		if s.BikeOf[j] == Nowhere {
			s.Leave(j)
		}
	}
	if !s.resettle() {
		s.Clear()
	}
}

// fitIn inserts a job where it is cheapest on a bike that is in no solution yet, if the bike still
// meets its van stops then.
func (s *Solution) fitIn(b *Bike, j int32) {
	job, best, least := &s.Nodes[j], -1, Never
	for k := range b.gaps {
		g := &b.gaps[k]
		in, inCost := s.leg(b.Job(k-1), j)
		out, outCost := s.leg(j, g.to)
		if detour := inCost + outCost - g.cost; detour < least {
			if t, ok := s.with(b, k, job, in, out); ok && meets(&t, &s.stops[b.From].offer, &s.stops[b.To].offer) {
				best, least = k, detour
			}
		}
	}
	if best >= 0 {
		s.insert(b, best, j)
	}
}
