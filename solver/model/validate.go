package model

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
)

// largest bounds every number of a day, so that no sum of them overflows.
const largest = 1e12

// Fault is one thing that makes a day or its settings unusable.
type Fault struct {
	// Field is the path in the JSON of the settings or the problem, such as "bike.shift_min".
	Field string    `json:"field"`
	Code  FaultCode `json:"code"`
	Value string    `json:"value,omitempty"`
	// Message says it all in English.
	Message string `json:"message"`
}

// FaultCode is the kind of a [Fault], for translation.
type FaultCode string

// The kinds of fault. FaultInvalid is a day that is not put together as [Problem] says.
const (
	FaultNotANumber       FaultCode = "not-a-number"
	FaultNegative         FaultCode = "negative"
	FaultZero             FaultCode = "zero"
	FaultTooLarge         FaultCode = "too-large"
	FaultUnknownSatellite FaultCode = "unknown-satellite"
	FaultNoTimes          FaultCode = "no-times"
	FaultInvalid          FaultCode = "invalid"
)

// Faults is everything that is wrong with a day or its settings.
type Faults []Fault

// Error gives the first few, and counts the rest.
func (fs Faults) Error() string { return summary(fs, func(f Fault) string { return f.Message }) }

func (fs Faults) orNil() error {
	if len(fs) == 0 {
		return nil
	}
	return fs
}

func (fs *Faults) add(field string, code FaultCode, value, format string, args ...any) {
	*fs = append(*fs, Fault{Field: field, Code: code, Value: value, Message: fmt.Sprintf(format, args...)})
}

// sign says which numbers a field takes.
type sign int

const (
	anySign sign = iota
	notNegative
	positive
)

// flaw says what is wrong with a number, if anything.
func (want sign) flaw(x float64) (FaultCode, string) {
	switch {
	case math.IsNaN(x):
		return FaultNotANumber, "is not a number"
	case x < 0 && want != anySign:
		return FaultNegative, "cannot be negative"
	case math.Abs(x) > largest:
		return FaultTooLarge, "is too large"
	case x < 1/largest && want == positive:
		return FaultZero, "must be above zero"
	}
	return "", ""
}

func (fs *Faults) number(field, name string, x float64, want sign) {
	if code, flaw := want.flaw(x); code != "" {
		value := strconv.FormatFloat(x, 'g', -1, 64)
		fs.add(field, code, value, "%s (%s) %s", name, value, flaw)
	}
}

// Validate returns nil, or [Faults] with every number that is out of range. The ids of
// satellites are judged by [Problem.Validate].
func (s *Settings) Validate() error { return s.faults().orNil() }

func (s *Settings) faults() Faults {
	var fs Faults
	fs.fleet("van", &s.Van)
	fs.fleet("bike", &s.Bike)
	fs.number("max_parcels_per_bike", "the limit on parcels per bike", float64(s.MaxParcelsPerBike), notNegative)
	fs.number("margin_min", "the safety margin", s.Margin, notNegative)
	fs.number("deadline_shift_min", "the deadline shift", s.DeadlineShift, anySign)
	return fs
}

func (fs *Faults) fleet(name string, f *Fleet) {
	fs.number(name+".capacity_kg", "the "+name+" capacity", f.Capacity, positive)
	fs.number(name+".speed_m_per_min", "the "+name+" speed", f.Speed, positive)
	fs.number(name+".max", "the limit on "+name+"s", float64(f.Max), notNegative)
	fs.number(name+".max_per_satellite", "the limit on "+name+"s per satellite", float64(f.MaxPerSatellite), notNegative)
	fs.number(name+".shift_min", "the "+name+" shift", f.Shift, notNegative)
	fs.number(name+".fixed_cost", "the fixed cost of a "+name, f.FixedCost, notNegative)
	fs.number(name+".cost_per_km", "the "+name+" cost per km", f.CostPerKm, notNegative)
	fs.number(name+".cost_per_min", "the "+name+" cost per minute", f.CostPerMinute, notNegative)
	for _, id := range slices.Sorted(maps.Keys(f.MaxAt)) {
		fs.number(name+".max_at", "the limit on "+name+"s at "+id, float64(f.MaxAt[id]), notNegative)
	}
}

// Validate returns nil, or [Faults] with all that is wrong with the day and its settings. A day
// may be valid and still hold parcels that cannot be served: [Screen] finds those.
func (p *Problem) Validate() error {
	fs := p.Settings.faults()
	kinds := fs.sites(p)
	fs.satelliteIDs(p, kinds)
	fs.number("frame.day_start", "the day's start", p.Frame.DayStart, anySign)
	fs.matrix("van", p.VanRoads, len(p.Sites))
	fs.matrix("bike", p.BikeRoads, len(p.Sites))
	for _, aside := range p.SetAside {
		if !kinds[aside.ID].IsParcel() {
			fs.add("set_aside", FaultInvalid, aside.ID, "%q is set aside, but is not a parcel of this day", aside.ID)
		}
	}
	if p.Classic && p.Settings.Van.Shift > 0 {
		fs.add("van.shift_min", FaultNoTimes, "", "a classic instance has no times, so vans can have no shift")
	}
	if p.Classic && p.Settings.Bike.Shift > 0 {
		fs.add("bike.shift_min", FaultNoTimes, "", "a classic instance has no times, so bikes can have no shift")
	}
	return fs.orNil()
}

