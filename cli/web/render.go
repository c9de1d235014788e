package web

import (
	"bytes"
	"embed"
	"errors"
	"html/template"
	"net/http"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/posetdb/posetdb/internal/usage"
	"github.com/posetdb/posetdb/internal/words"
	"github.com/posetdb/posetdb/poset/notation"
	"github.com/posetdb/posetdb/query"
	"github.com/posetdb/posetdb/query/export"
)

//go:embed templates
var templates embed.FS

func parseTemplate(name string) *template.Template {
	functions := template.FuncMap{"sentence": sentence, "number": words.Number, "join": strings.Join, "breakable": breakable}
	return template.Must(template.New("layout.html").Funcs(functions).
		ParseFS(templates, "templates/layout.html", "templates/parts.html", "templates/"+name+".html"))
}

// A view is what a template gets: the page's own Body, and the state of its form.
type view[Body any] struct {
	Name    string
	Address address
	Body    Body
	// Problem is what went wrong, if anything, and Blamed the field at fault, if one is.
	Problem, Blamed string
}

// A field is one control of a form.
type field struct{ Name, Label, Hint, Value, Error string }

// Field returns the control for a parameter of the address.
func (v view[Body]) Field(name, label, hint string) field {
	f := field{Name: name, Label: label, Hint: hint, Value: v.Address.Get(name)}
	if v.Blamed == name {
		f.Error = v.Problem
	}
	return f
}

// A redirect is returned by a page whose content is at another address.
type redirect string

func (r redirect) Error() string { return "see " + string(r) }

// page serves the named template. With an error, build returns what can still be shown.
func page[Body any](name string, build func(*http.Request) (Body, error)) http.Handler {
	t := parseTemplate(name)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// A form sends its empty fields too, which would clutter an address that is meant to be cited.
		if a := addressOf(r); len(a.values) < len(r.URL.Query()) {
			http.Redirect(w, r, a.String(), http.StatusSeeOther)
			return
		}
		body, err := build(r)
		if to, moved := errors.AsType[redirect](err); moved {
			http.Redirect(w, r, string(to), http.StatusSeeOther)
			return
		}
		render(w, t, view[Body]{Name: name, Address: addressOf(r), Body: body}, err)
	})
}

func render[Body any](w http.ResponseWriter, t *template.Template, v view[Body], problem error) {
	if problem != nil {
		v.Problem = problem.Error()
	}
	if mistake, ok := errors.AsType[*query.FieldError](problem); ok {
		v.Blamed = mistake.Field
	}
	var html bytes.Buffer
	if err := t.Execute(&html, v); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Content-Length", strconv.Itoa(html.Len()))
	w.WriteHeader(statusOf(problem))
	_, _ = html.WriteTo(w) // it fails only if the browser has left
}

func statusOf(err error) int {
	refused, isRefusal := errors.AsType[*refusal](err)
	_, badPoset := errors.AsType[*notation.Error](err)
	_, badFormat := errors.AsType[*export.UsageError](err)
	switch {
	case err == nil:
		return http.StatusOK
	case isRefusal:
		return refused.status
	case usage.Is(err) || badPoset || badFormat:
		return http.StatusBadRequest
	}
	return http.StatusInternalServerError
}

func mistakef(field, format string, arguments ...any) error {
	return &query.FieldError{Field: field, Err: usage.Errorf(format, arguments...)}
}

// blame puts a passed limit beside the field that holds the query.
func blame(field string, err error) error {
	if refused, ok := errors.AsType[*refusal](err); ok && refused.status == http.StatusUnprocessableEntity {
		return &query.FieldError{Field: field, Err: err}
	}
	return err
}

// A problemPage stands in for a page or a file that cannot be given.
type problemPage struct{ Title, Command string }

// breakable lets a long key wrap after its commas rather than inside a number.
func breakable(text string) template.HTML {
	return template.HTML(strings.ReplaceAll(template.HTMLEscapeString(text), ",", ",<wbr>"))
}

// sentence gives a note of the package query its capital and its full stop.
func sentence(note string) string {
	first, size := utf8.DecodeRuneInString(note)
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(note[size:], ".") + "."
}
