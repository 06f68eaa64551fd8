// Package geo places a day on the earth: it converts between latitude and longitude and UTM
// metres, and supplies travel times along roads.
package geo

import (
	"math"

	"github.com/wroge/wgs84"

	"github.com/estafet/estafet/solver/model"
)

const (
	earthRadius = 6_371_008.8
	radians     = math.Pi / 180
	// utmReach is how many degrees of longitude from a zone's middle the UTM series can be trusted.
	utmReach = 12
)

// Point is a place on the earth, in degrees.
type Point struct {
	Lat float64 `json:"lat"`
	Lon float64 `json:"lon"`
}

// Distance is the great-circle distance to another point, in metres.
func (p Point) Distance(to Point) float64 {
	north, east := math.Sin((to.Lat-p.Lat)*radians/2), math.Sin((to.Lon-p.Lon)*radians/2)
	half := north*north + math.Cos(p.Lat*radians)*math.Cos(to.Lat*radians)*east*east
	return 2 * earthRadius * math.Asin(math.Sqrt(min(1, half)))
}

// bearing is the direction in which to set out for another point, clockwise from north in radians.
func (p Point) bearing(to Point) float64 {
	from, end, east := p.Lat*radians, to.Lat*radians, (to.Lon-p.Lon)*radians
	return math.Atan2(math.Sin(east)*math.Cos(end),
		math.Cos(from)*math.Sin(end)-math.Sin(from)*math.Cos(end)*math.Cos(east))
}

// Projection converts between points and the metres of one UTM zone. A day keeps its hub's zone
// for every site, so that distances hold across a zone's edge.
type Projection struct {
	zone             int
	north            bool
	origin           Point
	forward, inverse wgs84.Func
}

// Around returns the projection of the zone that holds the hub.
func Around(hub Point) Projection {
	projection := InZone(min(60, int((hub.Lon+180)/6)+1), hub.Lat >= 0)
	projection.origin = hub
	return projection
}

// InZone returns the projection of a UTM zone, from 1 to 60.
func InZone(zone int, north bool) Projection {
	utm := wgs84.UTM(float64(zone), north)
	return Projection{
		zone: zone, north: north, origin: Point{Lon: middle(zone)},
		forward: wgs84.LonLat().To(utm), inverse: utm.To(wgs84.LonLat()),
	}
}

func middle(zone int) float64 { return float64(zone)*6 - 183 }

// Frame describes the projection, for a day that starts so many minutes after midnight.
func (p Projection) Frame(dayStart float64) model.Frame {
	return model.Frame{Zone: p.zone, North: p.north, DayStart: dayStart}
}

// Metres returns a point's easting and northing. UTM breaks down far from its zone, so a point out
// there, which is nearly always a mistyped one, is placed at its true distance from the hub instead.
func (p Projection) Metres(point Point) (x, y float64) {
	if math.Abs(math.Remainder(point.Lon-middle(p.zone), 360)) <= utmReach && math.Abs(point.Lat) <= 84 {
		x, y, _ = p.forward(point.Lon, point.Lat, 0)
		return x, y
	}
	x, y, _ = p.forward(p.origin.Lon, max(-84, min(84, p.origin.Lat)), 0)
	east, north := math.Sincos(p.origin.bearing(point))
	distance := p.origin.Distance(point)
	return x + distance*east, y + distance*north
}

// Point is the inverse of [Projection.Metres] in and near the zone, to within a metre.
func (p Projection) Point(x, y float64) Point {
	lon, lat, _ := p.inverse(x, y, 0)
	return Point{Lat: lat, Lon: lon}
}
