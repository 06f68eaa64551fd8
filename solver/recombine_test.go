package solver_test

import (
	"testing"

	"github.com/estafet/estafet/solver"
	"github.com/estafet/estafet/solver/model"
)

// threeBikes needs three bikes of 4 kg, whose loads fit in two vans of 6 kg only if one is split.
func threeBikes() *model.Problem {
	p := &model.Problem{Settings: model.Settings{Van: model.Fleet{Capacity: 6, Speed: 1}, Bike: model.Fleet{Capacity: 4, Speed: 1}}}
	add := func(id string, kind model.Kind, x, y, weight float64) {
		p.Sites = append(p.Sites, model.Site{ID: id, Kind: kind, X: x, Y: y, Weight: weight, Latest: model.Never(), Deadline: model.Never()})
	}
	add("hub", model.Hub, 0, 0, 0)
	add("satellite", model.Satellite, 10, 0, 0)
	for _, suffix := range []string{"1", "2"} {
		add("north"+suffix, model.Delivery, 10, 30, 2)
		add("south"+suffix, model.Delivery, 10, -30, 2)
		add("east"+suffix, model.Delivery, 40, 0, 2)
	}
	return p
}

func TestTheMIPStageRunsWhenItShould(t *testing.T) {
	if testing.Short() {
		t.Skip("compiling HiGHS under the race detector takes minutes")
	}
	const bikes, van = 3 * 60, 20
	for _, c := range []struct {
		options solver.Options
		ran     bool
		cost    float64
	}{
		{solver.Options{MIP: solver.MIPAuto}, false, bikes + 3*van},
		{solver.Options{MIP: solver.MIPOn}, true, bikes + 3*van},
		{solver.Options{MIP: solver.MIPAuto, Preset: solver.PresetPaper}, true, bikes + 3*van},
		{solver.Options{MIP: solver.MIPAuto, Handover: model.Split}, true, bikes + 2*van},
		{solver.Options{MIP: solver.MIPOff, Handover: model.Split}, false, bikes + 3*van},
	} {
		c.options.Iterations, c.options.Threads = 3000, 1
		result := solve(t, threeBikes(), c.options)
		if (result.MIP != nil) != c.ran || result.Plan.Cost != c.cost {
			t.Errorf("%+v: cost %v, want %v; report %+v", c.options, result.Plan.Cost, c.cost, result.MIP)
		}
	}
}
