package geo_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/estafet/estafet/geo"
)

var monas = geo.Point{Lat: -6.1754, Lon: 106.8272}

func TestMonasInUTM(t *testing.T) {
	projection := geo.Around(monas)
	if frame := projection.Frame(420); frame.Zone != 48 || frame.North || frame.DayStart != 420 {
		t.Errorf("frame = %+v, want zone 48 south", frame)
	}
	if x, y := projection.Metres(monas); math.Hypot(x-702183.32, y-9317059.38) > 1 {
		t.Errorf("Monas is at %.2f, %.2f", x, y)
	}
}

func TestPointsComeBackAndKeepTheirDistance(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	// Jakarta, a zone's edge, the equator, the north, and the date line.
	for _, hub := range []geo.Point{monas, {Lat: -6.7, Lon: 107.99}, {Lat: -0.02, Lon: 109.3}, {Lat: 3.59, Lon: 98.67}, {Lat: -16.8, Lon: 179.5}} {
		projection := geo.Around(hub)
		hubX, hubY := projection.Metres(hub)
		for range 100 {
			point := geo.Point{Lat: hub.Lat + random.Float64()*0.4 - 0.2, Lon: hub.Lon + random.Float64()*0.4 - 0.2}
			x, y := projection.Metres(point)
			if off := projection.Point(x, y).Distance(point); off > 1 {
				t.Fatalf("%v comes back %.2f m off", point, off)
			}
			if ratio := math.Hypot(x-hubX, y-hubY) / hub.Distance(point); math.Abs(ratio-1) > 0.007 {
				t.Fatalf("%v to %v: UTM gives %.4f of the true distance", hub, point, ratio)
			}
		}
	}
}

func TestFarPointsLieAtTheirTrueDistance(t *testing.T) {
	projection := geo.Around(monas)
	hubX, hubY := projection.Metres(monas)
	for _, point := range []geo.Point{{}, {Lat: 6.1754, Lon: 106.8272}, {Lat: -6.1754, Lon: -106.8272}, {Lat: 90, Lon: 105}, {Lat: 0, Lon: 15}} {
		x, y := projection.Metres(point)
		if ratio := math.Hypot(x-hubX, y-hubY) / monas.Distance(point); !(math.Abs(ratio-1) < 0.01) {
			t.Errorf("%v lies at %.3f of its true distance", point, ratio)
		}
	}
}
