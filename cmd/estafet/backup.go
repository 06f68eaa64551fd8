package main

import (
	"github.com/spf13/cobra"

	"github.com/estafet/estafet/internal/store"
)

func newBackupCommand() *cobra.Command {
	var db databaseFlag
	cmd := &cobra.Command{
		Use:   "backup FILE",
		Short: "Copy a SQLite database to a new file, even while it is in use",
		Long: "Copy a SQLite database, as it is at one moment, to a new file. The server may keep running.\n" +
			"The copy is a database like any other: to restore it, serve it with --db.\n\n" + environmentHelp,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return store.Backup(cmd.Context(), db.location, args[0])
		},
	}
	db.register(cmd)
	return cmd
}
