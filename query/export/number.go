package export

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/posetdb/posetdb/poset"
)

// newNumber groups the digits before the point in threes, and rounds nothing.
func newNumber(v poset.Value) cell {
	c := cell{kind: numberCell}
	digits, exponent, _ := strings.Cut(strings.ReplaceAll(v.String(), "-", minusSign), "e")
	if math.IsInf(v.Float(), 0) {
		digits = strings.NewReplacer("+", "", "Inf", "∞").Replace(digits)
	}
	c.power = strings.Replace(strings.TrimPrefix(exponent, "+"), minusSign+"0", minusSign, 1)
	first := len(digits) - len(strings.TrimPrefix(digits, minusSign))
	for i := len(digits) - len(afterWholePart(digits)) - 3; i > first; i -= 3 {
		digits = digits[:i] + thinSpace + digits[i:]
	}
	c.text = digits
	return c
}

func afterWholePart(number string) string {
	return strings.TrimLeft(number, "0123456789"+thinSpace+minusSign)
}

// alignPoints pads the numbers in plain decimals to as many places as the longest has.
func alignPoints(cells []cell) {
	places := func(c cell) (int, bool) {
		rest := afterWholePart(c.text)
		return len(rest), c.kind == numberCell && c.power == "" && (rest == "" || rest[0] == '.' && allDigits(rest[1:]))
	}
	most := 0
	for _, c := range cells {
		if n, ok := places(c); ok {
			most = max(most, n)
		}
	}
	for i, c := range cells {
		if n, ok := places(c); ok {
			cells[i].pad = most - n
		}
	}
}

// padding returns text as wide as the room to leave after a number.
func (c cell) padding() string {
	if c.pad > 0 && !strings.Contains(c.text, ".") {
		return "." + strings.Repeat("0", c.pad-1)
	}
	return strings.Repeat("0", c.pad)
}

// setFractions writes the reals of column i as fractions, if all of them are.
func setFractions(cells []cell, rows [][]poset.Value, i int) {
	fractions := slices.Clone(cells)
	for r, row := range rows {
		if row[i].Kind() != poset.Real {
			continue
		}
		text, ok := fraction(row[i].Float())
		if !ok {
			return
		}
		fractions[r] = cell{kind: numberCell, text: text}
	}
	copy(cells, fractions)
}

// fraction finds by continued fractions the quotient that gives exactly x,
// between 0 and 1. With a denominator up to 10^5, it differs from every other
// with a denominator up to 14! by more than a float64 could hide.
func fraction(x float64) (string, bool) {
	const maxDenominator = 1e5
	p, q, lastP, lastQ := 0.0, 1.0, 1.0, 0.0
	for rest := x; 0 < rest && rest < 1; {
		var term float64
		term, rest = math.Modf(1 / rest)
		if p, q, lastP, lastQ = term*p+lastP, term*q+lastQ, p, q; q > maxDenominator {
			break
		}
		if p/q == x {
			return strconv.Itoa(int(p)) + "/" + strconv.Itoa(int(q)), true
		}
	}
	return "", false
}
