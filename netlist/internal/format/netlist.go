package format

import (
	"github.com/netpart/netpart/netlist/internal/design"
	"github.com/netpart/netpart/netlist/internal/names"
	"github.com/netpart/netpart/netlist/internal/scan"
)

var netListSyntax = scan.Syntax{Marks: ";{}", HashComments: true}

// NetList reads statements "NET n1 c1 c2 ;" after an optional balance factor,
// or "NET n1 { c1 c2 }" with the sizes of the cells in a .cells file beside it.
func NetList(f *scan.File, d *design.Design) {
	var cells names.Table
	sizes := f.Sibling(".cells")
	if sizes != "" {
		f.Fail(f.Session.Read(sizes, func(f *scan.File) { cellSizes(f, d, &cells) }))
	}
	l := scan.NewLexer(f, netListSyntax)
	if factor, ok := scan.Real(l.Text); ok {
		if factor < 0 || factor > 1 {
			l.Failf("the balance factor must be from 0 to 1, not %v", factor)
		}
		d.Problem = &design.Problem{Parts: 2, Tolerance: factor}
		l.Advance()
	}
	for l.More() {
		if !l.AcceptFold("NET") {
			l.Unexpected(`"NET"`)
		}
		d.StartNamedNet(l.Take("the name of a net"))
		end := ";"
		if l.Accept("{") {
			end = "}"
		}
		for l.Until(end) {
			if l.Is("NET") {
				l.Unexpected(scan.Quote(end))
			}
			v, fresh := cells.Intern(l.Text)
			if fresh && sizes != "" {
				l.Failf("%s has no cell %s", sizes, scan.Quote(l.Text))
			} else if fresh {
				d.AddVertex(d.Type(""), l.Text)
			}
			d.AddPin(v)
			l.Take("a cell")
		}
	}
}

func cellSizes(f *scan.File, d *design.Design, cells *names.Table) {
	for words := f.Fields("#"); words != nil; words = f.Fields("#") {
		if _, fresh := cells.Intern(words[0]); !fresh {
			f.Failf("the cell %s is listed twice", scan.Quote(words[0]))
		}
		d.AddVertex(d.Type(""), words[0])
		d.AddWeights(f, words[1:])
	}
}
