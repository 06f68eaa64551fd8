package model

// PlanFormat is the version of the plan JSON that this release writes. A plan without one is
// read as version 1.
const PlanFormat = 1

// Strategy says which vehicles may carry both deliveries and pickups.
type Strategy string

// The strategies, from the freest to the strictest. A plan of one is valid for all before it.
const (
	Integrated Strategy = "integrated"
	MixedBikes Strategy = "mixed-bikes"
	Separate   Strategy = "separate"
)

// Strategies lists every strategy, from the freest to the strictest.
func Strategies() []Strategy { return []Strategy{Integrated, MixedBikes, Separate} }

// Handover says how many van stops one bike may meet.
type Handover string

// Under Single a bike takes all its deliveries from one van stop and gives all its pickups to
// one; Split lifts that rule.
const (
	Single Handover = "single"
	Split  Handover = "split"
)

// Plan says which vehicle carries which parcel. Sites are named by id; times follow from [NewSchedule].
type Plan struct {
	Format   int      `json:"format_version"`
	Strategy Strategy `json:"strategy"`
	Handover Handover `json:"handover,omitempty"`
	// Cost is the total travel time in minutes, whatever the objective.
	Cost float64 `json:"cost"`
	// Objective is [Totals.Objective], where the plan states it.
	Objective float64 `json:"objective,omitempty"`
	// Settings records what the plan was made under. [Check] uses the problem's, not these.
	Settings *Settings  `json:"settings,omitempty"`
	Vans     []Van      `json:"vans"`
	Bikes    []Bike     `json:"bikes"`
	Unserved []Unserved `json:"unserved"`
}

// Van is one trip from the hub, over satellites, back to the hub.
type Van struct {
	Stops []Stop `json:"stops"`
}

// Stop is a van's call at a satellite.
type Stop struct {
	Satellite string   `json:"satellite"`
	Drop      []string `json:"drop"`
	Collect   []string `json:"collect"`
	// Weight stands in for Drop on classic instances.
	Weight float64 `json:"weight,omitempty"`
}

// Bike is one trip from a satellite, over parcels, back to that satellite.
type Bike struct {
	Satellite string   `json:"satellite"`
	Parcels   []string `json:"parcels"`
}

// Unserved is a parcel that the plan leaves out.
type Unserved struct {
	ID string `json:"id"`
	// Reason is an English sentence with the cause and what would fix it. Cause and Facts say
	// the same in a form that can be translated.
	Reason string            `json:"reason"`
	Cause  Cause             `json:"cause,omitempty"`
	Facts  map[string]string `json:"facts,omitempty"`
}

// Cause is why a parcel is unserved.
type Cause string

// DidNotFit parcels could be served with more vehicles, and NotPlanned ones with more time to
// plan. Every other cause means that the parcel is impossible even alone.
const (
	DidNotFit  Cause = "did-not-fit"
	NotPlanned Cause = "not-planned"
	NoRoad     Cause = "no-road"
)
