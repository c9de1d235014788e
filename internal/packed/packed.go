// Package packed keeps cells in few bytes and no pointers, for rows that wait their turn.
package packed

import (
	"encoding/binary"
	"math"

	"github.com/posetdb/posetdb/poset"
)

// A cell starts with one of these tags, or is a single byte below them: a small integer.
const (
	null    = 252 + iota
	integer // 8 bytes follow
	real    // 8 bytes follow
	text    // 4 bytes of length follow, then the text
)

// Append packs NULLs, integers of 64 bits, reals and texts.
func Append(buf []byte, values ...poset.Value) []byte {
	for i := range values {
		switch v := &values[i]; v.Kind() {
		case poset.Integer:
			if n := uint64(v.Int()); n < null {
				buf = append(buf, byte(n))
			} else {
				buf = binary.LittleEndian.AppendUint64(append(buf, integer), n)
			}
		case poset.Real:
			buf = binary.LittleEndian.AppendUint64(append(buf, real), math.Float64bits(v.Float()))
		case poset.Text:
			buf = append(binary.LittleEndian.AppendUint32(append(buf, text), uint32(len(v.Bytes()))), v.Bytes()...)
		default:
			buf = append(buf, null)
		}
	}
	return buf
}

// Cut returns the first cell of buf, which shares its text, and the rest.
func Cut(buf []byte) (v poset.Value, rest []byte) {
	switch tag := buf[0]; tag {
	case null:
		return poset.Value{}, buf[1:]
	case integer:
		return poset.IntValue(int64(binary.LittleEndian.Uint64(buf[1:]))), buf[9:]
	case real:
		return poset.RealValue(math.Float64frombits(binary.LittleEndian.Uint64(buf[1:]))), buf[9:]
	case text:
		end := 5 + binary.LittleEndian.Uint32(buf[1:])
		return poset.BytesValue(buf[5:end]), buf[end:]
	default:
		return poset.IntValue(int64(tag)), buf[1:]
	}
}

// Small returns the first cell of buf if it is an integer of one byte, as most are.
func Small(buf []byte) (n int64, ok bool) { return int64(buf[0]), buf[0] < null }
