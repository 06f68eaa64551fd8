package table

import (
	"iter"
	"slices"
	"strings"
)

// Delimited splits decoded text. The separator is that of Excel's "sep=" line, or else the one
// that yields a row with the most known headers, or else the most rows of one width.
func Delimited(text string, maxRows int, isHeader func(cell string) bool) (*Table, error) {
	rows, separator := Stream(text, MaxColumns, isHeader)
	table, spent := &Table{Separator: separator}, budget{maxRows: maxRows}
	for row := range rows {
		if err := spent.spend(row); err != nil {
			return nil, err
		}
		table.Rows = append(table.Rows, row)
	}
	return table, nil
}

// Stream is [Delimited] for text too large to hold as rows. Each pass over the rows splits it anew.
// A row with content past maxColumns comes with one cell more than that.
func Stream(text string, maxColumns int, isHeader func(cell string) bool) (rows iter.Seq[Row], separator byte) {
	start := splitter{text: text, line: 1, maxColumns: maxColumns}
	if !start.takeSepLine() {
		start.separator = guessSeparator(text, isHeader)
	}
	return func(yield func(Row) bool) {
		pass := start
		for {
			if row, more := pass.next(); !more || !yield(row) {
				return
			}
		}
	}, start.separator
}

func guessSeparator(text string, isHeader func(string) bool) byte {
	const sampleRows, sampleBytes = 60, 64 << 10
	best, bestScore := byte(','), 0
	for _, separator := range []byte(",;\t|") {
		rows := splitter{text: text[:min(len(text), sampleBytes)], separator: separator, maxColumns: MaxColumns}
		headers, alike, widths := 0, 0, map[int]int{}
		for range sampleRows {
			row, _ := rows.next()
			if row.Width > 1 {
				widths[row.Width]++
				alike = max(alike, widths[row.Width])
				headers = max(headers, len(slices.DeleteFunc(row.Cells, func(cell string) bool { return !isHeader(cell) })))
			}
		}
		if score := max(0, headers-1)*(sampleRows+1) + alike; score > bestScore {
			best, bestScore = separator, score
		}
	}
	return best
}

// splitter reads rows as spreadsheets do. encoding/csv either refuses a stray quote or a space
// after a closing one, or, when lenient, lets it swallow the rows that follow.
type splitter struct {
	text       string
	separator  byte
	line       int
	maxColumns int
	cells      []string
}

func (s *splitter) takeSepLine() bool {
	first, rest, _ := strings.Cut(s.text, "\n")
	first = strings.TrimLeft(first, `" `)
	if len(first) < 5 || !strings.EqualFold(first[:4], "sep=") || first[4] >= 0x80 || first[4] == '"' {
		return false
	}
	s.separator, s.text, s.line = first[4], rest, 2
	return true
}

// next returns the next row that is not blank.
func (s *splitter) next() (Row, bool) {
	for s.text != "" {
		row := Row{Line: s.line}
		s.cells = s.cells[:0]
		for last := false; !last; row.Width++ {
			var cell string
			cell, last = s.cell()
			if row.Width < s.maxColumns {
				s.cells = append(s.cells, cell)
			} else if cell != "" {
				s.cells = append(s.cells[:s.maxColumns], cell)
			}
		}
		s.line++
		if cells := dropEmptyEnd(s.cells); len(cells) > 0 {
			row.Cells = slices.Clone(cells)
			return row, true
		}
	}
	return Row{}, false
}

// cell takes one cell and the separator or line end after it.
func (s *splitter) cell() (text string, last bool) {
	text, end := s.quoted()
	if end == 0 {
		for end < len(s.text) && !s.ends(end) {
			end++
		}
		text = s.text[:end]
	}
	last = end == len(s.text) || s.text[end] == '\n'
	s.text = s.text[min(end+1, len(s.text)):]
	return trim(text), last
}

func (s *splitter) ends(at int) bool { return s.text[at] == s.separator || s.text[at] == '\n' }

func (s *splitter) skipSpaces(at int) int {
	for at < len(s.text) && (s.text[at] == ' ' || s.text[at] == '\t') && !s.ends(at) {
		at++
	}
	return at
}

// quoted reads a cell in quotes. End is zero if the cell has none, or if its quotes do not close
// where a cell ends: then they are part of the text.
func (s *splitter) quoted() (text string, end int) {
	start := s.skipSpaces(0)
	if start == len(s.text) || s.text[start] != '"' {
		return "", 0
	}
	for at := start + 1; ; at++ {
		quote := strings.IndexByte(s.text[at:], '"')
		if quote < 0 {
			return "", 0
		}
		if at += quote + 1; at < len(s.text) && s.text[at] == '"' {
			continue
		}
		if end = s.skipSpaces(at); end < len(s.text) && !s.ends(end) {
			return "", 0
		}
		text = s.text[start+1 : at-1]
		s.line += strings.Count(text, "\n")
		return strings.ReplaceAll(text, `""`, `"`), end
	}
}
