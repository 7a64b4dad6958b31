package export

import (
	"bufio"
	"fmt"
	"strconv"
)

// writeTSV quotes the names that would not survive on a line of a table.
func (j *job) writeTSV(w *bufio.Writer) error {
	for v, block := range j.result.Blocks {
		name := j.design.VertexName(v)
		if !fitsLine(name) || name[0] == '"' || name[0] == '#' || name[0] == '%' {
			name = strconv.Quote(name)
		}
		w.WriteString(name)
		w.WriteByte('\t')
		writeNumber(w, block, '\n')
	}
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
	for v, block := range j.result.Blocks {
		w.WriteString(j.design.VertexName(v))
		w.WriteString(" : b")
		writeNumber(w, block, '\n')
	}
	return nil
}
