package export

import (
	"bufio"
	_ "embed" // for the script
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/netpart/netpart/export/internal/region"
	"github.com/netpart/netpart/netlist"
)

const mapSuffix = ".map"

//go:embed scripts/openroad.tcl
var tclProcedures string

func (j *job) checkInstanceMap() error { return j.checkNames(j.cells(), fitsLine) }

// writeInstanceBlocks writes the file of read_partitioning, which has no ports.
func (j *job) writeInstanceBlocks(w *bufio.Writer) error {
	for v := range j.cells() {
		writeNumber(w, j.result.Blocks[v], '\n')
	}
	return nil
}

func (j *job) writeInstanceMap(w *bufio.Writer) error {
	spelling := j.openROADSpelling()
	for v := range j.cells() {
		w.WriteString(spelling.Replace(j.design.VertexName(v)))
		w.WriteByte('\n')
	}
	return nil
}

// openROADSpelling escapes names as OpenROAD does when it reads Verilog. The
// names of a DEF are escaped already.
func (j *job) openROADSpelling() *strings.Replacer {
	if j.design.Format == netlist.DEF {
		return strings.NewReplacer()
	}
	escapes := []string{`\`, `\\`, `[`, `\[`, `]`, `\]`}
	if !j.design.Flattened { // no slash is a level of the hierarchy
		escapes = append(escapes, `/`, `\/`)
	}
	return strings.NewReplacer(escapes...)
}

func (j *job) writeTcl(w *bufio.Writer) error {
	w.WriteString(tclProcedures)
	spelling := j.openROADSpelling()
	for _, f := range j.chip.fences {
		fmt.Fprintf(w, "\nnetpart::fence %s %s {\n", f.name(), j.tclBoxes(f.boxes))
		for _, v := range f.members {
			w.WriteString("  ")
			writeTclElement(w, spelling.Replace(j.design.VertexName(v)))
			w.WriteByte('\n')
		}
		w.WriteString("}\n")
		if reach := j.chip.regions[f.block].Without(j.chip.holes); !slices.Equal(reach, f.boxes) {
			fmt.Fprintf(w, "netpart::reach %s %s\n", f.name(), j.tclBoxes(reach))
		}
	}
	w.WriteString("\nnetpart::summarise\n")
	return nil
}

// tclBoxes returns a list of boxes in microns.
func (j *job) tclBoxes(boxes []region.Rect) string {
	units := j.unitsPerMicron()
	var list strings.Builder
	for _, b := range boxes {
		fmt.Fprintf(&list, " {%.12g %.12g %.12g %.12g}",
			b.Min[region.X]/units, b.Min[region.Y]/units, b.Max[region.X]/units, b.Max[region.Y]/units)
	}
	return "{" + list.String() + " }"
}

// writeTclElement writes an element of a braced list. Braces of its own would
// fail on a name with an odd brace, so it uses backslashes, and only ASCII.
func writeTclElement(w *bufio.Writer, text string) {
	if text == "" {
		w.WriteString("{}")
	}
	for _, r := range text {
		switch {
		case r <= ' ' || r > '~':
			for _, unit := range utf16.AppendRune(nil, r) {
				fmt.Fprintf(w, `\u%04x`, unit)
			}
		case strings.ContainsRune(`\{}[]"$;#`, r):
			w.WriteByte('\\')
			w.WriteRune(r)
		default:
			w.WriteRune(r)
		}
	}
}
