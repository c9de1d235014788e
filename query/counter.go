package query

import (
	"math/big"
	"math/bits"

	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/store"
)

// A counter adds up weights by group, in 128 bits.
type counter struct {
	totals map[string]*[2]uint64
	group  []byte
}

// add counts a row that holds a group's values and then a weight.
func (c *counter) add(row []poset.Value) {
	last := len(row) - 1
	c.group = appendGroup(c.group[:0], row[:last])
	total := c.totals[string(c.group)]
	if total == nil {
		if c.totals == nil {
			c.totals = map[string]*[2]uint64{}
		}
		total = new([2]uint64)
		c.totals[string(c.group)] = total
	}
	var carry uint64
	total[1], carry = bits.Add64(total[1], uint64(row[last].Int()), 0)
	total[0] += carry
}

func (c *counter) tally() store.Tally {
	t := store.Tally{Totals: make(map[string]*big.Int, len(c.totals))}
	for group, total := range c.totals {
		sum := new(big.Int).SetUint64(total[0])
		t.Totals[group] = sum.Lsh(sum, 64).Add(sum, new(big.Int).SetUint64(total[1]))
	}
	return t
}
