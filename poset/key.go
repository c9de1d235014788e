package poset

import (
	"fmt"
	"strconv"
	"strings"
)

// String returns the key of p, such as "1,3,5,15". The empty poset's is "".
func (p Poset) String() string { return string(p.AppendKey(nil)) }

// AppendKey appends the key of p to buf.
func (p Poset) AppendKey(buf []byte) []byte {
	for x, index := range p.down {
		if x > 0 {
			buf = append(buf, ',')
		}
		buf = appendDecimal(buf, uint64(index))
	}
	return buf
}

// appendDecimal spares the short numbers that most keys consist of a trip through strconv.
func appendDecimal(buf []byte, v uint64) []byte {
	switch {
	case v < 10:
		return append(buf, '0'+byte(v))
	case v < 100:
		return append(buf, '0'+byte(v/10), '0'+byte(v%10))
	case v < 1000:
		return append(buf, '0'+byte(v/100), '0'+byte(v/10%10), '0'+byte(v%10))
	}
	return strconv.AppendUint(buf, v, 10)
}

// ParseKey returns the poset with the given key: decimal numbers with commas
// and no spaces. The package notation reads every other way to write a poset.
func ParseKey(key string) (Poset, error) {
	if key == "" {
		return Poset{}, nil
	}
	n := strings.Count(key, ",") + 1
	if n > MaxSize {
		return Poset{}, &SizeError{n}
	}
	indices := make([]Set, 0, n)
	for field := range strings.SplitSeq(key, ",") {
		index, err := strconv.ParseUint(field, 10, 64)
		if err != nil {
			return Poset{}, fmt.Errorf("%q is not a Pascal index: a key is decimal numbers with commas, such as 1,3,5,15", field)
		}
		indices = append(indices, Set(index))
	}
	return Borrow(indices)
}
