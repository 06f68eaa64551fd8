package cell

import (
	"math"
	"regexp"
	"strings"
)

var (
	// LS, LU, BT and BB are the Indonesian south, north, east and west.
	sexagesimal = regexp.MustCompile(`^([nsew]?) ?([-+]?) ?(\d+(?:\.\d+)?) ?(?:[°º˚] ?(?:(\d+(?:\.\d+)?) ?' ?(?:(\d+(?:\.\d+)?) ?(?:"|''))?)?)? ?([nsew]|l[su]|b[tb])?$`)
	regrouped   = regexp.MustCompile(`^[-+]?(\d{1,3}([. ]\d{3}){2,}|\d{4,}(\.0+)?|\d(\.\d+)?e\+?\d+)$`)
)

// Degrees reads a latitude or longitude: with a decimal point or comma, or in degrees, minutes
// and seconds with a compass letter.
func Degrees(text string) (float64, Fault) {
	text = strings.ReplaceAll(plain(text), ",", ".")
	value, fault := float(text)
	switch {
	case fault == "" && (math.Abs(value) < 1000 || value != math.Trunc(value)):
		return Round(value, 12), ""
	case regrouped.MatchString(text):
		return 0, LostPoint
	}
	parts := sexagesimal.FindStringSubmatch(text)
	if parts == nil {
		return 0, NotACoordinate
	}
	degrees, fault := float(parts[3])
	minutes, _ := float(parts[4])
	seconds, _ := float(parts[5])
	if fault != "" || minutes >= 60 || seconds >= 60 {
		return 0, NotACoordinate
	}
	value = Round(degrees+minutes/60+seconds/3600, 12)
	switch side := parts[1] + parts[6]; {
	case side == "s" || side == "w" || side == "ls" || side == "bb" || side == "" && parts[2] == "-":
		return -value, ""
	case parts[2] == "-":
		return 0, NotACoordinate // north and negative at once
	}
	return value, ""
}

var (
	mapLink   = regexp.MustCompile(`[?&](?:q|query|ll|destination)=([-\d.]+)(?:,|%2c)[+ ]?([-\d.]+)`)
	wellKnown = regexp.MustCompile(`^point ?\(([-\d.]+) ([-\d.]+)\)$`)
)

// Pair reads two coordinates from one cell, such as "-6.2, 106.8", "-6,2; 106,8" or a map link
// that spells them out. They come in the cell's order, but for POINT(lon lat).
func Pair(text string) (first, second float64, fault Fault) {
	text = plain(text)
	if parts := mapLink.FindStringSubmatch(text); parts != nil {
		text = parts[1] + ";" + parts[2]
	} else if parts := wellKnown.FindStringSubmatch(text); parts != nil {
		text = parts[2] + ";" + parts[1]
	}
	const longest = 80
	text = strings.Trim(text, "()[] ")
	fault = NotAPair
	for at := 0; at < len(text) && len(text) <= longest; at++ {
		if !partsPair(text, at) {
			continue
		}
		first, firstFault := Degrees(strings.TrimSpace(text[:at]))
		second, secondFault := Degrees(strings.TrimSpace(text[at+1:]))
		if firstFault == "" && secondFault == "" {
			return first, second, ""
		}
		if firstFault == LostPoint || secondFault == LostPoint {
			fault = LostPoint
		}
	}
	return 0, 0, fault
}

// partsPair reports whether the byte at an index may stand between two coordinates. A bare comma
// does so only beside decimal points, or as the middle one of three.
func partsPair(text string, at int) bool {
	if text[at] != ',' {
		return strings.IndexByte(";/| ", text[at]) >= 0
	}
	return strings.HasPrefix(text[at:], ", ") || strings.Contains(text, ".") ||
		strings.Count(text[:at], ",") == 1 && strings.Count(text[at+1:], ",") == 1
}
