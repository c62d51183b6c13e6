// Package gsm decodes and encodes the mobility management of GSM and UMTS: every MM and
// GMM message of 3GPP TS 24.008, and the Paging Response of TS 44.018.
//
// A message is a struct with a field for each information element (IE), and travels in
// a [PDU]. An optional IE is a pointer or a slice that is nil when the IE is absent, or
// a bool if the IE has no value. Timers, causes, identities and the other values that
// several generations share are types of package nas. Capabilities that only the radio
// network reads are kept as their value octets.
//
// [PDU.UnmarshalBinary] gives a value that owns its memory. A [Decoder] gives the same
// value with no allocation. Either way, encoding it gives the octets that were
// received: what the fields do not say is kept in each message's Extra (see [IE]).
//
// Every error is a *cellcodec.Error, which names the field and its offset.
package gsm

//go:generate go run ../../internal/compiler/tlvgen
