package cell

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
)

// Gram is a gram in kilograms.
const Gram = 0.001

// WeightUnit is the kilograms in a unit, or zero for a word that is none.
func WeightUnit(word string) float64 {
	switch word {
	case "kg", "kgs", "kilo", "kilos", "kilogram", "kilograms":
		return 1
	case "g", "gr", "grm", "gm", "gram", "grams", "gramme", "grammes":
		return Gram
	case "ons":
		return 0.1
	case "lb", "lbs", "pound", "pounds":
		return 0.45359237
	}
	return 0
}

// DurationUnit is the minutes in a unit, or zero for a word that is none.
func DurationUnit(word string) float64 {
	switch word {
	case "m", "min", "mins", "minute", "minutes", "mnt", "menit", "'":
		return 1
	case "s", "sec", "secs", "second", "seconds", "dtk", "detik":
		return 1.0 / 60
	case "h", "hr", "hrs", "hour", "hours", "jam":
		return 60
	}
	return 0
}

// Style is what a column's header and its other cells say about how to read a value.
type Style struct {
	// Unit is that of the header; zero means kilograms or minutes.
	Unit float64
	// Column is the decimal mark that the column itself proves, File that of the file around it.
	Column, File Mark
	// Serial says that times may be fractions of a day, as a spreadsheet keeps them.
	Serial bool
}

// Mark is the decimal mark to go by.
func (s Style) Mark() Mark { return cmp.Or(s.Column, s.File) }

// Weight reads a weight in kilograms. A unit in the cell overrides the column's.
func Weight(text string, style Style) (float64, Fault) {
	number, unit, fault := amount(text, style.Unit, WeightUnit)
	if fault != "" {
		return 0, fault
	}
	mark := style.Mark()
	if couldBeThousands(number) {
		at := strings.IndexAny(number, ".,")
		switch written := Mark(number[at]); {
		case unit == Gram && at <= 2:
			mark = '.' + ',' - written // no parcel is weighed to the milligram
		case unit == Gram && style.Column == 0, unit != Gram && written != mark:
			mark = 0
		}
	}
	return scaled(number, mark, unit)
}

var stopwatch = regexp.MustCompile(`^(\d{1,2}):([0-5]\d)(?::([0-5]\d))?$`)

// Duration reads a service time in minutes: "5", "5 menit", "300 s" or "00:05:00".
func Duration(text string, style Style) (float64, Fault) {
	if parts := stopwatch.FindStringSubmatch(text); parts != nil {
		hours, _ := strconv.Atoi(parts[1])
		minutes, _ := strconv.Atoi(parts[2])
		seconds, _ := strconv.Atoi(parts[3])
		if hours > 1 && parts[3] == "" {
			return 0, AmbiguousTime // 5:00 is more likely five minutes than five hours
		}
		return float64(hours*60+minutes) + float64(seconds)/60, ""
	}
	number, unit, fault := amount(text, style.Unit, DurationUnit)
	if fault != "" {
		return 0, fault
	}
	if days, fault := float(number); style.Serial && fault == "" && days > 0 && days < 0.1 && unit == 1 {
		return Round(days*24*60*60, 0) / 60, ""
	}
	return scaled(number, style.Mark(), unit)
}

func amount(text string, columnUnit float64, unitOf func(string) float64) (number string, unit float64, fault Fault) {
	number, word := splitUnit(plain(text))
	switch {
	case number == "":
		return "", 0, NotANumber
	case word == "":
		return number, cmp.Or(columnUnit, 1), ""
	case unitOf(word) == 0:
		return "", 0, UnknownUnit
	}
	return number, unitOf(word), ""
}

func scaled(number string, mark Mark, unit float64) (float64, Fault) {
	value, fault := Number(number, mark)
	if value < 0 {
		return 0, Negative
	}
	return Round(value*unit, 6), fault
}
