// Package a1a9 reads and writes the registration messages of the cdma2000 A1
// interface (BS to MSC, 3GPP2 A.S0014), and the messages of the A9 interface
// (BS to PCF, A.S0016).
//
// The roots are [A1PDU] and [A9PDU]. Build a message as a struct literal, and
// read one with a type switch. An optional element is absent when its field is
// nil. UnmarshalBinary gives a value that owns its memory; a [Decoder] allocates
// nothing. Every error is a *[cellcodec.Error].
//
// What is decoded encodes to the same octets again: each message's Extra keeps
// unknown and repeated elements, their order, and reserved bits.
//
// The A9 registration messages (see [A9Codes]) and
// [PagingRequest.RegistrationType] are non-standard.
package a1a9

//go:generate go run ../internal/compiler/tlvgen
