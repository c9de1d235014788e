package poset

import "math"

// An allowance is how many more steps a computation may take. Steps, unlike
// seconds, give the same answer on every machine.
type allowance int64

// allowanceFor bounds the steps only if n elements are too many for a catalog.
func allowanceFor(n int, steps allowance) allowance {
	if n <= MaxCatalogSize {
		return math.MaxInt64 / 2
	}
	return steps
}

// spend takes the steps and reports whether there were enough.
func (a *allowance) spend(steps int) bool {
	*a -= allowance(steps)
	return !a.overdrawn()
}

func (a *allowance) overdrawn() bool { return *a < 0 }
