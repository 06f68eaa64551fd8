package data

import (
	"github.com/estafet/estafet/geo"
	"github.com/estafet/estafet/solver/model"
)

// sampleStart is 07:00, in minutes after midnight.
const sampleStart = 7 * 60

type district struct {
	name string
	geo.Point
}

func districtAt(name string, lat, lon float64) district {
	return district{name, geo.Point{Lat: lat, Lon: lon}}
}

// districts are the approximate centres of parts of Jakarta. The hub stands in the first, and
// larger days reach further down the list. All lie within 13 km of the hub, so that any parcel can
// make the tightest deadline.
var districts = []district{
	districtAt("Cawang", -6.2475, 106.8718),
	districtAt("Rawamangun", -6.1953, 106.8861),
	districtAt("Duren Sawit", -6.2318, 106.9172),
	districtAt("Setiabudi", -6.2186, 106.8304),
	districtAt("Pasar Minggu", -6.2842, 106.8433),
	districtAt("Cempaka Putih", -6.1801, 106.8632),
	districtAt("Kebayoran Baru", -6.2446, 106.8007),
	districtAt("Kramat Jati", -6.2831, 106.8702),
	districtAt("Tebet", -6.2302, 106.8521),
	districtAt("Menteng", -6.1957, 106.8364),
	districtAt("Kelapa Gading", -6.1604, 106.9052),
	districtAt("Cilandak", -6.2893, 106.7996),
	districtAt("Pondok Kelapa", -6.2427, 106.9368),
	districtAt("Ciracas", -6.3231, 106.8764),
	districtAt("Palmerah", -6.1982, 106.7967),
	districtAt("Cakung", -6.1898, 106.9376),
	districtAt("Kemayoran", -6.1612, 106.8548),
	districtAt("Jagakarsa", -6.3264, 106.8247),
	districtAt("Cipayung", -6.3118, 106.9031),
	districtAt("Gambir", -6.1709, 106.8172),
}

// builtUp keeps addresses well south of the coast, which nowhere here reaches 6.125° S, and off
// the airfield of Halim.
func builtUp(p geo.Point) bool {
	onAirfield := p.Lat < -6.255 && p.Lat > -6.28 && p.Lon > 106.878 && p.Lon < 106.908
	return p.Lat < -6.14 && !onAirfield
}

// slot is a window and a deadline, in hours of the clock.
type slot struct{ opens, closes, due float64 }

// The shares are rounded from three of the Jakarta days of Zamal et al. (2023).
var (
	deliverySlots = []share[slot]{
		{38, slot{10, 14, model.Never()}}, {23, slot{16, 18, model.Never()}}, {39, slot{18, 22, model.Never()}},
	}
	pickupSlots = []share[slot]{
		{3, slot{8, 10, 14}}, {19, slot{8, 10, 16}}, {3, slot{8, 10, 20}},
		{4, slot{10, 12, 14}}, {18, slot{10, 12, 16}}, {2, slot{10, 12, 20}},
		{1, slot{12, 14, 16}}, {3, slot{12, 14, 20}}, {8, slot{12, 14, 22}},
		{2, slot{14, 16, 20}}, {7, slot{14, 16, 22}},
		{4, slot{16, 18, 20}}, {10, slot{16, 18, 22}},
		{5, slot{18, 20, 20}}, {11, slot{18, 20, 22}},
	}
	weights = []share[float64]{{66, 1}, {9, 2}, {5, 3}, {3, 4}, {14.5, 5}, {1, 7}, {1, 10}, {0.3, 15}, {0.2, 20}}
)
