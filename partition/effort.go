package partition

import (
	"github.com/netpart/netpart/internal/tune"
	"github.com/netpart/netpart/partition/internal/kway"
	"github.com/netpart/netpart/partition/internal/maxcut"
	"github.com/netpart/netpart/partition/internal/mincut"
)

// effort is what an Effort means to each stage.
type effort struct {
	maximize maxcut.Effort
	// The search for a bisection that is the result, and for one among many.
	alone, amongMany mincut.Plan
	// The search for up to fewBlocks blocks, and for more.
	few, many kway.Plan
}

// fewBlocks is the k up to which several recursive bisections are affordable.
const fewBlocks = 4

var kp = kway.Plan{Starts: tune.Int("starts", 1), Generations: tune.Int("kgens", 1), Passes: tune.Int("kpasses", 4), Polishes: tune.Int("polishes", 2), Redos: tune.Int("redos", 0)}

var efforts = map[Effort]effort{
	EffortFast:    {maxcut.Fast, mincut.Fast, mincut.Fast, kp, kp},
	EffortDefault: {maxcut.Default, mincut.Default, mincut.Lean, kp, kp},
	EffortBest:    {maxcut.Best, mincut.Best, mincut.Default, kp, kp},
}

// unrefined leaves relaxation, rounding and repair.
func (e effort) unrefined() effort {
	return effort{e.maximize, mincut.Unrefined, mincut.Unrefined, kway.Plan{Starts: 1}, kway.Plan{Starts: 1}}
}

func (e effort) bisection(k int) mincut.Plan {
	if k == 2 {
		return e.alone
	}
	return e.amongMany
}

func (e effort) kway(k int) kway.Plan {
	if k <= fewBlocks {
		return e.few
	}
	return e.many
}
