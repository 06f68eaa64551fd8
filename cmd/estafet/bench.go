package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/estafet/estafet/internal/bench"
)

type benchCommand struct {
	search      searchFlags
	rules       ruleFlags
	out, study  string
	match       []string
	seeds, jobs int
	plans       bool
}

func newBenchCommand() *cobra.Command {
	var c benchCommand
	cmd := &cobra.Command{
		Use:   "bench DIR...",
		Short: "Measure the solver against published results",
		Long: `Solve every instance in the folders, or the files named, with several seeds. Every plan is checked.
The tables are printed, and saved as CSV and Markdown with the runs, their cost curves and a plot.
Published results come from a published.csv or bks.csv beside or above the instances.`,
		Example: `  estafet bench data/jakarta --time 60s
  estafet bench data/pdd --match '*_D' --time 5s --jobs 2 --plans
  estafet bench data/pdd --study deadlines --seeds 1`,
		Args: cobra.MinimumNArgs(1),
		RunE: c.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&c.out, "out", "bench-results", "save the results in this `folder`")
	flags.BoolVar(&c.plans, "plans", false, "save every plan too")
	flags.StringVar(&c.study, "study", "", "repeat a study of the paper: "+strings.Join(bench.StudyNames(), ", "))
	flags.StringSliceVar(&c.match, "match", nil, "only instances whose name or path fits one of these `patterns`, such as '*_D'")
	flags.IntVar(&c.seeds, "seeds", 3, "run `N` seeds, counting up from --seed")
	flags.IntVar(&c.jobs, "jobs", 1, "make `N` runs side by side, sharing the cores unless --threads is given")
	c.search.registerStrategy(cmd)
	c.search.register(cmd, 5*time.Second, "time for each run")
	c.rules.register(cmd)
	return cmd
}

func (c *benchCommand) run(cmd *cobra.Command, paths []string) error {
	study, err := bench.FindStudy(c.study)
	if err = errors.Join(refuse(err), c.search.settle(cmd)); err != nil {
		return err
	}
	if c.seeds < 1 || c.jobs < 1 {
		return refuse(errors.New("--seeds and --jobs must be at least 1"))
	}
	instances, err := c.instances(cmd, paths, study)
	if err != nil {
		return err
	}
	if err := makeFolder(c.out); err != nil {
		return err
	}
	if err := checkOutputs(nil, filepath.Join(c.out, bench.ReportFile)); err != nil {
		return err
	}

	runner := bench.Runner{Options: c.search.options, Seeds: c.seeds, Jobs: c.jobs, Log: cmd.ErrOrStderr()}
	if runner.Options.Threads == 0 {
		runner.Options.Threads = max(1, runtime.GOMAXPROCS(0)/c.jobs)
	}
	if study.ByIterations && !cmd.Flags().Changed("time") {
		runner.Options.TimeLimit = 0
	}
	if c.plans {
		runner.PlanFolder = filepath.Join(c.out, "plans")
	}
	report, failure := runner.Conduct(cmd.Context(), study, instances)
	if err := errors.Join(report.Text(cmd.OutOrStdout()), report.Save(c.out)); err != nil {
		return errors.Join(failure, err)
	}
	fmt.Fprintln(cmd.ErrOrStderr(), "Saved in", c.out)
	return failure
}

func (c *benchCommand) instances(cmd *cobra.Command, paths []string, study bench.Study) ([]*bench.Instance, error) {
	instances, skipped, err := bench.Load(paths, c.match)
	for _, reason := range skipped {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning: left out", reason)
	}
	if err != nil {
		return nil, refuse(err)
	}
	if len(c.match) == 0 {
		instances = study.Usual(instances)
	}
	for _, instance := range instances {
		p := instance.Problem
		own := p.Settings
		if p.Settings, err = c.rules.apply(own); err != nil {
			return nil, err
		}
		if err := p.Validate(); err != nil {
			return nil, fmt.Errorf("%s: %w", instance.Name, err)
		}
		instance.Rules = differences(&p.Settings, &own)
	}
	return instances, nil
}
