package poset

import "slices"

// An Invariant is a column of the catalog: its name, its meaning, and how an
// Analysis computes it.
type Invariant struct {
	Name       string
	Type       Type
	Definition string
	// Labeled marks the columns that depend on the labeling as well as on the class.
	Labeled bool

	compute func(*Analysis) Value
}

// invariants declares the columns of the table classes, in order. The stored
// rows, the glossary, the commands and the reference page all come from here.
var invariants = []Invariant{
	labeledColumn("pascal", KeyType, "The Pascal index set: for each element, the bit mask of its down-set, itself included. In classes it is the least over all natural labelings.",
		(*Analysis).pascal),
	countColumn("n", "The number of elements.", (*Analysis).size),
	labeledColumn("parent", KeyType, "The key without its last index; NULL at size 1. The parent of a canonical key is canonical.", (*Analysis).parent),
	valueColumn("dual", KeyType, "The class of the reversed order.", (*Analysis).dualClass),
	valueColumn("ideals", IntegerType, "The number of order ideals, the empty one included; also the number of poset vectors and of antichains.", (*Analysis).idealCount),
	labeledColumn("twin_classes", PartitionType, "The twin classes as JSON, ordered by least element. Twins have equal strict down-sets and equal strict up-sets.", (*Analysis).twinClassesText),
	countColumn("twin_count", "The number of twin classes.", (*Analysis).twinCount),
	valueColumn("twin_sizes", TextType, "The sizes of the twin classes, descending, such as 2,1,1.", (*Analysis).twinSizesText),
	valueColumn("twin_poset", KeyType, "The class of the quotient by twins.", (*Analysis).twinPosetClass),
	valueColumn("aut_order", IntegerType, "The order of the automorphism group: twin_symmetries times quotient_symmetries.", (*Analysis).autOrder),
	valueColumn("twin_symmetries", IntegerType, "The order of ker π, the automorphisms that keep every twin class: the product of the factorials of their sizes.", (*Analysis).twinSymmetries),
	valueColumn("quotient_symmetries", IntegerType, "The order of Im π, the permutations of the twin classes that automorphisms induce.", (*Analysis).quotientSymmetries),
	valueColumn("extension_orbits", IntegerType, "The number of orbits of the automorphism group on the poset vectors.", (*Analysis).extensionOrbits),
	valueColumn("linear_extensions", IntegerType, "The number of linear extensions, e(P).", (*Analysis).linearExtensions),
	valueColumn("natural_labelings", IntegerType, "The number of naturally labeled posets in the class: e(P) / aut_order.", (*Analysis).naturalLabelings),
	valueColumn("labelings", IntegerType, "The number of labeled posets in the class: n! / aut_order.", (*Analysis).labelings),
	countColumn("height", "The number of elements in a longest chain.", (*Analysis).height),
	countColumn("width", "The number of elements in a largest antichain.", (*Analysis).width),
	countColumn("minima", "The number of minimal elements.", (*Analysis).minima),
	countColumn("maxima", "The number of maximal elements.", (*Analysis).maxima),
	countColumn("covers", "The number of edges of the Hasse diagram.", (*Analysis).covers),
	countColumn("relations", "The number of pairs x < y.", (*Analysis).relations),
	countColumn("components", "The number of connected components.", (*Analysis).components),
	countColumn("summands", "The number of parts of the finest ordinal sum.", (*Analysis).summands),
	valueColumn("maximal_chains", IntegerType, "The number of maximal chains.", (*Analysis).maximalChains),
	valueColumn("mobius", IntegerType, "The Möbius function μ(bottom, top) after a new bottom and a new top are added.", (*Analysis).mobius),
	countColumn("core_size", "The number of elements left after repeatedly removing one that has exactly one lower or exactly one upper cover.", (*Analysis).coreSize),
	valueColumn("dimension", IntegerType, "The order dimension: the fewest linear extensions whose intersection is the order.", (*Analysis).dimension),
	valueColumn("balanced_extensions", IntegerType, "Over incomparable pairs x, y, the greatest min(extensions with x first, extensions with y first); 0 for a chain.", (*Analysis).balancedExtensions),
	valueColumn("balance", RealType, "balanced_extensions / e(P), the constant of the 1/3–2/3 conjecture; NULL for a chain.", (*Analysis).balance),
	flagColumn("connected", "There is exactly one component.", (*Analysis).connected),
	valueColumn("self_dual", FlagType, "The poset is isomorphic to its dual.", (*Analysis).selfDual),
	valueColumn("rigid", FlagType, "The identity is the only automorphism.", (*Analysis).rigid),
	flagColumn("graded", "All maximal chains are equally long.", (*Analysis).graded),
	flagColumn("ranked", "Some integer function rises by one along every cover.", (*Analysis).ranked),
	flagColumn("meet_semilattice", "Every pair has a meet.", (*Analysis).meetSemilattice),
	flagColumn("join_semilattice", "Every pair has a join.", (*Analysis).joinSemilattice),
	flagColumn("lattice", "Every pair has a meet and a join.", (*Analysis).lattice),
	flagColumn("modular", "The poset is a lattice, and the lattice is modular.", (*Analysis).modular),
	flagColumn("distributive", "The poset is a lattice, and the lattice is distributive.", (*Analysis).distributive),
	flagColumn("series_parallel", "There is no induced N.", (*Analysis).seriesParallel),
	flagColumn("interval_order", "There is no induced 2+2.", (*Analysis).intervalOrder),
	flagColumn("three_plus_one_free", "There is no induced 3+1.", (*Analysis).threePlusOneFree),
	flagColumn("semiorder", "There is neither an induced 2+2 nor an induced 3+1.", (*Analysis).semiorder),
}

