package data_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/estafet/estafet/data"
)

func utf16(text string) string {
	return must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text))
}

// resave writes a table again in one of the ways that people and their programs do.
type resave func(rows [][]string) string

func asText(change func(text string) string) resave {
	return func(rows [][]string) string { return change(textOf(rows, ',')) }
}

func replacing(old, replacement string) resave {
	return asText(func(text string) string { return strings.ReplaceAll(text, old, replacement) })
}

// inColumns changes the filled cells below the headers of some columns.
func inColumns(change func(cell string) string, columns ...int) resave {
	return func(rows [][]string) string {
		for _, row := range rows[1:] {
			for _, column := range columns {
				if row[column] != "" {
					row[column] = change(row[column])
				}
			}
		}
		return textOf(rows, ',')
	}
}

func headed(header string, then resave) resave {
	return func(rows [][]string) string {
		for i, name := range strings.Split(header, "|") {
			if name != "" {
				rows[0][i] = name
			}
		}
		return then(rows)
	}
}

var unchanged = replacing("", "")

func isNumber(text string) bool {
	_, err := strconv.ParseFloat(text, 64)
	return err == nil && (len(text) == 1 || text[0] != '0' || text[1] == '.')
}

func decimalCommas(separator rune) resave {
	return func(rows [][]string) string {
		for _, row := range rows {
			for i := range row {
				if isNumber(row[i]) {
					row[i] = strings.ReplaceAll(row[i], ".", ",")
				}
			}
		}
		return textOf(rows, separator)
	}
}

// asWorkbook stores numbers as numbers and times as serials, behind a sheet of notes.
func asWorkbook(date float64) resave {
	return func(rows [][]string) string {
		cells := [][]any{{"Manifest"}, {}}
		for _, row := range rows {
			typed := []any{nil}
			for _, text := range row {
				if clock, err := time.Parse("15:04", text); err == nil {
					typed = append(typed, date+float64(clock.Hour()*60+clock.Minute())/1440)
				} else if isNumber(text) {
					typed = append(typed, must(strconv.ParseFloat(text, 64)))
				} else {
					typed = append(typed, text)
				}
			}
			cells = append(cells, typed)
		}
		return workbook(func(book *excelize.File) {
			fillSheet(book, "Sheet1", [][]any{{"Notes"}, {"Fill in the next sheet"}})
			fillSheet(book, "Day", cells)
		})
	}
}

var anyTable = map[string]resave{
	"mark":   asText(func(text string) string { return "\ufeff" + text }),
	"UTF-16": func(rows [][]string) string { return utf16(textOf(rows, '\t')) },
	"UTF-16 BE, plain": asText(func(text string) string {
		return must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(text))
	}),
	"Windows-1252":     asText(func(text string) string { return must(charmap.Windows1252.NewEncoder().String(text)) }),
	"CRLF":             replacing("\n", "\r\n"),
	"CR":               replacing("\n", "\r"),
	"blank rows":       replacing("\n", "\n\n,,,\n"),
	"trailing commas":  replacing("\n", ",\n"),
	"no last line end": asText(strings.TrimSpace),
	"bars":             func(rows [][]string) string { return textOf(rows, '|') },
	"sep line":         func(rows [][]string) string { return "sep=~\r\n" + textOf(rows, '~') },
	"decimal commas":   decimalCommas(';'),
	"quoted commas":    decimalCommas(','),
	"title and total": asText(func(text string) string {
		return "Manifest, 21 Dec; final\n\n" + text + "Total,,,,12\nPrinted at 06:30\n"
	}),
	"header repeated": func(rows [][]string) string { return textOf(slices.Insert(rows, 3, rows[0]), ',') },
	"workbook":        asWorkbook(0),
	"workbook, dated": asWorkbook(46377),
	"spaces and quotes": func(rows [][]string) (text string) {
		for _, row := range rows {
			text += ` "` + strings.Join(row, "\u00a0\" , \" ") + "\" \n"
		}
		return text
	},
	"capitals, columns reversed": func(rows [][]string) string {
		for i := range rows[0] {
			rows[0][i] = strings.ToUpper(rows[0][i])
		}
		for _, row := range rows {
			slices.Reverse(row)
		}
		return textOf(rows, ',')
	},
}

