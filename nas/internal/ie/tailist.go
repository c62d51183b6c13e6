package ie

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// A TAI list is a run of partial lists (TS 24.301 9.9.3.33, TS 24.501 9.11.3.9).
// The first octet of each, its head, has its type and its count less one. EPS and
// 5GS differ only in the width of a TAC, so both come here as 5GS's TAIs.
const (
	onePLMN     = 0x00 // a PLMN, then each TAC
	consecutive = 0x20 // a PLMN and the first TAC
	manyPLMNs   = 0x40 // each PLMN and TAC
	listType    = 0x60

	// MaxTAIs is how many TAIs a mobile keeps.
	MaxTAIs = 16
)

func countOf(head byte) int { return min(int(head&0x1F)+1, MaxTAIs) }

// ReadTAIs appends a list's TAIs to list. It sets layout to the heads, unless they
// are those that [WriteTAIs] would choose. In sampling it draws both.
func ReadTAIs(c *tlv.Codec, list []identity.TAI5G, layout *[]byte, width int) []identity.TAI5G {
	if c.Mode() == tlv.Sampling {
		list, *layout = sampleTAIs(c, width)
		return list
	}
	if b := c.Peek(); len(b) > 4 && b[0] < onePLMN|MaxTAIs && len(b) == 4+countOf(b[0])*width { // the common case
		for tacs := b[4:]; len(tacs) >= width; tacs = tacs[width:] {
			list = append(list, identity.TAI5G{PLMN: identity.PLMN(b[1:]), TAC: tacOf(tacs[:width])})
		}
		c.Read(len(b))
		return list
	}
	heads := make([]byte, 0, 24)
	for len(c.Peek()) > 0 {
		head := c.Read(1)[0]
		if head&listType == listType {
			c.FailAt(c.Offset()-1, cellcodec.ErrInvalid, "the type of list is 3, which is reserved")
			return nil
		}
		heads = append(heads, head)
		var tai identity.TAI5G
		for i := range countOf(head) {
			if i == 0 || head&listType == manyPLMNs {
				tlv.PLMN(c, &tai.PLMN)
			}
			if i == 0 || head&listType != consecutive {
				tai.TAC = tacOf(c.Read(width))
			} else {
				tai.TAC = nextTAC(tai.TAC, width)
			}
			list = append(list, tai)
		}
	}
	for i, rest := 0, list; i < len(heads); i, rest = i+1, rest[countOf(heads[i]):] {
		if heads[i] != plainHead(rest) || len(list) > MaxTAIs {
			*layout = tlv.Make[byte](c, len(heads))
			copy(*layout, heads)
			break
		}
	}
	return list
}

func tacOf(octets []byte) (tac uint32) {
	for _, octet := range octets {
		tac = tac<<8 | uint32(octet)
	}
	return tac
}

func writeTAC(c *tlv.Codec, tac *uint32, width int) {
	if width == 3 {
		tlv.U24(c, tac)
	} else {
		c.Write(byte(*tac>>8), byte(*tac))
	}
}

func nextTAC(tac uint32, width int) uint32 { return (tac + 1) & (1<<(8*width) - 1) }

// plainHead returns the head for the leading TAIs of list that share a PLMN.
func plainHead(list []identity.TAI5G) byte {
	n := 1
	for n < min(len(list), MaxTAIs) && list[n].PLMN == list[0].PLMN {
		n++
	}
	return onePLMN | byte(n-1)
}

// WriteTAIs writes list under the heads of layout if they fit it.
func WriteTAIs(c *tlv.Codec, list []identity.TAI5G, layout []byte, width int) {
	if len(layout) > 0 && !fits(layout, list, width) {
		layout = nil
	}
	if len(layout) == 0 && (len(list) == 0 || len(list) > MaxTAIs) {
		c.Fail(cellcodec.ErrRange, "%d TAIs, want 1 to %d", len(list), MaxTAIs)
	}
	for part := 0; len(list) > 0; part++ {
		head := plainHead(list)
		if len(layout) > 0 {
			head = layout[part]
		}
		c.Write(head)
		for i := range countOf(head) {
			if i == 0 || head&listType == manyPLMNs {
				tlv.PLMN(c, &list[i].PLMN)
			}
			if i == 0 || head&listType != consecutive {
				writeTAC(c, &list[i].TAC, width)
			}
		}
		list = list[countOf(head):]
	}
}

func fits(layout []byte, list []identity.TAI5G, width int) bool {
	for _, head := range layout {
		n, kind := countOf(head), head&listType
		if n > len(list) || kind == listType {
			return false
		}
		for i := 1; i < n && kind != manyPLMNs; i++ {
			if list[i].PLMN != list[0].PLMN || kind == consecutive && list[i].TAC != nextTAC(list[i-1].TAC, width) {
				return false
			}
		}
		list = list[n:]
	}
	return len(list) == 0
}

// sampleTAIs draws a list of one part, of any type.
func sampleTAIs(c *tlv.Codec, width int) (list []identity.TAI5G, layout []byte) {
	list = make([]identity.TAI5G, tlv.Pick(c.Rand(), 1, MaxTAIs))
	kind := tlv.OneOf[byte](c.Rand(), onePLMN, consecutive, manyPLMNs)
	for i := range list {
		tlv.PLMN(c, &list[i].PLMN)
		list[i].TAC = tlv.Pick[uint32](c.Rand(), 1, 1<<(8*width)-MaxTAIs)
		if kind != manyPLMNs {
			list[i].PLMN = list[0].PLMN
		}
		if kind == consecutive {
			list[i].TAC = list[0].TAC + uint32(i)
		}
	}
	if kind != onePLMN {
		layout = []byte{kind | byte(len(list)-1)}
	}
	return list, layout
}
