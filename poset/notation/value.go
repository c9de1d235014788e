package notation

import (
	"slices"
	"strconv"
	"strings"

	"github.com/posetdb/posetdb/poset"
)

// A value is an expression of SageMath, Macaulay2, GAP or JSON: a word or a
// string, a list in any brackets, or a call, which is a word and a list.
type value struct {
	token
	bracket byte // that opens the list; 0 if there is none
	items   []value
	key     *value // what comes before the value in "key: value" or "key=value"
}

func (v value) isList() bool { return v.bracket != 0 && v.kind == markToken }
func (v value) isCall() bool { return v.bracket != 0 && v.kind == wordToken }
func (v value) isPair() bool { return v.isList() && len(v.items) == 2 && !v.isDict() }

func (v value) isDict() bool {
	return v.isList() && slices.ContainsFunc(v.items, func(item value) bool { return item.key != nil })
}

// allItems reports whether v is a list whose items all pass the test.
func (v value) allItems(test func(value) bool) bool {
	return v.isList() && !slices.ContainsFunc(v.items, func(item value) bool { return !test(item) })
}

// arguments returns those of a call that have no keyword.
func (v value) arguments() []value {
	if v.bracket != '(' { // Macaulay2 needs no parentheses around one list
		v.token = token{markToken, "", v.line}
		return []value{v}
	}
	return slices.DeleteFunc(slices.Clone(v.items), func(item value) bool { return item.key != nil })
}

// count returns the whole number that v is.
func (v value) count() (int, bool) {
	n, err := strconv.Atoi(v.text)
	return n, err == nil && n >= 0 && v.bracket == 0
}

// label spells v as the name of an element. The order within braces is kept,
// since it matters in Macaulay2.
func (v value) label() string {
	if v.bracket == 0 {
		return v.text
	}
	labels := make([]string, len(v.items))
	for i, item := range v.items {
		if labels[i] = item.label(); item.key != nil {
			labels[i] = item.key.label() + ":" + labels[i]
		}
	}
	return v.text + string(v.bracket) + strings.Join(labels, ",") + closerOf(v.bracket)
}

func closerOf(bracket byte) string { return string(")]}"[strings.IndexByte("([{", bracket)]) }

func opensList(t token) bool { return t.kind == markToken && nesting(rune(t.text[0])) > 0 }

// A valueParser reads one value within the limits on size and nesting.
type valueParser struct {
	*lexer
	items int
}

func (p *valueParser) value(depth int) (v value, err error) {
	v.token = p.next()
	if err := p.spend(1, v.line); err != nil {
		return v, err
	}
	switch {
	case depth > maxDepth:
		return v, errorf(v.line, "%v", errTooDeep)
	case opensList(v.token):
		v.bracket, v.text = v.text[0], ""
	case v.kind == wordToken && opensList(p.peek(0)) && p.peek(0).line == v.line:
		v.bracket = p.next().text[0]
	case v.isLabel() && p.peek(0).is(".."):
		return p.span(v)
	case v.isLabel():
		return v, nil
	default:
		return v, p.unexpected(v.token, "an element or a list")
	}
	if v.items, err = p.list(closerOf(v.bracket), depth+1); err != nil {
		return v, err
	}
	return p.evaluated(v)
}

func (p *valueParser) spend(items, line int) error {
	if p.items += items; p.items > maxItems {
		return errorf(line, "the brackets of one poset hold more than the limit of %d items", maxItems)
	}
	return nil
}

func (p *valueParser) list(closer string, depth int) (items []value, err error) {
	for !p.accept(closer) {
		isSpan := p.peek(0).isLabel() && p.peek(1).is("..")
		item, err := p.value(depth)
		if err == nil && p.accept(":", "=", "=>") {
			key := item
			item, err = p.value(depth)
			item.key, isSpan = &key, false
		}
		switch {
		case err != nil:
			return nil, err
		case isSpan:
			items = append(items, item.items...)
		default:
			items = append(items, item)
		}
		if !p.accept(",") && !p.peek(0).is(closer) {
			return nil, p.unexpected(p.peek(0), "a comma or "+closer)
		}
	}
	return items, nil
}

// span reads the rest of "1..5".
func (p *valueParser) span(first value) (value, error) {
	p.next()
	last := value{token: p.next()}
	from, ok := first.count()
	to, ok2 := last.count()
	if !ok || !ok2 {
		return first, errorf(first.line, "the range %s..%s needs whole numbers: list its elements", shown(first.text), shown(last.text))
	}
	return p.integers(from, to, first.line)
}

func (p *valueParser) integers(from, to, line int) (value, error) {
	if to-from >= poset.MaxSize {
		return value{}, tooLarge(line, poset.MaxSize+1)
	}
	v := value{token: token{markToken, "", line}, bracket: '['}
	for i := range to - from + 1 {
		v.items = append(v.items, value{token: token{wordToken, strconv.Itoa(from + i), line}})
	}
	return v, p.spend(len(v.items), line)
}

// evaluated turns range(5), range(1,6), list(x) and toList(x) into lists.
func (p *valueParser) evaluated(v value) (value, error) {
	switch n := len(v.items); {
	case v.text == "range" && (n == 1 || n == 2):
		from, ok := v.items[0].count()
		if end, ok2 := v.items[n-1].count(); ok && ok2 {
			return p.integers(from*(n-1), end-1, v.line)
		}
	case v.text == "list" && n == 1:
		return v.items[0], nil
	case v.text == "toList":
		v.token = token{markToken, "", v.line}
		if n == 1 && v.items[0].isList() {
			return v.items[0], nil
		}
	}
	return v, nil
}
