package poset

// A prefix holds what is known of the poset on the first k elements. Most
// invariants of a prefix follow from those of the one before, and stay known
// until one of its indices changes.
type prefix struct {
	known facts
	fails facts // the hereditary properties that it is known to lack

	chains        chainCounts
	cover         chainCover
	mobius        mobiusValues
	components    componentSets
	twins         twinPartition
	rank          [MaxSize]int8 // a rank function, if it is ranked
	retract       Set
	keyEnd        int
	ideals, edges int // of its lattice of ideals
	dimension     int
	realizer      []Set // the down-sets of as many extensions, one after another
}

// facts is a set of intermediate results that an Analysis keeps.
type facts uint32

// The facts about the whole poset.
const (
	factLinked facts = 1 << iota
	factCanonical
	factDual
	factColoured
	factIdealCount
	factExtensions
	factBalanced
)

// The facts about a prefix.
const (
	factChains facts = 1 << iota
	factChainCover
	factTwins
	factMobius
	factComponents
	factRetract
	factKey
	factIdeals
	factEdges
	factPaths
	factDimension
	factRealizer
	factRanked
	factMeets
	factNoN
	factNoTwoPlusTwo
	factNoThreePlusOne
)

// learn reports whether f is new, in which case the caller must now work it out.
func (known *facts) learn(f facts) bool {
	isNew := *known&f == 0
	*known |= f
	return isNew
}

// hereditary reports whether the first k elements have a property that every
// ideal inherits. The test is asked about an element only once those before it
// are known to have the property, and says whether they still do with it.
func (a *Analysis) hereditary(property facts, k int, test func(a *Analysis, z int) bool) bool {
	q := &a.prefixes[k]
	if k > 0 && q.known.learn(property) && (!a.hereditary(property, k-1, test) || !test(a, k-1)) {
		q.fails |= property
	}
	return q.fails&property == 0
}
