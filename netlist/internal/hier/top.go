package hier

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/netpart/netpart/netlist/internal/scan"
)

// FindTop returns the module of a name or, for "", the one that the files mark
// or that nothing instantiates.
func (c *Circuit) FindTop(name string) (*Module, error) {
	if len(c.modules) == 0 {
		return nil, errors.New("there is no module")
	}
	if name != "" {
		if m := c.byType[c.Types.Find(name)]; m != nil {
			return m, nil
		}
		return nil, fmt.Errorf("there is no module %s; the top may be %s", scan.Quote(name), listModules(c.roots()))
	}
	if c.Top != nil {
		return c.Top, nil
	}
	roots := c.roots()
	if len(roots) > 1 {
		return nil, fmt.Errorf("the top module may be %s: choose with --top", listModules(roots))
	}
	return roots[0], nil
}

// roots returns the likeliest tops: at least one module.
func (c *Circuit) roots() []*Module {
	used := map[*Module]bool{}
	for _, m := range c.modules {
		for _, instance := range m.Instances {
			if child := c.byType[instance.Type]; child != nil && child != m {
				used[child] = true
			}
		}
	}
	roots := c.modules
	for _, unlikely := range []func(*Module) bool{
		func(m *Module) bool { return m != c.byType[c.Types.Find(m.Name)] },
		(*Module).isStub,
		func(m *Module) bool { return m.Name == "glbl" }, // Vivado appends it for simulation
		func(m *Module) bool { return used[m] },
		(*Module).isModel,
	} {
		if rest := slices.DeleteFunc(slices.Clone(roots), unlikely); len(rest) > 0 {
			roots = rest
		}
	}
	if used[roots[0]] {
		return roots[:1] // all are in cycles, which flattening reports
	}
	return roots
}

func listModules(modules []*Module) string {
	const most = 8
	var list []string
	for _, m := range modules[:min(most, len(modules))] {
		list = append(list, m.Name)
	}
	if len(modules) > most {
		list = append(list, fmt.Sprintf("%d others", len(modules)-most))
	}
	return strings.Join(list, " or ")
}
