package jobs

import (
	"testing"

	"github.com/estafet/estafet/solver"
)

func TestALongCurveIsThinnedButKeepsItsEnds(t *testing.T) {
	var run runState
	for i := range 5000 {
		run.plot(solver.CurvePoint{Seconds: float64(i), Objective: float64(5000 - i)})
		run.plot(solver.CurvePoint{Seconds: float64(i), Objective: 0, Unserved: 1})
	}
	first, last := run.Curve[0], run.Curve[len(run.Curve)-1]
	if len(run.Curve) > maxCurve || first.Objective != 5000 || last.Objective != 1 {
		t.Errorf("%d points from %v to %v", len(run.Curve), first, last)
	}
}
