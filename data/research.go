package data

import (
	"math"
	"slices"
	"strconv"

	"github.com/estafet/estafet/data/internal/cell"
	"github.com/estafet/estafet/geo"
	"github.com/estafet/estafet/solver/model"
)

const (
	// noDeadline and anything above it is the research format's way of writing none.
	noDeadline = 9999
	// jakartaZone is the UTM zone, south of the equator, of the research days in metres.
	jakartaZone = 48
)

var researchKinds = []model.Kind{model.Hub, model.Satellite, model.Delivery, model.Pickup}

// readResearch reads the format of Zamal et al. (2023): numbered types, X and Y, times in minutes.
func (r *reader) readResearch(s *source) *model.Problem {
	if !r.checkColumns(s) {
		return nil
	}
	settings := model.DefaultSettings()
	records, number := r.records(s), 0
	for i, rec := range records {
		if !rec.faulty {
			rec.readResearchRow(&settings)
		}
		// Ids count data rows, faulty ones too, so that leaving one out renames no other.
		if rec.site.ID = "0"; rec.site.Kind != model.Hub && (i > 0 || rec.site.Kind != "") {
			number++
			rec.site.ID = strconv.Itoa(number)
		}
	}
	if records = r.arrange(records); r.blocked {
		return nil
	}
	problem := &model.Problem{Sites: sitesOf(records), Settings: settings, Frame: model.Frame{DayStart: r.dayStart}}
	r.locate(problem, records[0])
	r.assumeStart()
	return problem
}

func (rec *record) readResearchRow(settings *model.Settings) {
	site := &rec.site
	if code, fault := cell.Number(rec.text(FieldType), '.'); fault == "" && slices.Contains([]float64{0, 1, 2, 3}, code) {
		site.Kind = researchKinds[int(code)]
	} else if site.Kind = kinds[fold(rec.text(FieldType))]; site.Kind == "" {
		rec.fault(FieldType, "unknown-type-number")
	}
	site.X, site.Y = rec.required(FieldX), rec.required(FieldY)
	switch site.Kind {
	case model.Hub:
		settings.Van.Capacity, settings.Bike.Capacity = rec.capacity(FieldVanCapacity), rec.capacity(FieldBikeCapacity)
	case model.Satellite:
		site.Service = rec.measure(FieldService, cell.Duration)
	case model.Delivery, model.Pickup:
		site.Service, site.Weight = rec.measure(FieldService, cell.Duration), rec.measure(FieldWeight, cell.Weight)
		site.Earliest, site.Latest = rec.minutes(FieldEarliest, 0), rec.minutes(FieldLatest, model.Never())
		if site.Latest < site.Earliest {
			rec.fault(FieldLatest, "window-backwards", "opens", decimal(site.Earliest))
		}
	}
	if site.Kind == model.Pickup {
		if site.Deadline = rec.minutes(FieldDeadline, model.Never()); site.Deadline >= noDeadline {
			site.Deadline = model.Never()
		}
	}
}

func (rec *record) required(field Field) float64 {
	if !rec.present(field) {
		return 0
	}
	value, fault := cell.Number(rec.text(field), rec.style(field).Mark())
	rec.ok(field, fault)
	return value
}

func (rec *record) measure(field Field, read func(string, cell.Style) (float64, cell.Fault)) float64 {
	if !rec.present(field) {
		return 0
	}
	style := rec.style(field)
	style.Serial = false
	value, fault := read(rec.text(field), style)
	rec.ok(field, fault)
	return value
}

func (rec *record) capacity(field Field) float64 {
	sound := !rec.faulty
	value := rec.measure(field, cell.Weight)
	if value == 0 && sound && !rec.faulty {
		rec.fault(field, "not-positive")
	}
	return value
}

// minutes reads a time of the research format, which gives fallback for an empty or faulty cell.
func (rec *record) minutes(field Field, fallback float64) float64 {
	if cell.Blank(rec.text(field)) {
		if field != FieldDeadline {
			rec.report.warnings.add(rec.place(field), "open-window")
		}
		return fallback
	}
	value, fault := cell.Number(rec.text(field), rec.style(field).Mark())
	if value < 0 {
		fault = cell.Negative
	}
	if !rec.ok(field, fault) {
		return fallback
	}
	return value
}

// locate tells a day in UTM metres from a benchmark on a plane. The file holds neither a speed
// nor a place, but an easting has six digits.
func (r *reader) locate(problem *model.Problem, hub *record) {
	if x := hub.site.X; x < 100_000 || x > 900_000 {
		if inDegrees(problem.Sites) {
			r.block(hub.place(FieldX), "research-in-degrees")
		}
		problem.Settings.Van.Speed, problem.Settings.Bike.Speed = 1, 1
		r.assumptions.add(place{}, "on-a-plane")
		return
	}
	r.assumptions.add(place{}, "in-utm-metres", "speed", decimal(problem.Settings.Bike.Speed))
	shift := DefaultNorthShift
	if hub.site.Y > 1_000_000 {
		shift = 0
	}
	shift = valueOr(r.options.NorthShift, shift)
	if northing := hub.site.Y + shift; northing < 1_100_000 || northing > 11_000_000 {
		r.block(hub.place(FieldY), "northing-range", "shift", decimal(shift))
		return
	}
	projection := geo.InZone(jakartaZone, false)
	problem.Frame = projection.Frame(r.dayStart)
	if problem.Frame.Approximate = shift != 0; shift != 0 {
		r.assumptions.add(place{}, "north-shift", "shift", decimal(shift))
	}
	for i := range problem.Sites {
		site := &problem.Sites[i]
		site.Y += shift
		// A mistyped coordinate keeps its metres, but is drawn no farther out than UTM reaches.
		point := projection.Point(max(-500_000, min(1_500_000, site.X)), max(1_100_000, min(18_000_000, site.Y)))
		site.Lat, site.Lon = cell.Round(point.Lat, 7), cell.Round(point.Lon, 7)
	}
}

// inDegrees recognises a city given in longitude and latitude: far from the origin, yet all within
// one unit of the hub.
func inDegrees(sites []model.Site) bool {
	hub := sites[0]
	return math.Hypot(hub.X, hub.Y) > 90 && hub.X != math.Trunc(hub.X) && !slices.ContainsFunc(sites, func(site model.Site) bool {
		return math.Hypot(site.X-hub.X, site.Y-hub.Y) > 1
	})
}
