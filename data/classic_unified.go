package data

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/estafet/estafet/solver/model"
)

var spacedComma = regexp.MustCompile(`[ \t]*,[ \t]*`)

// readUnified reads the format of Breunig et al. (2016): between comments, a line each for trucks,
// freighters, depot and satellites, and customers.
func (in *instance) readUnified(text string) {
	part, number, entries := 0, 0, 0
	for line := range strings.Lines(text) {
		number++
		if line = strings.TrimSpace(line); line == "" || line[0] == '!' {
			continue
		}
		if strings.Contains(line, ", ") || strings.Contains(line, " ,") {
			line = spacedComma.ReplaceAllString(line, ",")
		}
		if part > 3 {
			in.block(in.at(field{line: number, text: line}), "classic-unexpected")
			return
		}
		if part < 2 {
			in.readFleet(part, number, line)
		}
		for entry := range strings.FieldsSeq(line) {
			if entries++; part < 2 || in.overLimit(entries-2) {
				break
			}
			in.readEntry(part == 3, number, entry)
		}
		part++
	}
	if part < 4 {
		in.block(place{file: in.file}, "classic-count", "part", "trucks, freighters, stores, customers", "stated", "4", "found", strconv.Itoa(part))
	}
}

func (in *instance) readFleet(part, line int, text string) {
	name, fleet := "trucks", &in.settings.Van
	if part == 1 {
		name, fleet = "freighters", &in.settings.Bike
	}
	values := strings.SplitN(text, ",", 7)
	if !in.hasValues(field{line, name, text}, values, 4+part, 4+part) {
		return
	}
	if part == 1 {
		fleet.MaxPerSatellite, values = in.whole(field{line, name + " per satellite", values[0]}), values[1:]
	}
	fleet.Max = in.whole(field{line, name + " count", values[0]})
	fleet.Capacity = in.positive(field{line, name + " capacity", values[1]})
	perDistance, isNumber := in.number(field{line, name + " cost per distance", values[2]})
	if fixed, _ := in.number(field{line, name + " fixed cost", values[3]}); isNumber && perDistance != 1 || fixed != 0 {
		in.block(in.at(field{line, name, text}), "classic-vehicle-cost")
	}
}

func (in *instance) readEntry(isCustomer bool, line int, entry string) {
	values := strings.SplitN(entry, ",", 5)
	if isCustomer {
		name := "customer " + strconv.Itoa(len(in.customers)+1)
		var site model.Site
		if in.hasValues(field{line, name, entry}, values, 3, 3) {
			site = in.site(line, name, values[0], values[1])
			site.Weight = in.amount(field{line, name + " demand", values[2]})
		}
		in.customers = append(in.customers, site)
		return
	}
	name, sites := "depot", &in.depots
	if len(in.depots) > 0 {
		name, sites = "satellite "+strconv.Itoa(len(in.satellites)+1), &in.satellites
	}
	var site model.Site
	if in.hasValues(field{line, name, entry}, values, 2, 3) {
		site = in.site(line, name, values[0], values[1])
	}
	if len(values) == 3 {
		if handling := (field{line, name + " handling cost", values[2]}); in.amount(handling) > 0 {
			in.block(in.at(handling), "classic-handling-cost")
		}
	}
	*sites = append(*sites, site)
}
