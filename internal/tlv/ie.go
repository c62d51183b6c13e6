// Package tlv has the type that nas.IE, a1a9.IE and bssgp.IE stand for. Released aliases
// name it, so it keeps this import path. The engine is internal/codec/tlv.
package tlv

// IE is one entry in the Extra of a message: an element that no field holds, or
// a note on how the element of a field was sent.
//
// In encoding, the fields that no entry names come first, in the table's order.
// The entries follow in their own order.
type IE struct {
	// Field is the Go name of the field that holds the element. It is empty for
	// an element that is unknown or repeated.
	Field string `json:",omitzero"`
	// ID is the element's first octet, where Field is empty.
	ID uint8 `json:",omitzero"`
	// LongLength is set when a length that fits one octet was sent in two.
	LongLength bool
	// Value is the element's value, where Field is empty. Otherwise it is the
	// octets that were sent past the longest defined value.
	Value []byte
	// Spare marks, in the octets of the field's value, the spare bits that were
	// not as the standard has them.
	Spare []byte
	// Fault says why the element of an optional field is malformed. The field is
	// then nil, ID is the element's first octet, and Value is all its others,
	// those of its length included. Setting the field replaces the element.
	Fault string `json:",omitzero"`
}
