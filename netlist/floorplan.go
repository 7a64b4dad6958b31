package netlist

import (
	"gonum.org/v1/gonum/spatial/r2"
)

// Floorplan is the space in which a DEF or Bookshelf design is placed. Lengths
// are in database units.
type Floorplan struct {
	UnitsPerMicron float64 // 0 for Bookshelf, whose units have no stated size

	Die  r2.Box   // the box around the die and the core
	Core r2.Box   // the box around the rows, or the die if there are none
	Rows []r2.Box // in the file's order
	// RowHeight and SiteWidth are those of the least high row; 0 if unknown.
	RowHeight, SiteWidth float64
}

// Area returns the physical area of a vertex, whatever its weights are, or 0 if
// it is unknown. The unit is the square database unit for DEF and Bookshelf,
// and the library's own for the other formats.
func (n *Netlist) Area(vertex int) float64 { return n.design.Area(vertex) }

// Placement returns the box that a vertex occupies, in database units, and
// whether the files place it. The box is a point if the size is unknown.
func (n *Netlist) Placement(vertex int) (r2.Box, bool) { return n.design.Placement(vertex) }

// IsFixed reports whether a placer may not move a vertex: it is FIXED or COVER
// in DEF, or a terminal or /FIXED in Bookshelf. This does not fix its block.
func (n *Netlist) IsFixed(vertex int) bool { return n.design.IsFixed(vertex) }
