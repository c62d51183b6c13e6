// Package ngap has every message of NGAP, the protocol between a gNB and an AMF
// (3GPP TS 38.413, Release 18).
//
// A [PDU] holds one message, which is a struct with a field for each information
// element. To send one, write it as a literal: the procedure code, ids,
// criticalities and lengths are filled in. A decoded PDU prints as such a literal
// with %#v. To decode without allocating, use an [asn1per.Decoder].
//
// An IE that is unknown, missing or repeated does not lose the message. It is listed
// in PDU.Problems, and [PDU.ErrorAnswer] gives the answer to it.
//
// A [NASPDU] is octets, which package nas/fivegs reads and writes. [NewTAI] and the
// other functions of that kind build IEs from numbers and from package nas/identity.
//
// # Transfer containers
//
// What a gNB and an SMF say to each other passes through the AMF in containers, such
// as [PDUSessionResourceSetupRequestTransfer]. In a message a container is octets, so
// an AMF relays it without decoding it, and a damaged one does not lose the message.
// The type that the field's comment names decodes and encodes those octets as a PDU
// does. Give the containers a Decoder of their own: the message's would reuse the
// message's storage.
package ngap

//go:generate go run ../internal/compiler/shipped/generate ngap
