package i18n

import (
	"strings"

	"github.com/estafet/estafet/solver/model"
)

// Reason says why a parcel is unserved and what would fix it. Where it has no words for a cause, it
// gives the English, which is better than half a reason.
func (l Language) Reason(entry model.Unserved) string {
	keys := []string{"cause:" + string(entry.Cause)}
	for also := range strings.SplitSeq(entry.Facts["also"], ",") {
		if also != "" {
			keys = append(keys, "cause:"+also)
		}
	}
	if hint := entry.Facts["hint"]; hint != "" {
		keys = append(keys, "hint:"+hint)
	}
	for _, fact := range []string{"margin_min", "deadline_shift_min", "snap_m"} {
		if entry.Facts[fact] != "" {
			keys = append(keys, "fact:"+fact)
		}
	}

	var facts []any
	for name, value := range entry.Facts {
		if strings.HasSuffix(name, "_kg") || strings.HasSuffix(name, "_min") {
			value = strings.Replace(value, ".", ",", 1)
		}
		facts = append(facts, name, value)
	}
	sentences := make([]string, len(keys))
	for i, key := range keys {
		if _, known := l.Catalogue()[key]; !known {
			return entry.Reason
		}
		sentences[i] = l.T(key, facts...)
	}
	return strings.Join(sentences, " ")
}
