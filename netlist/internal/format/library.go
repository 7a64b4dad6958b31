package format

import (
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/netpart/netpart/netlist/internal/scan"
)

// Library holds what LEF and Liberty files say about cell types. A later
// definition of a type replaces an earlier one.
type Library struct {
	Cells map[string]Cell
	Sites map[string]r2.Vec // sizes in microns
}

// Cell is a cell type.
type Cell struct {
	Area     float64
	Size     r2.Vec   // in microns; zero from Liberty
	Supplies []string // the power and ground pins
}

// NewLibrary returns an empty library.
func NewLibrary() *Library {
	return &Library{Cells: map[string]Cell{}, Sites: map[string]r2.Vec{}}
}

// LEF adds the macros and sites of a LEF file.
func (lib *Library) LEF(f *scan.File) {
	l := scan.NewLexer(f, defSyntax)
	known := false
	for l.More() {
		switch keyword := strings.ToUpper(l.Text); keyword {
		case "MACRO", "SITE":
			l.Advance()
			name := strings.Clone(l.Take("a name"))
			if cell := lefMacro(l, name); keyword == "SITE" {
				lib.Sites[name] = cell.Size
			} else if cell.Size != (r2.Vec{}) {
				lib.Cells[name] = cell
			}
			known = true
		case "LAYER", "VIA", "VIARULE", "NONDEFAULTRULE", "ARRAY":
			l.Advance()
			skipSection(l, l.Take("a name"))
			known = true
		case "PROPERTYDEFINITIONS", "UNITS", "SPACING":
			skipSection(l, l.Text)
		case "BEGINEXT":
			l.SkipThrough("ENDEXT")
		case "END":
			l.Advance()
			l.Advance()
		default:
			l.SkipThrough(";")
		}
	}
	if !known {
		f.FailAtf(0, "this is no LEF file: it has no MACRO, SITE or LAYER")
	}
}

// lefMacro reads the body of a MACRO or SITE.
func lefMacro(l *scan.Lexer, name string) (cell Cell) {
	for !endsSection(l, name) {
		switch {
		case acceptFold(l, "SIZE"):
			cell.Size.X = takeWeight(l, "the width")
			l.Take("BY")
			cell.Size.Y = takeWeight(l, "the height")
			if cell.Area = cell.Size.X * cell.Size.Y; cell.Area > scan.MaxWeight {
				l.Failf("the size of %s is too large", scan.Quote(name))
			}
		case acceptFold(l, "PIN"):
			if pin := l.Take("a name"); lefPinIsSupply(l, pin) {
				cell.Supplies = append(cell.Supplies, strings.Clone(pin))
			}
		case acceptFold(l, "OBS"), acceptFold(l, "DENSITY"):
			skipShapes(l)
		case acceptFold(l, "TIMING"):
			skipSection(l, "TIMING")
		default:
			l.SkipThrough(";")
		}
	}
	return cell
}

func lefPinIsSupply(l *scan.Lexer, name string) (supply bool) {
	for !endsSection(l, name) {
		if acceptFold(l, "PORT") {
			skipShapes(l)
			continue
		}
		if acceptFold(l, "USE") {
			supply = isSupplyUse(l)
		}
		l.SkipThrough(";")
	}
	return supply
}

// skipShapes skips statements through a bare END.
func skipShapes(l *scan.Lexer) {
	for l.More() && !acceptFold(l, "END") {
		l.SkipThrough(";")
	}
}

func takeWeight(l *scan.Lexer, what string) float64 {
	x := l.Weight(l.Text, what)
	l.Advance()
	return x
}

var libertySyntax = scan.Syntax{Marks: "(){}:;,", CComments: true}

// Liberty adds the cells of a Liberty file.
func (lib *Library) Liberty(f *scan.File) {
	l := scan.NewLexer(f, libertySyntax)
	if !l.Is("library") && !l.Is("cell") {
		l.Unexpected(`a Liberty file, which starts with "library"`)
	}
	var (
		name             string
		cell             Cell
		depth, cellDepth int // cellDepth is 0 outside a cell
	)
	for l.More() {
		switch inCell := cellDepth > 0 && depth == cellDepth; {
		case l.Accept("{"):
			depth++
		case l.Accept("}"):
			if depth--; inCell {
				lib.Cells[name], cellDepth = cell, 0
			}
		case depth <= 1 && l.Accept("cell"):
			if l.Accept("(") {
				name, cell, cellDepth = libertyValue(l), Cell{}, depth+1
			}
		case inCell && l.Accept("area"):
			if l.Accept(":") {
				cell.Area = l.Weight(libertyValue(l), "the area")
			}
		case inCell && l.Accept("pg_pin"):
			if l.Accept("(") {
				cell.Supplies = append(cell.Supplies, libertyValue(l))
			}
		default:
			l.Advance()
		}
	}
	if depth > 0 {
		l.Unexpected(`"}"`)
	}
}

// libertyValue takes a word or string, which may stand on a continued line.
func libertyValue(l *scan.Lexer) string {
	l.Accept(`\`)
	return strings.Clone(l.Take("a value"))
}