// naturalInvariants are the columns of the table posets: those of classes, and two more after parent.
var naturalInvariants = slices.Insert(slices.Clone(invariants), 3,
	labeledColumn("vector", IntegerType, "The poset vector that extends the parent to this poset: the strict down-set of the last element.", (*Analysis).vector),
	valueColumn("class", KeyType, "The canonical key, which names the isomorphism class.", (*Analysis).class),
)

// Invariants returns the columns of the table classes, in order.
func Invariants() []Invariant { return slices.Clone(invariants) }

// NaturalInvariants returns the columns of the table posets, in order: every
// column of classes, and also vector and class.
func NaturalInvariants() []Invariant { return slices.Clone(naturalInvariants) }

// LookupInvariant returns the column of classes or posets with the given name.
func LookupInvariant(name string) (Invariant, bool) {
	for _, invariant := range naturalInvariants {
		if invariant.Name == name {
			return invariant, true
		}
	}
	return Invariant{}, false
}

func valueColumn(name string, typ Type, definition string, compute func(*Analysis) Value) Invariant {
	return Invariant{Name: name, Type: typ, Definition: definition, compute: compute}
}

func labeledColumn(name string, typ Type, definition string, compute func(*Analysis) Value) Invariant {
	return Invariant{Name: name, Type: typ, Definition: definition, Labeled: true, compute: compute}
}

func countColumn(name, definition string, compute func(*Analysis) int) Invariant {
	return valueColumn(name, IntegerType, definition, func(a *Analysis) Value { return IntValue(int64(compute(a))) })
}

func flagColumn(name, definition string, compute func(*Analysis) bool) Invariant {
	return valueColumn(name, FlagType, definition, func(a *Analysis) Value { return FlagValue(compute(a)) })
}

func (a *Analysis) pascal() Value { return BytesValue(a.prefixKey(a.size())) }

func (a *Analysis) parent() Value {
	if a.size() <= 1 {
		return Value{}
	}
	return BytesValue(a.prefixKey(a.size() - 1))
}

func (a *Analysis) vector() Value {
	last := a.size() - 1
	if last < 0 {
		return Value{}
	}
	return IntValue(int64(a.p.down[last] &^ Singleton(last)))
}
