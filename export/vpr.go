package export

import (
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/netpart/netpart/chip"
	"github.com/netpart/netpart/netlist"
)

func (j *job) checkVPR() error {
	if j.design.Format != netlist.BLIF {
		j.warnf("VPR constrains the atoms of its BLIF file by name, and this design is not BLIF; partition the file that VPR reads")
	}
	if j.design.Format == netlist.BLIF && j.design.Pinout() == nil {
		j.warnf("the constraints for VPR may split carry chains and misname atoms: read the design with netlist.Options.Pins")
	}
	j.atoms = j.atomNames()
	for _, name := range j.atoms {
		if !fitsXML(name) {
			return usagef("this format cannot hold the name %.200q", name)
		}
	}
	return j.checkNames(j.cells(), fitsXML)
}

// packedBlocks returns the blocks in which VPR can place the cells. A group that
// it packs as one goes whole to the block that has most of it.
func (j *job) packedBlocks() []int32 {
	blocks := slices.Clone(j.result.Blocks)
	var moved []int
	for _, group := range chip.PackedGroups(j.design) {
		votes := map[int32]int{}
		winner := blocks[group[0]]
		for _, v := range group {
			votes[blocks[v]]++
			if votes[blocks[v]] > votes[winner] {
				winner = blocks[v]
			}
		}
		for _, v := range group {
			if blocks[v] != winner {
				blocks[v] = winner
				moved = append(moved, int(v))
			}
		}
	}
	if len(moved) > 0 {
		j.warnf("%d cells, such as %s, follow their carry chain or their LUT into the region of another block", len(moved), j.atomName(moved[0]))
	}
	return blocks
}

func (j *job) atomName(v int) string { return cmp.Or(j.atoms[v], j.design.VertexName(v)) }

func fitsXML(name string) bool {
	return utf8.ValidString(name) && !strings.ContainsFunc(name, func(r rune) bool {
		return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff
	})
}

// validPattern matches names that are sure to compile as regular expressions in C++.
var validPattern = regexp.MustCompile(`^([^\\\[\](){}*+?]|\[\w[\w:]*\])+$`)

// needsPattern returns a test for the cells whose exact names VPR 9 can misread.
// It compiles every name as a regular expression, and if no atom has the name,
// it searches for it within the names of all.
func (j *job) needsPattern() func(v int) bool {
	sure := j.sureAtoms()
	return func(v int) bool { return !sure[v] || !validPattern.MatchString(j.atomName(v)) }
}

func (j *job) writeVPR(w *bufio.Writer) error {
	needsPattern := j.needsPattern()
	return j.writeConstraints(w, func(v int) string {
		if j.design.Format == netlist.BLIF && needsPattern(v) {
			j.warnf("VPR 9.0 takes names for regular expressions, and can misread some of this design's; for that version write vpr9:PATH")
		}
		return j.atomName(v)
	})
}

// writeVPR9 writes patterns that match one name each. It keeps exact names where
// they are safe, because VPR looks those up, but tries a pattern on every atom.
func (j *job) writeVPR9(w *bufio.Writer) error {
	needsPattern := j.needsPattern()
	return j.writeConstraints(w, func(v int) string {
		if needsPattern(v) {
			return "^" + regexp.QuoteMeta(j.atomName(v)) + "$"
		}
		return j.atomName(v)
	})
}

// writeConstraints leaves hard blocks free. Only the architecture says where
// their tiles are, and VPR stops at a region that has too few.
func (j *job) writeConstraints(w *bufio.Writer, pattern func(v int) string) error {
	isHard := j.hardBlocks()
	if hard := slices.Collect(j.verticesThat(isHard)); len(hard) > 0 {
		j.warnf("%d cells of hard blocks, such as %s, stay free: a region might lack their tiles", len(hard), j.design.CellType(hard[0]))
	}
	w.WriteString("<vpr_constraints tool_name=\"vpr\">\n  <partition_list>\n")
	for _, f := range j.fpga.fences {
		logic := slices.DeleteFunc(slices.Clone(f.members), isHard)
		if len(logic) == 0 {
			continue
		}
		fmt.Fprintf(w, "    <partition name=\"%s\">\n", f.name())
		for _, v := range logic {
			w.WriteString(`      <add_atom name_pattern="`)
			if err := xml.EscapeText(w, []byte(pattern(v))); err != nil {
				return err
			}
			w.WriteString("\"/>\n")
		}
		x0, y0, x1, y1 := f.tiles()
		fmt.Fprintf(w, "      <add_region x_low=\"%d\" y_low=\"%d\" x_high=\"%d\" y_high=\"%d\"/>\n", x0, y0, x1, y1)
		w.WriteString("    </partition>\n")
	}
	w.WriteString("  </partition_list>\n</vpr_constraints>\n")
	return nil
}
