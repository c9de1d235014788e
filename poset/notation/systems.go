package notation

import (
	"slices"
	"strings"
)

const onlyPairsNote = "each pair was read as (lower, upper); pairs cannot show an isolated element, so give the elements too if there is one"

func (b *builder) addElements(list value) error {
	if !list.isList() || list.isDict() {
		return errorf(list.line, "%s is not a list of elements", quote(list.label()))
	}
	for _, item := range list.items {
		if slices.Contains(b.labels, item.label()) {
			return errorf(item.line, "the element %s is listed twice", shown(item.label()))
		}
		if err := b.element(item.label(), item.line); err != nil {
			return err
		}
	}
	return nil
}

func (b *builder) addPairs(list value) error {
	if !list.isList() {
		return errorf(list.line, "%s is not a list of pairs: the relations must be written out", quote(list.label()))
	}
	for _, pair := range list.items {
		if !pair.isPair() || pair.key != nil {
			return errorf(pair.line, "%s is not a pair of a lower and an upper element", quote(pair.label()))
		}
		if err := b.relate(pair.items[0].label(), pair.items[1].label(), pair.line); err != nil {
			return err
		}
	}
	return nil
}

func (b *builder) addUpperCovers(lower string, list value) error {
	if !list.isList() || list.isDict() {
		return errorf(list.line, "%s is not a list of the elements above %s", quote(list.label()), shown(lower))
	}
	for _, upper := range list.items {
		if err := b.relate(lower, upper.label(), upper.line); err != nil {
			return err
		}
	}
	return nil
}

func (b *builder) buildFromPairs(pairs value, from Notation) (Labeled, error) {
	if err := b.addPairs(pairs); err != nil {
		return Labeled{}, err
	}
	return b.build(from)
}

func onlyPairs(pairs value, from Notation) (Labeled, error) {
	b := newBuilder(pairs.line)
	b.add(onlyPairsNote)
	return b.buildFromPairs(pairs, from)
}

// isElementsAndRelations tells these from two lists of upper covers, and from
// two covers whose elements are themselves pairs.
func isElementsAndRelations(v value) bool {
	if !v.isPair() || !v.items[0].isList() || !v.items[1].allItems(value.isPair) {
		return false
	}
	elements, relations := v.items[0], v.items[1]
	if elements.isPair() && relations.isPair() {
		isElement := func(end value) bool {
			return end.label() == elements.items[0].label() || end.label() == elements.items[1].label()
		}
		return relations.items[0].allItems(isElement)
	}
	return v.bracket == '(' || len(relations.items) > 0
}

// upperCoverLists reads a list with the upper covers of each element in turn.
func upperCoverLists(v value, base int, from Notation) (Labeled, error) {
	if !v.isList() || v.isDict() {
		return Labeled{}, errorf(v.line, "%s is not a list with the upper covers of each element", quote(v.label()))
	}
	b, err := numbered(len(v.items), base, v.line)
	for x := 0; err == nil && x < len(v.items); x++ {
		err = b.addUpperCovers(b.labels[x], v.items[x])
	}
	if err != nil {
		return Labeled{}, err
	}
	return b.build(from)
}

// findStatPoset reads the covers and the size: ([(0,1),(0,2)],3).
func findStatPoset(v value) (Labeled, error) {
	if !v.isPair() {
		return Labeled{}, errorf(v.line, "%s is not FindStat's form, the covers and the size, as in ([(0,1),(0,2)],3)", quote(v.label()))
	}
	return numberedPairs(v.items[0], v.items[1], 0, FindStat)
}

func numberedPairs(pairs, size value, base int, from Notation) (Labeled, error) {
	n, ok := size.count()
	if !ok {
		return Labeled{}, errorf(size.line, "%s is not a number of elements", quote(size.label()))
	}
	b, err := numbered(n, base, pairs.line)
	if err != nil {
		return Labeled{}, err
	}
	return b.buildFromPairs(pairs, from)
}

// macaulay2Poset reads poset(G, R) and poset(R) of the package Posets.
func macaulay2Poset(v value) (Labeled, error) {
	args := v.arguments()
	if len(args) == 3 && args[0].isList() && len(args[0].items) == 0 {
		args = args[:2] // the empty poset comes with its relation matrix
	}
	switch len(args) {
	case 1:
		return onlyPairs(args[0], Macaulay2)
	case 2:
		b := newBuilder(v.line)
		if err := b.addElements(args[0]); err != nil {
			return Labeled{}, err
		}
		b.closed = "the elements of the ground set"
		return b.buildFromPairs(args[1], Macaulay2)
	}
	return Labeled{}, errorf(v.line, "give poset the ground set and the relations only, as in poset({a,b,c}, {{a,b}})")
}

// gapPoset reads a digraph of the package Digraphs.
func gapPoset(v value) (Labeled, error) {
	args := []value{v}
	if v.isCall() {
		args = slices.DeleteFunc(v.arguments(), func(arg value) bool { return strings.HasSuffix(arg.text, "utableDigraph") })
	}
	var l Labeled
	var err error
	switch isWrapper := strings.Contains(v.text, "Transitive"); {
	case isWrapper && len(args) == 1 && args[0].isCall() && constructors[args[0].text] == GAP:
		return gapPoset(args[0])
	case v.text == "DigraphByEdges" && len(args) == 2:
		l, err = numberedPairs(args[0], args[1], 1, GAP)
	case v.text == "DigraphByEdges" && len(args) == 1:
		l, err = numberedPairs(args[0], greatestEnd(args[0]), 1, GAP)
	case !isWrapper && len(args) == 1:
		l, err = upperCoverLists(args[0], 1, GAP)
	default:
		return l, errorf(v.line, "cannot read this use of %s: write Digraph([[2,3],[],[]]) or DigraphByEdges([[1,2],[1,3]], 3)", v.text)
	}
	l.Note = "GAP: each edge was read as going from the lower element to the upper"
	return l, err
}

// greatestEnd is the number of vertices that DigraphByEdges assumes.
func greatestEnd(pairs value) value {
	greatest, most := value{token: token{wordToken, "0", pairs.line}}, 0
	for _, pair := range pairs.items {
		for _, end := range pair.items {
			if n, ok := end.count(); ok && n > most {
				greatest, most = end, n
			}
		}
	}
	return greatest
}
