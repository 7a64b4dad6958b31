package netlist

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/netpart/netpart/netlist/internal/design"
	"github.com/netpart/netpart/netlist/internal/scan"
)

// numeric stands for hMETIS, METIS or Gset, whose first lines look alike.
const numeric Format = "numeric"

func isNumeric(f Format) bool { return f == HMETIS || f == METIS || f == Gset }

// attempt is the outcome of reading a file as one format.
type attempt struct {
	format Format
	design *design.Design
	line   int // how far it got
	err    error
}

// readNumeric reads a file as each of the three formats, and takes the one that
// fits. A wrong format nearly always fails within a few lines, so this costs
// little. The file's extension settles doubts, and is never overruled.
func (r *reading) readNumeric(f *scan.File) (Format, *design.Design) {
	attempts := []attempt{{format: HMETIS}, {format: METIS}, {format: Gset}}
	for i := len(attempts) - 1; i >= 0; i-- {
		a := &attempts[i]
		a.design = &design.Design{}
		read := func() {
			r.flatReader(a.format)(f, a.design)
			a.line = f.Line
		}
		if i > 0 {
			a.err = f.Try(read)
		} else {
			a.err = f.TryLast(read) // hMETIS files are the large ones: keep no text
		}
	}
	named := namedFormat(f.Path)
	if !isNumeric(named) {
		named = ""
	}
	// A METIS file with more edges than vertices also parses as hMETIS, but then
	// leaves vertices over. No hypergraph is symmetric like that by chance.
	if h, m := attempts[0], attempts[1]; named == "" && h.err == nil && m.err == nil && h.design.Vertices > m.design.Vertices {
		f.Warnf("read as METIS, since it lists each edge from both ends; if it is a hypergraph, use --format hmetis")
		named = METIS
	}
	chosen, err := choose(attempts, named, f.Name)
	f.Fail(err)
	return chosen.format, chosen.design
}

func choose(attempts []attempt, named Format, file string) (attempt, error) {
	var fitting []string
	var chosen attempt
	for _, a := range attempts {
		if a.err == nil {
			fitting = append(fitting, "--format "+string(a.format))
		}
		if a.format == named || named == "" && a.err == nil {
			chosen = a
		}
	}
	switch flags := strings.Join(fitting, " or "); {
	case named != "" && chosen.err != nil && len(fitting) > 0:
		return chosen, fmt.Errorf("%w (the file would fit %s)", chosen.err, flags)
	case named != "" || len(fitting) == 1:
		return chosen, chosen.err
	case len(fitting) > 1:
		return chosen, fmt.Errorf("%s: the file fits more than one format: choose with %s", file, flags)
	}
	return chosen, furthestError(attempts)
}

// furthestError reports the faults of the formats that fitted for longest.
func furthestError(attempts []attempt) error {
	best := slices.MaxFunc(attempts, func(a, b attempt) int { return cmp.Compare(a.line, b.line) })
	note := "read as " + string(best.format)
	for _, a := range attempts {
		if a.line == best.line && a.err.Error() != best.err.Error() {
			note += fmt.Sprintf("; as %s: %v", a.format, errors.Unwrap(a.err))
		}
	}
	return fmt.Errorf("%w (%s)", best.err, note)
}
