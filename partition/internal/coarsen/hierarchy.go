package coarsen

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/netpart/netpart/internal/csr"
	"github.com/netpart/netpart/internal/deadline"
	"github.com/netpart/netpart/partition/internal/diffuse"
)

// stalled is the share of its vertices that a level must not keep for the next
// one to be worth building.
const stalled = 0.9

// Level is one graph of a hierarchy.
type Level struct {
	Graph *csr.Graph
	// Parent maps the vertices of the level before, and is nil on the first.
	Parent []int32
	Fixed  []int32
}

// Hierarchy is a graph and its ever coarser versions. It reuses its storage
// from one Build to the next.
type Hierarchy struct {
	Levels  []Level // the finest first
	Hurried bool    // the deadline ended the guidance
	spare   []*storage
}

type storage struct {
	graph         csr.Graph
	parent, class []int32
	fixed         []int32
}

// Build coarsens g until it has rules.Target vertices, stops shrinking, or ctx ends.
func (h *Hierarchy) Build(ctx context.Context, c *Coarsener, g *csr.Graph, rules Rules, rng *rand.Rand) {
	h.Levels = append(h.Levels[:0], Level{Graph: g, Fixed: rules.Fixed})
	h.Hurried = false
	c.field = diffuse.Field{}
	for g.NumVertices() > rules.Target && ctx.Err() == nil {
		if len(h.spare) < len(h.Levels) {
			h.spare = append(h.spare, new(storage))
		}
		s := h.spare[len(h.Levels)-1]
		begin := time.Now()
		var n int
		s.parent, n = c.Cluster(ctx, g, rules, rng, s.parent)
		if float64(n) > stalled*float64(g.NumVertices()) || ctx.Err() != nil {
			return
		}
		c.Contract(g, s.parent, n, &s.graph)
		if rules.Fixed != nil {
			s.fixed = Restrict(rules.Fixed, s.parent, n, s.fixed)
			rules.Fixed = s.fixed
		}
		if rules.Class != nil {
			s.class = Restrict(rules.Class, s.parent, n, s.class)
			rules.Class = s.class
		}
		g = &s.graph
		h.Levels = append(h.Levels, Level{g, s.parent, rules.Fixed})
		// The first level takes about as long as all the others.
		if rules.Guided && deadline.Passed(deadline.Early(rules.Deadline, time.Since(begin))) {
			rules.Guided = false
			h.Hurried = true
		}
	}
}

// Restrict gives each of n clusters the value that its vertices share, in the
// storage of buf.
func Restrict[T any](fine []T, parent []int32, n int, buf []T) []T {
	coarse := csr.Sized(buf, n)
	for v, p := range parent {
		coarse[p] = fine[v]
	}
	return coarse
}

// Project gives each vertex the value of its cluster, in the storage of buf.
func Project[T any](coarse []T, parent []int32, buf []T) []T {
	fine := csr.Sized(buf, len(parent))
	for v, p := range parent {
		fine[v] = coarse[p]
	}
	return fine
}

// RestrictAll carries values from the first of some levels to the last, as a copy.
func RestrictAll[T any](values []T, levels []Level) []T {
	if len(levels) == 1 {
		return slices.Clone(values)
	}
	for _, l := range levels[1:] {
		values = Restrict(values, l.Parent, l.Graph.NumVertices(), nil)
	}
	return values
}

// ProjectAll carries values from the last of some levels to the first. Nil stays nil.
func ProjectAll[T any](values []T, levels []Level) []T {
	for at := len(levels) - 1; at > 0 && values != nil; at-- {
		values = Project(values, levels[at].Parent, nil)
	}
	return values
}
