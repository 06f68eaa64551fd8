// Package outfile writes result files whole or not at all.
package outfile

import (
	"bufio"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Check reports whether [Write] could write the path, so that a long run is not spent in vain.
// It leaves nothing behind and changes nothing.
func Check(path string) error {
	target, existing := resolve(path)
	switch {
	case existing == nil:
	case existing.IsDir():
		return explain(path, errors.New("it is a folder"))
	case isStream(existing):
		return nil
	default:
		file, err := os.OpenFile(target, os.O_WRONLY, 0)
		if err != nil {
			return explain(path, err)
		}
		if err := file.Close(); err != nil {
			return explain(path, err)
		}
	}
	draft, err := newDraft(target, existing)
	if err != nil {
		return explain(path, err)
	}
	return explain(path, errors.Join(draft.Close(), os.Remove(draft.Name())))
}

// Write fills a draft beside the path and renames it, so that a failure leaves the old file as it
// was. A device or a pipe is written directly, since renaming would replace it.
func Write(path string, fill func(io.Writer) error) error {
	target, existing := resolve(path)
	if existing != nil && isStream(existing) {
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return explain(path, err)
		}
		return explain(path, errors.Join(buffered(file, fill), file.Close()))
	}
	draft, err := newDraft(target, existing)
	if err != nil {
		return explain(path, err)
	}
	if err = errors.Join(buffered(draft, fill), draft.Sync(), draft.Close()); err == nil {
		err = os.Rename(draft.Name(), target)
	}
	if err != nil {
		err = errors.Join(err, os.Remove(draft.Name()))
	}
	return explain(path, err)
}

// JSON is what fills a file with a value as indented JSON.
func JSON(value any) func(io.Writer) error {
	return func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", " ")
		return encoder.Encode(value)
	}
}

// isStream also holds for the file that standard output is sent to, as /dev/stdout may be.
func isStream(file fs.FileInfo) bool {
	stdout, err := os.Stdout.Stat()
	return !file.Mode().IsRegular() || err == nil && os.SameFile(file, stdout)
}

// resolve follows links, so that the file behind one is replaced and the link stays.
func resolve(path string) (target string, existing fs.FileInfo) {
	existing, err := os.Stat(path)
	if err != nil {
		return path, nil
	}
	if target, err = filepath.EvalSymlinks(path); err != nil {
		return path, existing
	}
	return target, existing
}

func newDraft(target string, existing fs.FileInfo) (*os.File, error) {
	mode := fs.FileMode(0o666)
	if existing != nil {
		mode = existing.Mode().Perm()
	}
	name := filepath.Join(filepath.Dir(target), ".estafet-"+rand.Text())
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
}

func buffered(file *os.File, fill func(io.Writer) error) error {
	w := bufio.NewWriter(file)
	if err := fill(w); err != nil {
		return err
	}
	return w.Flush()
}

// explain names the path that the user gave rather than the draft's.
func explain(path string, err error) error {
	var onPath *fs.PathError
	switch {
	case err == nil:
		return nil
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("cannot write %s: the folder %s does not exist", path, filepath.Dir(path))
	case errors.As(err, &onPath):
		err = onPath.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
