package maxcut

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/netpart/netpart/internal/bisection"
	"github.com/netpart/netpart/partition/internal/rounding"
	"github.com/netpart/netpart/partition/round"
)

// Overrides replaces parameters of Steps 2 to 6. What is nil or zero is chosen
// from the balance and the sizes of the nets.
type Overrides struct {
	Theta      *float64
	ThetaPrime *float64
	Nu         *float64
	P          *float64
	Trials     int
	Epsilon    float64
}

// Check returns an error that wraps ErrParameters if a value is out of its range.
func (o Overrides) Check() error {
	if _, err := o.trials(0.5); err != nil {
		return err
	}
	return o.apply(round.Parameters{}).Check()
}

func (o Overrides) apply(p round.Parameters) round.Parameters {
	return round.Parameters{
		Theta: *cmp.Or(o.Theta, &p.Theta), ThetaPrime: *cmp.Or(o.ThetaPrime, &p.ThetaPrime),
		Nu: *cmp.Or(o.Nu, &p.Nu), P: *cmp.Or(o.P, &p.P),
	}
}

// trials returns K, from the given ε unless it is overridden.
func (o Overrides) trials(epsilon float64) (int, error) {
	switch {
	case o.Trials < 0:
		return 0, fmt.Errorf("%w: %d trials", ErrParameters, o.Trials)
	case o.Trials > 0 && o.Epsilon != 0:
		return 0, fmt.Errorf("%w: give the trials or epsilon, not both", ErrParameters)
	case o.Trials > 0:
		return o.Trials, nil
	}
	return round.Trials(cmp.Or(o.Epsilon, epsilon))
}

// analyze returns the parameters to use on a problem, with their analysis.
func (o Overrides) analyze(p *bisection.Problem) (round.Analysis, error) {
	tau, sizes := unbalance(p), netSizes(p)
	best, err := round.Search(tau, sizes)
	if err != nil {
		return best, err
	}
	return round.Analyze(tau, sizes, o.apply(best.Parameters))
}

// RoundPaper runs Steps 2 to 6 on any vectors, and returns the sides of the
// heaviest cut among its trials, or to minimise, of the lightest.
func RoundPaper(ctx context.Context, p *bisection.Problem, v rounding.Vectors, o Overrides, seed uint64, minimise bool) ([]uint8, error) {
	count, err := o.trials(budgets[Default].epsilon)
	if err != nil {
		return nil, err
	}
	a, err := o.analyze(p)
	if err != nil {
		return nil, err
	}
	best := rounding.Paper(ctx, p, v, rounding.Parameters(a.Parameters), rounding.Trials{Count: count, Seed: seed, Minimise: minimise})
	return best.Sides, ctx.Err()
}

// unbalance returns τ for the first resource. A window that only keeps the
// sides from being empty is τ = 1, since an empty side cuts nothing.
func unbalance(p *bisection.Problem) float64 {
	total := p.Graph.Total[0]
	if p.Lo[0] <= 1 && p.Hi[0] >= total-1 && total > 3 {
		return 1
	}
	return min(1, float64(max(0, p.Hi[0]-p.Lo[0]))/float64(max(total, 1)))
}

// netSizes returns the distinct sizes of the nets that have weight.
func netSizes(p *bisection.Problem) []int {
	var sizes []int
	seen := make([]bool, p.Graph.NumVertices()+1)
	for e, w := range p.Graph.NetWeight {
		if size := p.Graph.Size(int32(e)); w > 0 && !seen[size] {
			seen[size], sizes = true, append(sizes, int(size))
		}
	}
	return sizes
}

// isPapersProblem reports whether Theorem 6.2 speaks of p: unit weights,
// nothing fixed, and the same limits on both sides.
func isPapersProblem(p *bisection.Problem) bool {
	g := p.Graph
	return g.Dims == 1 && p.Lo[0]+p.Hi[0] == g.Total[0] && p.Lo[0] <= p.Hi[0] &&
		!slices.ContainsFunc(g.Weight, func(w int64) bool { return w != 1 }) &&
		!slices.ContainsFunc(p.Fixed, func(side int8) bool { return side != bisection.Free })
}
