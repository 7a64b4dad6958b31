package export

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/netpart/netpart/netlist"
)

func (j *job) checkVPR() error {
	if j.design.Format != netlist.BLIF {
		j.warnf("VPR constrains the atoms of its BLIF file by name, and this design is not BLIF; partition the file that VPR reads")
	}
	return j.checkNames(j.cells(), fitsXML)
}

func fitsXML(name string) bool {
	return utf8.ValidString(name) && !strings.ContainsFunc(name, func(r rune) bool {
		return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff
	})
}

func (j *job) writeVPR(w *bufio.Writer) error {
	return j.writeConstraints(w, func(name string) string { return name })
}

// writeVPR9 writes patterns that match one name each. VPR 9 compiles even an
// exact name, and searches for it within other names if its atom was swept away.
func (j *job) writeVPR9(w *bufio.Writer) error {
	return j.writeConstraints(w, func(name string) string { return "^" + regexp.QuoteMeta(name) + "$" })
}

func (j *job) writeConstraints(w *bufio.Writer, pattern func(name string) string) error {
	w.WriteString("<vpr_constraints tool_name=\"vpr\">\n  <partition_list>\n")
	for _, f := range j.fpga.fences {
		fmt.Fprintf(w, "    <partition name=\"%s\">\n", f.name())
		for _, v := range f.members {
			w.WriteString(`      <add_atom name_pattern="`)
			if err := xml.EscapeText(w, []byte(pattern(j.design.VertexName(v)))); err != nil {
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
