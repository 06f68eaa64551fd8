package dispatch

import (
	"os"
	"strings"

	"github.com/estafet/estafet/solver/model"
)

// Reason says why a parcel is unserved, and what would fix it. A plan from elsewhere may lack the
// cause or its facts, and then its own sentence stands in either language.
func (o Options) Reason(u *model.Unserved) string {
	var sentences []string
	add := func(template string) bool {
		complete := template != ""
		sentence := os.Expand(template, func(fact string) string {
			complete = complete && u.Facts[fact] != ""
			return u.Facts[fact]
		})
		if complete {
			sentences = append(sentences, sentence)
		}
		return complete
	}
	causes := strings.FieldsFunc(u.Facts["also"], func(c rune) bool { return c == ',' })
	for _, cause := range append([]string{string(u.Cause)}, causes...) {
		if !add(indonesianCause(model.Cause(cause))) {
			return u.Reason
		}
	}
	for _, remark := range indonesianRemarks(u.Facts["hint"]) {
		add(remark)
	}
	return o.say(u.Reason, strings.Join(sentences, " "))
}

func indonesianCause(cause model.Cause) string {
	return map[model.Cause]string{
		model.AllSatellitesClosed: "Semua satelit ditutup. Buka setidaknya satu.",
		model.BikeShiftTooShort: "Untuk paket ini saja motor perlu $needed_min menit (lewat $satellite), " +
			"sedangkan sif motor paling lama $shift_min menit. Perpanjang sifnya.",
		model.DeadlineOutOfReach: "Paket paling cepat tiba di hub pukul $hub_arrival (lewat $satellite), sedangkan " +
			"tenggatnya $deadline. Mundurkan tenggat ke $needed_deadline.",
		model.DidNotFit: "Tidak muat di kendaraan yang tersedia. Tambah van atau motor.",
		model.FarOutside: "Letaknya $distance_km km dari satelit terdekat, jauh di luar wilayah. Periksa " +
			"koordinatnya.",
		model.NoRoad:     "Tidak ada jalan yang menjangkaunya, pergi dan pulang. Periksa koordinatnya.",
		model.NotPlanned: "Perencanaan berakhir sebelum paket ini mendapat tempat. Beri waktu lebih lama.",
		model.SatelliteClosed: "Tidak ada satelit buka yang dapat melayaninya, tetapi $satellite bisa. Buka " +
			"kembali $satellite.",
		model.TooHeavyForBike: "Beratnya $weight_kg kg, sedangkan motor mengangkut $capacity_kg kg. Pecah " +
			"paketnya, kirim dengan cara lain, atau naikkan kapasitas motor.",
		model.TooHeavyForVan: "Beratnya $weight_kg kg, sedangkan van mengangkut $capacity_kg kg. Pecah " +
			"paketnya, kirim dengan cara lain, atau naikkan kapasitas van.",
		model.VanShiftTooShort: "Untuk paket ini saja van perlu $needed_min menit (lewat $satellite), sedangkan " +
			"sif van paling lama $shift_min menit. Perpanjang sifnya.",
		model.WindowOutOfReach: "Motor paling cepat tiba pukul $arrival (dari $satellite), sedangkan jam " +
			"layanannya berakhir $window_end. Perpanjang jam layanan sampai $needed_end.",
	}[cause]
}

// indonesianRemarks are each said if their facts are there.
func indonesianRemarks(hint string) []string {
	hints := map[string]string{
		"latitude-sign":  "Tanda minus pada lintangnya tampaknya keliru atau hilang: $lat, $lon ada di dalam wilayah.",
		"longitude-sign": "Tanda minus pada bujurnya tampaknya keliru atau hilang: $lat, $lon ada di dalam wilayah.",
		"swapped":        "Lintang dan bujurnya tampaknya tertukar: $lat, $lon ada di dalam wilayah.",
	}
	return []string{
		hints[hint],
		"Semua tenggat telah digeser $deadline_shift_min menit.",
		"Cadangan waktu $margin_min menit ikut dihitung.",
		"Jalan terdekat berjarak $snap_m m.",
	}
}
