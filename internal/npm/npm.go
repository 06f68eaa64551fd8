// Package npm supplies the third-party files that come from npm: Leaflet, uPlot, a font and HiGHS.
// A binary built by make embeds them; any other fetches them once into the user's cache.
package npm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/estafet/estafet"
)

// ErrMissing means that the files must be fetched, and there is no npm to fetch them with.
var ErrMissing = errors.New("this binary was built without its map and solver libraries, and npm " +
	"is not on the PATH to fetch them: install Node.js (https://nodejs.org) and try again, " +
	"or use a binary from `make build` or a release archive, which needs no npm")

// Files returns the libraries, a folder per package with its LICENSE: leaflet/leaflet.js,
// highs/highs.wasm and so on. The first call on a machine may run npm for some seconds.
func Files(ctx context.Context) (fs.FS, error) {
	if lib, err := fs.Sub(estafet.ThirdParty, "static/lib"); err == nil && current(lib) {
		return lib, nil
	}
	return cached(ctx, CacheDir())
}

// CacheDir is the program's folder in the user's cache, or empty if the user has none.
func CacheDir() string {
	cache, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(cache, "estafet")
}

// cached returns the libraries from the cache, after fetching them if need be. They are put
// together aside and renamed into place, so that no process ever sees half of them.
func cached(ctx context.Context, cache string) (fs.FS, error) {
	if cache == "" {
		return nil, errors.New("there is no cache folder to fetch the map and solver libraries " +
			"into: set HOME or XDG_CACHE_HOME, or use a binary from `make build`")
	}
	folder := filepath.Join(cache, "lib-"+Stamp())
	lib := os.DirFS(folder)
	if current(lib) {
		return lib, nil
	}
	if err := os.MkdirAll(cache, 0o750); err != nil {
		return nil, err
	}
	scratch, err := os.MkdirTemp(cache, "fetch-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }() // At worst it stays behind in a cache.

	if err := install(ctx, scratch); err != nil {
		return nil, err
	}
	filled := filepath.Join(scratch, "lib")
	if err := Fill(filled, filepath.Join(scratch, "node_modules")); err != nil {
		return nil, err
	}
	// The rename fails if another process was first, whose copy is as good.
	if err := os.Rename(filled, folder); err != nil && !current(lib) {
		return nil, fmt.Errorf("%s is damaged; delete it and try again: %w", folder, err)
	}
	return lib, nil
}

// install runs npm in folder, on the embedded lock.
func install(ctx context.Context, folder string) error {
	for _, name := range []string{manifestFile, lockFile} {
		content, err := estafet.ThirdParty.ReadFile(name)
		if err != nil {
			return err
		}
		if err := write(folder, name, content); err != nil {
			return err
		}
	}
	command := exec.CommandContext(ctx, "npm", "ci", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund")
	command.Dir = folder
	command.WaitDelay = time.Second
	output, err := command.CombinedOutput()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return ErrMissing
	case err != nil:
		return fmt.Errorf("fetching the map and solver libraries with `npm ci` (needed once, "+
			"with a network): %w\n%s", errors.Join(err, ctx.Err()), bytes.TrimSpace(output))
	}
	return nil
}
