package data

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/estafet/estafet/data/internal/cell"
	"github.com/estafet/estafet/solver/model"
)

var (
	perboliMark = regexp.MustCompile(`(?im)^[ \t]*(FLEET_SECTION|L1CAPACITY[ \t]*:|TYPE[ \t]*:[ \t]*2E-?CVRP|NODE_COORD_SECTION)`)
	// unifiedMark is comments, then the trucks' four numbers, then the freighters' five.
	unifiedMark = regexp.MustCompile(`^\s*(?:(?i:![^\n]*trucks)|(?:![^\n]*\s+)+(?:(?i:![^\n]*trucks)|[\d.]+ *,)|` +
		`(?:[\d.]+ *, *){3}[\d.]+\s+(?:![^\n]*\s+)*(?:[\d.]+ *, *){4}[\d.]+\s)`)
)

func isClassic(text string) bool {
	head := text[:min(len(text), 4096)]
	return perboliMark.MatchString(head) || unifiedMark.MatchString(head)
}

// instance is a classic 2E-CVRP instance being read, in either format.
type instance struct {
	*reader
	file                          string
	depots, satellites, customers []model.Site
	settings                      model.Settings
	// distances is an explicit matrix over depot, satellites and customers, if the file has one.
	distances []float32
}

// readClassic numbers the depot 0, then the satellites, then the customers, each in file order.
func (r *reader) readClassic(file, text string) *model.Problem {
	in := &instance{reader: r, file: file}
	in.settings.Van.Speed, in.settings.Bike.Speed = 1, 1
	if perboliMark.MatchString(text[:min(len(text), 4096)]) {
		in.readPerboli(text)
	} else {
		in.readUnified(text)
	}
	if !r.blocked {
		in.checkParts()
	}
	if r.blocked {
		return nil
	}
	problem := &model.Problem{Classic: true, Settings: in.settings}
	for part, sites := range [][]model.Site{in.depots, in.satellites, in.customers} {
		for _, site := range sites {
			site.ID, site.Kind = strconv.Itoa(len(problem.Sites)), researchKinds[part]
			site.Latest, site.Deadline = model.Never(), model.Never()
			problem.Sites = append(problem.Sites, site)
		}
	}
	r.assumptions.add(place{}, "classic")
	if in.distances != nil {
		in.attachMatrix(problem)
	}
	return problem
}

func (in *instance) checkParts() {
	at := place{file: in.file}
	switch {
	case len(in.depots) != 1:
		in.block(at, "classic-count", "part", "depot", "stated", "1", "found", strconv.Itoa(len(in.depots)))
	case len(in.satellites) == 0:
		in.block(at, "no-satellite")
	case len(in.customers) == 0:
		in.block(at, "no-parcel")
	}
	in.checkCounts(len(in.satellites), len(in.customers))
}

// attachMatrix sets the explicit distances. Such files have no coordinates, so each site is drawn
// at its distances from the depot and from the site farthest from it.
func (in *instance) attachMatrix(problem *model.Problem) {
	size := len(problem.Sites)
	matrix := &model.Matrix{Size: size, Point: make([]int32, size), Minutes: in.distances, Metres: in.distances}
	problem.VanRoads, problem.BikeRoads = matrix, matrix
	between := func(a, b int) float64 { return float64(in.distances[a*size+b]) }
	far := 0
	for i := range size {
		matrix.Point[i], in.distances[i*size+i] = int32(i), 0
		if between(0, i) > between(0, far) {
			far = i
		}
	}
	base, side := max(between(0, far), 1e-9), 0
	for i := range problem.Sites {
		site, a, b := &problem.Sites[i], between(0, i), between(far, i)
		site.X = max(-a, min(a, (a*a-b*b+base*base)/(2*base)))
		if site.Y = math.Sqrt(max(0, a*a-site.X*site.X)); site.Y > problem.Sites[side].Y {
			side = i
		}
	}
	// Two distances leave the side of that line open; a third site decides it.
	third := problem.Sites[side]
	for i := range problem.Sites {
		site := &problem.Sites[i]
		misfit := func(y float64) float64 { return math.Abs(math.Hypot(site.X-third.X, y-third.Y) - between(side, i)) }
		if misfit(-site.Y) < misfit(site.Y) {
			site.Y = -site.Y
		}
	}
	in.assumptions.add(place{}, "classic-matrix")
}

// field is one value of a classic file, with the name that a fault gives as its column.
type field struct {
	line       int
	name, text string
}

func (in *instance) at(f field) place {
	return place{file: in.file, line: f.line, column: f.name, value: f.text}
}

func (in *instance) number(f field) (value float64, ok bool) {
	mark := cell.Mark('.')
	if strings.Contains(f.text, ",") {
		mark = 0
	}
	value, fault := cell.Number(f.text, mark)
	if fault != "" {
		in.block(in.at(f), string(fault))
	}
	return value, fault == ""
}

func (in *instance) amount(f field) float64 {
	value, _ := in.number(f)
	if value < 0 {
		in.block(in.at(f), string(cell.Negative))
	}
	return value
}

func (in *instance) positive(f field) float64 {
	value, ok := in.number(f)
	if ok && value <= 0 {
		in.block(in.at(f), "not-positive")
	}
	return value
}

func (in *instance) whole(f field) int {
	value, ok := in.number(f)
	if ok && (value < 1 || value > 1e9 || value != math.Trunc(value)) {
		in.block(in.at(f), "not-a-count")
		return 0
	}
	return int(value)
}

func (in *instance) site(line int, part, x, y string) model.Site {
	var site model.Site
	site.X, _ = in.number(field{line, part + " x", x})
	site.Y, _ = in.number(field{line, part + " y", y})
	return site
}

// hasValues refuses an entry with too few or too many values.
func (in *instance) hasValues(f field, values []string, least, most int) bool {
	if len(values) < least || len(values) > most {
		in.block(in.at(f), "classic-values", "expected", strconv.Itoa(least))
		return false
	}
	return true
}

// overLimit stops a reader before a huge file fills the memory.
func (in *instance) overLimit(entries int) bool {
	if entries > in.limits.Parcels+in.limits.Satellites+1 && !in.refusal.TooLarge {
		in.tooLarge(place{file: in.file}, "too-many-parcels", in.limits.Parcels)
	}
	return in.refusal.TooLarge
}
