package export

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/netpart/netpart/export/internal/def"
	"github.com/netpart/netpart/netlist"
)

// defSource is the DEF that the design came from.
type defSource struct {
	*def.File
	held        map[string]bool // the components in the file's own groups and regions
	sortedNames func() []string // of all components
}

func (j *job) needDEF() error {
	if j.design.Format != netlist.DEF {
		return usagef("it is the input with regions added, so the design must be a DEF; for OpenROAD there is also the tcl format")
	}
	return nil
}

// scanDEF finds what the design's DEF says about regions, if the design is one
// and an output lays regions over it.
func (j *job) scanDEF(ctx context.Context) error {
	hasFences := func(o Output) bool { return o.Format == DEF || o.Format == DREAMPlace || o.Format == Tcl }
	if j.design.Format != netlist.DEF || !slices.ContainsFunc(j.outputs, hasFences) {
		return nil
	}
	text, err := j.design.Source(ctx)
	if err != nil {
		return err
	}
	file, err := def.Parse(text, regionPrefix)
	if err == nil && !j.startsWithComponents(file) {
		err = errors.New("its components have changed since it was read")
	}
	if err != nil {
		return fmt.Errorf("%s: %w", j.design.Sources[0], err)
	}
	j.source = &defSource{File: file, held: map[string]bool{}, sortedNames: sync.OnceValue(j.sortedCellNames)}
	for _, member := range file.Members {
		for name := range def.Matches(member, j.source.sortedNames()) {
			j.source.held[name] = true
		}
	}
	j.warnOfRegions()
	return nil
}

// startsWithComponents reports whether the components of a DEF can be the first
// cells of the design. Any others come from a netlist that was given with it.
func (j *job) startsWithComponents(file *def.File) bool {
	count := 0
	for v := range j.cells() {
		count++
		if count == file.Components {
			return j.design.VertexName(v) == file.LastComponent
		}
	}
	return file.Components == 0
}

// missingComponents returns the cells that the DEF lacks.
func (j *job) missingComponents() (missing []def.Component) {
	count := 0
	for v := range j.cells() {
		count++
		if count > j.source.Components {
			missing = append(missing, def.Component{Name: j.design.VertexName(v), Macro: j.design.CellType(v)})
		}
	}
	return missing
}

func (j *job) warnOfRegions() {
	if s := j.source; s.Regions > 0 || len(s.held) > 0 {
		j.warnf("the DEF's own %d regions stay, with the %d components of its groups; the new regions avoid its fences", s.Regions, len(s.held))
	}
	if j.source.Replaced > 0 {
		j.warnf("the DEF has %d regions from an earlier run of netpart; the new ones take their place", j.source.Replaced)
	}
}

func (j *job) sortedCellNames() []string {
	names := make([]string, 0, j.design.Cells)
	for v := range j.cells() {
		names = append(names, j.design.VertexName(v))
	}
	slices.Sort(names)
	return names
}

func (j *job) writeDEF(w *bufio.Writer) error { return j.writeFences(w, -1) }

func (j *job) writeDREAMPlace(w *bufio.Writer) error { return j.writeFences(w, j.unfencedCell()) }

// writeFences leaves one vertex out of the groups, unless that is -1.
func (j *job) writeFences(w *bufio.Writer, unfenced int) error {
	var fences []def.Fence
	var ambiguous []string
	for _, f := range j.chip.fences {
		f.members = slices.DeleteFunc(slices.Clone(f.members), func(v int) bool { return v == unfenced })
		members, left := j.groupMembers(f)
		ambiguous = append(ambiguous, left...)
		if len(members) > 0 {
			fences = append(fences, def.Fence{Name: f.name(), Boxes: f.boxes, Members: members})
		}
	}
	if len(ambiguous) > 0 {
		j.warnf("%d components, such as %s, are in no group of the DEF: as patterns their names would match other components",
			len(ambiguous), ambiguous[0])
	}
	j.source.Rewrite(w, fences, j.missingComponents())
	return nil
}

// groupMembers returns the names that a group can list, and those that would
// draw in a stranger when read as a pattern.
func (j *job) groupMembers(f fence) (members, ambiguous []string) {
	names := make([]string, len(f.members))
	for i, v := range f.members {
		names[i] = j.design.VertexName(v)
	}
	if !slices.ContainsFunc(names, def.IsPattern) {
		return names, nil
	}
	own := slices.Sorted(slices.Values(names))
	for _, name := range names {
		if def.IsPattern(name) && j.source.matchesBeyond(name, own) {
			ambiguous = append(ambiguous, name)
		} else {
			members = append(members, name)
		}
	}
	return members, ambiguous
}

// matchesBeyond reports whether a pattern matches a component that is not among
// some sorted names.
func (s *defSource) matchesBeyond(pattern string, names []string) bool {
	for name := range def.Matches(pattern, s.sortedNames()) {
		if _, found := slices.BinarySearch(names, name); !found {
			return true
		}
	}
	return false
}
