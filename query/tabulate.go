package query

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/posetdb/posetdb/data"
	"github.com/posetdb/posetdb/internal/words"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/query/export"
	"github.com/posetdb/posetdb/store"
)

// A group is the size and the values that some classes share, and their total.
type group struct {
	cells []poset.Value
	total *big.Int
}

// maxTriangle is the most columns that a triangle can have.
const maxTriangle = 1000

// tabulate lays out tallies, one for each size of the domain.
func tabulate(census Census, by []expression, d domain, filter expression, tallies []store.Tally) (*Answer, error) {
	columns := append([]export.Column{{Name: "n", Type: poset.IntegerType}}, columnsOf(by)...)
	var groups []group
	sums := make([]*big.Int, len(tallies))
	for i, t := range tallies {
		sums[i] = new(big.Int)
		for name, total := range t.Totals {
			groups = append(groups, group{append([]poset.Value{poset.IntValue(int64(t.N))}, parseGroup(name)...), total})
			sums[i].Add(sums[i], total)
		}
	}
	slices.SortFunc(groups, func(a, b group) int { return compareRows(columns, a.cells, b.cells) })
	wide := slices.ContainsFunc(sums, func(sum *big.Int) bool { return !sum.IsInt64() })
	countColumn := func(name string) export.Column { return export.Column{Name: name, Type: poset.IntegerType, Wide: wide} }

	var a *Answer
	var rows [][]poset.Value
	switch {
	case len(by) == 0:
		for i, t := range tallies {
			rows = append(rows, []poset.Value{poset.IntValue(int64(t.N)), poset.BigValue(sums[i])})
		}
		a = NewAnswer(append(columns, countColumn("count")), rows)
	case census.Long:
		for _, g := range groups {
			rows = append(rows, append(g.cells, poset.BigValue(g.total)))
		}
		a = NewAnswer(append(columns, countColumn("count")), rows)
	default:
		var err error
		if a, err = triangle(columns, groups, d.sizes, countColumn); err != nil {
			return nil, err
		}
	}
	note := "counted among " + d.String()
	if len(groups) == 0 {
		note = d.found(0, false)
	} else if census.Weight != data.Classes {
		note += ", each as its " + map[data.Weight]string{data.Natural: "naturally labeled", data.Labeled: "labeled"}[census.Weight] + " posets"
	}
	published, err := comparePublished(census.Weight, d, filter, by, groups, sums)
	a.Notes = append([]string{note}, published...)
	return a, err
}

func compareRows(columns []export.Column, a, b []poset.Value) int {
	for i := range a {
		if order := compareValues(a[i], b[i], columns[i].Type == poset.KeyType); order != 0 {
			return order
		}
	}
	return 0
}

// triangle spreads the values of the last column across. With one expression, every size has a row.
func triangle(columns []export.Column, groups []group, sizes Sizes, countColumn func(string) export.Column) (*Answer, error) {
	stub := len(columns) - 1
	compare := func(a, b poset.Value) int { return compareValues(a, b, columns[stub].Type == poset.KeyType) }
	var across []poset.Value
	for _, g := range groups {
		if i, found := slices.BinarySearchFunc(across, g.cells[stub], compare); !found {
			if across = slices.Insert(across, i, g.cells[stub]); len(across) > maxTriangle {
				return nil, mistakef("by", "%s has more than %s values, too many to put across: add --long", columns[stub].Name, words.Number(maxTriangle))
			}
		}
	}
	head := slices.Clone(columns[:stub])
	for _, value := range across {
		head = append(head, countColumn(cmp.Or(value.String(), "NULL")))
	}
	a := &Answer{Columns: append(head, countColumn("total")), Triangle: &export.Triangle{Stub: stub, Across: columns[stub].Name}}
	a.rows = func(visit func([]poset.Value) error) error {
		row := make([]poset.Value, len(a.Columns))
		for n, rest := sizes.First, groups; len(rest) > 0 || stub == 1 && n <= sizes.Last; n++ {
			for i := range row {
				row[i] = poset.IntValue(0)
			}
			if row[0] = poset.IntValue(int64(n)); stub > 1 {
				copy(row, rest[0].cells[:stub])
			}
			total := new(big.Int)
			for ; len(rest) > 0 && compareRows(columns, rest[0].cells[:stub], row[:stub]) == 0; rest = rest[1:] {
				i, _ := slices.BinarySearchFunc(across, rest[0].cells[stub], compare)
				row[stub+i] = poset.BigValue(rest[0].total)
				total.Add(total, rest[0].total)
			}
			row[len(row)-1] = poset.BigValue(total)
			if err := visit(row); err != nil {
				return err
			}
		}
		return nil
	}
	return a, nil
}
