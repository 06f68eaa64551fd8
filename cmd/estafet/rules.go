package main

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/estafet/estafet/solver/model"
)

// rule is one of a day's settings as a flag.
type rule struct {
	name, kind, usage string
	set               func(s *model.Settings, text string) error
	// show gives the setting in the form that set takes.
	show func(s *model.Settings) string
}

// unit reads and writes one kind of value.
type unit[T any] struct {
	kind   string
	parse  func(string) (T, error)
	format func(T) string
}

func (u unit[T]) rule(name, usage string, field func(*model.Settings) *T) rule {
	return rule{
		name: name, kind: u.kind, usage: usage,
		set: func(s *model.Settings, text string) (err error) {
			*field(s), err = u.parse(text)
			return err
		},
		show: func(s *model.Settings) string { return u.format(*field(s)) },
	}
}

var (
	asCount   = unit[int]{"N", parseCount, strconv.Itoa}
	asSwitch  = unit[bool]{"bool", strconv.ParseBool, strconv.FormatBool}
	asMinutes = unit[float64]{"duration", parseMinutes, formatMinutes}
	asKilos   = unit[float64]{"kg", parseNumber, formatNumber}
	asSpeed   = unit[float64]{"m/min", parseNumber, formatNumber}
	asRupiah  = unit[float64]{"rupiah", parseRupiah, formatNumber}
)

func rules() []rule {
	type settings = *model.Settings
	return slices.Concat(
		fleetRules("van", func(s settings) *model.Fleet { return &s.Van }),
		fleetRules("bike", func(s settings) *model.Fleet { return &s.Bike }),
		[]rule{
			asCount.rule("max-parcels-per-bike", "most deliveries and pickups of one rider", func(s settings) *int { return &s.MaxParcelsPerBike }),
			asSwitch.rule("even-work", "even out the riders' workloads, at some cost", func(s settings) *bool { return &s.EvenWork }),
			asMinutes.rule("margin", "time to keep before every window's end and deadline, such as 10m", func(s settings) *float64 { return &s.Margin }),
			asMinutes.rule("deadline-shift", "move every deadline: -30m is earlier", func(s settings) *float64 { return &s.DeadlineShift }),
			{
				name: "close", kind: "ID", usage: "close a satellite for the day; repeat for more",
				set:  closeSatellites,
				show: func(s settings) string { return strings.Join(s.Closed, ",") },
			},
		})
}

func fleetRules(vehicle string, fleet func(*model.Settings) *model.Fleet) []rule {
	type settings = *model.Settings
	one, most := "a "+vehicle, "max-"+vehicle+"s"
	return []rule{
		asKilos.rule(vehicle+"-capacity", "what "+one+" carries", func(s settings) *float64 { return &fleet(s).Capacity }),
		asSpeed.rule(vehicle+"-speed", "speed of "+one+" on straight lines", func(s settings) *float64 { return &fleet(s).Speed }),
		asCount.rule(most, "most "+vehicle+"s in all; 0 is no limit", func(s settings) *int { return &fleet(s).Max }),
		asCount.rule(most+"-per-satellite", "most "+vehicle+"s at each satellite", func(s settings) *int { return &fleet(s).MaxPerSatellite }),
		{
			name: most + "-at", kind: "ID=N", usage: "most " + vehicle + "s at one satellite; repeat for more",
			set:  func(s settings, text string) error { return limitAt(fleet(s), text) },
			show: func(s settings) string { return showLimits(fleet(s)) },
		},
		asMinutes.rule(vehicle+"-shift", "longest time that "+one+" is out, such as 8h", func(s settings) *float64 { return &fleet(s).Shift }),
		asRupiah.rule(vehicle+"-fixed-cost", "cost of using "+one, func(s settings) *float64 { return &fleet(s).FixedCost }),
		asRupiah.rule(vehicle+"-cost-per-km", "cost of "+one+" per kilometre", func(s settings) *float64 { return &fleet(s).CostPerKm }),
		asRupiah.rule(vehicle+"-cost-per-min", "cost of "+one+" per minute of driving", func(s settings) *float64 { return &fleet(s).CostPerMinute }),
	}
}

