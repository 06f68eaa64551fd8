package npm

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/estafet/estafet"
)

const (
	manifestFile = "package.json"
	lockFile     = "package-lock.json"
	// stampFile is written last, and names the versions that a folder was filled from.
	stampFile = "stamp"
)

// wanted lists what the program uses of node_modules.
func wanted() []string {
	return []string{
		"@fontsource-variable/plus-jakarta-sans/LICENSE",
		"@fontsource-variable/plus-jakarta-sans/files/plus-jakarta-sans-latin-wght-normal.woff2",
		"highs/LICENSE",
		"highs/build/highs.js",
		"highs/build/highs.wasm",
		"leaflet/LICENSE",
		"leaflet/dist/images/layers-2x.png",
		"leaflet/dist/images/layers.png",
		"leaflet/dist/images/marker-icon-2x.png",
		"leaflet/dist/images/marker-icon.png",
		"leaflet/dist/images/marker-shadow.png",
		"leaflet/dist/leaflet.css",
		"leaflet/dist/leaflet.js",
		"uplot/LICENSE",
		"uplot/dist/uPlot.iife.min.js",
		"uplot/dist/uPlot.min.css",
	}
}

// libPath drops a package's scope and build folder: leaflet/dist/leaflet.js becomes leaflet/leaflet.js.
func libPath(source string) string {
	return strings.NewReplacer("@fontsource-variable/", "", "/dist/", "/", "/build/", "/", "/files/", "/").Replace(source)
}

// Stamp changes whenever the files may have, so it can serve as a cache key.
func Stamp() string {
	lock, _ := estafet.ThirdParty.ReadFile(lockFile) // Embedded by name: the compiler saw it.
	sum := sha256.Sum256(append(lock, strings.Join(wanted(), "\n")...))
	return fmt.Sprintf("%x", sum[:8])
}

// current reports whether lib was completely filled from this binary's lock.
func current(lib fs.FS) bool {
	stamp, err := fs.ReadFile(lib, stampFile)
	return err == nil && string(stamp) == Stamp()
}

// Fill copies the files that the program uses from a node_modules folder into lib, in place of
// any earlier copies.
func Fill(lib, nodeModules string) error {
	for _, source := range wanted() {
		module, _, _ := strings.Cut(libPath(source), "/")
		if err := os.RemoveAll(filepath.Join(lib, module)); err != nil {
			return err
		}
	}
	for _, source := range wanted() {
		content, err := fs.ReadFile(os.DirFS(nodeModules), source)
		if err != nil {
			return fmt.Errorf("reading %s: %w", nodeModules, err)
		}
		if err := write(lib, libPath(source), content); err != nil {
			return err
		}
	}
	return write(lib, stampFile, []byte(Stamp()))
}

func write(folder, name string, content []byte) error {
	if err := os.MkdirAll(filepath.Join(folder, path.Dir(name)), 0o750); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, name), content, 0o600)
}
