// Package table turns delimited text and workbooks into rows of trimmed cells. It knows encodings,
// separators and sheets, and nothing of what the cells mean.
package table

import (
	"strconv"
	"strings"
	"unicode"
)

// Bounds on one file, which keep the memory of any input within a few hundred megabytes.
const (
	MaxColumns = 500
	MaxCells   = 5_000_000
	// MaxCellBytes is where a cell is cut off. It is far past the length of any value that is accepted.
	MaxCellBytes = 4096
)

// Table is a text file or one sheet of a workbook, without its blank rows.
type Table struct {
	Sheet string
	Rows  []Row
	// Separator is zero for a sheet.
	Separator byte
	// HiddenRows counts the rows with content that a filter or the user has hidden.
	HiddenRows int
}

// FromWorkbook reports whether numbers are raw cell values: with a decimal point, and times as
// fractions of a day.
func (t *Table) FromWorkbook() bool { return t.Separator == 0 }

// Row is one record. Cells ends with the last that is not empty.
type Row struct {
	// Line is where the row starts in the file, from 1.
	Line  int
	Cells []string
	// Width counts the cells that the text had, empty ones included.
	Width int
}

// Cell returns a column's text, which is empty for a column that the row does not reach.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Error says why a file holds no readable table.
type Error struct {
	// Code is one of the constants below. Detail is the limit passed, or what the file seems to be.
	Code   string
	Detail string
	Line   int
}

// The codes of [Error].
const (
	NotATable       = "not-a-table"
	OldWorkbook     = "old-workbook"
	DamagedWorkbook = "damaged-workbook"
	TooManyRows     = "too-many-parcels"
	TooManyColumns  = "too-many-columns"
	TooManyCells    = "too-many-cells"
	TooComplex      = "workbook-too-complex"
	UnpacksTooLarge = "unpacks-too-large"
)

func (e *Error) Error() string { return e.Code + ": " + e.Detail }

// budget counts rows and cells against their limits.
type budget struct {
	maxRows     int
	rows, cells int
}

func (b *budget) spend(row Row) error {
	b.rows++
	b.cells += len(row.Cells)
	switch {
	case len(row.Cells) > MaxColumns:
		return &Error{Code: TooManyColumns, Detail: strconv.Itoa(MaxColumns), Line: row.Line}
	case b.rows > b.maxRows:
		return &Error{Code: TooManyRows, Detail: strconv.Itoa(b.maxRows)}
	case b.cells > MaxCells:
		return &Error{Code: TooManyCells, Detail: strconv.Itoa(MaxCells)}
	}
	return nil
}

// trim drops spaces of every kind, and the invisible marks that come along with copied text.
func trim(text string) string {
	text = strings.TrimFunc(text, func(r rune) bool {
		return r <= ' ' || r > unicode.MaxASCII && (unicode.IsSpace(r) || unicode.Is(unicode.Cf, r))
	})
	if len(text) > MaxCellBytes {
		return strings.ToValidUTF8(text[:MaxCellBytes], "") + "…"
	}
	return text
}

func dropEmptyEnd(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// Letter is the name that spreadsheets give a column, counted from 0.
func Letter(column int) string {
	name := string(rune('A' + column%26))
	if column < 26 {
		return name
	}
	return Letter(column/26-1) + name
}
