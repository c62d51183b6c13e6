package schema

import (
	"encoding/hex"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/jsonin"
)

// leaf reads a value that has no parts.
func (j *jsonReader) leaf(n *Node) {
	switch t := n.Type; t.Kind {
	case Null:
		j.in.Null()
	case Boolean:
		if j.in.Bool() {
			n.Int = 1
		}
	case Integer:
		n.Int = j.integer(t.Bounds)
	case Enumerated:
		n.Int = int64(j.item(t))
	case BitString:
		if t.Bounds.Fixed() && (!t.Bounds.Extensible || j.in.Peek() == jsonin.String) {
			n.Bytes, n.Int = j.hex(), t.Bounds.Lo
			j.fills(n.Bytes, n.Int)
		} else {
			n.Bytes, n.Int = j.bits()
		}
	case OctetString:
		n.Bytes = j.hex()
	case Characters, UTF8String, WideString, OID, RelativeOID:
		n.Bytes = j.in.Text()
	case Real:
		n.Bytes = j.real()
	}
}

func (j *jsonReader) real() []byte {
	if j.in.Peek() == jsonin.String {
		name := j.in.Text()
		if !isSpecialReal(name) {
			j.refuse(cellcodec.ErrInvalid, `%.60q is not "INF", "-INF", "NaN" or "-0"; a number has no quotes`, name)
		}
		return name
	}
	number := j.in.Number()
	v, err := strconv.ParseFloat(string(number[:min(len(number), maxReal)]), 64)
	if err != nil || len(number) > maxReal || v == 0 && !isZero(number) {
		j.refuse(cellcodec.ErrRange, "%.40s does not fit a float64", number)
	}
	return AppendReal(nil, v)
}

func (j *jsonReader) integer(b Bounds) int64 {
	const longest = 40 // more digits than any value has
	digits := j.in.Number()
	text := string(digits[:min(len(digits), longest)])
	n, err := strconv.ParseInt(text, 10, 64)
	if b.Unsigned && n < 0 {
		err = strconv.ErrRange
	} else if b.Unsigned && n > 0 {
		var u uint64
		u, err = strconv.ParseUint(text, 10, 64)
		n = int64(u)
	}
	switch tooLarge := errors.Is(err, strconv.ErrRange); {
	case tooLarge && b.HasLo && b.HasHi, err == nil && !b.Permits(n):
		j.refuse(cellcodec.ErrRange, "%s is outside %s", text, b)
	case tooLarge:
		j.refuse(cellcodec.ErrRange, "%s does not fit the type's 64 bits", text)
	case err != nil:
		j.refuse(cellcodec.ErrInvalid, "%s is not a whole number", text)
	}
	return n
}

func (j *jsonReader) item(t *Type) int {
	name := j.in.Text()
	if i := slices.IndexFunc(t.Items, func(item string) bool { return item == string(name) }); i >= 0 {
		return i
	}
	a := extNumber(t, name, asn1per.MaxIndex-t.Root)
	if a < 0 {
		j.refuse(cellcodec.ErrRange, "%.60q is not one of %s", name, strings.Join(t.Items, ", "))
	}
	return t.Root + a
}

func (j *jsonReader) hex() []byte {
	const mostHex = 8 * cellcodec.DefaultMaxSize // in all, since a string of one bit is an octet here
	digits := j.in.Text()
	if j.octets += len(digits) / 2; j.octets > mostHex || len(digits) > 2*cellcodec.DefaultMaxSize {
		j.refuse(cellcodec.ErrLimit, "%d octets are more than Limits.MaxSize, %d", j.octets, cellcodec.DefaultMaxSize)
		return nil
	}
	b, err := hex.AppendDecode([]byte{}, digits)
	if err != nil {
		j.refuse(cellcodec.ErrInvalid, "%.60q is not whole octets in hex", digits)
	}
	return b
}

// bits reads an object of a value and a length.
func (j *jsonReader) bits() (b []byte, n int64) {
	n = -1
	j.in.Open(jsonin.Object)
	key, more := j.in.Key()
	for ; more; key, more = j.in.Key() {
		if string(key) == "value" && b == nil {
			b = j.hex()
		} else if string(key) == "length" && n < 0 {
			n = j.integer(Bounds{HasLo: true, HasHi: true, Hi: 8 * SizeCeiling})
		} else {
			break
		}
	}
	if more || b == nil || n < 0 {
		j.refuse(cellcodec.ErrInvalid, `want an object of just "value" and "length"`)
	}
	j.fills(b, n)
	return b, n
}

// fills checks that b is n bits, left-aligned.
func (j *jsonReader) fills(b []byte, n int64) {
	if unused := 8*int64(len(b)) - n; n < 0 || unused < 0 || unused > 7 {
		j.refuse(cellcodec.ErrRange, "%d hex digits do not hold exactly %d bits", 2*len(b), n)
	} else if unused > 0 && b[len(b)-1]<<(8-unused) != 0 {
		j.refuse(cellcodec.ErrRange, `"%.30x" has bits set after the first %d; bit strings are left-aligned`, b, n)
	}
}
