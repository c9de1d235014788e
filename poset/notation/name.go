package notation

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/agnivade/levenshtein"

	"github.com/posetdb/posetdb/data"
	"github.com/posetdb/posetdb/poset"
)

// operations join named posets. Each binds more tightly than those before it.
var operations = []struct {
	signs []string
	apply func(p, q poset.Poset) (poset.Poset, error)
}{
	{[]string{"+"}, poset.DisjointSum},
	{[]string{"⊕", "(+)"}, poset.OrdinalSum},
	{[]string{"*", "×", "x "}, poset.Product},
}

// properNames returns the names that are one word, such as "diamond".
var properNames = sync.OnceValue(func() []data.Name {
	return slices.DeleteFunc(data.Names(), func(n data.Name) bool { return strings.ContainsAny(n.Name, "(+*") })
})

// A nameParser reads expressions such as "2+2" and "dual(fence(5)) * chain(2)".
type nameParser struct {
	text  string
	rest  string // of text
	notes notes
}

func parseName(text string, line int) (Labeled, error) {
	if len(text) > maxName {
		return Labeled{}, errorf(line, "%s is in no notation, or a name longer than the limit of %d bytes: give --from to learn more", quote(text), maxName)
	}
	p := nameParser{text: text, rest: strings.Trim(text, `"' `)}
	l, err := p.expression(0, 0)
	if err == nil && p.rest != "" {
		err = fmt.Errorf("%s cannot follow a name: join posets with + (side by side), (+) (one above the other) or * (product)", quote(p.rest))
	}
	if err != nil {
		return Labeled{}, errorf(line, "%v", err)
	}
	l.Note = p.notes.String()
	return l, nil
}

// accept reads any one of signs.
func (p *nameParser) accept(signs ...string) bool {
	for _, sign := range signs {
		if rest, ok := strings.CutPrefix(p.rest, sign); ok {
			p.rest = strings.TrimSpace(rest)
			return true
		}
	}
	return false
}

func (p *nameParser) match(pattern *regexp.Regexp) string {
	text := pattern.FindString(p.rest)
	p.accept(text)
	return text
}

func (p *nameParser) expression(level, depth int) (Labeled, error) {
	if level == len(operations) {
		return p.term(depth)
	}
	l, err := p.expression(level+1, depth)
	for err == nil && p.accept(operations[level].signs...) {
		var right Labeled
		if right, err = p.expression(level+1, depth); err == nil {
			l.Labels = nil
			l.Poset, err = operations[level].apply(l.Poset, right.Poset)
		}
	}
	return l, err
}

var (
	nameWord      = regexp.MustCompile(`^\pL*`)
	nameNumber    = regexp.MustCompile(`^\d*`)
	nameSubscript = regexp.MustCompile(`^(_?\d+)?`)
	nameArgument  = regexp.MustCompile(`^(\(\s*\d+\s*\)|[_:]?\d+)`)
)

func (p *nameParser) term(depth int) (Labeled, error) {
	if depth > maxDepth {
		return Labeled{}, errTooDeep
	}
	start := p.rest
	if size := p.match(nameNumber); size != "" {
		return p.member(families[0], size)
	}
	word := strings.ToLower(p.match(nameWord))
	if (word == "" || word == "dual") && p.accept("(") {
		l, err := p.expression(0, depth+1)
		if err == nil && !p.accept(")") {
			err = fmt.Errorf("a ) is missing in %s", quote(start))
		}
		if word == "dual" {
			l.reverse()
		}
		return l, err
	}
	for _, f := range families {
		if slices.Contains(f.names, word) {
			return p.member(f, strings.Trim(p.match(nameArgument), "()_: \t"))
		}
	}
	word = strings.Replace(word, "λ", "lambda", 1) + strings.TrimPrefix(p.match(nameSubscript), "_")
	for _, name := range properNames() {
		if strings.EqualFold(name.Name, word) {
			named, err := poset.ParseKey(name.Pascal)
			return Labeled{Poset: named}, err
		}
	}
	if start == "" {
		return Labeled{}, fmt.Errorf("a name is missing at the end of %s", quote(p.text))
	}
	return Labeled{}, unknownName(word, p.text)
}

func (p *nameParser) member(f family, parameter string) (Labeled, error) {
	k, err := strconv.Atoi(parameter)
	if errors.Is(err, strconv.ErrSyntax) {
		return Labeled{}, fmt.Errorf("%s needs a whole number, as in %[1]s(4)", f.names[0])
	}
	if err != nil || k > f.most {
		return Labeled{}, fmt.Errorf("%s(%s) is too large: a poset can have at most %d elements, and %[1]s goes up to %[4]d",
			f.names[0], shown(parameter), poset.MaxSize, f.most)
	}
	l, err := f.build(k)
	p.notes.add(l.Note)
	l.Note = ""
	return l, err
}

func unknownName(word, text string) error {
	var known []string
	for _, name := range properNames() {
		known = append(known, name.Name)
	}
	for _, f := range families {
		known = append(known, f.names[0]+"(n)")
	}
	for _, name := range known {
		stem := strings.ToLower(strings.TrimSuffix(name, "(n)"))
		if 3 < len(word) && len(word) < 20 && levenshtein.ComputeDistance(stem, word) <= len(stem)/3 {
			return fmt.Errorf("no poset is named %s: did you mean %s?", quote(word), name)
		}
	}
	if strings.ContainsAny(text, listSeparators) {
		return fmt.Errorf("%s is not a poset in any notation: begin a title with #, give --from relations for elements without relations, "+
			"or name the columns of a table (lower and upper, or pascal)", quote(text))
	}
	return fmt.Errorf("%s is not a poset in any notation: write a key such as 1,3,5,15, relations such as \"a<b, a<c\", or one of the names %s",
		quote(text), strings.Join(known, ", "))
}
