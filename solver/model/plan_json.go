package model

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
)

type plainPlan Plan

// MarshalJSON states the format version, and writes empty lists as [] rather than null.
func (p Plan) MarshalJSON() ([]byte, error) {
	if p.Format == 0 {
		p.Format = PlanFormat
	}
	p.Vans, p.Bikes, p.Unserved = orEmpty(p.Vans), orEmpty(p.Bikes), orEmpty(p.Unserved)
	return json.Marshal(plainPlan(p))
}

// UnmarshalJSON refuses a plan from a newer release, whose fields may mean something else.
func (p *Plan) UnmarshalJSON(text []byte) error {
	var read plainPlan
	// A field of the wrong type does not stop the decoder, so the version is known either way.
	err := json.Unmarshal(text, &read)
	switch {
	case read.Format > PlanFormat:
		return fmt.Errorf("the plan has format version %d, and this release reads up to version %d: use a newer Estafet",
			read.Format, PlanFormat)
	case err != nil:
		return err
	case read.Format < 0:
		return fmt.Errorf("the plan has format version %d, which does not exist", read.Format)
	case read.Format == 0:
		read.Format = 1
	}
	*p = Plan(read)
	return nil
}

// MarshalJSON writes empty lists as [] rather than null. A stop without parcels always states
// its weight, because readers of classic plans require one.
func (s Stop) MarshalJSON() ([]byte, error) {
	type plainStop Stop
	s.Drop, s.Collect = orEmpty(s.Drop), orEmpty(s.Collect)
	if len(s.Drop)+len(s.Collect) > 0 {
		return json.Marshal(plainStop(s))
	}
	return json.Marshal(struct {
		plainStop
		Weight float64 `json:"weight"`
	}{plainStop(s), s.Weight})
}

func orEmpty[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}

// ParsePlan reads plan JSON, and says in plain words what is wrong with a text that is none.
// Whether the plan keeps the rules is for [Check] to say.
func ParsePlan(text []byte) (*Plan, error) {
	text = bytes.TrimPrefix(text, []byte("\xef\xbb\xbf"))
	var (
		plan     Plan
		syntax   *json.SyntaxError
		mismatch *json.UnmarshalTypeError
	)
	lineAt := func(offset int64) int { return 1 + bytes.Count(text[:min(int(offset), len(text))], []byte("\n")) }
	switch err := json.Unmarshal(text, &plan); {
	case errors.As(err, &syntax):
		return nil, fmt.Errorf("the plan is not JSON: line %d: %w", lineAt(syntax.Offset), err)
	case errors.As(err, &mismatch) && mismatch.Field != "":
		return nil, fmt.Errorf("line %d: the plan's field %s cannot hold a JSON %s",
			lineAt(mismatch.Offset), mismatch.Field, mismatch.Value)
	case mismatch != nil, err == nil && plan.Vans == nil && plan.Bikes == nil && plan.Unserved == nil:
		return nil, errors.New(`this JSON is not a plan: it has no "vans" and no "bikes"`)
	case err != nil:
		return nil, err
	}
	return &plan, nil
}
