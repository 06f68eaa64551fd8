package routes

// Joinable reports whether, as far as windows go, the jobs of b before position k can be
// followed by those of other from position l on.
func (in *Instance) Joinable(b *Bike, k int, other *Bike, l int) bool {
	time, _ := in.leg(b.Job(k-1), other.Job(l))
	return b.gaps[k].head.end+time <= other.gaps[l].tail.late
}

// Overlaps reports whether two bikes are out at the same time for at least half of b's tour.
func (b *Bike) Overlaps(other *Bike) bool {
	return min(b.end, other.end)-max(b.end-b.duration, other.end-other.duration) > b.duration/2
}

// EndsNear reports whether two bikes can be back at about the same time: within a quarter of the
// sum of b's working time and the time until the sooner is back.
func (b *Bike) EndsNear(other *Bike) bool {
	sooner, later := min(b.end, other.end), max(b.end, other.end)
	return later-sooner < (sooner+b.duration)/4
}

// Earliest is the soonest that the service of a bike's k-th job can start, and that the van which
// takes the bike's pickups can be at the hub (zero if none drives).
func (s *Solution) Earliest(b *Bike, k int) (start, atHub int64) {
	g, leave := &b.gaps[k], max(s.stops[b.From].ready, b.end-s.bikeShift)
	return max(max(g.head.end, leave+g.head.duration)+g.time, s.Nodes[g.to].Early), s.stops[b.To].vanEnd
}

// Slack is how much later than that the service may start, up to a day.
func (s *Solution) Slack(b *Bike, k int) int64 {
	const day = 24 * 60 * Unit
	tail := &b.gaps[k].tail
	earliest, _ := s.Earliest(b, k)
	return min(min(tail.late, s.stops[b.To].backBy-tail.duration)-earliest, day)
}

// longestSwap is the most jobs in a stretch that BestRecrossing considers.
const longestSwap = 30

// BestRecrossing prices swapping the jobs of a from position k on with those of b from l on, and
// crossing back later. It returns the positions before which crossing back is cheapest, at a cost
// below budget, among those that keep the windows.
func (in *Instance) BestRecrossing(a *Bike, k int, b *Bike, l int, budget int64) (endA, endB int, ok bool) {
	var timesA, timesB [longestSwap]int64
	onB, onA := in.ride(timesA[:0], b, l, a, k), in.ride(timesB[:0], a, k, b, l)
	for x, doneA := range onB {
		lastA, nextA := a.Job(k+x), &a.gaps[k+x+1]
		for y, doneB := range onA {
			lastB, nextB := b.Job(l+y), &b.gaps[l+y+1]
			if doneB > nextA.tail.late {
				break
			}
			if doneA > nextB.tail.late {
				continue
			}
			toB, costB := in.leg(lastA, nextB.to)
			toA, costA := in.leg(lastB, nextA.to)
			change := costA + costB - nextA.cost - nextB.cost
			if change < budget && doneA+toB <= nextB.tail.late && doneB+toA <= nextA.tail.late {
				endA, endB, ok, budget = k+x+1, l+y+1, true, change
			}
		}
	}
	return endA, endB, ok
}

// ride lists when each job of guest, from position l on, is done if the rider of host takes them
// over before position k. It ends at the first missed window.
func (in *Instance) ride(done []int64, host *Bike, k int, guest *Bike, l int) []int64 {
	now := host.gaps[k].head.end
	time, _ := in.leg(host.Job(k-1), guest.Job(l))
	for ; l < guest.Len() && len(done) < cap(done); l++ {
		job := &in.Nodes[guest.gaps[l].to]
		if now += time; now > job.Late {
			break
		}
		now = max(now, job.Early) + job.Service
		done, time = append(done, now), guest.gaps[l+1].time
	}
	return done
}

// Fill goes through the jobs in order, and puts each on one new bike, at the first position that a
// van of its own could serve. It returns that bike's jobs, and the others in the memory of jobs.
func (in *Instance) Fill(sat int32, jobs []int32) (taken, left []int32) {
	service := in.Nodes[sat].Service
	out, back := in.vanTime(in.hub(), sat), in.vanTime(sat, in.hub())
	own := offer{ready: out + service, backBy: 2 * Never, toHub: service + back}
	var b Bike
	in.route(&b, sat, nil)
	fits := func(j int32) bool {
		job := &in.Nodes[j]
		for k := 0; k <= b.Len(); k++ {
			if g := &b.gaps[k]; g.head.end > job.Late || job.Early+job.Service > g.tail.late {
				continue
			}
			if in.insert(&b, k, j); in.sound(&b) && meets(&b.tour, &own, &own) {
				return true
			}
			in.cut(&b, k, k+1)
		}
		return false
	}
	left = jobs[:0]
	for _, j := range jobs {
		if !fits(j) {
			left = append(left, j)
		}
	}
	return b.AppendJobs(nil, 0, b.Len()), left
}

// Contemporary returns the legs of other, from and up to, at which it could swap tails with the
// k-th leg of b if either could be up to slack late.
func (b *Bike) Contemporary(k int, other *Bike, slack int64) (from, to int) {
	g := &b.gaps[k]
	for from < len(other.gaps) && other.gaps[from].tail.late+slack < g.head.end {
		from++
	}
	for to = from; to < len(other.gaps) && other.gaps[to].head.end <= g.tail.late+slack; {
		to++
	}
	return from, to
}
