package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/estafet/estafet/internal/planning"
	"github.com/estafet/estafet/internal/store"
)

func newWorkerCommand() *cobra.Command {
	var f workFlags
	cmd := &cobra.Command{
		Use:   "worker",
		Short: "Plan the runs of a web app that keeps them in PostgreSQL",
		Long:  "Take runs from a PostgreSQL database and plan them. Any number of workers may share one.\n\n" + environmentHelp,
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			log, config, err := f.resolve(cmd)
			switch {
			case err != nil:
				return err
			case !store.IsPostgres(f.location):
				return refuse(errors.New("a worker needs --db postgres://…; with SQLite, `estafet serve` plans its own runs"))
			case config.Jobs.Slots == 0:
				return refuse(errors.New("a worker with --slots 0 would do nothing"))
			}
			return f.use(cmd, func(db *store.Store) error {
				service, err := planning.New(db, config, log)
				if err != nil {
					return err
				}
				log.Info("working", "slots", config.Jobs.Slots, "threads", config.Jobs.Threads, "version", releaseVersion())
				return service.Work(cmd.Context())
			})
		},
	}
	f.register(cmd)
	return cmd
}
