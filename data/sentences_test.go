package data

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestBothLanguagesHaveTheSameCodesAndFacts(t *testing.T) {
	placeholder := regexp.MustCompile(`\{\w+\}`)
	facts := func(sentence string) []string {
		return slices.Sorted(slices.Values(placeholder.FindAllString(sentence, -1)))
	}
	for _, code := range Codes() {
		if indonesian[code] == "" || !slices.Equal(facts(english[code]), facts(indonesian[code])) {
			t.Errorf("%s: %q against %q", code, english[code], indonesian[code])
		}
	}
	if len(english) != len(indonesian) {
		t.Errorf("%d English sentences, %d Indonesian", len(english), len(indonesian))
	}
	note := place{value: "{limit}\x1b"}.note("too-long", "limit", "9")
	if got := note.In("id"); got != `"{limit} " melebihi batas 9 karakter.` {
		t.Errorf("sentence = %s", got)
	}
}

// Codes are written in place, so the source itself is held against the sentences.
func TestEveryCodeInTheSourceHasASentence(t *testing.T) {
	top, _ := filepath.Glob("*.go")
	below, _ := filepath.Glob("internal/*/*.go")
	var source strings.Builder
	for _, path := range append(top, below...) {
		if content, err := os.ReadFile(path); err != nil {
			t.Fatal(err)
		} else if !strings.HasSuffix(path, "_test.go") && !strings.HasPrefix(path, "sentences_") {
			source.Write(content)
		}
	}
	for _, match := range regexp.MustCompile(`"([a-z]+(?:-[a-z0-9]+)+)"`).FindAllStringSubmatch(source.String(), -1) {
		if english[match[1]] == "" {
			t.Errorf("%s has no sentence", match[0])
		}
	}
	for _, code := range Codes() {
		if !strings.Contains(source.String(), `"`+code+`"`) {
			t.Errorf("%s is never used", code)
		}
	}
}
