package embed

import "gonum.org/v1/gonum/mat"

// Plane projects vectors on their two principal axes.
func Plane(vectors []Vector) [][2]float32 {
	var moments [Rank]Vector
	for i := range vectors {
		for k, x := range &vectors[i] {
			moments[k].addScaled(x, &vectors[i])
		}
	}
	matrix := mat.NewSymDense(Rank, nil)
	for i := range Rank {
		for k := range Rank {
			matrix.SetSym(i, k, float64(moments[i][k]))
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(matrix, true) {
		return nil
	}
	var axes mat.Dense // by rising eigenvalue
	eigen.VectorsTo(&axes)
	points := make([][2]float32, len(vectors))
	for axis := range 2 {
		for k := range Rank {
			c := float32(axes.At(k, Rank-1-axis))
			for i := range vectors {
				points[i][axis] += float32(c * vectors[i][k])
			}
		}
	}
	return points
}
