package query

import (
	"bytes"
	"cmp"
	"strconv"
	"strings"

	"github.com/posetdb/posetdb/poset"
)

// appendGroup names a group by its values, as a saved tally does: numbers,
// NULL and quoted text, separated by tabs.
func appendGroup(buf []byte, values []poset.Value) []byte {
	for i, v := range values {
		if i > 0 {
			buf = append(buf, '\t')
		}
		switch v.Kind() {
		case poset.Null:
			buf = append(buf, "NULL"...)
		case poset.Text:
			buf = strconv.AppendQuote(buf, v.String())
		case poset.Real:
			if whole := int64(v.Float()); float64(whole) == v.Float() && max(whole, -whole) < 1<<53 {
				v = poset.IntValue(whole) // SQL puts 1 and 1.0 in one group
			}
			fallthrough
		default:
			buf = v.Append(buf)
		}
	}
	return buf
}

// parseGroup undoes appendGroup.
func parseGroup(name string) (values []poset.Value) {
	for cell := range strings.FieldsFuncSeq(name, func(r rune) bool { return r == '\t' }) {
		var v poset.Value
		if integer, err := strconv.ParseInt(cell, 10, 64); err == nil {
			v = poset.IntValue(integer)
		} else if real, err := strconv.ParseFloat(strings.TrimSuffix(cell, ".0"), 64); err == nil {
			v = poset.RealValue(real)
		} else if text, err := strconv.Unquote(cell); err == nil {
			v = poset.TextValue(text)
		}
		values = append(values, v)
	}
	return values
}

// compareValues orders as SQL does, NULL, then numbers, then text; but keys come in catalog order.
func compareValues(a, b poset.Value, keys bool) int {
	rank := func(v poset.Value) int {
		return [...]int{poset.Null: 0, poset.Integer: 1, poset.Real: 1, poset.Text: 2}[v.Kind()]
	}
	if keys && a.Kind() == poset.Text && b.Kind() == poset.Text {
		p, _ := poset.ParseKey(a.String())
		q, _ := poset.ParseKey(b.String())
		return poset.Compare(p, q)
	}
	return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(float64(a.Int())+a.Float(), float64(b.Int())+b.Float()),
		cmp.Compare(a.Kind(), b.Kind()), cmp.Compare(a.Int(), b.Int()), bytes.Compare(a.Bytes(), b.Bytes()))
}
