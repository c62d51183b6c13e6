package eps

import (
	"encoding/hex"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// MobileIdentity is an EPS mobile identity (TS 24.301 9.9.3.12). Exactly one field
// is set.
type MobileIdentity struct {
	IMSI identity.IMSI `json:",omitzero"`
	GUTI *identity.GUTI
	IMEI identity.IMEI `json:",omitzero"` // never an IMEISV
	// Unknown is the whole value of any other type of identity. The type is the low
	// three bits of its first octet.
	Unknown []byte
}

// The types of an EPS mobile identity, and that of an IMEISV in TS 24.008.
const (
	typeIMSI   = 1
	typeIMEI   = 3
	typeGUTI   = 6
	typeIMEISV = 3
)

// String returns the type and the value, such as "IMSI 001010123456789".
func (v MobileIdentity) String() string {
	if len(v.Unknown) > 0 {
		return "identity " + hex.EncodeToString(v.Unknown)
	}
	return v.mobile().String()
}

func (v MobileIdentity) mobile() identity.Mobile {
	return identity.Mobile{IMSI: v.IMSI, GUTI: v.GUTI, IMEI: v.IMEI}
}

func mobileIdentity(c *tlv.Codec, v *MobileIdentity) {
	var kind uint8
	switch c.Mode() {
	case tlv.Decoding:
		kind = c.Peek()[0] & ie.IdentityMask
	case tlv.Encoding:
		kind = kindOf(c, v)
	case tlv.Sampling:
		kind = tlv.OneOf[uint8](c.Rand(), typeIMSI, typeGUTI, typeIMEI)
	}
	if !c.OK() {
		return
	}
	switch kind {
	case typeIMSI:
		tlv.IMSI(c, &v.IMSI, identity.NAS)
		c.Blame("IMSI")
	case typeIMEI:
		ie.IMEI(c, &v.IMEI, typeIMEI, false)
		c.Blame("IMEI")
	case typeGUTI:
		if c.Mode() != tlv.Encoding {
			v.GUTI = tlv.New[identity.GUTI](c)
		}
		tlv.Field(c, "GUTI", v.GUTI, guti)
	default:
		tlv.Octets(c, &v.Unknown)
	}
}

// kindOf returns the type of the one field that is set.
func kindOf(c *tlv.Codec, v *MobileIdentity) uint8 {
	ie.OneSet(c, !v.IMSI.IsZero(), v.GUTI != nil, !v.IMEI.IsZero(), len(v.Unknown) > 0)
	switch {
	case v.GUTI != nil:
		return typeGUTI
	case !v.IMEI.IsZero():
		return typeIMEI
	case len(v.Unknown) == 0:
		return typeIMSI
	}
	kind := v.Unknown[0] & ie.IdentityMask
	if c.OK() && (kind == typeIMSI || kind == typeIMEI || kind == typeGUTI) {
		c.Fail(cellcodec.ErrInvalid, "type of identity %d has a field of its own", kind)
		c.Blame("Unknown")
	}
	return kind
}

func guti(c *tlv.Codec, v *identity.GUTI) {
	ie.Temporary(c, typeGUTI)
	tlv.Field(c, "PLMN", &v.PLMN, tlv.PLMN)
	tlv.Field(c, "MMEGroup", &v.MMEGroup, tlv.U16)
	tlv.Field(c, "MMECode", &v.MMECode, tlv.U8)
	tlv.Field(c, "TMSI", &v.TMSI, tlv.U32)
}

func imeisv(c *tlv.Codec, v *identity.IMEI) {
	ie.IdentityType(c, typeIMEISV)
	ie.IMEI(c, v, typeIMEISV, true)
}
