// Package store keeps a catalog in one SQLite file.
//
// A [Catalog] reads what the file covers. A [Writer] adds one size at a time,
// in batches that are filled on any number of cores; a size becomes visible
// whole or not at all, and an interrupted one resumes. [Merge] joins the parts
// of a sharded run. The page docs/schema.md describes the file.
package store

import (
	"slices"

	"github.com/posetdb/posetdb/poset"
)

// A Table is one of the catalog's three tables of rows, by its name in SQL.
type Table string

// The tables.
const (
	Classes    Table = "classes"
	Posets     Table = "posets"
	Extensions Table = "extensions"
)

// Tables returns the three tables, classes first.
func Tables() []Table { return []Table{Classes, Posets, Extensions} }

// FirstSize returns the least size that has rows: an extension counts under its child's.
func (t Table) FirstSize() int {
	if t == Extensions {
		return 2
	}
	return 1
}

// Ordered returns the view that is t with one more column, position, which sorts in catalog order.
func (t Table) Ordered() string { return "ordered_" + string(t) }

// scattered returns the indexed column whose values do not arrive in order, or "".
func (t Table) scattered() string { return map[Table]string{Posets: "class", Extensions: "child"}[t] }

// A Column is an entry of the glossary.
type Column struct {
	Name       string
	Type       poset.Type
	Definition string
}

var extensionColumns = []Column{
	{"parent", poset.KeyType, "The class that is extended."},
	{"child", poset.KeyType, "A class that the parent gives when a new maximal element is added."},
	{"n", poset.IntegerType, "The number of elements of the child."},
	{"vector", poset.IntegerType, "The least poset vector of the parent that gives the child."},
	{"vectors", poset.IntegerType, "The number of poset vectors of the parent that give the child."},
	{"orbits", poset.IntegerType, "The number of orbits of the parent's automorphism group into which those vectors fall."},
}

// Columns returns the columns of t in the current format.
func (t Table) Columns() []Column {
	invariants := poset.Invariants()
	switch t {
	case Extensions:
		return slices.Clone(extensionColumns)
	case Posets:
		invariants = poset.NaturalInvariants()
	}
	columns := make([]Column, len(invariants))
	for i, invariant := range invariants {
		columns[i] = Column{invariant.Name, invariant.Type, invariant.Definition}
	}
	return columns
}

// Own returns those of t's columns that make up a row of its own. That is all
// of them, except that posets takes most of its columns from classes.
func (t Table) Own(columns []Column) []Column {
	return slices.DeleteFunc(slices.Clone(columns), func(c Column) bool { return t == Posets && !ownedByPosets(c.Name) })
}

func ownedByPosets(name string) bool {
	invariant, _ := poset.LookupInvariant(name)
	return invariant.Labeled || name == "n" || name == "class"
}
