package a1a9

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// MobileCapabilities is IS-2000 Mobile Capabilities: the channels and features
// that a mobile supports.
type MobileCapabilities struct {
	ReversePDCH bool // IOS 5, as are the next two
	ForwardPDCH bool
	ERAM        bool
	DCCH        bool
	FCH         bool
	OTD         bool
	EnhancedRC  bool
	QPCH        bool

	GeoLocationIncluded bool
	GeoLocation         uint8 `json:",omitzero"` // 0 none, 1 AFLT, 2 AFLT and GPS, 3 GPS; at most 7

	FCHInfo  ChannelInfo `json:",omitzero"`
	DCCHInfo ChannelInfo `json:",omitzero"`

	// The value may end before any of the rest, so each needs the one before it.
	ForwardPDCHInfo *ChannelInfo
	ReversePDCHInfo *ChannelInfo
	// VoicePrivacy has algorithms A7 to A1 in bits 6-0 of its first octet. Bit 7
	// is the extension bit.
	VoicePrivacy []byte
}

// ChannelInfo is a mobile's capability record for one type of channel.
type ChannelInfo struct {
	Content  []byte // opaque
	FillBits uint8  `json:",omitzero"` // unused low bits of the last octet, 0 to 7
}

func capabilities(c *tlv.Codec, v *MobileCapabilities) {
	c.Octet(0)
	c.Bit(&v.ReversePDCH, 0x80)
	c.Bit(&v.ForwardPDCH, 0x40)
	c.Bit(&v.ERAM, 0x20)
	c.Bit(&v.DCCH, 0x10)
	c.Bit(&v.FCH, 0x08)
	c.Bit(&v.OTD, 0x04)
	c.Bit(&v.EnhancedRC, 0x02)
	c.Bit(&v.QPCH, 0x01)

	// The FCH record has the geo-location fields where the others have spare bits.
	n := channelHead(c, &v.FCHInfo, 0x80)
	c.Blame("FCHInfo")
	c.Bit(&v.GeoLocationIncluded, 0x08)
	tlv.Bits(c, "GeoLocation", &v.GeoLocation, 0x70)
	if c.OK() {
		channelContent(c, &v.FCHInfo, n)
		c.Blame("FCHInfo")
	}
	tlv.Field(c, "DCCHInfo", &v.DCCHInfo, channelInfo)

	privacy := len(v.VoicePrivacy) > 0
	if !goesOn(c, "ForwardPDCHInfo", v.ForwardPDCHInfo != nil, v.ReversePDCHInfo != nil || privacy) {
		return
	}
	pointee(c, "ForwardPDCHInfo", &v.ForwardPDCHInfo, channelInfo)
	if !goesOn(c, "ReversePDCHInfo", v.ReversePDCHInfo != nil, privacy) {
		return
	}
	pointee(c, "ReversePDCHInfo", &v.ReversePDCHInfo, channelInfo)
	if c.Mode() != tlv.Sampling {
		tlv.Octets(c, &v.VoicePrivacy)
	} else if goesOn(c, "VoicePrivacy", false, false) {
		v.VoicePrivacy = []byte{tlv.Pick[byte](c.Rand(), 0, 0x7F)}
	}
}

// goesOn reports whether a value that may end here has the part of this name. In
// encoding, set and laterSet say whether it and any part after it are present.
func goesOn(c *tlv.Codec, name string, set, laterSet bool) bool {
	switch c.Mode() {
	case tlv.Decoding:
		return len(c.Peek()) > 0
	case tlv.Sampling:
		return c.Rand().IntN(3) > 0
	}
	if !set && laterSet {
		c.Refuse(name, cellcodec.ErrMissing, "needed, because a later field is set")
	}
	return set
}

func channelInfo(c *tlv.Codec, v *ChannelInfo) { channelContent(c, v, channelHead(c, v, 0xF8)) }

// channelHead walks the count of content octets, which it returns, and the octet
// of the fill bits.
func channelHead(c *tlv.Codec, v *ChannelInfo, spare uint8) uint8 {
	n := octet(c, "", uint8(tlv.Count(c, len(v.Content), 0, maxValue)))
	c.Octet(spare)
	if n > 0 || c.Mode() != tlv.Sampling {
		tlv.Bits(c, "FillBits", &v.FillBits, 0x07)
	}
	return n
}

func channelContent(c *tlv.Codec, v *ChannelInfo, n uint8) {
	if c.OK() {
		tlv.Sized(c, tlv.V(uint16(n)), &v.Content, tlv.Octets)
		c.Blame("Content")
	}
}
