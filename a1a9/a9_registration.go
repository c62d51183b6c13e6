package a1a9

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

const (
	defaultRegistrationRequest A9Type = 0xE0 + iota
	defaultLocationUpdateRequest
	defaultLocationUpdateAccept
	defaultLocationUpdateReject
)

// A9Codes gives the type octets of the A9 registration messages, with which a PCF
// takes the part that an MSC has on A1. They are non-standard: no IOS that we know
// has them, and A1's own codes belong to other A9 messages. A zero field takes its
// default.
type A9Codes struct {
	RegistrationRequest   A9Type // 0xE0
	LocationUpdateRequest A9Type // 0xE1
	LocationUpdateAccept  A9Type // 0xE2
	LocationUpdateReject  A9Type // 0xE3
}

func (v A9Codes) withDefaults() A9Codes {
	return A9Codes{
		cmp.Or(v.RegistrationRequest, defaultRegistrationRequest),
		cmp.Or(v.LocationUpdateRequest, defaultLocationUpdateRequest),
		cmp.Or(v.LocationUpdateAccept, defaultLocationUpdateAccept),
		cmp.Or(v.LocationUpdateReject, defaultLocationUpdateReject),
	}
}

// hint packs v for [tlv.Codec.Hint], and codesOf unpacks it.
func (v A9Codes) hint() uint32 {
	return uint32(v.RegistrationRequest)<<24 | uint32(v.LocationUpdateRequest)<<16 |
		uint32(v.LocationUpdateAccept)<<8 | uint32(v.LocationUpdateReject)
}

func codesOf(hint uint32) A9Codes {
	return A9Codes{A9Type(hint >> 24), A9Type(hint >> 16), A9Type(hint >> 8), A9Type(hint)}
}

// Validate returns an error if two codes are the same, or one is the type of a
// standard message.
func (v A9Codes) Validate() error {
	if v == (A9Codes{}) {
		return nil
	}
	v = v.withDefaults()
	codes := [...]A9Type{v.RegistrationRequest, v.LocationUpdateRequest, v.LocationUpdateAccept, v.LocationUpdateReject}
	for i, t := range codes {
		if t.isStandard() || slices.Contains(codes[:i], t) {
			return &cellcodec.Error{
				Package: pkg, Path: "A9Codes", Bit: cellcodec.NoOffset, Kind: cellcodec.ErrInvalid,
				Detail: fmt.Sprintf("0x%02X is the type of another message", uint8(t)),
			}
		}
	}
	return nil
}

// a9Body walks the elements of an A1 message as those of an A9 message of type t.
func a9Body(c *tlv.Codec, t A9Type, body A1Message) {
	if t.isStandard() {
		c.Refuse("Type", cellcodec.ErrInvalid, "this is the type of a standard message")
	}
	if header, _ := body.dtap(); header != nil && *header != (DTAPHeader{}) {
		c.Refuse("Body.Header", cellcodec.ErrInvalid, "A9 has no DTAP header")
	}
	if c.OK() {
		body.walk(c)
		c.Blame("Body")
	}
}

// A9RegistrationRequest is a [RegistrationRequest] from a PCF to a BS.
// It is non-standard; see [A9Codes].
//
//tlv:print
type A9RegistrationRequest struct {
	Type A9Type `json:",omitzero"` // zero means 0xE0
	Body RegistrationRequest
}

func (*A9RegistrationRequest) isA9() {}

func (m *A9RegistrationRequest) isNil() bool { return m == nil }
func (m *A9RegistrationRequest) code() uint8 {
	return uint8(cmp.Or(m.Type, defaultRegistrationRequest))
}

func (m *A9RegistrationRequest) walk(c *tlv.Codec) { a9Body(c, m.Type, &m.Body) }

// A9LocationUpdateRequest is a [LocationUpdatingRequest] from a BS to a PCF.
// It is non-standard; see [A9Codes]. The Cell Identifier element comes first, as it
// does in Complete Layer 3 Information.
//
//tlv:print
type A9LocationUpdateRequest struct {
	Type           A9Type `json:",omitzero"` // zero means 0xE1
	CellIdentifier CellIdentifier
	Body           LocationUpdatingRequest
}

func (*A9LocationUpdateRequest) isA9() {}

func (m *A9LocationUpdateRequest) isNil() bool { return m == nil }
func (m *A9LocationUpdateRequest) code() uint8 {
	return uint8(cmp.Or(m.Type, defaultLocationUpdateRequest))
}

func (m *A9LocationUpdateRequest) walk(c *tlv.Codec) {
	c.Const("", idCell)
	tlv.Sized(c, tlv.LV(1, maxValue), &m.CellIdentifier, cellIdentifier)
	c.Blame("CellIdentifier")
	a9Body(c, m.Type, &m.Body)
}

// A9LocationUpdateAccept is a [LocationUpdatingAccept] from a PCF to a BS.
// It is non-standard; see [A9Codes].
//
//tlv:print
type A9LocationUpdateAccept struct {
	Type A9Type `json:",omitzero"` // zero means 0xE2
	Body LocationUpdatingAccept
}

func (*A9LocationUpdateAccept) isA9() {}

func (m *A9LocationUpdateAccept) isNil() bool { return m == nil }
func (m *A9LocationUpdateAccept) code() uint8 {
	return uint8(cmp.Or(m.Type, defaultLocationUpdateAccept))
}

func (m *A9LocationUpdateAccept) walk(c *tlv.Codec) { a9Body(c, m.Type, &m.Body) }

// A9LocationUpdateReject is a [LocationUpdatingReject] from a PCF to a BS.
// It is non-standard; see [A9Codes].
//
//tlv:print
type A9LocationUpdateReject struct {
	Type A9Type `json:",omitzero"` // zero means 0xE3
	Body LocationUpdatingReject
}

func (*A9LocationUpdateReject) isA9() {}

func (m *A9LocationUpdateReject) isNil() bool { return m == nil }
func (m *A9LocationUpdateReject) code() uint8 {
	return uint8(cmp.Or(m.Type, defaultLocationUpdateReject))
}

func (m *A9LocationUpdateReject) walk(c *tlv.Codec) { a9Body(c, m.Type, &m.Body) }
