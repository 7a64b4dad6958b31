package csr

// Metrics returns the cut and the connectivity of a partition into k blocks.
func (g *Graph) Metrics(blocks []int32, k int) (cut, km1 int64) {
	lastNet := make([]int32, k)
	for e, w := range g.NetWeight {
		var met int64
		for _, v := range g.PinsOf(int32(e)) {
			b := blocks[v]
			if lastNet[b] != int32(e+1) {
				met++
			}
			lastNet[b] = int32(e + 1)
		}
		cut += w * min(met-1, 1)
		km1 += w * (met - 1)
	}
	return cut, km1
}
