package bench

import (
	"fmt"
	"html"
	"io"
	"math"
	"strings"
)

// Plot is a line chart.
type Plot struct {
	// name is that of its file, without the ending.
	name, title, xLabel, yLabel string
	logX                        bool
	lines                       []series
}

type series struct {
	name   string
	points []point
}

type point struct{ x, y float64 }

// The chart's frame, in pixels. The legend stands to the right of it.
const (
	plotWidth, plotHeight = 860, 420
	plotLeft, plotRight   = 60, 630
	plotTop, plotBottom   = 40, 370
)

// palette is Okabe and Ito's, without its yellow. Further lines repeat it with dashes.
var palette = []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"}

// axis maps values from low to high onto pixels.
type axis struct {
	low, high, from, to float64
	log                 bool
}

func (a axis) pixel(value float64) float64 {
	share := (value - a.low) / (a.high - a.low)
	if a.log {
		share = math.Log(value/a.low) / math.Log(a.high/a.low)
	}
	return a.from + share*(a.to-a.from)
}

// ticks are at round values: 1, 2 or 5 times a power of ten.
func (a axis) ticks() []float64 {
	var round, ticks []float64
	for power := -4; power <= 9; power++ {
		round = append(round, math.Pow10(power), 2*math.Pow10(power), 5*math.Pow10(power))
	}
	for _, value := range round {
		if a.log && value >= a.low && value <= a.high {
			ticks = append(ticks, value)
		}
		if !a.log && (a.high-a.low)/value <= 9 {
			for step := int(math.Ceil(a.low / value)); float64(step)*value <= a.high; step++ {
				ticks = append(ticks, float64(step)*value)
			}
			break
		}
	}
	return ticks
}

// axes fit all points, and zero on the y axis.
func (p *Plot) axes() (x, y axis) {
	x = axis{low: math.Inf(1), from: plotLeft, to: plotRight, log: p.logX}
	y = axis{from: plotBottom, to: plotTop}
	for _, line := range p.lines {
		for _, at := range line.points {
			x.low, x.high, y.low, y.high = min(x.low, at.x), max(x.high, at.x), min(y.low, at.y), max(y.high, at.y)
		}
	}
	if x.low >= x.high {
		x.high = max(x.high, 0.001)
		x.low = x.high / 10
	}
	pad := max(0.05*(y.high-y.low), 0.01)
	y.low, y.high = y.low-pad, y.high+pad
	return x, y
}

// SVG writes the chart as a picture that stands alone.
func (p *Plot) SVG(w io.Writer) error {
	var svg strings.Builder
	draw := func(format string, args ...any) { fmt.Fprintf(&svg, format+"\n", args...) }
	x, y := p.axes()
	draw(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" font-family="sans-serif" font-size="12" fill="#222">`, plotWidth, plotHeight)
	draw(`<title>%s</title><rect width="100%%" height="100%%" fill="#fff"/>`, html.EscapeString(p.title))
	draw(`<text x="%d" y="24" font-size="15" font-weight="bold">%s</text>`, plotLeft, html.EscapeString(p.title))
	for _, tick := range x.ticks() {
		draw(`<path d="M%.1[1]f %[2]dV%[3]d" stroke="#e4e4e4"/><text x="%.1[1]f" y="%[4]d" text-anchor="middle">%.6[5]g</text>`,
			x.pixel(tick), plotTop, plotBottom, plotBottom+16, tick)
	}
	for _, tick := range y.ticks() {
		draw(`<path d="M%[1]d %.1[2]fH%[3]d" stroke="#e4e4e4"/><text x="%[4]d" y="%.1[2]f" dy="4" text-anchor="end">%.6[5]g</text>`,
			plotLeft, y.pixel(tick), plotRight, plotLeft-8, tick)
	}
	draw(`<path d="M%d %.1fH%d" stroke="#777"/>`, plotLeft, y.pixel(0), plotRight)
	draw(`<text x="%d" y="%d" text-anchor="middle">%s</text>`, (plotLeft+plotRight)/2, plotBottom+38, html.EscapeString(p.xLabel))
	draw(`<text transform="translate(16 %d) rotate(-90)" text-anchor="middle">%s</text>`, (plotTop+plotBottom)/2, html.EscapeString(p.yLabel))
	for i, line := range p.lines {
		dashes := []string{"none", "6 3", "2 2"}[i/len(palette)%3]
		pen := fmt.Sprintf(`fill="none" stroke="%s" stroke-width="2" stroke-dasharray="%s"`, palette[i%len(palette)], dashes)
		var points []string
		for _, at := range line.points {
			points = append(points, fmt.Sprintf("%.1f,%.1f", x.pixel(at.x), y.pixel(at.y)))
		}
		legend := plotTop + 6 + 18*i
		draw(`<polyline points="%s" %s/>`, strings.Join(points, " "), pen)
		draw(`<path d="M%d %dh22" %s/><text x="%d" y="%d">%s</text>`, plotRight+14, legend, pen, plotRight+42, legend+4, html.EscapeString(line.name))
	}
	draw(`</svg>`)
	_, err := io.WriteString(w, svg.String())
	return err
}
