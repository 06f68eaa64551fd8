package dispatch

import (
	"os"

	"github.com/estafet/estafet/solver/model"
)

// unservedAction marks the rows of parcels that the plan leaves out.
const unservedAction Action = "unserved"

// say chooses between the two languages.
func (o Options) say(english, indonesian string) string {
	if o.Language == "id" {
		return indonesian
	}
	return english
}

func (o Options) action(action Action) string {
	return o.say(string(action), map[Action]string{
		Depart: "berangkat", Return: "kembali", Open: "buka", Close: "tutup",
		Drop: "turunkan", Collect: "muat", Take: "ambil", Give: "serahkan",
		Deliver: "antar", PickUp: "jemput", unservedAction: "tidak terlayani",
	}[action])
}

func (o Options) kind(kind model.Kind) string {
	if kind == model.Pickup {
		return o.say("pickup", "jemputan")
	}
	return o.say("delivery", "antaran")
}

func (o Options) vehicleType(v *Vehicle) string {
	switch {
	case v.Bike:
		return o.say("bike", "motor")
	case v.Counter:
		return o.say("hub counter", "loket hub")
	}
	return "van"
}

// reason says why a parcel is unserved. A plan from elsewhere may have no cause or no facts, and
// then its own sentence stands.
func (o Options) reason(u *model.Unserved) string {
	template := indonesianReason(u)
	complete := template != ""
	translated := os.Expand(template, func(fact string) string {
		complete = complete && u.Facts[fact] != ""
		return u.Facts[fact]
	})
	if !complete {
		return u.Reason
	}
	return o.say(u.Reason, translated)
}

func indonesianReason(u *model.Unserved) string {
	const far = "Letaknya $distance_km km dari satelit terdekat, jauh di luar wilayah. "
	if u.Cause == model.FarOutside && u.Facts["hint"] != "" {
		return far + "Koordinat yang dimaksud mungkin $lat, $lon."
	}
	return map[model.Cause]string{
		model.DidNotFit:       "Tidak muat di kendaraan yang tersedia. Tambah van atau motor.",
		model.NotPlanned:      "Perencanaan berakhir sebelum paket ini mendapat rute. Beri waktu lebih lama.",
		model.NoRoad:          "Tidak ada jalan yang mencapainya. Periksa koordinatnya.",
		model.FarOutside:      far + "Periksa koordinatnya.",
		model.TooHeavyForBike: "Beratnya $weight_kg kg, sedangkan motor hanya memuat $capacity_kg kg. Pecah paketnya.",
		model.TooHeavyForVan:  "Beratnya $weight_kg kg, sedangkan van hanya memuat $capacity_kg kg. Pecah paketnya.",
		model.WindowOutOfReach: "Motor paling cepat tiba $arrival (dari $satellite), sedangkan jendela waktunya " +
			"berakhir $window_end. Perpanjang sampai $needed_end.",
		model.DeadlineOutOfReach: "Paling cepat sampai di hub $hub_arrival (lewat $satellite), sedangkan tenggatnya " +
			"$deadline. Undurkan tenggat ke $needed_deadline.",
		model.BikeShiftTooShort: "Motor perlu $needed_min menit untuk paket ini saja, sedangkan sif terpanjang " +
			"$shift_min menit. Perpanjang sif.",
		model.VanShiftTooShort: "Van perlu $needed_min menit untuk paket ini saja, sedangkan sif terpanjang " +
			"$shift_min menit. Perpanjang sif.",
		model.SatelliteClosed:     "Paket ini bisa dilayani lewat satelit $satellite, yang sedang ditutup. Buka satelit itu.",
		model.AllSatellitesClosed: "Semua satelit ditutup. Buka salah satunya.",
	}[u.Cause]
}
