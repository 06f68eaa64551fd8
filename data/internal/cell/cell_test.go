package cell

import (
	"fmt"
	"testing"
)

// result writes a value, or the fault that stands in for it.
func result(value any, fault Fault) string {
	if fault != "" {
		return string(fault)
	}
	return fmt.Sprint(value)
}

func check(t *testing.T, read func(text string) string, cases map[string][]string) {
	t.Helper()
	for want, texts := range cases {
		for _, text := range texts {
			if got := read(text); got != want {
				t.Errorf("%q = %s, want %s", text, got, want)
			}
		}
	}
}

func TestNumber(t *testing.T) {
	check(t, func(text string) string { return result(Number(text, 0)) }, map[string][]string{
		"5": {"5", "5.0", "5,00", "+5", "5e0", "５"}, "-2.5": {"-2,5", "−2.5"}, "0.125": {"0.125", "0,125", ".125"},
		"1234.5":           {"1,234.5", "1.234,5", "1 234,5", "1'234.5", "1234.500"},
		"9.3e+06":          {"9.300.000", "9,300,000", "9 300 000"},
		"ambiguous-number": {"1.250", "701,900"},
		"not-a-number":     {"", "dua", "inf", "NaN", "0x10", "1_0", "1.2.3", "1,23.4", "1e99", "5 5", "#N/A"},
	})
	check(t, func(text string) string { return result(Number(text, ',')) }, map[string][]string{"1.25": {"1,250", "1.25"}, "1250": {"1.250"}})
}

func TestWeight(t *testing.T) {
	check(t, func(text string) string { return result(Weight(text, Style{File: '.'})) }, map[string][]string{
		"2.5":              {"2.5", "2,5 KG", "2.500", "2500g", "2.500 gram", "2,500 gr.", "25 ons"},
		"0.907185":         {"2 lbs"},
		"ambiguous-number": {"2,500", "500.000 g"}, "negative": {"-1"}, "unknown-unit": {"2 koli"}, "not-a-number": {"kg", "1-2"},
	})
	check(t, func(text string) string { return result(Weight(text, Style{Unit: Gram, File: ','})) }, map[string][]string{
		"2.5": {"2500", "2.500", "2,5 kg"}, "ambiguous-number": {"2.500 kg"},
	})
}

func TestDuration(t *testing.T) {
	check(t, func(text string) string { return result(Duration(text, Style{Serial: true})) }, map[string][]string{
		"5": {"5", "5 menit", "5m", "300 s", "0:05", "00:05:00", "3.472222222222222E-3"}, "90": {"1,5 jam", "1:30"}, "ambiguous-time": {"5:00"},
	})
}

func TestDigits(t *testing.T) {
	check(t, func(text string) string { return result(Digits(text)) }, map[string][]string{
		"007": {"007"}, "12E345": {"12E345"}, "123450000001": {"1.23450000001E+11"}, "digits-lost": {"1.2E+11", "1,23457E+11", "1e+12"},
	})
}

func TestCoordinates(t *testing.T) {
	check(t, func(text string) string { return result(Degrees(text)) }, map[string][]string{
		"-6.2125":            {"-6.2125", "-6,2125", "–6.2125°", "6.2125 S", "S 6.2125", `6°12'45"S`, "6° 12.75′ LS", "'-6.2125", "-6.2125000000000004"},
		"106.8":              {"106.8 E", "106°48' BT"},
		"lost-decimal-point": {"-6212500", "-6.212.500", "106,872,210", "106872210.0", "1.07E+08"},
		"not-a-coordinate":   {"Cawang", "-6.2 N", "6°75' S", "6.2-"},
	})
	check(t, func(text string) string {
		first, second, fault := Pair(text)
		return result([]float64{first, second}, fault)
	}, map[string][]string{
		"[-6.2 106.8]": {
			"-6.2,106.8", "-6.2, 106.8", "(-6.2 106.8)", "-6,2; 106,8", "-6,2, 106,8", "-6,2,106,8", "6°12'S 106°48'E", "6.2 S, 106.8 E",
			"POINT(106.8 -6.2)", "https://maps.example/?q=-6.2,106.8",
		},
		"not-a-pair": {"-6.2", "-6,2", "106.8 E", "Cawang"}, "lost-decimal-point": {"-6200000, 106800000"},
	})
}

func written(clock *Clock) string {
	if clock == nil {
		return ""
	}
	return fmt.Sprintf("%02d:%02d", int(clock.Minutes)/60, int(clock.Minutes)%60)
}

func TestTime(t *testing.T) {
	in := func(style Style) func(string) string {
		return func(text string) string {
			clock, fault := Time(text, style)
			return result(written(&clock), fault)
		}
	}
	check(t, in(Style{}), map[string][]string{
		"09:30": {"9:30", "09.30", "9,30", "09:30:00", "0930", "9.3", "9h30", "9:30 a.m.", "Pukul 09.30 WIB", "09:30 (WIB)", "0.395833", "1899-12-30 09:30"},
		"14:00": {"14", "14.0", "2 PM", "2:00pm", "2:00\u202fPM", "jam 2 siang", "14:00 GMT+7", "21-Des-2026 14:00", "14:00 21/12/2026", "Dec 21, 2026 2:00 PM"},
		"00:00": {"12 AM", "00:00", "12 malam"}, "12:00": {"12 PM", "12 siang", "0.5"}, "20:00": {"8 malam"}, "24:00": {"24:00"}, "00:30": {"0.30"},
		"ambiguous-time":  {"9.5", "0.25"},
		"other-time-zone": {"09:30 WITA", "2026-12-21T02:30:00Z", "09:30+08:00"},
		"not-a-time":      {"540", "09:60", "45:00", "13 AM", "pagi", "10:00-14:00", "2026-12-21", "31/31/2026 09:30", "-1", "10 km", "5 m"},
	})
	check(t, in(Style{Serial: true}), map[string][]string{
		"06:00": {"0.25", "46377.25"}, "10:00": {"0.41666666666666669", "10", "10.00"}, "24:00": {"1"}, "09:30": {"9.3000000000000007"},
	})
}

func TestWindow(t *testing.T) {
	check(t, func(text string) string {
		from, to, fault := Window(text, Style{})
		return result(written(from)+"/"+written(to), fault)
	}, map[string][]string{
		"10:00/14:00": {
			"10:00-14:00", "10.00 – 14.00 WIB", "10-14", "10:00 s/d 14:00", "10 AM to 2 PM", "10-2pm", "1000-1400",
			"2026-12-21 10:00 - 2026-12-21 14:00", "21/12/2026 10:00-14:00",
		},
		"14:00/16:00": {"2-4 PM", "jam 2-4 sore", "02:00-04:00 PM"}, "08:00/22:00": {"08:00 sampai 22:00", "8:00 - 22:00", "8am-10pm"},
		"22:00/01:00": {"22:00-01:00"}, "/12:00": {"before 12:00", "sebelum 12.00", "-12:00"}, "12:00/": {"after 12:00", "12:00-"},
		"not-a-window": {"10:00", "pagi", "10:00-12:00, 14:00-16:00"}, "other-time-zone": {"10:00-14:00 WITA"},
	})
}