// ruleFlags holds the settings given on the command line. They are applied later, because what
// they leave alone comes from the files or from a plan.
type ruleFlags struct{ given []func(*model.Settings) error }

func (r *ruleFlags) register(cmd *cobra.Command) {
	for _, rule := range rules() {
		flag := cmd.Flags().VarPF(&ruleValue{rule, r}, rule.name, "", rule.usage)
		if rule.kind == asSwitch.kind {
			flag.NoOptDefVal = "true"
		}
	}
}

// apply returns the settings with the flags' changes.
func (r *ruleFlags) apply(settings model.Settings) (model.Settings, error) {
	for _, change := range r.given {
		if err := change(&settings); err != nil {
			return settings, refuse(err)
		}
	}
	return settings, nil
}

type ruleValue struct {
	rule
	flags *ruleFlags
}

func (v *ruleValue) String() string { return "" }
func (v *ruleValue) Type() string   { return v.kind }

// Set tries the text at once, so that a bad one is refused before any file is read.
func (v *ruleValue) Set(text string) error {
	v.flags.given = append(v.flags.given, func(s *model.Settings) error { return v.set(s, text) })
	return v.set(&model.Settings{}, text)
}

// differences writes, as flags, the settings that are not those of base.
func differences(settings, base *model.Settings) []string {
	var flags []string
	for _, rule := range rules() {
		if value := rule.show(settings); value != rule.show(base) {
			flags = append(flags, "--"+rule.name+"="+value)
		}
	}
	return flags
}

func closeSatellites(s *model.Settings, text string) error {
	s.Closed = slices.Clone(s.Closed)
	for id := range strings.SplitSeq(text, ",") {
		if id = strings.TrimSpace(id); !slices.Contains(s.Closed, id) {
			s.Closed = append(s.Closed, id)
		}
	}
	return nil
}

func limitAt(fleet *model.Fleet, text string) error {
	limits := map[string]int{}
	maps.Copy(limits, fleet.MaxAt)
	for pair := range strings.SplitSeq(text, ",") {
		id, count, _ := strings.Cut(pair, "=")
		limit, err := parseCount(count)
		if err != nil || limit < 1 {
			return errors.New("give a satellite and a limit of at least 1, such as S2=4; --close shuts a satellite")
		}
		limits[strings.TrimSpace(id)] = limit
	}
	fleet.MaxAt = limits
	return nil
}

func showLimits(fleet *model.Fleet) string {
	var pairs []string
	for _, id := range slices.Sorted(maps.Keys(fleet.MaxAt)) {
		pairs = append(pairs, fmt.Sprintf("%s=%d", id, fleet.MaxAt[id]))
	}
	return strings.Join(pairs, ",")
}

func parseCount(text string) (int, error) {
	count, err := strconv.Atoi(text)
	if err != nil {
		return 0, errors.New("give a whole number")
	}
	return count, nil
}

func parseNumber(text string) (float64, error) {
	number, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return 0, errors.New("give a plain number, such as 1500 or 2.5")
	}
	return number, nil
}

var thousands = regexp.MustCompile(`^[1-9]\d{0,2}\.\d{3}$`)

// parseRupiah refuses 150.000, which in Indonesia is a thousand times what it would be read as.
func parseRupiah(text string) (float64, error) {
	if thousands.MatchString(text) {
		return 0, fmt.Errorf("write it without a thousands separator, as %s", strings.ReplaceAll(text, ".", ""))
	}
	return parseNumber(text)
}

func formatNumber(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }

func parseMinutes(text string) (float64, error) {
	duration, err := time.ParseDuration(text)
	if err != nil {
		return 0, errors.New("give a time with its unit, such as 8h, 7h30m or 10m")
	}
	return duration.Minutes(), nil
}

func formatMinutes(minutes float64) string {
	if hours := int(minutes / 60); float64(60*hours) == minutes && hours != 0 {
		return strconv.Itoa(hours) + "h"
	}
	return formatNumber(minutes) + "m"
}
