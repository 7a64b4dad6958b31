//go:build !purego

package diffuse

import "golang.org/x/sys/cpu"

var gather, turn = gatherPortable, turnPortable

func init() {
	if cpu.X86.HasAVX2 {
		gather = gatherAVX2
		turn = turnAVX2
	}
}

//go:noescape
func gatherAVX2(sums, vectors []Vector, start, lists []int32, pull []float32)

//go:noescape
func turnAVX2(vectors, sums []Vector, start, lists []int32, momentum float32)
