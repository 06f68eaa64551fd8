package bench

import (
	"fmt"
	"math"
	"slices"

	"github.com/estafet/estafet/solver"
	"github.com/estafet/estafet/solver/model"
)

// run is one checked result.
type run struct {
	*solver.Result
	instance *Instance
	variant  string
	strategy model.Strategy
	seed     uint64
	use      use
}

// use says how full the vehicles are: the mean of their peak load as a share of their capacity,
// and of the parcels that they carry. The hub counter is no van.
type use struct{ vanFill, bikeFill, vanParcels, bikeParcels float64 }

func measureUse(p *model.Problem, plan *model.Plan) (use, error) {
	schedule, err := model.NewSchedule(p, plan)
	if err != nil {
		return use{}, err
	}
	vans := slices.DeleteFunc(schedule.Vans, func(trip model.Trip) bool { return trip.Counter })
	peak := func(trip model.Trip) float64 { return trip.PeakLoad }
	parcels := func(trip model.Trip) float64 { return float64(trip.Deliveries + trip.Pickups) }
	return use{
		vanFill: mean(vans, peak) / p.Settings.Van.Capacity, bikeFill: mean(schedule.Bikes, peak) / p.Settings.Bike.Capacity,
		vanParcels: mean(vans, parcels), bikeParcels: mean(schedule.Bikes, parcels),
	}, nil
}

// cost is the travel time in the unit of the published results.
func (r run) cost() float64 {
	scale, _ := r.instance.scale()
	return r.Totals.Minutes / scale
}

func (r run) published() float64 { return r.instance.published(r.strategy) }

// gapTo is NaN for a plan that leaves parcels out, since that is cheap for the wrong reason.
func (r run) gapTo(reference float64) float64 {
	if r.Totals.Unserved > 0 {
		return math.NaN()
	}
	return percentAbove(r.cost(), reference)
}

func (r run) gap() float64 { return r.gapTo(r.published()) }

func (r run) gapToPaperMean() float64 {
	if r.strategy != model.Integrated {
		return math.NaN()
	}
	return r.gapTo(r.instance.paperMean())
}

// atMost reports whether the run serves all at no more than a published cost, rounding allowed for.
func (r run) atMost(reference float64) bool {
	_, allowance := r.instance.scale()
	return r.Totals.Unserved == 0 && r.cost() <= reference+allowance
}

func (r run) seconds() float64    { return r.Elapsed.Seconds() }
func (r run) vans() float64       { return float64(r.Totals.Vans) }
func (r run) bikes() float64      { return float64(r.Totals.Bikes) }
func (r run) satellites() float64 { return float64(r.Totals.Satellites) }
func (r run) unserved() float64   { return float64(r.Totals.Unserved) }
func (r run) counters() float64   { return float64(r.Totals.Counters) }
func (r run) money() float64      { return orAbsent(r.Totals.Money) }

func (r run) vanFill() float64     { return r.use.vanFill }
func (r run) bikeFill() float64    { return r.use.bikeFill }
func (r run) vanParcels() float64  { return r.use.vanParcels }
func (r run) bikeParcels() float64 { return r.use.bikeParcels }

func (r run) mipGain() float64 {
	if r.MIP == nil {
		return math.NaN()
	}
	return 100 * r.MIP.Gain / (r.Totals.Objective + r.MIP.Gain)
}

// firstPlan is when the run first served as many parcels as it did in the end.
func (r run) firstPlan() float64 { return r.reached(math.Inf(1), r.Totals.Unserved) }

// lastGain is when the run found its best plan.
func (r run) lastGain() float64 { return r.reached(r.Totals.Objective+1e-6, r.Totals.Unserved) }

// toPublished is when the run reached the published cost. It is NaN if it never did, or if its
// curve is of another objective than travel time.
func (r run) toPublished() float64 {
	if !r.byTravelTime() {
		return math.NaN()
	}
	scale, allowance := r.instance.scale()
	return r.reached((r.published()+allowance)*scale, 0)
}

func (r run) byTravelTime() bool {
	settings := &r.instance.Problem.Settings
	return !settings.Priced() && !settings.EvenWork
}

func (r run) reached(objective float64, unserved int) float64 {
	for _, point := range r.Curve {
		if point.Unserved <= unserved && point.Objective <= objective {
			return point.Seconds
		}
	}
	return math.NaN()
}

func (r run) line() string {
	line := fmt.Sprintf(": %.2f in %.1f s", r.cost(), r.seconds())
	if r.variant != "" {
		line = ", " + r.variant + line
	}
	if gap := r.gap(); !math.IsNaN(gap) {
		line += fmt.Sprintf(", gap %+.2f%%", gap)
	}
	if r.Totals.Unserved > 0 {
		line += fmt.Sprintf(", %d unserved", r.Totals.Unserved)
	}
	if r.MIP != nil && r.MIP.Failure != "" {
		line += "; the MIP stage gave no answer: " + r.MIP.Failure
	}
	return line
}

// authorsSingle is the best cost under single handover in the logs of the paper's authors.
func (r run) authorsSingle() float64 {
	if r.strategy != model.Integrated {
		return math.NaN()
	}
	return r.instance.listed.figure("authors_single")
}

func (r run) gapToSingle() float64 { return r.gapTo(r.authorsSingle()) }
