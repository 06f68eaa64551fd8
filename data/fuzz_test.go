package data_test

import (
	"archive/zip"
	"encoding/json"
	"maps"
	"runtime/metrics"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/estafet/estafet/data"
	"github.com/estafet/estafet/solver/model"
)

// allocated is the bytes that this process has allocated so far.
func allocated() int {
	sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(sample)
	return int(sample[0].Value.Uint64())
}

// readsOrRefuses is what every reader owes any input: a valid day that can be stored, or a refusal
// in words, at a bounded cost in memory.
func readsOrRefuses(t *testing.T, attempt func() (*model.Problem, error)) {
	t.Helper()
	before := allocated()
	problem, err := attempt()
	if used := allocated() - before; used > 800<<20 {
		t.Fatalf("reading allocated %d MB", used>>20)
	}
	if err != nil {
		refusal := refusalOf(t, err)
		if len(refusal.Faults) == 0 {
			t.Fatal("refused without a fault")
		}
		for _, fault := range refusal.Faults {
			if fault.Message == "" || strings.ContainsAny(fault.Message, "\n\x1b") {
				t.Fatalf("fault %+v has no one-line sentence", fault)
			}
		}
		return
	}
	if err := problem.Validate(); err != nil {
		t.Fatal(err)
	}
	if _, err := json.Marshal(problem); err != nil {
		t.Fatal(err)
	}
}

func reading(options data.Options, contents ...string) func() (*model.Problem, error) {
	return func() (*model.Problem, error) {
		day, err := data.Read(files(contents...), options)
		if err != nil {
			return nil, err
		}
		return day.Problem, nil
	}
}

func FuzzDelimited(f *testing.F) {
	for i, seed := range []string{
		fixture("clean.csv"), fixture("same-indonesian-excel.csv"), fixture("same-joined-cells.csv"), fixture("refuse-swapped.csv"),
		researchDay, "sep=;\n" + strings.ReplaceAll(researchDay, ",", ";"), utf16(matrixDay),
		network + "A,antar,6°12'30\" LS,106°50' BT,\"2.500 g\",2026-12-21 9:30 AM,21/12/2026 14.00 WIB,\nTotal,,,,3\n",
		network + "1.5E+1,pickup,-6.2,106.8,1,46377.375,0.75,22 Des 2026 jam 2 siang\n",
	} {
		f.Add(seed, i%2 == 0)
	}
	f.Fuzz(func(t *testing.T, content string, lenient bool) {
		readsOrRefuses(t, reading(data.Options{SkipFaulty: lenient, SwapCoordinates: lenient}, content))
	})
}

// FuzzWorkbook changes the XML inside a workbook, since a change to the archive only breaks a checksum.
func FuzzWorkbook(f *testing.F) {
	parts := partsOf(smallWorkbook(func(book *excelize.File) {
		padded := "0000"
		must(0, book.SetCellStyle("Sheet1", "A4", "A5", must(book.NewStyle(&excelize.Style{CustomNumFmt: &padded}))))
		must(0, book.MergeCell("Sheet1", "E4", "E5"))
		must(0, book.SetCellFormula("Sheet1", "F4", "1+1"))
	}))
	delete(parts, "xl/theme/theme1.xml")
	names := []string{firstSheet, "xl/sharedStrings.xml", "xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "_rels/.rels"}
	for i, name := range names {
		f.Add(uint8(i), parts[name])
	}
	f.Add(uint8(len(names)), zipOf(parts, zip.Deflate))
	f.Fuzz(func(t *testing.T, part uint8, content string) {
		if int(part) < len(names) {
			changed := maps.Clone(parts)
			changed[names[part]] = content
			content = zipOf(changed, zip.Store)
		}
		readsOrRefuses(t, reading(data.Options{}, content))
	})
}

func FuzzClassic(f *testing.F) {
	for _, seed := range []string{unifiedInstance, perboliNodes, perboliLettered, perboliMatrix} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) { readsOrRefuses(t, reading(data.Options{}, content)) })
}

func FuzzMatrix(f *testing.F) {
	problem := read(f, data.Options{}, matrixDay).Problem
	f.Add(squareMatrix)
	f.Add(listMatrix)
	f.Add(strings.NewReplacer(",", ";", ".", ",").Replace(listMatrix))
	f.Fuzz(func(t *testing.T, content string) {
		file := &files(content)[0]
		readsOrRefuses(t, func() (*model.Problem, error) { return data.WithMatrices(problem, file, file) })
	})
}
