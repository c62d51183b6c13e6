package nas

import (
	"encoding/hex"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// MobileIdentity names a mobile (TS 24.008 10.5.1.4). Exactly one field is set.
type MobileIdentity struct {
	IMSI identity.IMSI `json:",omitzero"`
	IMEI identity.IMEI `json:",omitzero"` // or an IMEISV
	TMSI *identity.TMSI
	// Unknown is the whole value of any other type of identity, such as "no
	// identity". The type is the low three bits of its first octet.
	Unknown []byte
}

// maxIdentity is the length of an IMEISV. The messages need only 8 octets, but a
// lower bound would cut that identity short.
const maxIdentity = 9

// The types of identity, in the low three bits of the first octet.
const (
	typeNone   = 0
	typeIMSI   = 1
	typeIMEI   = 2
	typeIMEISV = 3
	typeTMSI   = 4
	typeMask   = 7
)

// String returns the type and the value, such as "IMSI 001010123456789".
func (v MobileIdentity) String() string {
	switch {
	case !v.IMSI.IsZero():
		return "IMSI " + v.IMSI.String()
	case v.IMEI.IsSV():
		return "IMEISV " + v.IMEI.String()
	case !v.IMEI.IsZero():
		return "IMEI " + v.IMEI.String()
	case v.TMSI != nil:
		return "TMSI " + v.TMSI.String()
	case len(v.Unknown) > 0 && v.Unknown[0]&typeMask != typeNone:
		return "identity " + hex.EncodeToString(v.Unknown)
	}
	return "no identity"
}

func mobileIdentity(c *tlv.Codec, v *MobileIdentity) {
	var kind uint8
	switch c.Mode() {
	case tlv.Decoding:
		kind = c.Peek()[0] & typeMask
	case tlv.Encoding:
		kind = identityKind(c, v)
	case tlv.Sampling:
		kind = tlv.OneOf[uint8](c.Rand(), typeIMSI, typeTMSI)
	}
	if !c.OK() {
		return
	}
	switch kind {
	case typeIMSI:
		tlv.IMSI(c, &v.IMSI, identity.NAS)
		c.Blame("IMSI")
	case typeIMEI, typeIMEISV:
		tlv.IMEI(c, &v.IMEI, identity.NAS)
		c.Blame("IMEI")
	case typeTMSI:
		if c.Mode() != tlv.Encoding {
			v.TMSI = tlv.New[identity.TMSI](c)
		}
		tmsi(c, v.TMSI)
		c.Blame("TMSI")
	default:
		tlv.Octets(c, &v.Unknown)
	}
}

// identityKind returns the type of the one field that is set.
func identityKind(c *tlv.Codec, v *MobileIdentity) (kind uint8) {
	set := 0
	if !v.IMSI.IsZero() {
		kind, set = typeIMSI, set+1
	}
	if !v.IMEI.IsZero() {
		kind, set = typeIMEI, set+1
	}
	if v.TMSI != nil {
		kind, set = typeTMSI, set+1
	}
	if len(v.Unknown) > 0 {
		kind, set = v.Unknown[0]&typeMask, set+1
		if kind >= typeIMSI && kind <= typeTMSI {
			c.Fail(cellcodec.ErrInvalid, "type of identity %d has a field of its own", kind)
			c.Blame("Unknown")
		}
	}
	if set == 0 {
		c.Fail(cellcodec.ErrMissing, "none of IMSI, IMEI, TMSI and Unknown is set")
	} else if set > 1 {
		c.Fail(cellcodec.ErrInvalid, "more than one of IMSI, IMEI, TMSI and Unknown is set")
	}
	return kind
}

// tmsi is a mobile identity of type TMSI. The five bits above the type are 11110,
// but not every sender has them so.
func tmsi(c *tlv.Codec, v *identity.TMSI) {
	if value := c.Peek(); len(value) > 0 && value[0]&typeMask != typeTMSI {
		c.Fail(cellcodec.ErrInvalid, "type of identity is %d, want %d", value[0]&typeMask, typeTMSI)
	}
	c.Filled(0xF8, 0xF0|typeTMSI)
	tlv.U32(c, v)
}

func signature(c *tlv.Codec, v *[3]byte) { c.Array(v[:]) }

func plmnList(c *tlv.Codec, v *[]identity.PLMN) { tlv.List(c, v, 1, 15, tlv.PLMN) }

// nriContainer has its ten bits at the top of two octets (TS 24.008 10.5.5.31).
func nriContainer(c *tlv.Codec, v *uint16) {
	if *v > 1023 {
		c.Fail(cellcodec.ErrRange, "%d is not in 0..1023", *v)
		return
	}
	high, low := uint8(*v>>2), uint8(*v&3)
	tlv.U8(c, &high)
	c.Octet(0x3F)
	if tlv.Bits(c, "", &low, 0xC0); c.OK() && c.Mode() != tlv.Encoding {
		*v = uint16(high)<<2 | uint16(low)
	}
}
