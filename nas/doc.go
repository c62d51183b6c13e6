// Package nas decodes and encodes the location and routing area updating messages
// of GSM and UMTS (3GPP TS 24.008). It also has the values that are shared by the
// packages gsm, eps and fivegs beneath it, which have every message of a generation.
//
// A message is a struct with a field for each information element (IE), and
// travels in a [PDU]. An optional IE is a pointer or a slice that is nil when the
// IE is absent, or a bool if the IE has no value. Capabilities that only the radio
// network reads are kept as their value octets. Any other message of TS 24.007's
// format is an [UnknownMessage].
//
// [PDU.UnmarshalBinary] gives a value that owns its memory. A [Decoder] gives the
// same value with no allocation. Either way, encoding it gives the bytes that were
// received: what the fields do not say is kept in each message's Extra (see [IE]).
//
// Every error is a *cellcodec.Error, which names the field and its offset.
package nas

//go:generate go run ../internal/compiler/tlvgen