func (fs *Faults) satelliteIDs(p *Problem, kinds map[string]Kind) {
	check := func(field, action string, ids []string) {
		for _, id := range ids {
			if kinds[id] != Satellite {
				known := summary(p.satellites(), func(s int) string { return p.Sites[s].ID })
				fs.add(field, FaultUnknownSatellite, id, "cannot %s %q: the day's satellites are %s", action, id, known)
			}
		}
	}
	check("closed", "close", p.Settings.Closed)
	check("van.max_at", "limit the vans at", slices.Sorted(maps.Keys(p.Settings.Van.MaxAt)))
	check("bike.max_at", "limit the bikes at", slices.Sorted(maps.Keys(p.Settings.Bike.MaxAt)))
}

// sites judges every site and returns their kinds by id.
func (fs *Faults) sites(p *Problem) map[string]Kind {
	if len(p.Sites) == 0 || p.Sites[0].Kind != Hub {
		fs.add("sites", FaultInvalid, "", "the day's first site must be the hub")
	}
	if len(p.satellites()) == 0 {
		fs.add("sites", FaultInvalid, "", "the day has no satellite")
	}
	kinds := make(map[string]Kind, len(p.Sites))
	for i := range p.Sites {
		site := &p.Sites[i]
		_, repeated := kinds[site.ID]
		kinds[site.ID] = site.Kind
		switch {
		case site.ID == "":
			fs.add("sites.id", FaultInvalid, "", "site number %d has no id", i)
		case repeated:
			fs.add("sites.id", FaultInvalid, site.ID, "the id %q is used more than once", site.ID)
		case site.Kind == Hub && i > 0:
			fs.add("sites.type", FaultInvalid, site.ID, "%s is a hub, which only the first site may be", site.ID)
		case site.Kind != Hub && site.Kind != Satellite && !site.Kind.IsParcel():
			fs.add("sites.type", FaultInvalid, site.ID, "%s has the unknown type %q", site.ID, site.Kind)
		case p.Classic && site.Kind.IsParcel() && (site.Kind == Pickup || site.Earliest > 0 || site.Latest != Never()):
			fs.add("sites", FaultInvalid, site.ID, "%s is a pickup or has a window, but the day is a classic instance", site.ID)
		}
		fs.siteNumbers(site)
	}
	return kinds
}

func (fs *Faults) siteNumbers(site *Site) {
	check := func(field string, x float64, want sign) {
		if code, _ := want.flaw(x); code != "" {
			fs.number("sites."+field, fmt.Sprintf("the %s of %s", field, site.ID), x, want)
		}
	}
	check("x", site.X, anySign)
	check("y", site.Y, anySign)
	check("lat", site.Lat, anySign)
	check("lon", site.Lon, anySign)
	check("weight", site.Weight, notNegative)
	check("service", site.Service, notNegative)
	if !site.Kind.IsParcel() {
		return
	}
	check("earliest", site.Earliest, anySign)
	if site.Latest != Never() {
		check("latest", site.Latest, anySign)
	}
	if site.Kind == Pickup && site.Deadline != Never() {
		check("deadline", site.Deadline, anySign)
	}
	if site.Latest < site.Earliest {
		fs.add("sites.latest", FaultInvalid, site.ID, "the window of %s ends before it opens", site.ID)
	}
}

func (fs *Faults) matrix(name string, m *Matrix, sites int) {
	if m == nil {
		return
	}
	field := name + "_roads"
	outside := func(point int32) bool { return point < -1 || int(point) >= m.Size }
	unusable := func(x float32) bool { return x < 0 || math.IsNaN(float64(x)) }
	switch {
	case len(m.Minutes) != m.Size*m.Size || len(m.Metres) != m.Size*m.Size:
		fs.add(field, FaultInvalid, "", "the %s road table is not %d × %d", name, m.Size, m.Size)
	case len(m.Point) != sites || slices.ContainsFunc(m.Point, outside):
		fs.add(field, FaultInvalid, "", "the %s road table does not belong to this day's sites", name)
	case slices.ContainsFunc(m.Minutes, unusable) || slices.ContainsFunc(m.Metres, unusable):
		fs.add(field, FaultInvalid, "", "the %s road table holds a value that is negative or not a number", name)
	}
}
