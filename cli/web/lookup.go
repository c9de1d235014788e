package web

import (
	"cmp"
	"net/http"
	"strconv"

	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/poset/notation"
	"github.com/posetdb/posetdb/query"
)

// A written poset is one with the text that gave it.
type written struct {
	notation.Labeled
	text, from string
}

func readPoset(text, from string) (w written, err error) {
	w.text, w.from = text, from
	opts := notation.Options{}
	if opts.From, err = notation.Lookup(from); err != nil {
		return w, mistakef("from", "%w", err)
	}
	if w.Labeled, err = notation.Parse(text, opts); err != nil {
		return w, &query.FieldError{Field: "text", Err: err}
	}
	return w, nil
}

// address keeps the text only if it says more than the key: names for the elements, or a convention.
func (w written) address() address {
	if w.Labels == nil && w.Note == "" {
		return posetAddress(w.Poset)
	}
	return posetAddress(w.Poset).With("text", w.text).With("from", w.from)
}

func (w written) name(x int) string {
	if w.Labels == nil {
		return strconv.Itoa(x)
	}
	return w.Labels[x]
}

func (w written) command(name string) command {
	return command{name: name, argument: cmp.Or(w.text, w.Poset.String(), "{}")}.with("--from", w.from)
}

// posetOf reads the poset of a page, or redirects to the page of what the address says in another way.
func posetOf(r *http.Request) (written, error) {
	a, key := addressOf(r), r.PathValue("key")
	text := a.Get("text")
	if text == "" {
		if key == emptyKey {
			return written{}, nil
		}
		if p, err := poset.ParseKey(key); err == nil {
			return written{Labeled: notation.Labeled{Poset: p}}, nil
		}
	}
	w, err := readPoset(cmp.Or(text, key), a.Get("from"))
	if err == nil && keyText(w.Poset) != key {
		err = redirect(w.address().String())
	}
	return w, err
}

type lookupPage struct {
	Notations []notation.Notation
	Examples  []link
}

var lookupExamples = []string{"1,3,5,15", "a<b<d, a<c, e", "boolean(3)", "2+2", "chain(3)*chain(4)", "[[1,0,0],[1,1,0],[1,0,1]]",
	"([(0,1),(0,2)],3)", "digraph { a -> b; a -> c }"}

func lookup(r *http.Request) (lookupPage, error) {
	a, page := addressOf(r), lookupPage{Notations: notation.Notations()}
	for _, text := range lookupExamples {
		page.Examples = append(page.Examples, link{text, address{path: "/poset"}.With("text", text).String()})
	}
	if a.Get("text") == "" {
		return page, nil
	}
	w, err := readPoset(a.Get("text"), a.Get("from"))
	if err != nil {
		return page, err
	}
	return page, redirect(w.address().String())
}
