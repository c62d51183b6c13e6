// Package eps decodes and encodes the NAS messages of LTE: every message of EPS
// mobility management (EMM) and session management (ESM) in 3GPP TS 24.301,
// Release 19.
//
// A message is a struct with a field for each information element (IE), and
// travels in a [PDU]. An optional IE is a pointer or a slice that is nil when the
// IE is absent. What is seldom read is kept as its value octets, or as a number if
// it has no more than one.
//
// A message under protection is a [SecurityProtected], and one inside another is
// octets. [PDU.Plain] and [PDU.Containers] lead to them, and [PDU.Identities] says
// which mobile a message names. This package has no ciphers.
//
// [PDU.UnmarshalBinary] gives a value that owns its memory. A [Decoder] gives the
// same value with no allocation. Either way, encoding it gives the bytes that were
// received. Every error is a *cellcodec.Error, which names the field and its offset.
package eps
