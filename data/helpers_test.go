package data_test

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/estafet/estafet/data"
	"github.com/estafet/estafet/solver/model"
)

// network is the top of a manifest, to which tests add parcels from line 4 on.
const network = "id,type,lat,lon,weight,earliest,latest,deadline\nH,hub,-6.248,106.872,,,,\nS,satellite,-6.201,106.881,,,,\n"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func fixture(name string) string { return string(must(os.ReadFile(filepath.Join("testdata", name)))) }

func files(contents ...string) (files []data.File) {
	for i, content := range contents {
		files = append(files, data.File{Name: fmt.Sprint("file", i+1), Content: []byte(content)})
	}
	return files
}

func read(t testing.TB, options data.Options, contents ...string) *data.Day {
	t.Helper()
	day, err := data.Read(files(contents...), options)
	if err != nil {
		t.Fatal(err)
	}
	if err := day.Problem.Validate(); err != nil {
		t.Fatal(err)
	}
	return day
}

func refused(t testing.TB, options data.Options, contents ...string) *data.Refusal {
	t.Helper()
	_, err := data.Read(files(contents...), options)
	return refusalOf(t, err)
}

func refusalOf(t testing.TB, err error) *data.Refusal {
	t.Helper()
	refusal := new(data.Refusal)
	if !errors.As(err, &refusal) {
		t.Fatalf("error = %v, want a refusal", err)
	}
	return refusal
}

// summary writes notes as "line column code; …".
func summary(notes []data.Note) string {
	var parts []string
	for _, note := range notes {
		parts = append(parts, strings.Join(strings.Fields(fmt.Sprint(note.Line, " ", note.Column, " ", note.Code)), " "))
	}
	return strings.Join(parts, "; ")
}

func wantNote(t testing.TB, notes []data.Note, code string) {
	t.Helper()
	if !slices.ContainsFunc(notes, func(note data.Note) bool { return note.Code == code }) {
		t.Errorf("no note %q among: %s", code, summary(notes))
	}
}

func wantSites(t testing.TB, got, want []model.Site) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%d sites, want %d", len(got), len(want))
	}
	for i := range got {
		if got[i] != want[i] {
			t.Fatalf("site %d:\n got %+v\nwant %+v", i, got[i], want[i])
		}
	}
}

func rowsOf(text string) [][]string { return must(csv.NewReader(strings.NewReader(text)).ReadAll()) }

func textOf(rows [][]string, separator rune) string {
	var text strings.Builder
	writer := csv.NewWriter(&text)
	writer.Comma = separator
	must(0, writer.WriteAll(rows))
	return text.String()
}

// workbook builds an xlsx file whose first sheet is named "Sheet1".
func workbook(build func(book *excelize.File)) string {
	book := excelize.NewFile()
	build(book)
	return must(book.WriteToBuffer()).String()
}

func fillSheet[T any](book *excelize.File, sheet string, rows [][]T) {
	must(book.NewSheet(sheet))
	for i := range rows {
		must(0, book.SetSheetRow(sheet, fmt.Sprint("A", i+1), &rows[i]))
	}
}

const firstSheet = "xl/worksheets/sheet1.xml"

func partsOf(archive string) map[string]string {
	parts := map[string]string{}
	for _, part := range must(zip.NewReader(strings.NewReader(archive), int64(len(archive)))).File {
		parts[part.Name] = string(must(io.ReadAll(must(part.Open()))))
	}
	return parts
}

func zipOf(parts map[string]string, method uint16) string {
	var archive bytes.Buffer
	writer := zip.NewWriter(&archive)
	for name, content := range parts {
		must(io.WriteString(must(writer.CreateHeader(&zip.FileHeader{Name: name, Method: method})), content))
	}
	must(0, writer.Close())
	return archive.String()
}

const (
	researchDay = `Type,X,Y,Service Time ,Early,Latest,Demand,Origin/Dest,Deadline,FE Cap,SE Cap
0,704250,8120,0,,,,,,700,150
1,704250,8120,15,,,,,,,
1,706031,11407,12.5,,,,,,,
2,705512,9988,5,180.0,420.0,2.5,1,300,,
3,703377,7214,4,60,180,1,1,540,,
3,707104,12650,5,300,420,3,1,9999.0,,
`
	unifiedInstance = `!Trucks
2,100,1,0
!Freighters
2,3,40,1,0
!Stores
0,0   10,0   0,10
!Customers
13,4,20   3,14,25   5,5,30
`
	perboliTop = `NAME : tiny
TYPE : 2ECVRP
SATELLITES : 2
CUSTOMERS : 3
EDGE_WEIGHT_TYPE : EUC_2D
FLEET_SECTION
L1CAPACITY : 100
L2CAPACITY : 40
L1FLEET: 2
L2FLEET: 3
`
	perboliNodes = perboliTop + "NODE_COORD_SECTION\n1 0 0\n2 13 4\n3 3 14\n4 5 5\nSATELLITE_SECTION\n1 10 0\n2 0 10\n" +
		"DEMAND_SECTION\n1 0\n2 20\n3 25\n4 30\nDEPOT_SECTION\n 0\n -1\nEOF\n"
	perboliLettered = perboliTop + "NODE_WEIGHT_DEMAND_SECTION:\nc 1\t13\t4\t20\t-1\nc1\t3\t14\t25\t-1\nc3\t5\t5\t30\t-1\n" +
		"s 1\t10\t0\t2\t-1\ns2\t0\t10\t1\t-1\nd 0\t0\t0\t100000\t-1\n-1\t\t\nEOF\t\n"
	perboliMatrix = perboliTop + "EDGE_WEIGHT_SECTION\n9999 10 10 14 14 7\n11 9999 14 5 16 7\n10 14 9999 14 5 7\n" +
		"14 5 14 9999 14 8\n14 16 5 14 9999 9\n7 7 7 8 9 9999\n\nMAND_SECTION\n0 0\n1 0\n2 0\n3 20\n4 25\n5 30\nEOF"

	// The matrices are for matrixDay, in which B shares A's address.
	matrixDay    = network + "A,delivery,-6.211,106.891,1,,,\nB,pickup,-6.211,106.891,1,,,\nC,pickup,-6.221,106.871,1,,,\n"
	squareMatrix = "minutes,H,S,A,C\nH,0,12,13,14\nS,21,0,2.5,4\nA,31,3,0,none\nC,41,5,6,0\n"
	listMatrix   = "from,to,seconds,km\nH,S,720,6\nS,H,1260,7\nS,A,150,1.5\nA,S,180,1.6\nS,C,240,2\nC,S,300,2\nA,C,none,\nC,A,360,3\nS,elsewhere,1,1\n"
)
