package solver

import (
	"time"

	"github.com/estafet/estafet/solver/model"
)

// Preset names a set of search parameters.
type Preset string

// PresetDefault is what measures best; PresetPaper is the ALNS of Zamal et al. (2023).
const (
	PresetDefault Preset = "default"
	PresetPaper   Preset = "paper"
)

// MIPMode says whether a run ends by recombining its routes with HiGHS.
type MIPMode string

// MIPAuto gives the stage time only where it was measured to pay.
const (
	MIPAuto MIPMode = "auto"
	MIPOn   MIPMode = "on"
	MIPOff  MIPMode = "off"
)

// Options steer one run. The zero value plans the integrated strategy for a minute on all cores.
type Options struct {
	Strategy model.Strategy
	Handover model.Handover
	Preset   Preset
	MIP      MIPMode

	// The run ends at whichever of TimeLimit and Iterations comes first. With Iterations alone
	// no clock affects the search, and the same Seed and Threads give the same plan. Iterations
	// are counted over all threads; the paper's preset uses one.
	TimeLimit  time.Duration
	Iterations int
	Seed       uint64
	Threads    int

	// Start is a plan to continue from. If it passes [model.Check] for this run, the result is
	// no worse; if not, as much of it is kept as the rules allow.
	Start *model.Plan
	// Without leaves out groups of operators, named as in [OperatorGroups], to measure their worth.
	Without []string

	// OnProgress is called from one goroutine, beside the search, with the first plan and then
	// a few times a second. A slow callback misses updates but never holds the search up.
	OnProgress func(Progress)
}

// Progress is the state of a run under way.
type Progress struct {
	Elapsed    time.Duration
	Iterations int
	// Done is the share of the budget that is spent, from 0 to 1.
	Done float64
	// Plan is the best so far. It has passed [model.Check], is never changed afterwards, and is
	// the same pointer for as long as there is no better one.
	Plan   *model.Plan
	Totals model.Totals
}

// Result is a finished run.
type Result struct {
	Progress
	// Stopped is set when the context ended the run before its budget did.
	Stopped bool
	// Curve holds the best objective over time, at a finer grain than OnProgress.
	Curve     []CurvePoint
	Operators []OperatorReport
	// MIP is nil when the stage did not run.
	MIP *MIPReport
}

// CurvePoint is a moment at which the best plan improved.
type CurvePoint struct {
	Seconds   float64 `json:"seconds"`
	Objective float64 `json:"objective"`
	Unserved  int     `json:"unserved"`
}

// OperatorReport says what one destroy operator or repair order did in a run.
type OperatorReport struct {
	Name string `json:"name"`
	// Role is "destroy" or "repair".
	Role     string `json:"role"`
	Group    string `json:"group"`
	Uses     int    `json:"uses"`
	NewBests int    `json:"new_bests"`
	// MeanSaving is the mean fall in the objective over the uses that lowered it.
	MeanSaving float64 `json:"mean_saving"`
	// Weights is the operator's chance of being drawn, sampled evenly over the run.
	Weights []float64 `json:"weights"`
}

// MIPReport says what the HiGHS stage did.
type MIPReport struct {
	VanRoutes  int `json:"van_routes"`
	BikeRoutes int `json:"bike_routes"`
	// Gap is HiGHS's relative gap on the last model solved; Gain the fall in the objective.
	Gap     float64 `json:"gap"`
	Gain    float64 `json:"gain"`
	Seconds float64 `json:"seconds"`
	// Failure says why the stage gave no answer. The run keeps its plan.
	Failure string `json:"failure,omitempty"`
}
