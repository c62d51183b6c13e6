// Package sbcap has every message of SBc-AP, the protocol by which a cell broadcast
// centre gives public warnings to an MME (3GPP TS 29.168 V15.1.0).
//
// A [PDU] holds one message, which is a struct with a field for each information
// element. To send one, write it as a literal: the procedure code, ids,
// criticalities and lengths are filled in. To decode without allocating, use an
// [asn1per.Decoder]. Package sib/etws builds a request from a warning's text.
//
// An IE that is unknown, missing or repeated does not lose the message: see
// [PDU.Rejected] and [PDU.Diagnostics].
package sbcap

//go:generate go run ../internal/compiler/shipped/generate sbcap
