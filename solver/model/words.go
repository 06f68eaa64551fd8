package model

import (
	"fmt"
	"math"
	"strconv"
)

// Clock writes a time of the day, to the nearest minute, as "14:05", or as "01:30 (+1)" on the
// next day. A day with no place on earth has no clock either, and its times are plain numbers.
func (f Frame) Clock(t float64) string {
	const day = 24 * 60
	if !f.OnEarth() || math.IsInf(t, 0) || math.IsNaN(t) {
		return number(t)
	}
	since := math.Round(f.DayStart + t)
	days := math.Floor(since / day)
	minute := int(since - days*day)
	clock := fmt.Sprintf("%02d:%02d", minute/60, minute%60)
	if days != 0 {
		clock += fmt.Sprintf(" (%+.0f)", days)
	}
	return clock
}

// number writes at most two decimals, or as many as it takes not to read as zero.
func number(x float64) string {
	if x != 0 && math.Abs(x) < 0.005 {
		return strconv.FormatFloat(x, 'g', 1, 64)
	}
	return strconv.FormatFloat(math.Round(x*100)/100, 'f', -1, 64)
}

func minutes(x float64) string { return number(x) + " min" }
