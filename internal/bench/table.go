package bench

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Table is rows of named cells, to be written for a terminal, as Markdown or as CSV. A column
// whose cells are all empty is left out.
type Table struct {
	// name is that of its file, without the ending.
	name, title, note string
	rows              [][]cell
}

type cell struct {
	column, text string
	isText       bool
}

func text(column, value string) cell { return cell{column, value, true} }

// number is empty for NaN.
func number(column string, value float64, decimals int) cell {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return cell{column: column}
	}
	written := strconv.FormatFloat(value, 'f', decimals, 64)
	if strings.Trim(written, "-0.") == "" {
		written = strings.TrimPrefix(written, "-")
	}
	return cell{column: column, text: written}
}

func whole(column string, value int) cell { return cell{column: column, text: strconv.Itoa(value)} }

// share is "3 of 4", and empty for none of none.
func share(column string, part, all int) cell {
	if all == 0 {
		return cell{column: column}
	}
	return cell{column: column, text: fmt.Sprintf("%d of %d", part, all)}
}

// add appends a row. All rows have the same columns.
func (t *Table) add(cells ...cell) { t.rows = append(t.rows, cells) }

// grid is the header and the rows, and which of the columns hold text.
func (t *Table) grid() (lines [][]string, isText []bool) {
	if len(t.rows) == 0 {
		return nil, nil
	}
	lines = make([][]string, 1+len(t.rows))
	for c, first := range t.rows[0] {
		if !slices.ContainsFunc(t.rows, func(row []cell) bool { return row[c].text != "" }) {
			continue
		}
		lines[0], isText = append(lines[0], first.column), append(isText, first.isText)
		for r, row := range t.rows {
			lines[r+1] = append(lines[r+1], row[c].text)
		}
	}
	return lines, isText
}

// CSV writes the table alone, without its title and note.
func (t *Table) CSV(w io.Writer) error {
	lines, _ := t.grid()
	return csv.NewWriter(w).WriteAll(lines)
}

// Text writes the table with its columns aligned.
func (t *Table) Text(w io.Writer) error {
	lines, isText := t.grid()
	widths := make([]int, len(isText))
	for _, line := range lines {
		for c, value := range line {
			widths[c] = max(widths[c], utf8.RuneCountInString(value))
		}
	}
	var body strings.Builder
	for _, line := range lines {
		for c, value := range line {
			layout := "%*s"
			if isText[c] {
				layout = "%-*s"
			}
			line[c] = fmt.Sprintf(layout, widths[c], value)
		}
		body.WriteString(strings.TrimRight(strings.Join(line, "  "), " ") + "\n")
	}
	return t.frame(w, "", body.String())
}

func (t *Table) markdown(w io.Writer) error {
	lines, isText := t.grid()
	var body strings.Builder
	for r, line := range lines {
		body.WriteString("| " + strings.Join(line, " | ") + " |\n")
		if r > 0 {
			continue
		}
		for _, left := range isText {
			body.WriteString(map[bool]string{true: "|---", false: "|--:"}[left])
		}
		body.WriteString("|\n")
	}
	return t.frame(w, "## ", body.String())
}

func (t *Table) frame(w io.Writer, heading, body string) error {
	if t.title != "" {
		body = heading + t.title + "\n\n" + body
	}
	if t.note != "" {
		body += "\n" + t.note + "\n"
	}
	_, err := io.WriteString(w, body)
	return err
}
