package alns

import (
	"os"
	"strconv"
)

func P(name string, v float64) float64 {
	if s := os.Getenv("P_" + name); s != "" {
		v, _ = strconv.ParseFloat(s, 64)
	}
	return v
}
