// Package random draws the directions from which relaxation and rounding start,
// and mixes the bits of hashes.
package random

import (
	"math"
	"math/rand/v2"
)

// Direction sets v to a random unit vector, the same on every machine.
func Direction(v []float32, rng *rand.Rand) {
	var squared float32
	for c := range v {
		// The sum of four uniform bytes is normal enough, and never at this mean.
		const mean = 510.5
		x := rng.Uint32()
		v[c] = float32(x&255+x>>8&255+x>>16&255+x>>24) - mean
		squared += float32(v[c] * v[c])
	}
	scale := 1 / float32(math.Sqrt(float64(squared)))
	for c := range v {
		v[c] *= scale
	}
}
