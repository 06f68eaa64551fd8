package dispatch

import "github.com/estafet/estafet/solver/model"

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
