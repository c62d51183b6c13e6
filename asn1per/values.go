package asn1per

import "strconv"

// BitString is a BIT STRING whose size varies. Its first bit is the top bit of
// Bytes[0]. Bytes has exactly the octets that Len bits need; the unused bits of
// the last one are zero after decoding, and are not sent.
type BitString struct {
	Bytes []byte
	Len   int
}

// Bit reports whether bit i exists and is set.
func (b BitString) Bit(i int) bool {
	return i >= 0 && i < b.Len && i/8 < len(b.Bytes) && b.Bytes[i/8]<<(i%8)&0x80 != 0
}

func (b BitString) valid() bool { return b.Len >= 0 && len(b.Bytes) == (b.Len+7)/8 }

// OID is an OBJECT IDENTIFIER: its arcs in order.
type OID []uint64

// String returns the arcs joined by dots.
func (o OID) String() string {
	var text []byte
	for i, arc := range o {
		if i > 0 {
			text = append(text, '.')
		}
		text = strconv.AppendUint(text, arc, 10)
	}
	return string(text)
}

// Null is the value of a NULL that is always present. Generated types use bool
// for an optional NULL and for a NULL alternative.
type Null struct{}

// Placeholder is an empty SEQUENCE at the end of a type: the place where a later
// version of a schema goes on without an extension marker.
type Placeholder struct {
	// Rest is what a later version sent from here to the end of the message or of
	// the enclosing open type, padding included. It is encoded again as it is.
	Rest BitString
}

// Addition is an extension addition or an added CHOICE alternative that the
// schema does not know.
type Addition struct {
	Index int    // its place after the extension marker, from 0; a group takes one
	Value []byte // its encoding
}

// Extra holds what a generated struct needs, beyond its named fields, to encode
// to the bits that it was decoded from. It is nil after decoding canonical input
// that the schema knows in full. Set it to nil to encode canonically and drop
// what is unknown.
type Extra struct {
	// IEs lists information elements in wire order, where they are not just the
	// struct's fields in the order and with the criticalities of the schema. Fields
	// that are set but not listed are sent too, in the schema's order. So it is enough
	// to list an IE alone, to change its criticality or, if the schema lacks it, to
	// send it after all others.
	IEs []IE
	// Missing has the ids of mandatory IEs that were absent. Their fields are
	// zero, and are not sent while they stay zero.
	Missing []uint16
	// Item is the IE that carried this value as an element of a list, if its id or
	// criticality is not the schema's. If Item.Value is set the IE is unknown, and
	// the struct's fields are zero.
	Item *IE
	// Additions are the unknown extension additions, by rising index.
	Additions []Addition
	// BitmapLen is the length of the sender's extension bitmap, or 0 if it is the
	// length that this schema gives.
	BitmapLen int
	// Explicit marks what was sent although canonical encoding leaves it out: a
	// member equal to its DEFAULT, or an empty group, bitmap or container. The
	// meaning of each bit is private to the generated type.
	Explicit uint64
}

// IE is an entry of an information element container: an open type under an id
// and a criticality.
type IE struct {
	ID uint16
	// Criticality is a value of the schema's enumeration of that name.
	Criticality uint8
	// Container counts from 0, for a struct that has more than one.
	Container uint8
	// Value is the encoding of an unknown or repeated IE. It is nil where the value
	// is in the struct's field.
	Value []byte
}

// Problem is a fault that the decoder read past, so that the receiver can decide
// what to do with the message.
type Problem struct {
	Kind ProblemKind
	// ID is the IE's id, and Criticality the one received or, for a missing IE,
	// the schema's. Both are zero for BadCharacter.
	ID          uint16
	Criticality uint8
}

// ProblemKind says what a [Problem] is.
type ProblemKind uint8

// The kinds of problem.
const (
	// UnknownIE is an IE whose id the schema does not allow in its place.
	UnknownIE ProblemKind = iota + 1
	// MissingIE is an absent mandatory IE.
	MissingIE
	// RepeatedIE is a further IE with an id already seen. The field has the first.
	RepeatedIE
	// BadCharacter is a PrintableString with visible ASCII outside its alphabet,
	// such as the underscore that real nodes put in their names. A message is
	// encoded with such a string only while it lists this problem.
	BadCharacter
)

// String returns the kind in words.
func (k ProblemKind) String() string {
	switch k {
	case UnknownIE:
		return "unknown IE"
	case MissingIE:
		return "missing IE"
	case RepeatedIE:
		return "repeated IE"
	case BadCharacter:
		return "bad character"
	}
	return "ProblemKind(" + strconv.Itoa(int(k)) + ")"
}
