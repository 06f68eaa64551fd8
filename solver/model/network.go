package model

import (
	"math"
	"slices"
)

// noise is the least change that counts when times are pushed round a loop: far below the
// rules' tolerance, and far above what rounding adds.
const noise = 1e-9

// network is a system of difference constraints over the times of events.
type network struct {
	// from and until bound each event.
	from, until []float64
	// An arc's head comes at least its minutes after its tail. After sort, they are in an order
	// in which one pass carries a delay through all of them.
	arcs []arc
	// A span's head comes at most its minutes after its tail. These alone close loops.
	spans []arc
}

type arc struct {
	tail, head int
	minutes    float64
}

func newNetwork(events int) network {
	return network{from: make([]float64, events), until: slices.Repeat([]float64{Never()}, events)}
}

func (n *network) after(tail, head int, minutes float64) {
	n.arcs = append(n.arcs, arc{tail, head, minutes})
}

// sort orders the arcs and returns those that lie on or between circles. It drops them and all
// that follow them, so that the times which remain are still true lower bounds.
func (n *network) sort() (circle []arc) {
	var stuck []arc
	n.arcs, stuck = peel(n.arcs, len(n.from))
	if len(stuck) == 0 {
		return nil
	}
	for i, a := range stuck {
		stuck[i].tail, stuck[i].head = a.head, a.tail
	}
	_, circle = peel(stuck, len(n.from))
	return circle
}

// peel is Kahn's topological sort. The arcs that it cannot reach follow a circle.
func peel(arcs []arc, events int) (sorted, stuck []arc) {
	waits, first, next := make([]int, events), slices.Repeat([]int{-1}, events), make([]int, len(arcs))
	for i, a := range arcs {
		waits[a.head]++
		next[i], first[a.tail] = first[a.tail], i
	}
	var free []int
	for event, count := range waits {
		if count == 0 {
			free = append(free, event)
		}
	}
	sorted = make([]arc, 0, len(arcs))
	for at := 0; at < len(free); at++ {
		for i := first[free[at]]; i >= 0; i = next[i] {
			sorted = append(sorted, arcs[i])
			if waits[arcs[i].head]--; waits[arcs[i].head] == 0 {
				free = append(free, arcs[i].head)
			}
		}
	}
	for _, a := range arcs {
		if waits[a.tail] > 0 {
			stuck = append(stuck, a)
		}
	}
	return sorted, stuck
}

// earliest raises the given times until every arc and span holds, and reports whether they
// settled. A longest path uses each span at most once, so times that still move after that many
// rounds are on a loop that can never be met (Liao and Wong, 1983).
func (n *network) earliest(at []float64) ([]float64, bool) {
	for range len(n.spans) + 1 {
		for _, a := range n.arcs {
			at[a.head] = max(at[a.head], at[a.tail]+a.minutes)
		}
		moved := false
		for _, s := range n.spans {
			if start := at[s.head] - s.minutes; start > at[s.tail]+noise {
				at[s.tail], moved = start, true
			}
		}
		if !moved {
			return at, true
		}
	}
	return at, false
}

// latest is the mirror of earliest, from the upper bounds, for a network that has a solution.
func (n *network) latest() []float64 {
	at := slices.Clone(n.until)
	for range len(n.spans) + 1 {
		for _, a := range slices.Backward(n.arcs) {
			at[a.tail] = min(at[a.tail], at[a.head]-a.minutes)
		}
		moved := false
		for _, s := range n.spans {
			if end := at[s.tail] + s.minutes; end < at[s.head]-noise {
				at[s.head], moved = end, true
			}
		}
		if !moved {
			break
		}
	}
	return at
}

// solve returns the earliest times and whether they keep every constraint.
func (n *network) solve() ([]float64, bool) {
	at, settled := n.earliest(slices.Clone(n.from))
	for event, until := range n.until {
		if at[event] > until+tolerance {
			return at, false
		}
	}
	return at, settled
}

// shortest is the least time between two events over all solutions: the longest chain from one
// to the other, or the gap between the bounds that they are pushed to.
func (n *network) shortest(start, end int) float64 {
	chain := slices.Repeat([]float64{math.Inf(-1)}, len(n.from))
	chain[start] = 0
	chain, _ = n.earliest(chain)
	soonest, _ := n.earliest(slices.Clone(n.from))
	return max(chain[end], soonest[end]-n.latest()[start])
}
