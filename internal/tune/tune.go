// Package tune is scaffolding for experiments.
package tune

import (
	"os"
	"strconv"
)

func Float(name string, d float64) float64 {
	if s := os.Getenv("T_" + name); s != "" {
		d, _ = strconv.ParseFloat(s, 64)
	}
	return d
}
func Int(name string, d int) int { return int(Float(name, float64(d))) }
