package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"runtime"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/estafet/estafet/internal/jobs"
	"github.com/estafet/estafet/internal/planning"
	"github.com/estafet/estafet/internal/store"
)

const (
	environmentHelp = "Each flag can also be set in the environment: --db as ESTAFET_DB, and so on. A flag goes first."
	// usualThreads is the most that one run gets unasked; further cores go to further runs.
	usualThreads = 4
)

// databaseFlag is the database of a command of the service.
type databaseFlag struct{ location string }

// register also lets the environment set every flag of cmd and of its subcommands.
func (f *databaseFlag) register(cmd *cobra.Command) {
	cmd.PersistentFlags().StringVar(&f.location, "db", "estafet.db", "a SQLite file's `path`, or a postgres:// URL")
	cmd.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error { return fromEnvironment(cmd.Flags()) }
}

// use opens the database for the length of work.
func (f *databaseFlag) use(cmd *cobra.Command, work func(*store.Store) error) error {
	db, err := store.Open(cmd.Context(), f.location)
	if err != nil {
		return err
	}
	return errors.Join(work(db), db.Close())
}

func fromEnvironment(flags *pflag.FlagSet) (err error) {
	flags.VisitAll(func(flag *pflag.Flag) {
		name := "ESTAFET_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
		if value := os.Getenv(name); value != "" && !flag.Changed {
			if wrong := flags.Set(flag.Name, value); wrong != nil {
				err = errors.Join(err, fmt.Errorf("%s: %w", name, wrong))
			}
		}
	})
	return err
}

// workFlags are the flags that serve and worker share.
type workFlags struct {
	databaseFlag
	slots, threads      int
	osrm                osrmFlags
	logLevel, logFormat string
}

func (f *workFlags) register(cmd *cobra.Command) {
	f.databaseFlag.register(cmd)
	f.osrm.register(cmd)
	flags := cmd.Flags()
	flags.IntVar(&f.slots, "slots", -1, "how many runs to work on at once; -1 is as many as the cores can serve")
	flags.IntVar(&f.threads, "threads", 0, "cores for each run; 0 is an even share, and at most 4 without --slots")
	flags.StringVar(&f.logLevel, "log-level", "info", "debug, info, warn or error")
	flags.StringVar(&f.logFormat, "log-format", "text", "text or json")
}

// resolve checks the flags, and returns the log and what they say of planning.
func (f *workFlags) resolve(cmd *cobra.Command) (*slog.Logger, planning.Config, error) {
	var config planning.Config
	var errs [3]error
	var log *slog.Logger
	log, errs[0] = newLog(cmd.ErrOrStderr(), f.logLevel, f.logFormat)
	config.Jobs, errs[1] = shareCores(runtime.GOMAXPROCS(0), f.slots, f.threads)
	config.Roads.Van, config.Roads.Bike, errs[2] = f.osrm.servers()
	return log, config, refuse(errors.Join(errs[:]...))
}

func newLog(w io.Writer, level, format string) (*slog.Logger, error) {
	var least slog.Level
	if err := least.UnmarshalText([]byte(level)); err != nil {
		return nil, fmt.Errorf("--log-level is debug, info, warn or error, not %q", level)
	}
	switch options := (&slog.HandlerOptions{Level: least}); format {
	case "text":
		return slog.New(slog.NewTextHandler(w, options)), nil
	case "json":
		return slog.New(slog.NewJSONHandler(w, options)), nil
	}
	return nil, fmt.Errorf("--log-format is text or json, not %q", format)
}

// shareCores fills in slots (if -1) and threads (if 0) so that together they never exceed the cores.
func shareCores(cores, slots, threads int) (jobs.Config, error) {
	switch {
	case slots < -1 || threads < 0:
		return jobs.Config{}, errors.New("--slots and --threads cannot be negative")
	case slots == 0:
		return jobs.Config{}, nil
	case slots == -1:
		slots = max(1, cores/cmp.Or(threads, usualThreads))
		threads = cmp.Or(threads, min(cores, usualThreads))
	default:
		threads = cmp.Or(threads, max(1, cores/slots))
	}
	if threads > cores/slots {
		return jobs.Config{}, fmt.Errorf("--slots %d with --threads %d needs more than the %d cores here", slots, threads, cores)
	}
	return jobs.Config{Slots: slots, Threads: threads}, nil
}
