package diffuse

import "math"

// rank is the dimension of the vectors: one AVX2 register of float32.
const rank = 8

// Vector is a point of the field, or a sum of them.
type Vector [rank]float32

// The kernels below have twins in assembly that give the same bits. So every
// product is rounded by an explicit conversion, which forbids fusing it with a
// sum, and dot adds in the order of the register's lanes.

// shortest is the least squared length that is divided by.
const shortest = 1e-20

// gatherPortable sets sums[j] to pull[j] times the sum of the vectors in list j.
func gatherPortable(sums, vectors []Vector, start, lists []int32, pull []float32) {
	for j := range sums {
		y := sumOf(vectors, lists[start[j]:start[j+1]])
		for k := range y {
			sums[j][k] = y[k] * pull[j]
		}
	}
}

// turnPortable turns vectors[i] to the direction of the sums in list i, and on past
// it by a share of the way.
func turnPortable(vectors, sums []Vector, start, lists []int32, momentum float32) {
	for i := range vectors {
		v := &vectors[i]
		g := sumOf(sums, lists[start[i]:start[i+1]])
		back := float32(momentum * length(&g))
		for k := range g {
			g[k] = g[k] + float32(momentum*g[k]) - float32(back*v[k])
		}
		norm := length(&g)
		for k := range g {
			v[k] = g[k] / norm
		}
	}
}

func sumOf(vectors []Vector, list []int32) (sum Vector) {
	for _, i := range list {
		for k, x := range &vectors[i] {
			sum[k] += x
		}
	}
	return sum
}

func dot(u, v *Vector) float32 {
	a := float32(u[0]*v[0]) + float32(u[4]*v[4])
	b := float32(u[1]*v[1]) + float32(u[5]*v[5])
	c := float32(u[2]*v[2]) + float32(u[6]*v[6])
	d := float32(u[3]*v[3]) + float32(u[7]*v[7])
	return (a + c) + (b + d)
}

func length(v *Vector) float32 { return root(max(dot(v, v), shortest)) }

func root(x float32) float32 { return float32(math.Sqrt(float64(x))) }
