package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/estafet/estafet/solver/model"
)

// version is set by release builds, with -ldflags "-X main.version=…".
var version string

// releaseVersion falls back on what the Go tool recorded: a module version, or one made from
// the commit.
func releaseVersion() string {
	if version != "" {
		return version
	}
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" {
		return build.Main.Version
	}
	return "(devel)"
}

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the release, and the plan format that it writes",
		Args:  cobra.NoArgs,
		Run: func(cmd *cobra.Command, _ []string) {
			fmt.Fprintf(cmd.OutOrStdout(), "estafet %s (plan format %d, %s, %s/%s)\n",
				releaseVersion(), model.PlanFormat, runtime.Version(), runtime.GOOS, runtime.GOARCH)
		},
	}
}
