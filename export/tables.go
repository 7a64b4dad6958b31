package export

import (
	"bufio"
	"fmt"
)

func (j *job) checkTSV() error { return j.checkNames(j.vertices(), fitsLine) }

func (j *job) writeTSV(w *bufio.Writer) error {
	j.writeNamedBlocks(w, "\t")
	return nil
}

// checkSol refuses the names that would be read as a comment or a separator.
func (j *job) checkSol() error {
	return j.checkNames(j.vertices(), func(name string) bool { return fitsWord(name) && name[0] != '#' && name != ":" })
}

// writeSol counts every vertex as fixed, for Bookshelf's reader takes only as
// many lines as the header announces.
func (j *job) writeSol(w *bufio.Writer) error {
	fmt.Fprintf(w, "UCLA sol 1.0\n\nRegular partitions : %d\nPad partitions : 0\nFixed Pads : %d\nFixed NonPads : %d\n",
		j.k, j.design.Terminals, j.design.Cells)
	j.writeNamedBlocks(w, " : b")
	return nil
}

func (j *job) writeNamedBlocks(w *bufio.Writer, separator string) {
	for v := range j.vertices() {
		w.WriteString(j.design.VertexName(v))
		w.WriteString(separator)
		writeNumber(w, j.result.Blocks[v], '\n')
	}
}