func times(layout string) resave {
	return inColumns(func(cell string) string {
		return must(time.Parse("2006-01-02 15:04", "2026-03-04 "+cell)).Format(layout)
	}, 9, 10, 11)
}

func joined(first int, header, between string) resave {
	return func(rows [][]string) string {
		for i, row := range rows {
			if row[first] != "" {
				row[first] += between + row[first+1]
			}
			rows[i] = slices.Delete(row, first+1, first+2)
		}
		rows[0][first] = header
		return textOf(rows, ',')
	}
}

func grams(layout string) func(string) string {
	return func(cell string) string { return fmt.Sprintf(layout, must(strconv.ParseFloat(cell, 64))*1000) }
}

var manifestsOnly = map[string]resave{
	"Indonesian": headed("Nomor Resi|Tipe|Nama Penerima|Alamat Lengkap|Telp.|Latitude|Longitude|Bobot|Waktu Layanan|Dari|Sampai|Tenggat",
		inColumns(strings.NewReplacer("delivery", "Pengiriman", "pickup", "PICK-UP", "hub", "Gudang").Replace, 1)),
	"camel case":      headed("trackingNumber|stopType||||Y|X|weightKg|serviceTimeMin|windowStart|windowEnd|cutOff", unchanged),
	"grams in header": headed("|||||||Berat (gram)", inColumns(grams("%.0f"), 7)),
	"grams in cells":  inColumns(grams("%.0f gr"), 7),
	"grouped grams":   headed("|||||||weight_g", inColumns(func(cell string) string { return fmt.Sprintf("%.3f", must(strconv.ParseFloat(cell, 64))) }, 7)),
	"units row": func(rows [][]string) string {
		rows = rowsOf(headed("|||||||weight", inColumns(grams("%.0f"), 7))(rows))
		return textOf(slices.Insert(rows, 1, []string{"", "", "", "", "", "deg", "deg", "(g)", "min", "hh:mm"}), ',')
	},
	"stopwatch service": inColumns(func(cell string) string { return fmt.Sprintf("00:%02s:00", cell) }, 8),
	"guarded ids":       inColumns(func(cell string) string { return `="` + cell + `"` }, 0, 4),
	"compass":           inColumns(func(cell string) string { return cell[1:] + "° LS" }, 5),
	"joined place":      joined(5, "Koordinat", ","),
	"joined window":     joined(9, "Jendela Waktu", " s/d "),
	"dotted times":      times("15.04"),
	"seconds and zone":  times("15:04:05 WIB"),
	"twelve hours":      times("3:04 PM"),
	"ISO dates":         times("2006-01-02T15:04:05+07:00"),
	"day-first dates":   times("02/01/2006 15.04"),
	"month-first dates": times("1/2/06 3:04pm"),
	"named months":      times("Mon, 2 Jan 2006 15:04"),
}

func TestADaySavedAgainIsTheSameDay(t *testing.T) {
	sample := strings.ReplaceAll(string(must(data.Sample(60, 1)).Content), "Toko", "Café")
	for _, original := range []struct {
		name, text string
		ways       map[string]resave
	}{{"sample", sample, anyTable}, {"sample", sample, manifestsOnly}, {"research", researchDay, anyTable}} {
		want := read(t, data.Options{}, original.text).Problem
		for name, way := range original.ways {
			t.Run(original.name+"/"+name, func(t *testing.T) {
				got := read(t, data.Options{}, way(rowsOf(original.text))).Problem
				wantSites(t, got.Sites, want.Sites)
				if got.Frame != want.Frame || got.Settings.Bike.Capacity != want.Settings.Bike.Capacity {
					t.Errorf("frame %+v, settings %+v", got.Frame, got.Settings)
				}
			})
		}
	}
}
