package alns

import "slices"

// The groups that operators are reported in, and can be left out by.
const (
	groupStrings    = "strings"
	groupExchanges  = "exchanges"
	groupBikes      = "bikes"
	groupVans       = "vans"
	groupSatellites = "satellites"

	groupRandom   = "random-removal"
	groupDistance = "distance-removal"
	groupSlack    = "slack-removal"
	groupRouting  = "routing-removal"

	groupRandomOrder   = "random-order"
	groupDistanceOrder = "distance-order"
	groupWeightOrder   = "weight-order"
	groupTimeOrder     = "time-order"
)

// Groups names the groups of operators: the default preset's, the paper's, then the repair orders.
func Groups() []string {
	return []string{
		groupStrings, groupExchanges, groupBikes, groupVans, groupSatellites,
		groupRandom, groupDistance, groupSlack, groupRouting,
		groupRandomOrder, groupDistanceOrder, groupWeightOrder, groupTimeOrder,
	}
}

// operator is a destroy operator or a repair order. A destroy operator begins an edit's work and
// reports false if it came to nothing; a repair order sorts the removed jobs.
type operator struct {
	name, group string
	weight      float64
	apply       func(*walker) bool
}

// wheel draws operators by weight, and keeps account of what they achieve.
type wheel struct {
	operators []operator
	records   []record
	total     float64
}

type record struct {
	uses, savings, bests int
	saved                float64
	// score and tries are those since the weights last adapted.
	score float64
	tries int
}

// newWheel leaves out the given groups, unless nothing would be left.
func newWheel(operators []operator, without []string) *wheel {
	kept := slices.DeleteFunc(slices.Clone(operators), func(op operator) bool {
		return op.weight == 0 || slices.Contains(without, op.group)
	})
	if len(kept) == 0 {
		kept = slices.Clone(operators[:1])
	}
	w := &wheel{operators: kept, records: make([]record, len(kept))}
	for _, op := range kept {
		w.total += op.weight
	}
	return w
}

// spin picks an operator, given a uniform draw from [0, 1).
func (w *wheel) spin(draw float64) int {
	left := draw * w.total
	for k := range len(w.operators) - 1 {
		if left -= w.operators[k].weight; left < 0 {
			return k
		}
	}
	return len(w.operators) - 1
}

func (r *record) note(saving int64, best bool) {
	r.uses++
	if saving > 0 {
		r.savings++
		r.saved += float64(saving)
	}
	if best {
		r.bests++
	}
}

// adapt moves each weight towards the operator's mean score since the last call.
func (w *wheel) adapt(reaction float64) {
	w.total = 0
	for k := range w.operators {
		op, r := &w.operators[k], &w.records[k]
		if r.tries > 0 {
			op.weight = max(1e-3, (1-reaction)*op.weight+reaction*r.score/float64(r.tries))
		}
		r.score, r.tries = 0, 0
		w.total += op.weight
	}
}

// forget clears the scores that the weights would adapt to.
func (w *wheel) forget() {
	for k := range w.records {
		w.records[k].score, w.records[k].tries = 0, 0
	}
}
