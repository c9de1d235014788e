package notation

import (
	"cmp"
	"slices"
	"strconv"
)

// sagePoset reads a call of Poset, its data alone, or what cover_relations() prints.
func sagePoset(v value) (Labeled, error) {
	if !v.isCall() {
		if v.allItems(value.isPair) && !v.isDict() && !isElementsAndRelations(v) {
			return onlyPairs(v, Sage)
		}
		l, err := sageData(v)
		if v.isDict() {
			l.Note = "each list was read as the elements above its key"
		}
		return l, err
	}
	args := v.arguments()
	if i := slices.IndexFunc(v.items, hasKey("data")); i >= 0 {
		args = append(args, v.items[i])
	}
	if len(args) == 0 {
		return Labeled{Line: v.line, Notation: Sage}, nil
	}
	if len(args) > 1 {
		return Labeled{}, errorf(v.line, "%s takes the elements and the relations as one pair: write %[1]s((elements, relations))", v.text)
	}
	l, err := sageData(args[0])
	if i := slices.IndexFunc(v.items, hasKey("element_labels")); i >= 0 && err == nil {
		l.Labels = relabeled(l, v.items[i])
	}
	l.Line = v.line
	return l, err
}

func hasKey(key string) func(value) bool {
	return func(v value) bool { return v.key != nil && v.key.text == key }
}

func sageData(v value) (Labeled, error) {
	b := newBuilder(v.line)
	switch {
	case v.text == "DiGraph" && len(v.items) == 1 && v.items[0].isDict():
		return sageData(v.items[0])
	case v.isDict():
		for _, list := range v.items {
			if list.key == nil {
				return Labeled{}, errorf(list.line, "%s has no key: write {'a': ['b'], 'c': []}", quote(list.label()))
			}
			if err := cmp.Or(b.element(list.key.label(), list.line), b.addUpperCovers(list.key.label(), list)); err != nil {
				return Labeled{}, err
			}
		}
		return b.build(Sage)
	case v.isPair():
		// Any two lists are elements and relations to SageMath, which also lets a relation bring a new element.
		if err := b.addElements(v.items[0]); err != nil {
			return Labeled{}, err
		}
		if v.bracket == '[' && len(v.items[0].items) < 2 && len(v.items[1].items) == 0 {
			b.add("as in SageMath, the two lists were read as elements and relations, not as upper covers")
		}
		listed := len(b.labels)
		if err := b.addPairs(v.items[1]); err != nil {
			return Labeled{}, err
		}
		if 0 < listed && listed < len(b.labels) {
			b.add(shown(b.labels[listed]) + " is only in the relations, and was added to the elements")
		}
		return b.build(Sage)
	}
	return upperCoverLists(v, 0, Sage)
}

// relabeled applies element_labels, a dictionary or a list by number. The
// labels stay as they are unless each element gets a name of its own.
func relabeled(l Labeled, names value) []string {
	renamed := map[string]string{}
	for x, name := range names.items {
		if name.key != nil {
			renamed[name.key.label()] = name.label()
		} else {
			renamed[strconv.Itoa(x)] = name.label()
		}
	}
	labels := make([]string, l.Poset.Size())
	for x := range labels {
		labels[x] = renamed[l.label(x)]
	}
	if !allDistinct(labels) {
		return l.Labels
	}
	return unlessPlain(labels)
}
