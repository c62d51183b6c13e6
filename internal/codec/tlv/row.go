package tlv

import released "github.com/cellcodec/cellcodec/internal/tlv"

// Any is the upper bound of a value that only its length field limits.
const Any = 1<<16 - 1

// form says which parts an element has on the wire.
type form uint16

const (
	tagged    form = 1 << iota // an id comes first
	half                       // the id is the high nibble of the only octet
	length8                    // a length of one octet
	length16                   // a length of two octets
	lengthVar                  // a length of one octet with the top bit set, or of two
	toEnd                      // no length: the value is all that is left
	declined                   // the condition of If is false
	always                     // the condition of Sampled is true
	never                      // or it is false
	packed                     // the value is several fields of the message

	hasLength = length8 | length16 | lengthVar
)

// Row is the id, the form and the size of an element. Sizes count the octets of
// the value alone.
type Row struct {
	id         uint8
	form       form
	min, max   uint16
	mask, bits uint8 // of Holding
}

func row(id uint8, f form, lo, hi uint16) Row { return Row{id: id, form: f, min: lo, max: hi} }

// V is a value of n octets, with no id and no length.
func V(n uint16) Row { return row(0, 0, n, n) }

// Packed is [V] for octets that hold several fields of the message, which is then
// the row's value. The row has the name of one of them.
func Packed(n uint16) Row { return row(0, packed, n, n) }

// LV is a length octet and a value of lo to hi octets.
func LV(lo, hi uint16) Row { return row(0, length8, lo, hi) }

// LV16 is a length of two octets and a value of lo to hi octets.
func LV16(lo, hi uint16) Row { return row(0, length16, lo, hi) }

// T is an id alone.
func T(id uint8) Row { return row(id, tagged, 0, 0) }

// Half is one octet that has the high nibble of id, and a value in its low
// nibble. The value's function sees the whole octet: see [Nibble].
func Half(id uint8) Row { return row(id, tagged|half, 1, 1) }

// TV is an id and a value of n octets.
func TV(id uint8, n uint16) Row { return row(id, tagged, n, n) }

// TLV is an id, a length octet and a value of lo to hi octets.
func TLV(id uint8, lo, hi uint16) Row { return row(id, tagged|length8, lo, hi) }

// TLV16 is [TLV] with a length of two octets, as in GTP.
func TLV16(id uint8, lo, hi uint16) Row { return row(id, tagged|length16, lo, hi) }

// TLVar is [TLV] with BSSGP's length: seven bits in one octet whose top bit is
// set, or fifteen in two.
func TLVar(id uint8, lo, hi uint16) Row { return row(id, tagged|lengthVar, lo, hi) }

// Tail is an id and everything after it: the form of an unknown element that
// cannot be skipped.
func Tail(id uint8) Row { return row(id, tagged|toEnd, 0, Any) }

// Layer3Form is the form that TS 24.007 11.2.4 has a receiver assume of an unknown
// element in GSM and UMTS.
func Layer3Form(id uint8) Row {
	if id >= 0x80 {
		return T(id)
	}
	return TLV(id, 0, 0xFF)
}

// If returns a row that, in decoding, takes an element with its id only when ok
// is true. See [Codec.Peek] and [Codec.Repeats].
func (r Row) If(ok bool) Row {
	if !ok {
		r.form |= declined
	}
	return r
}

// Holding returns a [TLV] row that takes only an element whose value starts with
// an octet that has these bits under mask.
func (r Row) Holding(mask, bits uint8) Row {
	r.mask, r.bits = mask, bits
	return r
}

// holds reports whether an element's value meets the condition of Holding.
func (r Row) holds(value []byte) bool {
	return r.mask == 0 || len(value) > 0 && value[0]&r.mask == r.bits
}

// Sampled returns an optional row whose element a sample has if and only if ok is
// true, and then not empty.
func (r Row) Sampled(ok bool) Row {
	if ok {
		r.form |= always
	} else {
		r.form |= never
	}
	return r
}

// matches reports whether an element that starts with this octet has r's id.
func (r Row) matches(first uint8) bool {
	if r.form&half != 0 {
		first &= 0xF0
	}
	return first == r.id
}

// IE is one entry in the Extra of a message.
type IE = released.IE
