package design

import "math"

const (
	// Scaling stops before the sum of the weights passes maxScaledSum, which
	// leaves room to multiply net weights by the sizes of the nets.
	maxScaledSum = 1e14
	maxScale     = 1e18
	// noise is the relative error that parsing and a few products leave.
	noise = 1e-15
)

// quantise multiplies the weights by the least power of ten that makes them all
// integers, stores them in every stride-th element of out, and returns the power.
func (b *Built) quantise(out []int64, stride int, weights []float64) int64 {
	var sum float64
	for _, w := range weights {
		sum += w
	}
	scale := 1.0
	for _, w := range weights {
		for !isWhole(w * scale) {
			if scale >= maxScale || sum*scale*10 > maxScaledSum {
				b.Rounded = true
				break
			}
			scale *= 10
		}
	}
	for i, w := range weights {
		out[i*stride] = int64(math.RoundToEven(w * scale))
	}
	return int64(scale)
}

func isWhole(x float64) bool { return math.Abs(x-math.RoundToEven(x)) <= x*noise }
