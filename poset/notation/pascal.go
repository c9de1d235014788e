package notation

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/posetdb/posetdb/poset"
)

// plainKey is the quick way through a valid key as the catalog writes it. It
// leaves everything else, and every complaint, to parsePascal.
func plainKey[T string | []byte](text T, sets *slab[poset.Set]) (poset.Poset, bool) {
	var indices [poset.MaxSize]poset.Set
	n, digits := 0, 0
	for i := range len(text) {
		switch c := text[i]; {
		case c-'0' <= 9 && digits < 19:
			indices[n] = indices[n]*10 + poset.Set(c-'0')
			digits++
		case c == ',' && n < poset.MaxSize-1:
			n, digits = n+1, 0
		default:
			return poset.Poset{}, false
		}
	}
	kept := sets.take(n + 1)
	copy(kept, indices[:])
	p, err := poset.Borrow(kept)
	return p, err == nil
}

const listSeparators = ",; \t"

var (
	// assignment matches the "P =" before a poset.
	assignment = regexp.MustCompile(`^\\?\pL[\pL\d_]*\s*:?=\s*`)
	texBraces  = strings.NewReplacer(`\left`, "", `\right`, "", `\{`, "{", `\}`, "}", `\,`, " ")
)

// unwrapSet returns the list inside any quotes, dollar signs and one pair of
// brackets, and whether those were braces.
func unwrapSet(text string) (inner string, braced bool) {
	const wrapping = "\"'$` \t"
	text = strings.Trim(texBraces.Replace(text), wrapping)
	text = text[len(assignment.FindString(text)):]
	closed := strings.TrimRight(text, wrapping+",;.")
	for _, pair := range []string{"{}", "[]", "()"} {
		if len(closed) >= 2 && closed[0] == pair[0] && closed[len(closed)-1] == pair[1] {
			return strings.TrimSpace(closed[1 : len(closed)-1]), pair == "{}"
		}
	}
	return text, false
}

var listSeparator = regexp.MustCompile(`\s*[,;]\s*|\s+`)

// parsePascal reads a Pascal index set. In braces it is a set, in any order.
func parsePascal(text string, line int) (poset.Poset, error) {
	inner, braced := unwrapSet(text)
	if inner == "" {
		return poset.Poset{}, nil
	}
	fields := listSeparator.Split(inner, poset.MaxSize+1)
	if len(fields) > poset.MaxSize {
		return poset.Poset{}, tooLarge(line, len(fields))
	}
	indices := make([]poset.Set, len(fields))
	for x, field := range fields {
		index, err := strconv.ParseUint(field, 10, 64)
		if field == "" {
			return poset.Poset{}, errorf(line, "an index is missing in %s: supply it, or remove the spare separator", quote(text))
		}
		if err != nil {
			return poset.Poset{}, errorf(line, "%s is not a Pascal index, a whole number from 1 to 2^64-1: a key looks like 1,3,5,15", quote(field))
		}
		indices[x] = poset.Set(index)
	}
	if braced {
		slices.Sort(indices)
	}
	p, err := poset.Borrow(indices)
	if err != nil {
		return p, errorf(line, "%v%s", err, pascalMend(indices))
	}
	return p, nil
}

// pascalMend suggests what invalid indices may have been meant as.
func pascalMend(indices []poset.Set) string {
	if len(indices) == 1 && 1 < indices[0] && indices[0] <= poset.MaxSize {
		return "; for a chain, write chain(" + strconv.Itoa(int(indices[0])) + ")"
	}
	closed := slices.Clone(indices)
	for y, index := range indices {
		for x := range (index & poset.FirstN(y)).All() {
			closed[y] |= closed[x]
		}
	}
	p, err := poset.Borrow(closed)
	if outside := (*poset.RangeError)(nil); errors.As(err, &outside) {
		return "; each index is the bit mask of an element and all below it, as in 1,3,5,15"
	}
	return "; the closed set is " + p.String()
}
