package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/estafet/estafet/solver"
	"github.com/estafet/estafet/solver/model"
)

const barSteps = 1000

// searchProgress shows a run under way: as a bar on a terminal, and elsewhere as a plain line for
// the first plan and for each tenth of the run.
type searchProgress struct {
	w       io.Writer
	problem *model.Problem
	bar     *progressbar.ProgressBar
	// room is how many characters fit beside the bar.
	room    int
	started time.Time
	tenths  int
}

func newSearchProgress(w io.Writer, p *model.Problem) *searchProgress {
	const barWidth, decoration = 15, 10
	s := &searchProgress{w: w, problem: p, started: time.Now(), tenths: -1}
	file, ok := w.(*os.File)
	if !ok {
		return s
	}
	if columns, _, err := term.GetSize(int(file.Fd())); err == nil && columns > 2*barWidth {
		s.room = columns - barWidth - decoration
		s.bar = progressbar.NewOptions(barSteps, progressbar.OptionSetWriter(w), progressbar.OptionSetWidth(barWidth),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false),
			progressbar.OptionShowDescriptionAtLineEnd(), progressbar.OptionClearOnFinish())
	}
	return s
}

// show takes the share of the whole command that is done, and what to put before the totals.
func (s *searchProgress) show(done float64, label string, progress solver.Progress) {
	line := fmt.Sprintf("%5.1f s  %s%s", time.Since(s.started).Seconds(), label, describe(s.problem, progress.Totals))
	if s.bar != nil {
		s.bar.Describe(line[:min(len(line), s.room)])
		_ = s.bar.Set(min(barSteps-1, int(done*barSteps))) // a terminal that fails must not end the run
	} else if tenths := int(10 * done); tenths > s.tenths {
		s.tenths = tenths
		fmt.Fprintf(s.w, "%3.0f%% %s\n", 100*done, line)
	}
}

func (s *searchProgress) finish() {
	if s.bar != nil {
		_ = s.bar.Finish() // as in show
	}
}
