package web

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/dustin/go-humanize"

	"github.com/posetdb/posetdb/internal/words"
	"github.com/posetdb/posetdb/poset"
)

// relatives are the classes one step away from a poset. They are computed
// rather than read from the table extensions, which stops at some size and, in
// a restricted catalog, leaves classes out.
type relatives struct {
	Mirrors           []card // the dual and the twin poset
	Parents, Children family
	Pager             pager // of the children
}

// A family is a list of classes, or the reason that there is none.
type family struct {
	Summary string
	Cards   []card
}

// maxOrbits is the most orbits of poset vectors whose extensions are listed.
const maxOrbits = 5000

// A relative is a class, and the number of ways to reach it.
type relative struct {
	class poset.Poset
	ways  *big.Int
}

// kin collects classes by key.
type kin map[string]relative

func (k kin) add(ctx context.Context, p poset.Poset, ways *big.Int) error {
	class, err := p.Class()
	if err != nil {
		return err
	}
	key := class.String()
	if _, known := k[key]; !known {
		k[key] = relative{class, new(big.Int)}
	}
	k[key].ways.Add(k[key].ways, ways)
	return ctx.Err()
}

func (k kin) sorted() []relative {
	return slices.SortedFunc(maps.Values(k), func(a, b relative) int { return poset.Compare(a.class, b.class) })
}

// parentsOf returns the classes that p gives when a maximal element is removed.
func parentsOf(ctx context.Context, p poset.Poset) ([]relative, error) {
	parents := kin{}
	for x := range p.Maximal(p.Elements()).All() {
		if err := parents.add(ctx, p.Induced(p.Elements()&^poset.Singleton(x)), big.NewInt(1)); err != nil {
			return nil, err
		}
	}
	return parents.sorted(), nil
}

// childrenOf returns the classes that p gives when a maximal element is added.
func childrenOf(ctx context.Context, p poset.Poset) ([]relative, error) {
	orbits, err := p.IdealOrbits()
	if err != nil {
		return nil, err
	}
	children := kin{}
	for _, orbit := range orbits {
		child, err := p.Extend(orbit.Least)
		if err == nil {
			err = children.add(ctx, child, orbit.Size)
		}
		if err != nil {
			return nil, err
		}
	}
	return children.sorted(), nil
}

// find fills in the relatives of p, which has the given number of orbits of poset vectors.
func (r *relatives) find(ctx context.Context, a address, p poset.Poset, orbits poset.Value) error {
	for i, mirror := range []poset.Poset{p.Dual(), p.TwinPoset()} {
		if class, err := mirror.Class(); err == nil {
			mirror = class // otherwise its own labeling still leads to its page
		}
		r.Mirrors = append(r.Mirrors, newCard(mirror, false, [...]string{"dual", "twin poset"}[i]))
	}
	parents, err := parentsOf(ctx, p)
	if err := r.Parents.fill(ctx, parents, err, 0, len(parents), "element"); err != nil {
		return err
	}
	switch {
	case p.Size() == poset.MaxSize:
		r.Children.Summary = fmt.Sprintf("Not listed: a poset here has at most %d elements.", poset.MaxSize)
	case orbits.Kind() != poset.Integer || orbits.Int() > maxOrbits:
		r.Children.Summary = fmt.Sprintf("Not listed: there are more orbits of poset vectors than the %s that this page follows, or they are out of reach. "+
			"The command posetdb ideals lists the extensions.", words.Number(maxOrbits))
	default:
		children, err := childrenOf(ctx, p)
		first := int(min(r.Pager.First-1, int64(len(children))))
		last := min(first+pageSize, len(children))
		r.Pager.fill(a, last-first, last < len(children))
		return r.Children.fill(ctx, children, err, first, last, "vector")
	}
	return nil
}

// fill draws all[first:last], unless finding them failed. Each is reached by some of the given unit.
func (f *family) fill(ctx context.Context, all []relative, failure error, first, last int, unit string) error {
	if errors.Is(failure, poset.ErrOutOfReach) {
		f.Summary = "Not listed: " + failure.Error() + "."
		return nil
	} else if failure != nil {
		return failure
	}
	f.Summary = words.Count(int64(len(all)), "class", "classes")
	for _, r := range all[first:last] {
		if err := ctx.Err(); err != nil {
			return err
		}
		note := "by 1 " + unit
		if r.ways.Cmp(big.NewInt(1)) > 0 {
			note = "by " + humanize.BigComma(r.ways) + " " + unit + "s"
		}
		f.Cards = append(f.Cards, newCard(r.class, false, note))
	}
	return nil
}
