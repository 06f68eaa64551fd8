package routes

// unevenness is a bike's share of the cost of uneven work.
func (s *Solution) unevenness(work int64) int64 {
	if s.meanWork == 0 {
		return 0
	}
	off := float64(work) - s.meanWork
	return int64(min(s.evenness*off*off/s.meanWork, float64(Never/64)))
}

// EvensWork reports whether unevenness has a cost, in which case an insertion may be a saving.
func (in *Instance) EvensWork() bool { return in.evenness > 0 }

// drift is what the bikes' shares miss because the mean has moved since Recentre. A part does not
// know the mean of the whole, and goes by the shares alone.
func (s *Solution) drift() int64 {
	if s.meanWork == 0 || s.pinned || s.riding == 0 {
		return 0
	}
	mean := float64(s.work) / float64(s.riding)
	moved := mean - s.meanWork
	exact := (float64(s.shares)*s.meanWork - s.evenness*float64(s.riding)*moved*moved) / mean
	return int64(min(exact, float64(Never))) - s.shares
}

// Recentre measures unevenness from the present mean, between edits. That mean then stands still,
// so that each bike's share depends on that bike alone.
func (s *Solution) Recentre() {
	if !s.EvensWork() || s.riding == 0 {
		return
	}
	s.meanWork = float64(s.work) / float64(s.riding)
	for _, b := range s.Bikes {
		s.count(b, -1)
		s.enter(b)
	}
}
