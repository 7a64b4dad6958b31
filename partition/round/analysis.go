package round

import "github.com/netpart/netpart/internal/guarantee"

// ErrParameters is wrapped by every error about a value out of its range.
var ErrParameters = guarantee.ErrParameters

// Parameters steer Steps 2 to 5. The paper asks for θ and θ' above 0; both
// steps and the analysis hold at 0 as well, where a rounding is a fair coin.
type Parameters struct {
	Theta      float64 // θ, the rotation before hyperplane rounding, from 0 to 1
	ThetaPrime float64 // θ', the rotation before linear rounding, from 0 to 1
	Nu         float64 // ν, the probability of hyperplane rounding
	P          float64 // p, the probability of flipping a vertex, from 0 to 1/2
}

// Analysis is the paper's guarantee for one τ = u/m and one set of parameters.
// It holds for unit vertex weights, in the limit of many vertices.
type Analysis struct {
	Parameters
	Alpha float64 // α^(p): a net is cut with a probability of at least α^(p)·z (Lemma 4.1)
	Beta  float64 // β, which bounds E[|V_1|·|V_2|]/m² from below (Lemma 5.3)
	Gamma float64 // γ, the weight of balance in Z(γ); +Inf if β is 1/4 at τ = 0
	Ratio float64 // R(τ), the share of the best cut that is guaranteed (Lemma 6.1)
}

// Analyze computes the guarantee for hypergraphs whose nets have the given
// sizes. No sizes means any.
func Analyze(tau float64, sizes []int, p Parameters) (Analysis, error) {
	return public(guarantee.Analyze(tau, sizes, guarantee.Parameters(p)))
}

// Search solves the paper's problem (6.5): it is [Analyze] with the parameters
// that give the best guarantee. It finds them by line searches, which is a
// heuristic; the guarantee holds for what it returns.
func Search(tau float64, sizes []int) (Analysis, error) {
	return public(guarantee.Search(tau, sizes))
}

func public(a guarantee.Analysis, err error) (Analysis, error) {
	return Analysis{Parameters(a.Parameters), a.Alpha, a.Beta, a.Gamma, a.Ratio}, err
}
