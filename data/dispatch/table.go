package dispatch

import (
	"strconv"
	"strings"
)

// column is one heading of the sheets.
type column struct {
	english, indonesian string
	kind                cellKind
	// width is in characters, for the workbook.
	width float64
}

type cellKind int

// A time is text on earth, and a number on a plain plane.
const (
	textCell cellKind = iota
	numberCell
	timeCell
)

// columnID indexes columns.
type columnID int

const (
	colVehicle columnID = iota
	colStop
	colArrive
	colStart
	colEnd
	colAction
	colParcel
	colPlace
	colName
	colAddress
	colPhone
	colLat
	colLon
	colWindowFrom
	colWindowTo
	colParcels
	colWeight
	colLoad
	colDeadline
	colWith
	colVanStop
	colNote
	colSatellite
	colType
	colFrom
	colTo
	colIn
	colReady
	colOut
	colDepart
	colReturn
	colDeliveries
	colPickups
	colDistance
	colPeakLoad
	columnCount
)

func (s *Sheets) columns() *[columnCount]column {
	all := &[columnCount]column{
		colVehicle:    {"vehicle", "kendaraan", textCell, 12},
		colStop:       {"stop", "urutan", numberCell, 9},
		colArrive:     {"arrive", "tiba", timeCell, 10},
		colStart:      {"start", "mulai", timeCell, 10},
		colEnd:        {"end", "selesai", timeCell, 10},
		colAction:     {"action", "tugas", textCell, 14},
		colParcel:     {"parcel", "paket", textCell, 18},
		colPlace:      {"place", "tempat", textCell, 10},
		colName:       {"name", "nama", textCell, 24},
		colAddress:    {"address", "alamat", textCell, 40},
		colPhone:      {"phone", "telepon", textCell, 16},
		colLat:        {"lat", "lintang", numberCell, 12},
		colLon:        {"lon", "bujur", numberCell, 12},
		colWindowFrom: {"earliest", "paling_awal", timeCell, 14},
		colWindowTo:   {"latest", "paling_lambat", timeCell, 16},
		colParcels:    {"count", "jumlah", numberCell, 10},
		colWeight:     {"weight_kg", "berat_kg", numberCell, 13},
		colLoad:       {"load_kg", "muatan_kg", numberCell, 13},
		colDeadline:   {"deadline", "tenggat", timeCell, 12},
		colWith:       {"with", "dengan", textCell, 10},
		colVanStop:    {"van_stop", "urutan_van", numberCell, 13},
		colNote:       {"note", "catatan", textCell, 60},
		colSatellite:  {"satellite", "satelit", textCell, 12},
		colType:       {"type", "jenis", textCell, 12},
		colFrom:       {"from", "dari", textCell, 8},
		colTo:         {"to", "ke", textCell, 8},
		colIn:         {"in", "masuk", timeCell, 10},
		colReady:      {"ready", "siap", timeCell, 10},
		colOut:        {"out", "keluar", timeCell, 10},
		colDepart:     {"depart", "berangkat", timeCell, 12},
		colReturn:     {"return", "kembali", timeCell, 12},
		colDeliveries: {"deliveries", "antaran", numberCell, 13},
		colPickups:    {"pickups", "jemputan", numberCell, 12},
		colDistance:   {"km", "km", numberCell, 10},
		colPeakLoad:   {"peak_load_kg", "muatan_puncak_kg", numberCell, 20},
	}
	if !s.problem.Frame.OnEarth() {
		all[colLat], all[colLon] = column{"x", "x", numberCell, 10}, column{"y", "y", numberCell, 10}
		all[colDistance] = column{"distance", "jarak", numberCell, 12}
		for i := range all {
			if all[i].kind == timeCell {
				all[i].kind = numberCell
			}
		}
	}
	return all
}

// row holds a cell for every column; a table shows some of them. Numbers have a decimal point.
type row [columnCount]string

// table is a sheet before it has a file format.
type table struct {
	title string
	show  []columnID
	rows  []*row
}

// decimal writes a number with at most so many decimals, or with all of them for -1.
func decimal(x float64, places int) string {
	text := strconv.FormatFloat(x, 'f', places, 64)
	if places > 0 {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	if text == "-0" {
		return "0"
	}
	return text
}

func kilograms(weight float64) string { return decimal(weight, 3) }

// count leaves a zero out.
func count(n int) string {
	if n == 0 {
		return ""
	}
	return strconv.Itoa(n)
}
