package bssgp

import (
	"strconv"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// TLLI is the temporary identity of a mobile. It prints as eight hex digits.
type TLLI = rlcmac.TLLI

// CellIdentifier names a GERAN cell.
type CellIdentifier struct {
	RAI identity.RAI
	CI  uint16 // cell identity
}

// String returns the form 001-01-23-4/10.
func (v CellIdentifier) String() string { return v.RAI.String() + "/" + strconv.Itoa(int(v.CI)) }

func cell(c *tlv.Codec, v *CellIdentifier) {
	tlv.RAI(c, &v.RAI)
	tlv.U16(c, &v.CI)
}

// RNCIdentifier names a UTRAN radio network controller.
type RNCIdentifier struct {
	RAI identity.RAI
	ID  uint16
}

func rnc(c *tlv.Codec, v *RNCIdentifier) {
	tlv.RAI(c, &v.RAI)
	tlv.U16(c, &v.ID)
}

// ENBIdentifier names an LTE base station.
type ENBIdentifier struct {
	PLMN    identity.PLMN // with TAC, the tracking area
	TAC     uint16
	ENBPLMN identity.PLMN `json:"enbPLMN"` // with Kind and ID, the Global eNB ID of S1AP
	Kind    ENBKind
	ID      uint32
}

// ENBKind says how many bits the id of an eNB has.
//
//tlv:enum enbKindNames
type ENBKind uint8

// The kinds of eNB id.
const (
	MacroENB      ENBKind = iota // 20 bits
	HomeENB                      // 28 bits
	ShortMacroENB                // 18 bits
	LongMacroENB                 // 21 bits
)

var enbKindNames = tlv.Names{"macro", "home", "short-macro", "long-macro"}

// enbForms has, for each kind, its CHOICE index in aligned PER and its id's size.
var enbForms = [...]struct {
	index uint8
	bits  int
}{MacroENB: {0x00, 20}, HomeENB: {0x40, 28}, ShortMacroENB: {0x80, 18}, LongMacroENB: {0x81, 21}}

func enb(c *tlv.Codec, v *ENBIdentifier) {
	tlv.PLMN(c, &v.PLMN)
	tlv.U16(c, &v.TAC)
	if !c.OK() {
		return
	}
	c.Const("ENBPLMN", 0) // the preamble of a Global-ENB-ID without extensions
	enbPLMN(c, &v.ENBPLMN)
	tlv.Field(c, "Kind", &v.Kind, enbKind)
	tlv.Field(c, "ID", v, enbID)
}

// enbPLMN walks a PLMN as S1AP has it: an MNC of three digits is sent in their written
// order, where NAS sends the third one first.
func enbPLMN(c *tlv.Codec, v *identity.PLMN) {
	wire := *v
	if first, second, third := v[2]&0x0F, v[2]>>4, v[1]>>4; max(first, second, third) < 0x0F {
		wire[1], wire[2] = first<<4|v[1]&0x0F, third<<4|second
	}
	if tlv.PLMN(c, &wire); !filling(c) {
		return
	}
	if *v = wire; c.Mode() == tlv.Sampling {
		return
	}
	if first, second, third := wire[1]>>4, wire[2]&0x0F, wire[2]>>4; max(first, second, third) < 0x0F {
		v[1], v[2] = third<<4|wire[1]&0x0F, second<<4|first
	}
}

func enbKind(c *tlv.Codec, v *ENBKind) {
	switch c.Mode() {
	case tlv.Sampling:
		*v = ENBKind(c.Rand().IntN(len(enbForms)))
	case tlv.Encoding:
		if int(*v) >= len(enbForms) {
			c.Fail(cellcodec.ErrRange, "%d is not a kind of eNB", *v)
			return
		}
		c.Write(enbForms[*v].index)
	case tlv.Decoding:
		at := c.Offset()
		var index uint8
		tlv.U8(c, &index)
		for kind, form := range enbForms {
			if form.index == index {
				*v = ENBKind(kind)
				return
			}
		}
		c.FailAt(at, cellcodec.ErrInvalid, "0x%02X is not a kind of eNB", index)
	}
}

// enbID walks a bit string that is filled from the top of whole octets.
func enbID(c *tlv.Codec, v *ENBIdentifier) {
	bits := enbForms[v.Kind].bits
	if v.Kind >= ShortMacroENB {
		c.Const("", 3) // the length of the open type around a CHOICE's extension
	}
	if v.ID>>bits != 0 {
		c.Fail(cellcodec.ErrRange, "%d is not in 0..%d", v.ID, 1<<bits-1)
	}
	odd := bits % 8
	high, low := v.ID>>odd, uint8(v.ID&(1<<odd-1))
	tlv.Uint(c, &high, bits/8)
	c.Octet(0xFF >> odd)
	tlv.Bits(c, "", &low, ^uint8(0xFF>>odd))
	if filling(c) {
		v.ID = high<<odd | uint32(low)
	}
}

func imsi(c *tlv.Codec, v *identity.IMSI)    { tlv.IMSI(c, v, identity.NAS) }
func gtpIMSI(c *tlv.Codec, v *identity.IMSI) { tlv.IMSI(c, v, identity.TBCD) }
func gtpIMEI(c *tlv.Codec, v *identity.IMEI) { tlv.IMEI(c, v, identity.TBCD) }
