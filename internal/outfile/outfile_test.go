package outfile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/estafet/estafet/internal/outfile"
)

func wantOnly(t *testing.T, path, content string, files int) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != content {
		t.Errorf("the file holds %q (%v), want %q", got, err, content)
	}
	if entries, err := os.ReadDir(filepath.Dir(path)); err != nil || len(entries) != files {
		t.Errorf("the folder holds %v (%v), want %d files", entries, err, files)
	}
}

func TestAFailedWriteLeavesTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan.json")
	if err := errors.Join(outfile.Check(path), outfile.Write(path, outfile.JSON(1)), outfile.Check(path)); err != nil {
		t.Fatal(err)
	}
	full := errors.New("the disk is full")
	err := outfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<16))
		return errors.Join(err, full)
	})
	if !errors.Is(err, full) {
		t.Errorf("got %v", err)
	}
	wantOnly(t, path, "1\n", 1)
}

func TestALinkStaysALink(t *testing.T) {
	dir := t.TempDir()
	path, link := filepath.Join(dir, "plan.json"), filepath.Join(dir, "latest.json")
	if err := errors.Join(outfile.Write(path, outfile.JSON(1)), os.Symlink(path, link), outfile.Write(link, outfile.JSON(2))); err != nil {
		t.Fatal(err)
	}
	wantOnly(t, path, "2\n", 2)
}

func TestCheckNamesTheCause(t *testing.T) {
	dir := t.TempDir()
	for path, says := range map[string]string{dir: "it is a folder", filepath.Join(dir, "no", "plan.json"): "does not exist"} {
		if err := outfile.Check(path); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%s: got %v, want %q", path, err, says)
		}
	}
}
