package guarantee

import (
	"cmp"
	"fmt"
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
	if _, err := o.Roundings(0.5); err != nil {
		return err
	}
	return o.apply(Parameters{}).Check()
}

func (o Overrides) apply(p Parameters) Parameters {
	return Parameters{
		Theta: *cmp.Or(o.Theta, &p.Theta), ThetaPrime: *cmp.Or(o.ThetaPrime, &p.ThetaPrime),
		Nu: *cmp.Or(o.Nu, &p.Nu), P: *cmp.Or(o.P, &p.P),
	}
}

// Roundings returns K, from the given ε unless it is overridden.
func (o Overrides) Roundings(epsilon float64) (int, error) {
	switch {
	case o.Trials < 0:
		return 0, fmt.Errorf("%w: %d trials", ErrParameters, o.Trials)
	case o.Trials > 0 && o.Epsilon != 0:
		return 0, fmt.Errorf("%w: give the trials or epsilon, not both", ErrParameters)
	case o.Trials > 0:
		return o.Trials, nil
	}
	return Trials(cmp.Or(o.Epsilon, epsilon))
}

// Analyze returns the best parameters with the overrides applied, and their guarantee.
func (o Overrides) Analyze(tau float64, sizes []int) (Analysis, error) {
	best, err := Search(tau, sizes)
	if err != nil {
		return best, err
	}
	return Analyze(tau, sizes, o.apply(best.Parameters))
}
