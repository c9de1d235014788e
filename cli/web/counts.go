package web

import (
	"context"
	"errors"
	"math/big"
	"net/http"
	"slices"

	"github.com/dustin/go-humanize"

	"github.com/posetdb/posetdb/data"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/query"
)

// splitters are the columns by which the page splits counts. Keys and free
// expressions are left to the command line: their groups would fill memory.
func splitters() []poset.Invariant {
	return slices.DeleteFunc(invariantsOf(poset.IntegerType, poset.FlagType), func(i poset.Invariant) bool { return i.Name == "n" })
}

func readCensus(a address) (census query.Census, c command, err error) {
	if err := a.only("size", "filter", "by", "weight", "format"); err != nil {
		return census, c, err
	}
	census = query.Census{Filter: a.Get("filter"), By: a.Get("by"), Weight: data.Weight(a.Get("weight"))}
	c = command{name: "count", argument: census.Filter}.with("--size", a.Get("size")).with("--by", census.By).with("--weight", a.Get("weight"))
	if census.By != "" && !slices.ContainsFunc(splitters(), func(i poset.Invariant) bool { return i.Name == census.By }) {
		return census, c, mistakef("by", "%q is not in this list: `posetdb count --by` takes any expression", census.By)
	}
	census.Sizes, err = query.ParseSizes(a.Get("size"))
	return census, c, err
}

type countsPage struct {
	Splitters []poset.Invariant
	Result    *countsResult
}

type countsResult struct {
	By              poset.Invariant
	Notes, Warnings []string
	Table           table
	Chart           chart
	Takeaway        takeaway
}

func (s *server) count(r *http.Request) (countsPage, error) {
	a, page := addressOf(r), countsPage{Splitters: splitters()}
	census, c, err := readCensus(a)
	if err != nil {
		return page, err
	}
	var answer *query.Answer
	err = s.within(r, s.counts, func(ctx context.Context) (err error) {
		answer, err = s.session.Count(ctx, census)
		return err
	})
	if mistake, ok := errors.AsType[*query.FieldError](err); ok && mistake.Field == "by" {
		return page, mistakef("by", "%v, as in `%s`, or choose smaller sizes", err, s.typed(c.when("--long", true)))
	} else if err != nil {
		return page, blame("filter", err)
	}
	result := &countsResult{Notes: answer.Notes, Warnings: answer.Warnings, Takeaway: s.takeaway(a, c, answer)}
	result.By, _ = poset.LookupInvariant(census.By)
	if err := result.fill(answer, census.Filter); err != nil {
		return page, err
	}
	page.Result = result
	return page, nil
}

// A tally is one cell of a table of counts.
type tally struct {
	label   string // of its column
	count   *big.Int
	address string // of its classes
}

// fill lays out rows that hold a size, any counts by value, and a total.
func (result *countsResult) fill(answer *query.Answer, filter string) error {
	for _, column := range answer.Columns {
		label := column.Name
		if word, ok := map[string]string{"0": "no", "1": "yes"}[label]; ok && result.By.Type == poset.FlagType {
			label = word
		}
		result.Table.Headings = append(result.Table.Headings, heading{Text: label, Number: true})
	}
	var bars []bar
	err := answer.Each(func(row []poset.Value) error {
		size := row[0].String()
		cells, tallies := []cell{newCell(row[0])}, []tally(nil)
		for i := 1; i < len(row); i++ {
			var value []string
			if i < len(row)-1 {
				value = []string{result.By.Name + " = " + answer.Columns[i].Name}
			}
			t := tally{result.Table.Headings[i].Text, row[i].Big(), searchAddress(size, joinFilter(value, filter)).String()}
			cells, tallies = append(cells, t.cell()), append(tallies, t)
		}
		result.Table.Rows, bars = append(result.Table.Rows, cells), append(bars, bar{Size: size, tallies: tallies})
		return nil
	})
	result.Chart = newChart(bars, result.By.Name)
	return err
}

func (t tally) text() string { return humanize.BigComma(new(big.Int).Set(t.count)) }

func (t tally) cell() cell {
	if t.count.Sign() == 0 {
		return cell{Text: "0", Style: "number zero"}
	}
	return cell{Text: t.text(), Address: t.address, Style: "number"}
}

func (s *server) countFile(r *http.Request) (file, error) {
	a := addressOf(r)
	census, c, err := readCensus(a)
	if err != nil {
		return file{}, err
	}
	return s.rowsFile(a, "counts", c, func(ctx context.Context) (*query.Answer, error) { return s.session.Count(ctx, census) })
}
