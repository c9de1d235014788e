package notation

import (
	"slices"
	"strings"
)

// constructors gives the system that each function belongs to.
var constructors = map[string]Notation{
	"Poset": Sage, "LatticePoset": Sage, "MeetSemilattice": Sage, "JoinSemilattice": Sage,
	"poset":   Macaulay2,
	"Digraph": GAP, "DigraphNC": GAP, "DigraphByEdges": GAP,
	"DigraphTransitiveClosure": GAP, "DigraphReflexiveTransitiveClosure": GAP,
	"DigraphTransitiveReduction": GAP, "DigraphReflexiveTransitiveReduction": GAP,
}

// imports open the statements that load a package.
var imports = []string{"needsPackage", "loadPackage", "LoadPackage", "from", "import"}

// A scriptReader reads the posets of SageMath, Macaulay2, GAP, FindStat and
// JSON. They come one after another, perhaps assigned to names or in a list,
// which is never held in memory as a whole. Nothing is run: any other statement
// is refused, since it might change the poset.
type scriptReader struct {
	lexer
	from   Notation
	closer string // of the list of posets that is being read, if any
}

func (r *scriptReader) read() (Labeled, error) {
	if err := r.skipToPoset(); err != nil {
		return Labeled{}, err
	}
	parser := valueParser{lexer: &r.lexer}
	v, err := parser.value(0)
	if err != nil {
		return Labeled{}, err
	}
	switch rest := strings.TrimSpace(r.rest); {
	case strings.HasPrefix(rest, "=>"): // FindStat's value of a statistic
		r.rest = ""
	case strings.HasPrefix(rest, "."):
		return Labeled{}, errorf(r.source.line, "%s is not run: give the poset itself, and --dual to reverse it", quote(rest))
	}
	return r.interpret(v)
}

func (r *scriptReader) skipToPoset() error {
	for {
		switch t := r.peek(0); {
		case t.kind == endToken && r.closer != "":
			return r.unexpected(t, r.closer)
		case t.kind == endToken:
			return r.err
		case r.accept(",", ";"):
		case r.closer != "":
			if !r.accept(r.closer) {
				return nil
			}
			r.closer = ""
		case t.kind == wordToken && (r.peek(1).is("=") || r.peek(1).is(":=")):
			r.next()
			r.next()
		case t.kind == wordToken && slices.Contains(imports, t.text):
			for r.peek(0).kind != endToken && r.peek(0).line == t.line && !r.accept(";") {
				r.next()
			}
		case r.opensListOfPosets():
			r.closer = closerOf(r.next().text[0])
		default:
			return nil
		}
	}
}

func (r *scriptReader) opensListOfPosets() bool {
	t := r.peek(0)
	if !t.is("[") && !t.is("{") {
		return false
	}
	first := r.peek(1)
	isCall := first.kind == wordToken && constructors[first.text] != "" && opensList(r.peek(2))
	isRecord := t.is("[") && first.is("{") && r.peek(2).kind == stringToken
	return isCall || isRecord || first.is(closerOf(t.text[0]))
}

func (r *scriptReader) interpret(v value) (Labeled, error) {
	from := r.from
	if v.isCall() {
		from = constructors[v.text]
	}
	switch {
	case v.bracket == 0 || v.isCall() && from == "":
		return Labeled{}, errorf(v.line, "%s is not run: only posets written out as Poset(...), poset(...) or Digraph(...) are read", quote(v.text))
	case r.from != "" && from != r.from:
		return Labeled{}, errorf(v.line, "%s(...) is %s, not %s: leave out --from", v.text, from, r.from)
	case from == "":
		return bareValue(v)
	}
	return map[Notation]func(value) (Labeled, error){
		Sage: sagePoset, Macaulay2: macaulay2Poset, GAP: gapPoset, FindStat: findStatPoset, Table: recordPoset,
	}[from](v)
}

// bareValue reads data that no constructor names, by its shape.
func bareValue(v value) (Labeled, error) {
	switch {
	case v.isDict() && !v.allItems(value.isList):
		return recordPoset(v)
	case v.isPair() && v.items[0].isList() && v.items[1].bracket == 0:
		return findStatPoset(v)
	case v.isDict() || v.allItems(value.isPair) || isElementsAndRelations(v):
		if v.bracket == '{' && !v.isDict() {
			return macaulay2Poset(v)
		}
		return sagePoset(v)
	}
	fromZero, sageErr := upperCoverLists(v, 0, Sage)
	fromOne, gapErr := upperCoverLists(v, 1, GAP)
	switch {
	case sageErr != nil && gapErr == nil:
		fromOne.Note = "the lists were read as upper covers, numbered from 1"
		return fromOne, nil
	case sageErr == nil && gapErr == nil && slices.ContainsFunc(v.items, func(list value) bool { return len(list.items) > 0 }):
		return Labeled{}, errorf(v.line, "these lists of upper covers have two readings: give --from sage if the elements are numbered from 0, or --from gap if from 1")
	}
	fromZero.Note = "the lists were read as upper covers, numbered from 0"
	return fromZero, sageErr
}
