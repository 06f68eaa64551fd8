package alns

// bikeMoves are made in the parts of a large day.
func bikeMoves() []operator {
	return []operator{
		{"strings", groupStrings, 100, removeStrings},
		{"exchange", groupExchanges, P("wx", 30), exchange},
		{"rehome-bike", groupBikes, P("wrehome", 1), rehomeBike},
		{"split-bike", groupBikes, P("wsplit", 1), splitBike},
		{"join-bikes", groupBikes, P("wjoin", 1), joinBikes},
		{"dissolve-bike", groupBikes, P("wdissolve", 0.2), dissolveBike},
	}
}

// vanMoves are made on the whole of a large day.
func vanMoves() []operator {
	return []operator{
		{"strings", groupStrings, P("vstr", 2), removeStrings},
		{"rehome-bike", groupBikes, 3, rehomeBike},
		{"relink-stop", groupVans, 3, relinkStop},
		{"relink-vans", groupVans, 3, relinkVans},
		{"close-satellite", groupSatellites, 0.5, closeSatellite},
		{"open-satellite", groupSatellites, 1.5, openSatellite},
	}
}

func smallDayMoves() []operator {
	return []operator{
		{"strings", groupStrings, 100, removeStrings},
		{"exchange", groupExchanges, P("sx", 10), exchange},
		{"rehome-bike", groupBikes, P("srehome", 2), rehomeBike},
		{"split-bike", groupBikes, 0.5, splitBike},
		{"join-bikes", groupBikes, 0.5, joinBikes},
		{"dissolve-bike", groupBikes, 1, dissolveBike},
		{"relink-stop", groupVans, P("sstop", 3), relinkStop},
		{"relink-vans", groupVans, P("svans", 2), relinkVans},
		{"close-satellite", groupSatellites, P("sclose", 1), closeSatellite},
		{"open-satellite", groupSatellites, P("sopen", 1), openSatellite},
		{"seed-satellite", groupSatellites, P("sseed", 2), seedSatellite},
	}
}

func classicMoves() []operator {
	return []operator{
		{"strings", groupStrings, 100, removeStrings},
		{"exchange", groupExchanges, P("cx", 20), exchange},
		{"rehome-bike", groupBikes, P("crehome", 4), rehomeBike},
		{"dissolve-bike", groupBikes, 2, dissolveBike},
		{"reload-trucks", groupVans, P("creload", 10), reloadTrucks},
		{"close-satellite", groupSatellites, P("cclose", 1), closeSatellite},
		{"open-satellite", groupSatellites, P("copen", 1), openSatellite},
		{"seed-satellite", groupSatellites, P("cseed", 2), seedSatellite},
	}
}
