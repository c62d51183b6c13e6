package fivegs

import (
	"encoding/hex"
	"math/rand/v2"
	"unicode/utf8"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// MobileIdentity is a 5GS mobile identity (TS 24.501 9.11.3.4). Exactly one field
// is set.
type MobileIdentity struct {
	SUCI  *identity.SUCI
	GUTI  *identity.GUTI5G
	STMSI *identity.STMSI5G
	IMEI  identity.IMEI `json:",omitzero"` // or an IMEISV
	// NAI is the SUCI of a network-specific identifier, such as
	// type1.rid678.schid0.useriduser17@example.com (TS 23.003 28.7.3).
	NAI nas.Text
	// Unknown is the whole value of any other identity: none, a MAC address, an
	// EUI-64, or the SUCI of a cable or a line. The type is the low three bits of
	// its first octet.
	Unknown []byte
}

// The types of identity. That of a SUCI includes its SUPI format.
const (
	typeSUCI   = 0x01
	typeGUTI   = 0x02
	typeIMEI   = 0x03
	typeSTMSI  = 0x04
	typeIMEISV = 0x05
	typeNAI    = 0x11
	typeOther  = 0xFF
)

// String returns the type and the value, such as "5G-S-TMSI 1-0-c0000001".
func (v MobileIdentity) String() string {
	switch {
	case len(v.NAI) > 0:
		return "SUCI " + v.NAI.String()
	case len(v.Unknown) > 0 && v.Unknown[0]&ie.IdentityMask != 0:
		return "identity " + hex.EncodeToString(v.Unknown)
	}
	return identity.Mobile{SUCI: v.SUCI, GUTI5G: v.GUTI, STMSI5G: v.STMSI, IMEI: v.IMEI}.String()
}

func (v MobileIdentity) mobile() identity.Mobile {
	m := identity.Mobile{SUCI: v.SUCI, GUTI5G: v.GUTI, STMSI5G: v.STMSI, IMEI: v.IMEI}
	if v.SUCI != nil {
		m.IMSI, _ = v.SUCI.IMSI()
	}
	return m
}

func mobileIdentity(c *tlv.Codec, v *MobileIdentity) {
	var kind uint8
	switch c.Mode() {
	case tlv.Decoding:
		kind = typeOf(c.Peek())
	case tlv.Encoding:
		kind = kindOf(c, v)
	case tlv.Sampling:
		kind = tlv.OneOf[uint8](c.Rand(), typeSUCI, typeSUCI, typeGUTI, typeGUTI, typeIMEI, typeIMEISV, typeNAI)
	}
	if !c.OK() {
		return
	}
	switch kind {
	case typeSUCI:
		if c.Mode() != tlv.Encoding {
			v.SUCI = tlv.New[identity.SUCI](c)
		}
		tlv.Field(c, "SUCI", v.SUCI, suci)
	case typeGUTI:
		if c.Mode() != tlv.Encoding {
			v.GUTI = tlv.New[identity.GUTI5G](c)
		}
		tlv.Field(c, "GUTI", v.GUTI, guti)
	case typeSTMSI:
		if c.Mode() != tlv.Encoding {
			v.STMSI = tlv.New[identity.STMSI5G](c)
		}
		tlv.Field(c, "STMSI", v.STMSI, stmsi)
	case typeIMEI, typeIMEISV:
		ie.IMEI(c, &v.IMEI, kind, kind == typeIMEISV)
		c.Blame("IMEI")
	case typeNAI:
		tlv.Field(c, "NAI", &v.NAI, nai)
	default:
		tlv.Octets(c, &v.Unknown)
	}
}

// typeOf returns the type of a value that is not empty, or typeOther if that has no
// field of its own.
func typeOf(value []byte) uint8 {
	switch kind := value[0] & ie.IdentityMask; {
	case kind >= typeGUTI && kind <= typeIMEISV:
		return kind
	case value[0]&0x77 == typeSUCI:
		return typeSUCI
	case value[0]&0x77 == typeNAI && len(value) > 1 && utf8.Valid(value[1:]):
		return typeNAI
	}
	return typeOther
}

// kindOf returns the type of the one field that is set.
func kindOf(c *tlv.Codec, v *MobileIdentity) uint8 {
	ie.OneSet(c, v.SUCI != nil, v.GUTI != nil, v.STMSI != nil, !v.IMEI.IsZero(), len(v.NAI) > 0, len(v.Unknown) > 0)
	switch {
	case v.SUCI != nil:
		return typeSUCI
	case v.GUTI != nil:
		return typeGUTI
	case v.STMSI != nil:
		return typeSTMSI
	case v.IMEI.IsSV():
		return typeIMEISV
	case !v.IMEI.IsZero():
		return typeIMEI
	case len(v.NAI) > 0:
		return typeNAI
	case c.OK() && typeOf(v.Unknown) != typeOther:
		c.Fail(cellcodec.ErrInvalid, "this type of identity has a field of its own")
		c.Blame("Unknown")
	}
	return typeOther
}

// equipmentIdentity is a mobile identity of which a sample is an IMEI.
func equipmentIdentity(c *tlv.Codec, v *MobileIdentity) {
	if c.Mode() == tlv.Sampling {
		ie.IMEI(c, &v.IMEI, typeIMEI, false)
	} else {
		mobileIdentity(c, v)
	}
}

func imeisv(c *tlv.Codec, v *identity.IMEI) {
	ie.IdentityType(c, typeIMEISV)
	ie.IMEI(c, v, typeIMEISV, true)
}

func nai(c *tlv.Codec, v *nas.Text) {
	c.Filled(0x88, typeNAI)
	if c.Mode() == tlv.Sampling {
		*v = nas.Text("type1.rid0.schid0.userid" + tlv.Digits(c.Rand(), 4) + "@example.com")
		return
	}
	if c.Mode() == tlv.Encoding && !utf8.Valid(*v) {
		c.Fail(cellcodec.ErrInvalid, "it is not UTF-8")
	}
	tlv.Octets(c, v)
}

func suci(c *tlv.Codec, v *identity.SUCI) {
	if c.Mode() == tlv.Sampling {
		*v = sampleSUCI(c.Rand())
		return
	}
	c.Filled(0x88, typeSUCI)
	tlv.Field(c, "PLMN", &v.PLMN, tlv.PLMN)
	tlv.Field(c, "Routing", &v.Routing, routing)
	c.Octet(0xF0)
	tlv.Bits(c, "Scheme", &v.Scheme, 0x0F)
	tlv.Field(c, "KeyID", &v.KeyID, tlv.U8)
	tlv.Field(c, "Output", &v.Output, schemeOutput)
}

func routing(c *tlv.Codec, v *[2]byte) {
	tlv.U8(c, &v[0])
	tlv.U8(c, &v[1])
}

func schemeOutput(c *tlv.Codec, v *[]byte) { ie.Payload(c, v, 1) }

func sampleSUCI(rng *rand.Rand) identity.SUCI {
	home := tlv.Digits(rng, 3) + "-" + tlv.Digits(rng, tlv.Pick(rng, 2, 3))
	v := identity.MustParseSUCI("suci-0-" + home + "-" + tlv.Digits(rng, tlv.Pick(rng, 1, 4)) + "-0-0-" + tlv.Digits(rng, 16-len(home)))
	if scheme := tlv.OneOf[uint8](rng, 0, 0, 1, 2); scheme != 0 {
		// A public key of 32 or 33 octets, the ciphertext, and a tag of 8.
		v.Scheme, v.KeyID, v.Output = scheme, tlv.Pick[uint8](rng, 1, 254), make([]byte, 31+int(scheme)+len(v.Output)+8)
		tlv.Fill(rng, v.Output)
	}
	return v
}

func guti(c *tlv.Codec, v *identity.GUTI5G) {
	ie.Temporary(c, typeGUTI)
	tlv.Field(c, "PLMN", &v.PLMN, tlv.PLMN)
	tlv.Field(c, "AMFRegion", &v.AMFRegion, tlv.U8)
	setAndPointer(c, &v.AMFSet, &v.AMFPointer)
	tlv.Field(c, "TMSI", &v.TMSI, tlv.U32)
}

func stmsi(c *tlv.Codec, v *identity.STMSI5G) {
	ie.Temporary(c, typeSTMSI)
	setAndPointer(c, &v.AMFSet, &v.AMFPointer)
	tlv.Field(c, "TMSI", &v.TMSI, tlv.U32)
}

// setAndPointer walks ten bits and six.
func setAndPointer(c *tlv.Codec, set *uint16, pointer *uint8) {
	if *set > 1023 && c.OK() {
		c.Fail(cellcodec.ErrRange, "%d is not in 0..1023", *set)
		c.Blame("AMFSet")
	}
	if *pointer > 63 && c.OK() {
		c.Fail(cellcodec.ErrRange, "%d is not in 0..63", *pointer)
		c.Blame("AMFPointer")
	}
	both := *set<<6 | uint16(*pointer)
	if tlv.U16(c, &both); c.Mode() != tlv.Encoding && c.OK() {
		*set, *pointer = both>>6, uint8(both&63)
	}
}
