package poset

import (
	"math/big"
	"slices"
)

// placements says where the linear extensions of a poset put its elements.
type placements struct {
	total    wide
	balanced *big.Int
	at       [][MaxSize]wide // how many put each element at each position
}

// walkPlacements treats a linear extension as a path up the ideal lattice: x
// comes before y if the step that adds x starts from an ideal without y.
func (p Poset) walkPlacements(ideals []Set) placements {
	step := func(from, x int) int {
		offset, _ := slices.BinarySearch(ideals[from:], ideals[from]|Singleton(x))
		return from + offset
	}
	onward := make([]wide, len(ideals))
	onward[len(ideals)-1] = wide{1}
	for i, ideal := range slices.Backward(ideals) {
		for x := range p.minimal(p.Elements() &^ ideal).All() {
			onward[i].add(&onward[step(i, x)])
		}
	}
	result := placements{onward[0], new(big.Int), make([][MaxSize]wide, p.Size())}
	paths, before := make([]wide, len(ideals)), make([][MaxSize]wide, p.Size())
	paths[0] = wide{1}
	for i, ideal := range ideals {
		for x := range p.minimal(p.Elements() &^ ideal).All() {
			j := step(i, x)
			paths[j].add(&paths[i])
			through := paths[i].times(onward[j])
			result.at[x][ideal.Len()].add(&through)
			for ys := FirstN(x) &^ ideal; ys != 0; ys = ys.tail() {
				before[x][ys.head()].add(&through)
			}
		}
	}
	for x, down := range p.down {
		for y := range (FirstN(x) &^ down).All() {
			result.balanced = moreBalanced(result.balanced, before[x][y].big(), result.total.big())
		}
	}
	return result
}

// balancedAcross takes the disjoint sum of two posets, and returns its balanced
// extensions over the pairs with an element in each, and all its extensions.
func balancedAcross(p, q placements) (balanced, total *big.Int) {
	m, n, choose := len(p.at), len(q.at), pascalTriangle()
	balanced, total = new(big.Int), p.total.times(q.total).times(wide{choose[m+n][m]}).big()
	for x := range m {
		// ahead[j] counts the ways to list p and to shuffle it with a list of q
		// so that x precedes the element at position j of that.
		var ahead [MaxSize]wide
		for i := range m {
			var shuffles uint64
			for j := range n {
				shuffles += choose[i+j][i] * choose[m-1-i+n-j][n-j] // with exactly j of q before x
				ways := p.at[x][i].times(wide{shuffles})
				ahead[j].add(&ways)
			}
		}
		for y := range n {
			var first wide
			for j := range n {
				ways := ahead[j].times(q.at[y][j])
				first.add(&ways)
			}
			balanced = moreBalanced(balanced, first.big(), total)
		}
	}
	return balanced, total
}

// moreBalanced returns the greater of best and min(share, total-share).
func moreBalanced(best, share, total *big.Int) *big.Int {
	if other := new(big.Int).Sub(total, share); other.Cmp(share) < 0 {
		share = other
	}
	if share.Cmp(best) > 0 {
		return share
	}
	return best
}
