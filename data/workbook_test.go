package data_test

import (
	"archive/zip"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/estafet/estafet/data"
)

func TestSheetsAreFoundByWhatTheyHold(t *testing.T) {
	want := read(t, data.Options{}, fixture("clean.csv")).Problem.Sites
	build := func(showTuesday bool) string {
		return workbook(func(book *excelize.File) {
			fillSheet(book, "Senin", rowsOf(fixture("parcels.csv")))
			fillSheet(book, "Selasa", rowsOf(fixture("parcels.csv"))[:3])
			fillSheet(book, "Jaringan", rowsOf(fixture("network.csv")))
			must(0, book.SetSheetVisible("Selasa", showTuesday))
			must(0, book.SetRowVisible("Senin", 3, false))
		})
	}
	wantSites(t, read(t, data.Options{}, build(false)).Problem.Sites, want)
	if refusal := refused(t, data.Options{}, build(true)); !slices.Equal(refusal.Sheets, []string{"Senin", "Selasa"}) {
		t.Errorf("refusal = %+v", refusal)
	}
	day := read(t, data.Options{Sheets: []string{"Senin"}}, build(true))
	wantSites(t, day.Problem.Sites, want)
	wantNote(t, day.Warnings, "sheet-unused")
	wantNote(t, day.Warnings, "hidden-rows")
	wantNote(t, refused(t, data.Options{Sheets: []string{"Rabu"}}, build(false)).Faults, "no-such-sheet")
}

func smallWorkbook(change func(book *excelize.File)) string {
	return workbook(func(book *excelize.File) {
		fillSheet(book, "Sheet1", [][]any{
			{"id", "type", "lat", "lon", "latest"}, {"H", "hub", -6.248, 106.872}, {"S", "satellite", -6.201, 106.881},
			{7, "pickup", -6.211, 106.891, 0.5}, {123450000008, "pickup", -6.212, 106.892},
		})
		change(book)
	})
}

func TestCellsAreReadAsPeopleSeeThem(t *testing.T) {
	padded := "0000"
	sites := read(t, data.Options{}, smallWorkbook(func(book *excelize.File) {
		must(0, book.SetCellStyle("Sheet1", "A4", "A4", must(book.NewStyle(&excelize.Style{CustomNumFmt: &padded}))))
		must(0, book.MergeCell("Sheet1", "E4", "E5"))
	})).Problem.Sites
	if sites[2].ID != "0007" || sites[3].ID != "123450000008" || sites[2].Latest != 300 || sites[3].Latest != 300 {
		t.Errorf("parcels = %+v", sites[2:])
	}
}

func TestDamageInAWorkbookIsNamed(t *testing.T) {
	changed := func(part, old, replacement string) string {
		parts := partsOf(smallWorkbook(func(*excelize.File) {}))
		if !strings.Contains(parts[part], old) {
			t.Fatalf("%s lacks %s", part, old)
		}
		parts[part] = strings.Replace(parts[part], old, replacement, 1)
		return zipOf(parts, zip.Deflate)
	}
	for _, c := range [][2]string{
		{changed(firstSheet, "<v>0.5</v>", "<f>E1</f>"), "4 latest formula-without-result"},
		{changed(firstSheet, "<v>123450000008</v>", "<v>1234500000000080000</v>"), "5 id digits-lost"},
		{changed(firstSheet, `<row r="5"`, `<row <r="5"`), "0 damaged-workbook"},
		{changed(firstSheet, "</sheetData></worksheet>", ""), "0 damaged-workbook"},
		{changed(firstSheet, `r="E4"`, `r="XFD4"`), "4 too-many-columns"},
		{changed(firstSheet, "</row>", strings.Repeat("<c/>", 20_000)+"</row>"), "0 workbook-too-complex"},
		{changed("xl/workbook.xml", `id="rId1"`, `id="rId99"`), "0 damaged-workbook"},
		{zipOf(map[string]string{"content.xml": "<a/>"}, zip.Store), "0 not-a-table"},
		{workbook(func(*excelize.File) {}), "0 empty-file"},
	} {
		if got := summary(refused(t, data.Options{}, c[0]).Faults); got != c[1] {
			t.Errorf("faults = %s, want %s", got, c[1])
		}
	}
}
