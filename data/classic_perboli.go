package data

import (
	"strconv"
	"strings"

	"github.com/estafet/estafet/solver/model"
)

// perboli reads the TSPLIB-like format of Perboli, Tadei and Vigo. Rows count by their order,
// because the published files number from 0 or from 1, and repeat ids.
type perboli struct {
	*instance
	// stated holds the "KEY : value" lines.
	stated  map[string]field
	section string
	// nodes are the depot and then the customers.
	nodes   []model.Site
	demands []field
	nodeIDs []string
	// demandIDs run beside demands, as nodeIDs do beside nodes.
	demandIDs []string
}

func (in *instance) readPerboli(text string) {
	p, number := &perboli{instance: in, stated: map[string]field{}}, 0
	for line := range strings.Lines(text) {
		number++
		if line = strings.TrimSpace(line); strings.EqualFold(line, "EOF") {
			break
		}
		if line != "" && line != "-1" && line[0] != '!' && line[0] != '#' {
			p.readLine(number, line)
		}
		if in.overLimit(max(len(p.nodes), len(p.demands), len(p.stated), len(in.depots)+len(in.satellites)+len(in.customers))) {
			return
		}
	}
	in.settings.Van.Capacity, in.settings.Bike.Capacity = p.capacity("L1CAPACITY"), p.capacity("L2CAPACITY")
	in.settings.Van.Max, in.settings.Bike.Max = p.statedCount("L1FLEET"), p.statedCount("L2FLEET")
	satellites, customers := p.statedCount("SATELLITES"), p.statedCount("CUSTOMERS")
	switch {
	case in.blocked:
		return
	case in.distances != nil:
		p.sitesFromMatrix(satellites)
	case len(p.nodes) > 0:
		p.sitesFromNodes()
	}
	if !in.blocked {
		p.expect("SATELLITES", satellites, len(in.satellites))
		p.expect("CUSTOMERS", customers, len(in.customers))
	}
}

func (p *perboli) readLine(number int, line string) {
	key, value, isStated := strings.Cut(line, ":")
	key = strings.ToUpper(strings.TrimSpace(key))
	switch {
	case strings.HasSuffix(key, "_SECTION"):
		p.section = key
	case isStated:
		p.stated[key] = field{number, key, strings.TrimSpace(value)}
	case p.section == "EDGE_WEIGHT_SECTION":
		for text := range strings.FieldsSeq(line) {
			p.distances = append(p.distances, float32(p.amount(field{number, p.section, text})))
		}
	case len(line) > longestText:
		p.block(p.at(field{number, p.section, line}), "classic-unexpected")
	default:
		p.readRow(field{number, p.section, line}, strings.Fields(line))
	}
}

func (p *perboli) readRow(row field, values []string) {
	switch p.section {
	case "NODE_COORD_SECTION":
		if p.hasValues(row, values, 3, 3) {
			p.nodes, p.nodeIDs = append(p.nodes, p.site(row.line, "node", values[1], values[2])), append(p.nodeIDs, values[0])
		}
	case "SATELLITE_SECTION":
		if p.hasValues(row, values, 3, 3) {
			p.satellites = append(p.satellites, p.site(row.line, "satellite", values[1], values[2]))
		}
	case "DEMAND_SECTION", "MAND_SECTION":
		if p.hasValues(row, values, 2, 2) {
			p.demands, p.demandIDs = append(p.demands, field{row.line, "demand", values[1]}), append(p.demandIDs, values[0])
		}
	case "NODE_WEIGHT_DEMAND_SECTION":
		p.readLettered(row)
	case "DEPOT_SECTION":
	default:
		p.block(p.at(row), "classic-unexpected")
	}
}

// readLettered reads a row of set 4: "c 7 x y demand -1", where the letter may touch the id. A
// satellite's value is its limit of freighters.
func (p *perboli) readLettered(row field) {
	values := strings.Fields(row.text[1:])
	if !p.hasValues(row, values, 4, 5) {
		return
	}
	site := p.site(row.line, "node", values[1], values[2])
	switch strings.ToLower(row.text[:1]) {
	case "c":
		site.Weight = p.amount(field{row.line, "demand", values[3]})
		p.customers = append(p.customers, site)
	case "s":
		if p.satellites = append(p.satellites, site); p.settings.Bike.MaxAt == nil {
			p.settings.Bike.MaxAt = map[string]int{}
		}
		p.settings.Bike.MaxAt[strconv.Itoa(len(p.satellites))] = p.whole(field{row.line, "freighters", values[3]})
	case "d":
		p.depots = append(p.depots, site)
	default:
		p.block(p.at(row), "classic-unexpected")
	}
}

func (p *perboli) require(key string) (field, bool) {
	value, isStated := p.stated[key]
	if !isStated {
		p.block(place{file: p.file}, "classic-missing", "part", key)
	}
	return value, isStated
}

func (p *perboli) capacity(key string) float64 {
	if value, isStated := p.require(key); isStated {
		return p.positive(value)
	}
	return 0
}

func (p *perboli) statedCount(key string) int {
	if value, isStated := p.require(key); isStated {
		return p.whole(value)
	}
	return 0
}

func (p *perboli) expect(part string, stated, found int) bool {
	if stated != found {
		p.block(place{file: p.file, line: p.stated[part].line}, "classic-count",
			"part", part, "stated", strconv.Itoa(stated), "found", strconv.Itoa(found))
	}
	return stated == found
}

func (p *perboli) sitesFromNodes() {
	if !p.expect("DEMAND_SECTION", len(p.nodes), len(p.demands)) {
		return
	}
	for i, demand := range p.demands {
		p.nodes[i].Weight = p.amount(demand)
		if p.demandIDs[i] != p.nodeIDs[i] || i == 0 && p.nodes[0].Weight > 0 {
			p.block(p.at(demand), "classic-order")
		}
	}
	p.depots, p.customers = p.nodes[:1], p.nodes[1:]
}

// sitesFromMatrix serves set 1, whose matrix and demands run over depot, satellites and customers.
func (p *perboli) sitesFromMatrix(satellites int) {
	size := len(p.demands)
	if !p.expect("DEMAND_SECTION", 1+satellites+p.statedCount("CUSTOMERS"), size) ||
		!p.expect("EDGE_WEIGHT_SECTION", size*size, len(p.distances)) {
		return
	}
	sites := make([]model.Site, size)
	for i, demand := range p.demands {
		if sites[i].Weight = p.amount(demand); i <= satellites && sites[i].Weight > 0 {
			p.block(p.at(demand), "classic-order")
		}
	}
	p.depots, p.satellites, p.customers = sites[:1], sites[1:1+satellites], sites[1+satellites:]
}
