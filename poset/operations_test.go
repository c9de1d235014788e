package poset_test

import (
	"math/big"
	"testing"

	"github.com/posetdb/posetdb/internal/naive"
	"github.com/posetdb/posetdb/poset"
)

// identities checks columns of a combination of p and q against a rule on their own values.
func identities(t *testing.T, p, q, combined poset.Poset, rule func(z, x, y *big.Int) *big.Int, names ...string) {
	t.Helper()
	for _, name := range names {
		want := rule(new(big.Int), value(p, name).Big(), value(q, name).Big())
		same(t, name+" of "+combined.String(), value(combined, name), want.String())
	}
}

var plus, times = (*big.Int).Add, (*big.Int).Mul

func greater(_, x, y *big.Int) *big.Int {
	if x.Cmp(y) > 0 {
		return x
	}
	return y
}

func plusLessOne(z, x, y *big.Int) *big.Int { return z.Sub(z.Add(x, y), big.NewInt(1)) }

// The parts are small and the results often have over 20 elements, so these
// identities also hold the methods for large posets against those for small ones.
func TestIdentitiesOfSums(t *testing.T) {
	t.Parallel()
	r := seeded(12)
	for range 100 {
		p, q := sample(r, 2+r.IntN(14)), sample(r, 2+r.IntN(14))
		ordinal, disjoint := must(poset.OrdinalSum(p, q)), must(poset.DisjointSum(p, q))
		identities(t, p, q, ordinal, plus, "height", "summands", "twin_count")
		identities(t, p, q, ordinal, plusLessOne, "ideals", "extension_orbits")
		identities(t, p, q, ordinal, greater, "width", "dimension")
		identities(t, p, q, ordinal, times, "aut_order", "linear_extensions", "natural_labelings", "maximal_chains", "graded", "semiorder", "series_parallel")
		identities(t, p, q, ordinal, func(z, x, y *big.Int) *big.Int { return z.Neg(z.Mul(x, y)) }, "mobius")
		identities(t, p, q, ordinal, func(z, x, y *big.Int) *big.Int {
			return greater(z, x.Mul(x, value(q, "linear_extensions").Big()), y.Mul(y, value(p, "linear_extensions").Big()))
		}, "balanced_extensions")

		identities(t, p, q, disjoint, plus, "width", "minima", "maxima", "covers", "relations", "components", "maximal_chains", "core_size")
		identities(t, p, q, disjoint, greater, "height")
		identities(t, p, q, disjoint, times, "ideals", "ranked", "series_parallel")
		identities(t, p, q, disjoint, func(z, x, y *big.Int) *big.Int {
			return z.Mul(z.Binomial(int64(disjoint.Size()), int64(p.Size())), x.Mul(x, y))
		}, "linear_extensions")
	}
}

func TestIdentitiesOfProducts(t *testing.T) {
	r, factors := seeded(13), classesUpTo(5)
	for range 200 {
		p, q := factors[r.IntN(len(factors))], factors[r.IntN(len(factors)/2)]
		product := must(poset.Product(p, q))
		identities(t, p, q, product, times, "n", "minima", "maxima", "components", "lattice", "modular", "distributive", "graded", "ranked")
		identities(t, p, q, product, plusLessOne, "height")
		same(t, "the other way round", value(must(poset.Product(q, p)), "class"), value(product, "class").String())
		same(t, "ideals of a product with a chain", value(must(poset.Product(p, poset.Chain(6))), "ideals"), must(p.OrderPolynomial(7)).String())
	}
}

func TestIdentitiesOfDuals(t *testing.T) {
	t.Parallel()
	r := seeded(14)
	var a poset.Analysis
	for i := range 240 {
		p := sample(r, 1+i%24)
		want := row(&a, p)
		for _, pair := range [][2]string{{"class", "dual"}, {"minima", "maxima"}, {"meet_semilattice", "join_semilattice"}} {
			want[pair[0]], want[pair[1]] = want[pair[1]], want[pair[0]]
		}
		for _, name := range []string{"pascal", "parent", "vector", "twin_classes", "twin_poset"} {
			delete(want, name)
		}
		same(t, "the dual", p.Dual(), naive.Dual(p).String())
		expect(t, &a, p.Dual(), want)
	}
}
