package random

import "math/bits"

// Golden is 2^64 over the golden ratio. It spreads small numbers over all bits.
const Golden = 0x9e3779b97f4a7c15

// Mix returns bits that look random, and depend only on x. It maps 0 to 0.
func Mix(x uint64) uint64 {
	hi, lo := bits.Mul64(x, 0xbf58476d1ce4e5b9)
	return (hi ^ lo) * 0x94d049bb133111eb
}
