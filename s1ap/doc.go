// Package s1ap has every message of S1AP, the protocol between an eNB and an MME
// (3GPP TS 36.413, Release 18).
//
// A [PDU] holds one message, which is a struct with a field for each information
// element. To send one, write it as a literal: the procedure code, ids,
// criticalities and lengths are filled in. A decoded PDU prints as such a literal
// with %#v. To decode without allocating, use an [asn1per.Decoder].
//
// An IE that is unknown, missing or repeated does not lose the message. It is listed
// in PDU.Problems, and [PDU.ErrorAnswer] gives the answer to it.
//
// A [NASPDU] is octets, which package nas/eps reads and writes. [NewTAI] and the
// other functions of that kind build IEs from numbers and from package nas/identity.
package s1ap

//go:generate go run ../internal/compiler/shipped/generate s1ap
