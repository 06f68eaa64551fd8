package model

// Totals are a plan's figures as the rules measure them.
type Totals struct {
	// Minutes is the travel time of all vehicles: the plan's cost.
	Minutes     float64 `json:"minutes"`
	VanMinutes  float64 `json:"van_minutes"`
	BikeMinutes float64 `json:"bike_minutes"`
	Metres      float64 `json:"metres"`
	// Money is the fixed and running cost in rupiah, zero when no cost is set.
	Money float64 `json:"money"`
	// Unevenness is Σ(work − mean)² / mean over the bikes, in minutes, where a bike's work is
	// its driving plus its service time.
	Unevenness float64 `json:"unevenness"`
	// Objective is Money when costs are set, else Minutes; with [Settings.EvenWork], plus
	// Unevenness times [Settings.MinuteValue].
	Objective float64 `json:"objective"`

	// Vans counts those that drive; Counters the handovers at the hub counter.
	Vans       int `json:"vans"`
	Counters   int `json:"counters"`
	Bikes      int `json:"bikes"`
	Satellites int `json:"satellites"`
	Served     int `json:"served"`
	Unserved   int `json:"unserved"`
}

// Better reports whether t ranks before other: by parcels unserved, then by the objective, then
// by vehicles used, then by travel time.
func (t Totals) Better(other Totals) bool {
	const tie = 1e-6
	switch {
	case t.Unserved != other.Unserved:
		return t.Unserved < other.Unserved
	case t.Objective < other.Objective-tie || t.Objective > other.Objective+tie:
		return t.Objective < other.Objective
	case t.Vans+t.Bikes != other.Vans+other.Bikes:
		return t.Vans+t.Bikes < other.Vans+other.Bikes
	}
	return t.Minutes < other.Minutes-tie
}
