package bssgp

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

var gtpSyntax = tlv.Syntax{Package: "bssgp", Unknown: gtpElement}

// GTPPDU is one GTPv1-C message with its header (TS 29.060 6).
//
//tlv:root walkGTP gtpSyntax jsonTypes
type GTPPDU struct {
	TEID     uint32 // 0 in a request to an SGSN whose control TEID is not yet known
	Sequence uint16 // a response repeats that of its request
	// NoSequence clears the S flag, which a control message never does. If NPDU
	// and Extensions are nil too, the header has no room for Sequence.
	NoSequence bool
	NPDU       *uint8
	Extensions []GTPExtension
	Message    GTPMessage
	Extra      GTPExtra `json:",omitzero"`
}

// GTPMessage is [*RelocationCancelRequest], [*RelocationCancelResponse] or
// [*UnknownMessage].
type GTPMessage interface {
	body
	isGTP()
}

// GTPExtension is an extension header.
type GTPExtension struct {
	Type    uint8  // not 0
	Content []byte // 2, 6, 10 and so on, up to 1018 octets
}

// GTPExtra keeps the parts of a header that a receiver ignores.
type GTPExtra struct {
	Spare    bool  // bit 4 of the flags
	NPDU     uint8 `json:",omitzero"` // the N-PDU number, where its flag is clear
	NextType uint8 `json:",omitzero"` // the next extension type, where its flag is clear
}

// The header's first octet.
const (
	gtpVersionMask = 0xF0
	gtpVersion1    = 0x30 // and the protocol type GTP, not GTP'
	gtpSpare       = 0x08
	gtpExtended    = 0x04
	gtpSequenced   = 0x02
	gtpNumbered    = 0x01
	gtpLongHeader  = gtpExtended | gtpSequenced | gtpNumbered
)

const (
	typeRelocationCancelRequest  = 56
	typeRelocationCancelResponse = 57
)

func walkGTP(c *tlv.Codec, p *GTPPDU) {
	start := c.Offset()
	flags := p.walkFlags(c)
	switch code := walkType(c, p.Message, typeRelocationCancelRequest, typeRelocationCancelResponse); {
	case !filling(c):
	case code == typeRelocationCancelRequest:
		p.Message = tlv.NewMessage[RelocationCancelRequest](c)
	case code == typeRelocationCancelResponse:
		p.Message = tlv.NewMessage[RelocationCancelResponse](c)
	default:
		p.Message = newUnknown(c, code)
	}
	gtpLength(c)
	tlv.Field(c, "TEID", &p.TEID, tlv.U32)
	if flags&gtpLongHeader != 0 {
		p.walkLongHeader(c, flags)
	} else if p.Sequence != 0 || p.Extra.NPDU != 0 || p.Extra.NextType != 0 {
		c.Refuse("NoSequence", cellcodec.ErrInvalid, "the short header has no room for Sequence or Extra")
	}
	walkBody(c, p.Message)
	if c.Mode() == tlv.Encoding {
		out := c.Written(start)
		n := len(out) - 8
		out[2], out[3] = byte(n>>8), byte(n)
		if n > tlv.Any {
			c.Refuse("Length", cellcodec.ErrRange, "the message has more than 65535 octets")
		}
	}
}

func (p *GTPPDU) walkFlags(c *tlv.Codec) uint8 {
	flags := gtpVersion1 | when(p.Extra.Spare, gtpSpare) | when(p.Extensions != nil, gtpExtended) |
		when(!p.NoSequence, gtpSequenced) | when(p.NPDU != nil, gtpNumbered)
	if c.Mode() != tlv.Decoding {
		c.Write(flags)
		return flags
	}
	if tlv.U8(c, &flags); flags&gtpVersionMask != gtpVersion1 {
		c.FailAt(0, cellcodec.ErrInvalid, "version %d with protocol type %d is not GTPv1", flags>>5, flags>>4&1)
	}
	c.Blame("Flags")
	p.Extra.Spare, p.NoSequence = flags&gtpSpare != 0, flags&gtpSequenced == 0
	return flags
}

func when(set bool, flag uint8) uint8 {
	if set {
		return flag
	}
	return 0
}

// gtpLength checks the count of the octets after the TEID, or leaves room for it.
func gtpLength(c *tlv.Codec) {
	c.Write(0, 0)
	if c.Mode() != tlv.Decoding {
		return
	}
	at := c.Offset()
	var length uint16
	tlv.U16(c, &length)
	switch want, have := 4+int(length), len(c.Peek()); {
	case have < want:
		c.FailAt(at, cellcodec.ErrTruncated, "need %d bits after it, have %d", 8*want, 8*have)
	case have > want:
		c.FailAt(at, cellcodec.ErrInvalid, "%d octets follow the message", have-want)
	}
	c.Blame("Length")
}

func (p *GTPPDU) walkLongHeader(c *tlv.Codec, flags uint8) {
	tlv.Field(c, "Sequence", &p.Sequence, tlv.U16)
	if c.Mode() == tlv.Sampling {
		return
	}
	if p.NPDU != nil && p.Extra.NPDU != 0 || p.Extensions != nil && p.Extra.NextType != 0 {
		c.Refuse("Extra", cellcodec.ErrInvalid, "it holds a field whose flag is set")
	}
	number := &p.Extra.NPDU
	if flags&gtpNumbered != 0 {
		if filling(c) {
			p.NPDU = tlv.New[uint8](c)
		}
		number = p.NPDU
	}
	tlv.Field(c, "NPDU", number, tlv.U8)
	switch {
	case flags&gtpExtended == 0:
		tlv.Field(c, "Extensions", &p.Extra.NextType, tlv.U8)
	case c.Mode() == tlv.Decoding:
		tlv.Field(c, "Extensions", &p.Extensions, readExtensions)
	default:
		tlv.Field(c, "Extensions", &p.Extensions, writeExtensions)
	}
}

// readExtensions reads a chain of type, length and content up to the type 0. The
// length counts words of four octets, with itself and the next type.
func readExtensions(c *tlv.Codec, v *[]GTPExtension) {
	var list []GTPExtension
	for {
		var code, words uint8
		if tlv.U8(c, &code); code == 0 || !c.Room(len(list)) {
			break
		}
		if tlv.U8(c, &words); words == 0 {
			c.FailAt(c.Offset()-1, cellcodec.ErrRange, "the length 0 is not in 1..255")
			break
		}
		list = tlv.Grow(c, list)
		list[len(list)-1] = GTPExtension{code, c.Read(4*int(words) - 2)}
	}
	if *v = list[:len(list):len(list)]; list == nil {
		*v = []GTPExtension{}
	}
}

func writeExtensions(c *tlv.Codec, v *[]GTPExtension) {
	tlv.Items(c, v, len(*v), writeExtension)
	c.Write(0)
}

func writeExtension(c *tlv.Codec, v *GTPExtension) {
	words := (len(v.Content) + 2) / 4
	switch {
	case v.Type == 0:
		c.Refuse("Type", cellcodec.ErrRange, "0 is not in 1..255")
	case len(v.Content)%4 != 2 || words > 0xFF:
		c.Refuse("Content", cellcodec.ErrRange, "its size is not one of 2, 6, 10 ... 1018 octets")
	}
	c.Write(v.Type, byte(words))
	c.Write(v.Content...)
}
