package fivegs

import (
	"encoding/hex"
	"strconv"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// SNSSAI names a network slice (TS 24.501 9.11.2.8). An NSSAI is a list of them.
type SNSSAI struct {
	SST uint8  // the slice or service type
	SD  []byte // the slice differentiator: 3 octets, or nil
	// MappedSST and MappedSD name the slice of the home network that this one stands
	// for. MappedSD needs both SD and MappedSST.
	MappedSST *uint8
	MappedSD  []byte
}

// String returns a form such as 1, 1-0a0b0c, or 1-0a0b0c=2 for a mapped slice.
func (v SNSSAI) String() string {
	text := strconv.Itoa(int(v.SST))
	if v.SD != nil {
		text += "-" + hex.EncodeToString(v.SD)
	}
	if v.MappedSST != nil {
		text += "=" + SNSSAI{SST: *v.MappedSST, SD: v.MappedSD}.String()
	}
	return text
}

const sdSize = 3

// snssai walks 1, 2, 4, 5 or 8 octets.
func snssai(c *tlv.Codec, v *SNSSAI) {
	tlv.U8(c, &v.SST)
	hasSD := ie.More(c, v.SD != nil) && len(c.Peek()) != 1
	if hasSD {
		ie.Fixed(c, "SD", &v.SD, sdSize)
	}
	mapped := ie.More(c, v.MappedSST != nil)
	if mapped {
		if c.Mode() != tlv.Encoding {
			v.MappedSST = tlv.New[uint8](c)
		}
		tlv.U8(c, v.MappedSST)
	}
	if !hasSD || !mapped {
		ie.Stray(c, "MappedSD", v.MappedSD != nil)
	} else if ie.More(c, v.MappedSD != nil) {
		ie.Fixed(c, "MappedSD", &v.MappedSD, sdSize)
	}
}

func nssai(c *tlv.Codec, v *[]SNSSAI) { tlv.List(c, v, 1, ie.Most(c, 8), sizedSNSSAI) }

func sizedSNSSAI(c *tlv.Codec, v *SNSSAI) { tlv.Sized(c, tlv.LV(1, 8), v, snssai) }

// RejectedSNSSAI is a slice that a mobile may not use (TS 24.501 9.11.3.46).
type RejectedSNSSAI struct {
	Cause RejectionCause
	SST   uint8
	SD    []byte // 3 octets, or nil
}

func rejectedNSSAI(c *tlv.Codec, v *[]RejectedSNSSAI) {
	tlv.List(c, v, 1, ie.Most(c, 8), rejectedSNSSAI)
}

func rejectedSNSSAI(c *tlv.Codec, v *RejectedSNSSAI) {
	size := uint8(1)
	if v.SD != nil {
		size += sdSize
	}
	c.Octet(0)
	tlv.Bits(c, "", &size, 0xF0)
	tlv.Enum(c, "Cause", &v.Cause, 0x0F, rejectionCauseNames)
	if c.Mode() == tlv.Decoding && size != 1 && size != 1+sdSize {
		c.FailAt(c.Offset()-1, cellcodec.ErrRange, "%d octets, want 1 or 4", size)
	}
	tlv.Field(c, "SST", &v.SST, tlv.U8)
	if size > 1 {
		ie.Fixed(c, "SD", &v.SD, sdSize)
	}
}

// NetworkSlicingIndication qualifies an NSSAI (TS 24.501 9.11.3.36).
type NetworkSlicingIndication struct {
	SubscriptionChanged bool // from the network
	FromDefault         bool // from the mobile: it has asked for its default slices
}

func networkSlicingIndication(c *tlv.Codec, v *NetworkSlicingIndication) {
	c.Octet(0x0C)
	c.Bit(&v.SubscriptionChanged, 0x01)
	c.Bit(&v.FromDefault, 0x02)
}
