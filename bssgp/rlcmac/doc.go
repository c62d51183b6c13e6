// Package rlcmac encodes and decodes the GPRS radio control messages of a
// packet-switched handover (TS 44.060).
//
// There are four roots:
//
//   - [Downlink] and [Uplink] are control blocks of 23 octets, each a MAC header
//     and a message.
//   - [PSHandoverCommand] is also a root by itself, as BSSGP carries it from the
//     target cell to the source cell.
//   - [PSHandoverAccess] is an access burst, which has no header.
//
// A message that is too long for one block goes through [Downlink.Split] and a
// [Reassembler].
//
// UnmarshalBinary gives a value that owns its memory. A [Decoder] allocates
// nothing once warm. Every error is a [*cellcodec.Error].
//
// A field's comment gives its range where that is less than its type's. The
// Extra of a message holds the bits after its last field, to the end of the
// input, unless they are the standard padding. They start with 1 if they are
// additions of a later release. Encoding sends them in place of the padding.
package rlcmac

//go:generate go run ../../internal/compiler/tlvgen
