package routes

import "slices"

// span summarises a stretch of a bike's route, whenever it is begun: begun at t ≤ late, it is
// over at max(t+duration, end). A stretch that misses a window has a negative late.
type span struct {
	duration, end, late int64
	// peak is the greatest load in the stretch, counting only its own parcels, and through is
	// what it leaves on board for the rest of the route: a head's pickups, a tail's deliveries.
	peak, through int64
}

// gap is a leg of a bike's route, into which a job may be put.
type gap struct {
	// to is the node that the leg leads to; the last one leads to the satellite.
	to         int32
	time, cost int64
	// head is the route before the leg and tail the route after it.
	head, tail span
}

// tour is all that vans need to know of a bike.
type tour struct {
	duration, end, late int64
	drop, pick          int64
	deadline            int64
	deliveries, pickups int32
}

// Bike is one bike's route. A bike without jobs is a spare.
type Bike struct {
	Satellite int32
	// From and To are the van stops that bring its deliveries and take its pickups.
	From, To StopID
	held     bool
	tour
	gaps []gap
	// travel is the cost of its legs; share and relief are its parts of the tally's.
	travel, share, relief int64
}

// Len is the number of jobs.
func (b *Bike) Len() int { return len(b.gaps) - 1 }

// Job is the k-th job; one place beyond either end is the satellite.
func (b *Bike) Job(k int) int32 {
	if k < 0 {
		return b.Satellite
	}
	return b.gaps[k].to
}

// Position is where a job stands in the route.
func (b *Bike) Position(job int32) int {
	k := 0
	for b.gaps[k].to != job {
		k++
	}
	return k
}

// LegCost is the cost of the leg into the k-th job.
func (b *Bike) LegCost(k int) int64 { return b.gaps[k].cost }

// AppendJobs appends the jobs in positions from up to, but not including, to.
func (b *Bike) AppendJobs(jobs []int32, from, to int) []int32 {
	for k := from; k < to; k++ {
		jobs = append(jobs, b.gaps[k].to)
	}
	return jobs
}

func (b *Bike) copyFrom(other *Bike) {
	gaps := copied(b.gaps, other.gaps)
	*b = *other
	b.gaps = gaps
}

func (t *tour) add(job *Node, sign int32) {
	t.drop += int64(sign) * job.Drop
	t.pick += int64(sign) * job.Pick
	if job.Pickup {
		t.pickups += sign * job.Count
	} else {
		t.deliveries += sign * job.Count
	}
}

// route gives the bike these jobs, and leaves its van stops as they are.
func (in *Instance) route(b *Bike, sat int32, jobs []int32) {
	b.Satellite, b.tour, b.travel = sat, tour{}, 0
	b.gaps = slices.Grow(b.gaps[:0], len(jobs)+1)[:len(jobs)+1]
	for k, j := range jobs {
		b.gaps[k] = gap{to: j}
		b.add(&in.Nodes[j], 1)
	}
	b.gaps[len(jobs)] = gap{to: sat}
	in.findDeadline(b)
	in.mend(b, 0, len(jobs))
}

func (in *Instance) insert(b *Bike, k int, j int32) {
	b.gaps = append(b.gaps, gap{})
	copy(b.gaps[k+1:], b.gaps[k:])
	b.gaps[k].to, b.gaps[k].cost = j, 0
	b.add(&in.Nodes[j], 1)
	b.deadline = min(b.deadline, in.Nodes[j].Deadline)
	in.mend(b, k, k+1)
}

func (in *Instance) cut(b *Bike, from, to int) {
	urgent := false
	for k := from; k < to; k++ {
		job := &in.Nodes[b.gaps[k].to]
		b.add(job, -1)
		b.travel -= b.gaps[k].cost
		urgent = urgent || job.Pickup && job.Deadline == b.deadline
	}
	b.gaps[to].head = b.gaps[from].head
	b.gaps = append(b.gaps[:from], b.gaps[to:]...)
	if urgent {
		in.findDeadline(b)
	}
	in.mend(b, from, from)
}

func (in *Instance) findDeadline(b *Bike) {
	deadline := Never
	for k := range b.Len() {
		deadline = min(deadline, in.Nodes[b.gaps[k].to].Deadline)
	}
	b.deadline = deadline
}

// mend measures the legs lo to hi anew, then the heads after lo and the tails before hi.
func (in *Instance) mend(b *Bike, lo, hi int) {
	gaps, last := b.gaps, b.Len()
	for k := lo; k <= hi; k++ {
		g := &gaps[k]
		b.travel -= g.cost
		g.time, g.cost = in.leg(b.Job(k-1), g.to)
		b.travel += g.cost
	}
	if in.Classic {
		// No window ever closes, so there is nothing to carry along the route.
		for k := lo; k <= hi; k++ {
			gaps[k].head, gaps[k].tail = span{late: Never}, span{late: Never}
		}
		b.duration, b.end, b.late = b.travel, 0, Never
		return
	}
	// Every tour lasts at least a tick, so that vehicles waiting in a circle never settle.
	gaps[0].head, gaps[last].tail = span{duration: 1, late: Never}, span{late: Never}
	in.mendHeads(gaps[lo:])
	in.mendTails(gaps[:hi+1])
	home := &gaps[last]
	b.duration, b.end, b.late = home.head.duration+home.time, home.head.end+home.time, home.head.late
}

func (in *Instance) mendHeads(gaps []gap) {
	h := &gaps[0].head
	duration, end, late, peak, picked := h.duration, h.end, h.late, h.peak, h.through
	for k := 1; k < len(gaps); k++ {
		time, job := gaps[k-1].time, &in.Nodes[gaps[k-1].to]
		end += time
		duration += time
		late = min(late, job.Late-duration)
		if end > job.Late {
			late = -Never
		}
		duration += job.Service
		end = max(end, job.Early) + job.Service
		picked += job.Pick
		peak = max(peak+job.Drop, picked)
		h = &gaps[k].head
		h.duration, h.end, h.late, h.peak, h.through = duration, end, late, peak, picked
	}
}

func (in *Instance) mendTails(gaps []gap) {
	t := &gaps[len(gaps)-1].tail
	duration, end, late, peak, dropped := t.duration, t.end, t.late, t.peak, t.through
	for k := len(gaps) - 2; k >= 0; k-- {
		job := &in.Nodes[gaps[k].to]
		step := job.Service + gaps[k+1].time
		duration += step
		end = max(end, job.Early+duration)
		late = min(job.Late, late-step)
		if late < job.Early {
			late = -Never
		}
		dropped += job.Drop
		peak = max(peak+job.Pick, dropped)
		t = &gaps[k].tail
		t.duration, t.end, t.late, t.peak, t.through = duration, end, late, peak, dropped
	}
}

// rideable reports whether a tour keeps the rules that do not depend on vans or on its order.
// A rider may wait at the satellite before leaving, so a shift never delays a return.
func (in *Instance) rideable(t *tour) bool {
	return t.late >= 0 && t.duration <= in.bikeShift && t.end-t.late <= in.bikeShift &&
		t.deliveries+t.pickups <= in.bikeParcels && max(t.drop, t.pick) <= in.vanLoad &&
		(!in.pureBikes || t.deliveries == 0 || t.pickups == 0)
}

// sound reports whether a bike keeps every rule that does not depend on vans.
func (in *Instance) sound(b *Bike) bool {
	return max(b.drop, b.gaps[0].tail.peak) <= in.bikeLoad && b.travel < Never && in.rideable(&b.tour)
}

// copied returns a copy of from in the memory of into.
func copied[S ~[]E, E any](into, from S) S { return append(into[:0], from...) }
