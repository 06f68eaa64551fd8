package model

import (
	"math"
	"strconv"
)

// explain puts each limit that the closest way misses into words. What is needed is rounded up
// to a whole minute, so that following the advice is enough.
func (s *screen) explain(parcel int, l *lone) []Unserved {
	var obstacles []Unserved
	settings, via := &s.p.Settings, s.p.Sites[l.satellite].ID
	if l.window > 0 {
		obstacles = append(obstacles, s.lateForWindow(parcel, l.start, via))
	}
	if l.deadline > 0 {
		obstacles = append(obstacles, s.lateForDeadline(parcel, l.atHub, via))
	}
	if l.bikeShift > 0 {
		obstacles = append(obstacles, shiftTooShort(BikeShiftTooShort, "bike", l.bikeOut, settings.Bike.Shift, via))
	}
	if l.vanShift > 0 {
		obstacles = append(obstacles, shiftTooShort(VanShiftTooShort, "van", l.vanOut, settings.Van.Shift, via))
	}
	return obstacles
}

func wholeMinute(t float64) float64 { return math.Ceil(t - tolerance/2) }

func (s *screen) lateForWindow(parcel int, arrival float64, via string) Unserved {
	clock := s.p.Frame.Clock
	known := facts{
		"satellite": via, "arrival": clock(wholeMinute(arrival)), "window_end": clock(s.p.Sites[parcel].Latest),
		"needed_end": clock(wholeMinute(arrival + s.p.Settings.Margin)),
	}
	margin := s.noteMargin(known)
	return obstacle(WindowOutOfReach, known,
		"A bike can be there at %s at the earliest (from %s), and its window ends at %s%s. Extend the window to %s.",
		known["arrival"], via, known["window_end"], margin, known["needed_end"])
}

func (s *screen) lateForDeadline(parcel int, arrival float64, via string) Unserved {
	clock := s.p.Frame.Clock
	known := facts{
		"satellite": via, "hub_arrival": clock(wholeMinute(arrival)), "deadline": clock(s.p.promised(parcel)),
		"needed_deadline": clock(wholeMinute(arrival + s.p.Settings.Margin)),
	}
	notes := ""
	if shift := s.p.Settings.DeadlineShift; shift != 0 {
		known["deadline_shift_min"] = number(shift)
		notes = " after the deadline shift of " + minutes(shift)
	}
	notes += s.noteMargin(known)
	return obstacle(DeadlineOutOfReach, known,
		"It can reach the hub at %s at the earliest (through %s), and its deadline is %s%s. Move the deadline to %s.",
		known["hub_arrival"], via, known["deadline"], notes, known["needed_deadline"])
}

// noteMargin adds the safety margin to the facts, if one is set, and returns it as a clause.
func (s *screen) noteMargin(known facts) string {
	margin := s.p.Settings.Margin
	if margin == 0 {
		return ""
	}
	known["margin_min"] = number(margin)
	return ", less a safety margin of " + minutes(margin)
}

func shiftTooShort(cause Cause, vehicle string, needed, shift float64, via string) Unserved {
	known := facts{"satellite": via, "shift_min": number(shift), "needed_min": number(wholeMinute(needed))}
	return obstacle(cause, known,
		"A %s needs %s min for it alone (through %s), and the longest %s shift is %s min. Lengthen the shift.",
		vehicle, known["needed_min"], via, vehicle, known["shift_min"])
}

// areaRadius is how far, in kilometres, a parcel may lie from the nearest satellite or the hub.
// It is well beyond a bike's day, so what lies further is a mistake in the coordinates.
const areaRadius = 100

func (s *screen) farOutside(site *Site) []Unserved {
	if !s.p.Frame.OnEarth() {
		return nil
	}
	distance := s.fromArea(site.Lat, site.Lon)
	if distance <= areaRadius {
		return nil
	}
	known := facts{"distance_km": number(math.Round(distance))}
	advice := "Check its coordinates."
	for _, mend := range []struct {
		hint, advice string
		lat, lon     float64
	}{
		{"latitude-sign", signAdvice("latitude", site.Lat), -site.Lat, site.Lon},
		{"longitude-sign", signAdvice("longitude", site.Lon), site.Lat, -site.Lon},
		{"swapped", "Its latitude and longitude look swapped", site.Lon, site.Lat},
	} {
		if s.fromArea(mend.lat, mend.lon) <= areaRadius {
			known["hint"] = mend.hint
			known["lat"], known["lon"] = strconv.FormatFloat(mend.lat, 'f', -1, 64), strconv.FormatFloat(mend.lon, 'f', -1, 64)
			advice = mend.advice + ": " + known["lat"] + ", " + known["lon"] + " is in the area."
			break
		}
	}
	return []Unserved{obstacle(FarOutside, known,
		"It lies %s km from the nearest satellite, far outside the area. %s", known["distance_km"], advice)}
}

func signAdvice(coordinate string, value float64) string {
	if value > 0 {
		return "A minus sign is likely missing from its " + coordinate
	}
	return "The minus sign of its " + coordinate + " is likely a mistake"
}

// fromArea is the distance in kilometres to the nearest of the hub and the satellites, or to the
// hub if that is near enough. It is measured on the sphere, since UTM fails far from its zone.
func (s *screen) fromArea(lat, lon float64) float64 {
	nearest := greatCircle(lat, lon, &s.p.Sites[0])
	if nearest <= areaRadius {
		return nearest
	}
	for _, satellites := range [][]int{s.open, s.closed} {
		for _, satellite := range satellites {
			nearest = min(nearest, greatCircle(lat, lon, &s.p.Sites[satellite]))
		}
	}
	return nearest
}

func greatCircle(lat, lon float64, to *Site) float64 {
	const earthRadius, radian = 6371, math.Pi / 180
	north, east := math.Sin((to.Lat-lat)*radian/2), math.Sin((to.Lon-lon)*radian/2)
	haversine := north*north + math.Cos(lat*radian)*math.Cos(to.Lat*radian)*east*east
	return 2 * earthRadius * math.Asin(math.Sqrt(min(1, max(0, haversine))))
}
