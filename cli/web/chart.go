package web

import (
	"fmt"
	"math"
)

// A chart has a bar for each size. Counts grow too fast for one linear scale,
// so a split bar shows shares, and a plain one the logarithm of its count.
type chart struct {
	Bars   []bar
	Legend []segment
}

type bar struct {
	Size, Total string
	Segments    []segment
	tallies     []tally // the last is the total
}

// A segment is a part of a bar, placed in percent of the chart's width.
type segment struct {
	Label, Address, Colour string
	X, Width               float64
	Caption, Ink           string // what is written on it, if it is wide enough
}

func (t tally) amount() float64 {
	amount, _ := t.count.Float64()
	return amount
}

func (b bar) total() tally { return b.tallies[len(b.tallies)-1] }

func newChart(bars []bar, by string) chart {
	c, greatest := chart{Bars: bars}, 0.0
	for _, b := range bars {
		greatest = max(greatest, b.total().amount())
	}
	if greatest == 0 {
		return chart{}
	}
	for i := range bars {
		b := &bars[i]
		if b.Total = b.total().text(); by != "" {
			b.split(by)
		} else if total := b.total(); total.amount() > 0 {
			width := 100 * math.Log(2*total.amount()) / math.Log(2*greatest) // doubled, so that a count of 1 shows
			b.Segments = []segment{{Label: b.Total, Address: total.address, Colour: shade(1, 4), Width: width}}
		}
	}
	// A long legend names only some values, evenly spaced.
	const mostNamed = 16
	values := bars[0].tallies[:len(bars[0].tallies)-1]
	for i, named := 0, min(len(values), mostNamed); i < named; i++ {
		at := i * (len(values) - 1) / max(named-1, 1)
		c.Legend = append(c.Legend, segment{Label: values[at].label, Colour: shade(at, len(values))})
	}
	return c
}

func (b *bar) split(by string) {
	values, x := b.tallies[:len(b.tallies)-1], 0.0
	for i, t := range values {
		if t.amount() > 0 {
			share := 100 * t.amount() / b.total().amount()
			label := fmt.Sprintf("%s %s: %s (%.3g%%)", by, t.label, t.text(), share)
			s := segment{Label: label, Address: t.address, Colour: shade(i, len(values)), X: x, Width: share, Ink: "#fff"}
			if share > float64(4+3*len(t.label)) {
				s.Caption = t.label
			}
			if 5*i > 2*len(values) {
				s.Ink = "#14161c"
			}
			b.Segments, x = append(b.Segments, s), x+share
		}
	}
}

// ramp runs from indigo by teal to yellow. It grows steadily lighter, so it needs no colour vision.
var ramp = [...][3]float64{{84, 66, 160}, {48, 118, 188}, {32, 164, 156}, {128, 198, 96}, {244, 208, 72}}

// shade returns the colour of the i-th of n values.
func shade(i, n int) string {
	place := float64(i*(len(ramp)-1)) / float64(max(n-1, 1))
	low := min(int(place), len(ramp)-2)
	colour := "#"
	for channel, from := range ramp[low] {
		colour += fmt.Sprintf("%02x", int(from+(ramp[low+1][channel]-from)*(place-float64(low))))
	}
	return colour
}
