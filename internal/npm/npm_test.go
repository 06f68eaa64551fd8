package npm

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/estafet/estafet"
)

// fakeNPM puts an npm on the PATH that runs script, with a made-up node_modules in $MODULES.
func fakeNPM(t *testing.T, script string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in for npm is a shell script")
	}
	bin, modules := t.TempDir(), t.TempDir()
	for _, name := range wanted() {
		if err := write(modules, name, []byte(name)); err != nil {
			t.Fatal(err)
		}
	}
	//nolint:gosec // The script must be executable.
	if err := os.WriteFile(filepath.Join(bin, "npm"), []byte("#!/bin/sh\n"+script), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("MODULES", modules)
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
}

func TestFetchesOnceAndSafelyAtTheSameTime(t *testing.T) {
	fakeNPM(t, `test "$1" = ci && test -s package-lock.json && cp -R "$MODULES" node_modules`)
	cache := t.TempDir()
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			lib, err := cached(t.Context(), cache)
			if err != nil {
				t.Error(err)
				return
			}
			if got, err := fs.ReadFile(lib, "highs/highs.wasm"); string(got) != "highs/build/highs.wasm" {
				t.Errorf("highs.wasm holds %q: %v", got, err)
			}
		})
	}
	group.Wait()
	if left, _ := os.ReadDir(cache); len(left) != 1 {
		t.Errorf("the cache holds %v, want one folder", left)
	}

	t.Setenv("PATH", "")
	if _, err := cached(t.Context(), cache); err != nil {
		t.Errorf("a filled cache still needs npm: %v", err)
	}
}

func TestSaysWhatToDoWithoutNPM(t *testing.T) {
	t.Setenv("PATH", "")
	if _, err := cached(t.Context(), t.TempDir()); !errors.Is(err, ErrMissing) {
		t.Errorf("got %v", err)
	}
}

func TestFailedFetchIsExplainedAndLeavesNothing(t *testing.T) {
	fakeNPM(t, "echo network is down; exit 1")
	cache := t.TempDir()
	if _, err := cached(t.Context(), cache); err == nil || !strings.Contains(err.Error(), "network is down") {
		t.Errorf("got %v", err)
	}
	if left, _ := os.ReadDir(cache); len(left) != 0 {
		t.Errorf("the cache holds %v", left)
	}
}

func TestFilesHoldsEveryLibrary(t *testing.T) {
	lib, err := Files(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for _, source := range wanted() {
		if info, err := fs.Stat(lib, libPath(source)); err != nil || info.Size() == 0 {
			t.Errorf("%s is missing or empty: %v", libPath(source), err)
		}
	}
}

func TestLockNamesNoRegistry(t *testing.T) {
	lock, err := estafet.ThirdParty.ReadFile(lockFile)
	if err != nil || strings.Contains(string(lock), `"resolved"`) {
		t.Errorf("the lock must work with any registry; see .npmrc (%v)", err)
	}
}
