package a1a9

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"strconv"

	"golang.org/x/exp/constraints"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// The kinds of identity, in the low bits of the value's first octet.
const (
	kindMEID      = 1
	kindBroadcast = 2
	kindESN       = 5
	kindIMSI      = 6

	kindMask = 0x07
)

// MobileIdentity names a mobile. Exactly one field is set.
type MobileIdentity struct {
	IMSI      identity.IMSI `json:",omitzero"`
	ESN       *ESN
	MEID      *MEID
	Broadcast *Broadcast
	// Unknown is the whole value of an identity of any other kind.
	Unknown []byte
}

// String returns the kind and the value, such as "IMSI 001010123456789".
func (v MobileIdentity) String() string {
	switch {
	case !v.IMSI.IsZero():
		return "IMSI " + v.IMSI.String()
	case v.ESN != nil:
		return "ESN " + v.ESN.String()
	case v.MEID != nil:
		return "MEID " + v.MEID.String()
	case v.Broadcast != nil:
		return fmt.Sprintf("broadcast %+v", *v.Broadcast)
	case len(v.Unknown) > 0:
		return fmt.Sprintf("identity %x", v.Unknown)
	}
	return "no identity"
}

// ESN is an electronic serial number. Its text is 8 hex digits.
type ESN uint32

// String returns 8 hex digits.
func (v ESN) String() string { return fmt.Sprintf("%08X", uint32(v)) }

// MarshalText returns 8 hex digits.
func (v ESN) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads 8 hex digits.
func (v *ESN) UnmarshalText(text []byte) error { return parseHex(v, text, 8) }

// MEID is a mobile equipment identifier of 56 bits. Its text is 14 hex digits.
type MEID uint64

const maxMEID = 1<<56 - 1

// String returns 14 hex digits.
func (v MEID) String() string { return fmt.Sprintf("%014X", uint64(v)) }

// MarshalText returns 14 hex digits.
func (v MEID) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads 14 hex digits.
func (v *MEID) UnmarshalText(text []byte) error { return parseHex(v, text, 14) }

func parseHex[T constraints.Unsigned](v *T, text []byte, digits int) error {
	n, err := strconv.ParseUint(string(text), 16, 64)
	if err != nil || len(text) != digits {
		return badText(text, strconv.Itoa(digits)+" hex digits")
	}
	*v = T(n)
	return nil
}

func badText(text []byte, want string) error {
	return &cellcodec.Error{Package: pkg, Bit: cellcodec.NoOffset, Kind: cellcodec.ErrInvalid, Detail: fmt.Sprintf("%.40q is not %s", text, want)}
}

// Broadcast is a broadcast address.
type Broadcast struct {
	Priority        uint8 // 0 normal, 1 interactive, 2 urgent, 3 emergency
	MessageID       uint8 // 0 to 63
	ZoneID          uint8
	ServiceCategory uint16
	Language        uint8
}

func mobileIdentity(c *tlv.Codec, v *MobileIdentity) {
	var kind uint8
	switch c.Mode() {
	case tlv.Decoding:
		kind = c.Peek()[0] & kindMask
	case tlv.Encoding:
		kind = v.kind(c)
	case tlv.Sampling:
		kind = tlv.OneOf[uint8](c.Rand(), kindIMSI, kindIMSI, kindIMSI, kindESN, kindMEID, kindBroadcast)
	}
	switch kind {
	case kindIMSI:
		tlv.Field(c, "IMSI", &v.IMSI, imsi)
	case kindESN:
		pointee(c, "ESN", &v.ESN, esn)
	case kindMEID:
		pointee(c, "MEID", &v.MEID, meid)
	case kindBroadcast:
		pointee(c, "Broadcast", &v.Broadcast, broadcast)
	default:
		tlv.Octets(c, &v.Unknown)
	}
}

// kind returns the kind of the one field that is set, and 0 for Unknown.
func (v *MobileIdentity) kind(c *tlv.Codec) (kind uint8) {
	n := 0
	note := func(k uint8, set bool) {
		if set {
			kind, n = k, n+1
		}
	}
	note(0, len(v.Unknown) > 0)
	note(kindMEID, v.MEID != nil)
	note(kindBroadcast, v.Broadcast != nil)
	note(kindESN, v.ESN != nil)
	note(kindIMSI, !v.IMSI.IsZero())
	switch {
	case n == 0:
		c.Fail(cellcodec.ErrMissing, "no identity is set")
	case n > 1:
		c.Fail(cellcodec.ErrInvalid, "%d identities are set, want one", n)
	case kind == 0:
		switch v.Unknown[0] & kindMask {
		case kindMEID, kindBroadcast, kindESN, kindIMSI:
			c.Refuse("Unknown", cellcodec.ErrInvalid, "this kind of identity has its own field")
		}
	}
	return kind
}

// pointee walks a part of a value that is known to be present.
func pointee[T any](c *tlv.Codec, name string, v **T, walk func(*tlv.Codec, *T)) {
	if !c.OK() {
		return
	}
	if c.Mode() != tlv.Encoding {
		*v = tlv.New[T](c)
	}
	tlv.Field(c, name, *v, walk)
}

func imsi(c *tlv.Codec, v *identity.IMSI) { tlv.IMSI(c, v, identity.IOS) }

// kindOctet walks a first octet that holds nothing but the kind.
func kindOctet(c *tlv.Codec, kind uint8) {
	c.Octet(^uint8(kindMask))
	tlv.Bits(c, "", &kind, kindMask)
}

func esn(c *tlv.Codec, v *ESN) {
	kindOctet(c, kindESN)
	tlv.U32(c, v)
}

// meid walks 14 hex digits that are packed like an IMSI's. With the nibbles of
// each octet swapped, the value reads: kind, digits, F.
func meid(c *tlv.Codec, v *MEID) {
	const frame, frameMask = kindMEID<<60 | 0xF, 0xF<<60 | 0xF
	switch c.Mode() {
	case tlv.Decoding:
		at := c.Offset()
		value := c.Read(8)
		if value == nil {
			return
		}
		w := swapNibbles(binary.BigEndian.Uint64(value))
		if w&frameMask != frame {
			c.FailAt(at, cellcodec.ErrInvalid, "want an even count of digits, and the filler F after them")
		}
		*v = MEID(w >> 4 & maxMEID)
	case tlv.Encoding:
		if *v > maxMEID {
			c.Fail(cellcodec.ErrRange, "%d bits, want at most 56", bits.Len64(uint64(*v)))
		}
		w := swapNibbles(frame | uint64(*v)<<4)
		tlv.Uint(c, &w, 8)
	case tlv.Sampling:
		tlv.Uint(c, v, 7)
	}
}

func swapNibbles(w uint64) uint64 {
	const low = 0x0F0F0F0F0F0F0F0F
	return w&low<<4 | w>>4&low
}

func broadcast(c *tlv.Codec, v *Broadcast) {
	kindOctet(c, kindBroadcast)
	c.Octet(0)
	tlv.Bits(c, "Priority", &v.Priority, 0xC0)
	tlv.Bits(c, "MessageID", &v.MessageID, 0x3F)
	tlv.Field(c, "ZoneID", &v.ZoneID, tlv.U8)
	tlv.Field(c, "ServiceCategory", &v.ServiceCategory, tlv.U16)
	tlv.Field(c, "Language", &v.Language, tlv.U8)
}
