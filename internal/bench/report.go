package bench

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/estafet/estafet/internal/outfile"
)

// ReportFile is the Markdown page that [Report.Save] writes.
const ReportFile = "results.md"

// Report is what a study found.
type Report struct {
	Tables []*Table
	Plots  []*Plot
	method string
	runs   []run
}

// Text writes how the study was made, and its tables.
func (r *Report) Text(w io.Writer) error { return r.write(w, (*Table).Text) }

func (r *Report) write(w io.Writer, table func(*Table, io.Writer) error) error {
	_, err := fmt.Fprintln(w, r.method)
	for _, t := range r.Tables {
		fmt.Fprintln(w)
		err = errors.Join(err, table(t, w))
	}
	return err
}

// Save writes the report as Markdown, each table, the runs and their curves as CSV, and the plots.
func (r *Report) Save(dir string) error {
	failures := []error{outfile.Write(filepath.Join(dir, ReportFile), func(w io.Writer) error { return r.write(w, (*Table).markdown) })}
	for _, table := range append(slices.Clone(r.Tables), runTable(r.runs), curveTable(r.runs)) {
		failures = append(failures, outfile.Write(filepath.Join(dir, table.name+".csv"), table.CSV))
	}
	for _, plot := range r.Plots {
		failures = append(failures, outfile.Write(filepath.Join(dir, plot.name+".svg"), plot.SVG))
	}
	return errors.Join(failures...)
}

// method says how the runs were made, as the flags that would make them again.
func (s *session) method() string {
	o := s.Options
	flags := []string{fmt.Sprintf("--seed=%d --seeds=%d --threads=%d --jobs=%d", o.Seed, s.Seeds, o.Threads, s.Jobs)}
	if o.TimeLimit > 0 {
		flags = append(flags, "--time="+o.TimeLimit.String())
	}
	if o.Iterations > 0 {
		flags = append(flags, fmt.Sprintf("--iterations=%d", o.Iterations))
	}
	flags = append(flags, fmt.Sprintf("--strategy=%s --handover=%s --preset=%s --mip=%s", o.Strategy, o.Handover, o.Preset, o.MIP))
	if len(o.Without) > 0 {
		flags = append(flags, "--without="+strings.Join(o.Without, ","))
	}
	rules := s.instances[0].Rules
	method := fmt.Sprintf("Runs: `%s`\nMachine: %d cores, %s/%s, %s. Only plans that pass the check count; times leave out reading the file.",
		strings.Join(append(flags, rules...), " "), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version())
	if len(rules) > 0 {
		method += "\nThe published results were made without these operating rules."
	}
	return method
}

func (r run) key() []cell {
	return []cell{text("instance", r.instance.Name), text("variant", r.variant), {column: "seed", text: fmt.Sprint(r.seed)}}
}

func runTable(runs []run) *Table {
	table := &Table{name: "runs"}
	for _, r := range runs {
		table.add(append(r.key(),
			number("cost", r.cost(), 2), number("objective", r.Totals.Objective, 2), whole("unserved", r.Totals.Unserved),
			number("published", r.published(), 2), number("gap %", r.gap(), 3),
			whole("vans", r.Totals.Vans), whole("counters", r.Totals.Counters), whole("bikes", r.Totals.Bikes),
			whole("satellites", r.Totals.Satellites), number("unevenness", r.Totals.Unevenness, 1),
			whole("iterations", r.Iterations), number("seconds", r.seconds(), 3), number("first plan s", r.firstPlan(), 3),
			number("to published s", r.toPublished(), 3), number("to best s", r.lastGain(), 3), number("MIP gain %", r.mipGain(), 3),
		)...)
	}
	return table
}

func curveTable(runs []run) *Table {
	table := &Table{name: "curves"}
	for _, r := range runs {
		for _, point := range r.Curve {
			table.add(append(r.key(),
				number("seconds", point.Seconds, 3), number("objective", point.Objective, 2), whole("unserved", point.Unserved))...)
		}
	}
	return table
}
