// Package bssgp encodes and decodes the network's messages in a GPRS
// packet-switched handover. There are three roots:
//
//   - [PDU] is a BSSGP PDU between a BSS and an SGSN (TS 48.018).
//   - [NSPDU] is the datagram that carries one over UDP (TS 48.016).
//   - [GTPPDU] is a GTPv1-C message between two SGSNs (TS 29.060).
//
// UnmarshalBinary gives a value that owns its memory. A [Decoder] allocates
// nothing once warm. Every error is a [*cellcodec.Error].
//
// An optional or conditional element is absent when its field is nil. Which
// conditional elements go together is left to the caller. A decoded value
// encodes to the octets it came from: see [IE].
//
// The radio messages are in package rlcmac, and the procedure in package handover.
package bssgp

//go:generate go run ../internal/compiler/tlvgen
