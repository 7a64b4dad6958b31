package guarantee

import (
	"errors"
	"fmt"
	"math"
)

// ErrParameters is wrapped by every error about a value out of its range.
var ErrParameters = errors.New("invalid rounding parameters")

// Parameters steer Steps 2 to 5. The paper asks for θ and θ' above 0; both
// steps and the analysis hold at 0 as well, where a rounding is a fair coin.
type Parameters struct {
	Theta      float64 // θ, the rotation before hyperplane rounding, from 0 to 1
	ThetaPrime float64 // θ', the rotation before linear rounding, from 0 to 1
	Nu         float64 // ν, the probability of hyperplane rounding
	P          float64 // p, the probability of flipping a vertex, from 0 to 1/2
}

// Check returns an error if a parameter is out of its range.
func (p Parameters) Check() error {
	return errors.Join(
		checkRange("theta", p.Theta, 1), checkRange("theta'", p.ThetaPrime, 1),
		checkRange("nu", p.Nu, 1), checkRange("p", p.P, 0.5))
}

func checkRange(name string, x, most float64) error {
	if x >= 0 && x <= most {
		return nil
	}
	return fmt.Errorf("%w: %s is %v, not from 0 to %v", ErrParameters, name, x, most)
}

// Trials returns the number of roundings K = ⌈ln(1/ε)/ε⌉, with which the best
// comes within O(ε) of the guarantee with a probability of about 1−ε.
func Trials(epsilon float64) (int, error) {
	if !(epsilon > 0 && epsilon < 1) {
		return 0, fmt.Errorf("%w: epsilon is %v, not between 0 and 1", ErrParameters, epsilon)
	}
	k := math.Ceil(-math.Log(epsilon) / epsilon)
	if k > math.MaxInt32 {
		return 0, fmt.Errorf("%w: epsilon %v asks for more than %d roundings", ErrParameters, epsilon, math.MaxInt32)
	}
	return int(k), nil
}
