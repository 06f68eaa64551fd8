package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/estafet/estafet/internal/outfile"
	"github.com/estafet/estafet/solver/model"
)

// checkOutputs refuses, before any time is spent, a file that cannot be written or that would
// replace an input or another output. Empty paths are outputs that were not asked for.
func checkOutputs(inputs []string, outputs ...string) error {
	for i, path := range outputs {
		if path == "" {
			continue
		}
		same := func(other string) bool { return other != "" && sameFile(path, other) }
		if slices.ContainsFunc(inputs, same) {
			return refuse(fmt.Errorf("cannot write %s: it is one of the input files", path))
		}
		if slices.ContainsFunc(outputs[:i], same) {
			return refuse(fmt.Errorf("cannot write %s: it is named for two outputs", path))
		}
		if err := outfile.Check(path); err != nil {
			return refuse(err)
		}
	}
	return nil
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	if errFirst == nil && errSecond == nil {
		return first.Mode().IsRegular() && os.SameFile(first, second)
	}
	a, errFirst = filepath.Abs(a)
	b, errSecond = filepath.Abs(b)
	return errFirst == nil && errSecond == nil && a == b
}

func makeFolder(dir string) error {
	if err := os.MkdirAll(dir, 0o750); err != nil {
		return refuse(fmt.Errorf("cannot make the folder for the results: %w", err))
	}
	return nil
}

// writePlan writes to standard output if there is no path, and also if the file fails after all,
// so that the run is not lost.
func writePlan(stdout io.Writer, path string, plan *model.Plan) error {
	fill := outfile.JSON(plan)
	if path == "" {
		return fill(stdout)
	}
	if err := outfile.Write(path, fill); err != nil {
		return errors.Join(fmt.Errorf("%w; the plan went to standard output instead", err), fill(stdout))
	}
	return nil
}
