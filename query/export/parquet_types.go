package export

import (
	"bytes"
	"math/big"
	"unicode/utf8"

	"github.com/parquet-go/parquet-go"

	"github.com/posetdb/posetdb/poset"
)

// A census is a set of sorts of value.
type census uint8

const (
	flags         census = 1 << iota // 0 and 1
	smallIntegers                    // the others that a float64 holds exactly
	longIntegers                     // the others of 64 bits
	decimals                         // the others of at most decimalDigits
	reals
	texts // and whatever only text can hold
	blobs // text that is not UTF-8
)

// The widest decimal that readers of Parquet agree on.
const (
	decimalDigits = 38
	decimalBytes  = 16
)

func censusOf(v poset.Value) census {
	switch v.Kind() {
	case poset.Null:
		return 0
	case poset.Integer:
		if isFlag(v) {
			return flags
		}
		if i := v.Int(); -1<<53 <= i && i <= 1<<53 {
			return smallIntegers
		}
		return longIntegers
	case poset.BigInteger:
		if len(bytes.TrimPrefix(v.Bytes(), []byte("-"))) <= decimalDigits {
			return decimals
		}
	case poset.Real:
		return reals
	case poset.Text:
		if !utf8.Valid(v.Bytes()) {
			return blobs
		}
	}
	return texts
}

// A storage is a type of Parquet column.
type storage struct {
	holds census // without loss
	node  parquet.Node
	// value converts v, keeping any bytes at the end of *buf.
	value func(v poset.Value, buf *[]byte) parquet.Value
}

// storages are in order of preference. The encodings are those that every reader knows.
var storages = []storage{
	{flags, parquet.Leaf(parquet.BooleanType), func(v poset.Value, _ *[]byte) parquet.Value {
		return parquet.BooleanValue(v.Int() == 1)
	}},
	{flags | smallIntegers | longIntegers, parquet.Encoded(parquet.Int(64), &parquet.RLEDictionary), func(v poset.Value, _ *[]byte) parquet.Value {
		return parquet.Int64Value(v.Int())
	}},
	{flags | smallIntegers | longIntegers | decimals, parquet.Decimal(0, decimalDigits, parquet.FixedLenByteArrayType(decimalBytes)), decimalValue},
	{flags | smallIntegers | reals, parquet.Leaf(parquet.DoubleType), func(v poset.Value, _ *[]byte) parquet.Value {
		if v.Kind() == poset.Integer {
			return parquet.DoubleValue(float64(v.Int()))
		}
		return parquet.DoubleValue(v.Float())
	}},
	{^blobs, parquet.Encoded(parquet.String(), &parquet.Plain), textValue},
	{^census(0), parquet.Encoded(parquet.Leaf(parquet.ByteArrayType), &parquet.Plain), textValue},
}

// storage returns the first that holds both c and the values of type t.
func (c census) storage(t poset.Type) storage {
	switch {
	case t == poset.FlagType:
	case t == poset.IntegerType, t == "" && c != 0:
		c |= smallIntegers
	case t == poset.RealType:
		c |= reals
	default:
		c |= texts
	}
	i := 0
	for c&^storages[i].holds != 0 {
		i++
	}
	return storages[i]
}

func textValue(v poset.Value, buf *[]byte) parquet.Value {
	start := len(*buf)
	*buf = v.Append(*buf)
	return parquet.ByteArrayValue((*buf)[start:])
}

// decimalValue writes an integer in two's complement, high byte first.
func decimalValue(v poset.Value, _ *[]byte) parquet.Value {
	i := v.Big()
	if i.Sign() < 0 {
		i.Add(i, new(big.Int).Lsh(big.NewInt(1), 8*decimalBytes))
	}
	return parquet.FixedLenByteArrayValue(i.FillBytes(make([]byte, decimalBytes)))
}
