// Package ranap has every message of RANAP, the protocol between an RNC and the core
// network of UMTS (3GPP TS 25.413).
//
// A [PDU] holds one message, which is a struct with a field for each information
// element. To send one, write it as a literal: the procedure code, ids,
// criticalities and lengths are filled in. To decode without allocating, use an
// [asn1per.Decoder].
//
// An IE that is unknown, missing or repeated does not lose the message: see
// [PDU.Rejected] and [PDU.Diagnostics]. A [NASPDU] is octets, which package nas/gsm
// reads and writes.
package ranap

//go:generate go run ../internal/compiler/shipped/generate ranap
