package rlcmac

import (
	"bytes"
	"math/bits"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// maxSegments is the first segment and the eight that RBSNe can number.
const maxSegments = 9

// OptionalHeader is the octets that number the segments of a message and address
// a mobile (TS 44.060 10.3.1).
type OptionalHeader struct {
	RBSN     uint8           // 0 in a message's first block, 1 in the others
	RTI      uint8           // the same in all blocks of one message, 0 to 31
	Final    bool            // FS: the last block of a message of one or two
	Address  *Address        // whom the block is for
	Extended *ExtendedHeader // present if and only if RBSN is 1 and Final is false
}

// Address is the octet of an [OptionalHeader] that names a mobile.
type Address struct {
	PowerReduction uint8 // PR, 0 to 3
	TFI            GlobalTFI
}

// ExtendedHeader numbers the blocks after the first in a message of three or more.
type ExtendedHeader struct {
	RBSN  uint8 // RBSNe: 0 in the second block, up to 7 in the ninth
	Final bool  // FSe: the last block
	Extra uint8 `json:",omitzero"` // the four spare bits
}

func optionalHeader(b *coder, v *OptionalHeader) {
	field(b, "RBSN", &v.RBSN, 1)
	field(b, "RTI", &v.RTI, 5)
	b.flag("Final", &v.Final)
	optional(b, "Address", &v.Address, address)
	switch extended := v.RBSN == 1 && !v.Final; {
	case b.encoding() && extended != (v.Extended != nil):
		b.fail("Extended", cellcodec.ErrInvalid, "it is present if and only if RBSN is 1 and Final is false")
	case extended:
		chosen(b, "Extended", &v.Extended, extendedHeader)
	}
}

func address(b *coder, v *Address) {
	field(b, "PowerReduction", &v.PowerReduction, 2)
	field(b, "TFI.TFI", &v.TFI.TFI, 5)
	b.flag("TFI.Downlink", &v.TFI.Downlink)
}

func extendedHeader(b *coder, v *ExtendedHeader) {
	field(b, "RBSN", &v.RBSN, 3)
	b.flag("Final", &v.Final)
	b.spare(&v.Extra, 4)
}

// segmented reports whether the block holds only part of a message. h may be nil.
func (h *OptionalHeader) segmented() bool { return h != nil && (h.RBSN != 0 || !h.Final) }

// place returns the index of the block in its message, and whether it is the last.
func (h *OptionalHeader) place() (index int, last bool) {
	if h.Extended != nil {
		return 1 + int(h.Extended.RBSN), h.Extended.Final
	}
	return int(h.RBSN), h.Final
}

// Segment is the content of a block that holds part of a message.
//
//tlv:print
type Segment struct {
	Data []byte // all the octets after the header
}

func segment(b *coder, v *DownlinkMessage) {
	if b.filling() {
		*v = tlv.New[Segment](b.Codec)
	}
	m, _ := (*v).(*Segment)
	n := (b.end - b.pos) / 8
	switch {
	case m == nil:
		b.fail("Message", cellcodec.ErrInvalid, "the header says that the block holds a Segment")
	case b.encoding() && len(m.Data) != n:
		b.fail("Segment.Data", cellcodec.ErrRange, "%d octets, want %d", len(m.Data), n)
	default:
		b.octets("Segment.Data", &m.Data, n)
	}
}

// Split encodes v as one block if it fits, and otherwise as up to nine segments
// (TS 44.060 9.1.12a). Each segment has v's USF and the given RTI, 0 to 31, and
// only the last has v's poll. Split writes the optional header itself, so
// v.Optional must be nil.
func (v Downlink) Split(rti uint8) ([][]byte, error) {
	if v.Optional != nil {
		return nil, fault("Optional", cellcodec.ErrInvalid, "Split writes this header itself")
	}
	data, err := tlv.Append(&syntax, nil, &v.Message, walkUnframed)
	if err != nil {
		return nil, err
	}
	if len(data) < BlockSize {
		block, err := v.MarshalBinary()
		if err != nil {
			return nil, err
		}
		return [][]byte{block}, nil
	}
	const plain = BlockSize - 2 // octets in a segment without an extended header
	extended, poll := len(data) > 2*plain, v.Poll
	var blocks [][]byte
	for i := 0; len(data) > 0; i++ {
		v.Optional = &OptionalHeader{RBSN: uint8(min(i, 1)), RTI: rti}
		// The filler starts with the 0 that must follow a message's last field.
		content := bytes.Repeat([]byte{filler}, plain)
		if extended && i > 0 {
			content = content[1:]
		}
		data = data[copy(content, data):]
		last := len(data) == 0
		if extended && i > 0 {
			v.Optional.Extended = &ExtendedHeader{RBSN: uint8(i - 1), Final: last}
		} else {
			v.Optional.Final = last
		}
		v.Message, v.Poll = &Segment{content}, poll && last
		block, err := v.MarshalBinary()
		if err != nil {
			return nil, err
		}
		blocks = append(blocks, block)
	}
	return blocks, nil
}

func walkUnframed(c *tlv.Codec, v *DownlinkMessage) {
	walkFrame(c, frame{max: MaxMessageSize}, v, downlinkMessage)
}

func walkJoined(c *tlv.Codec, v *DownlinkMessage) {
	walkFrame(c, frame{max: MaxMessageSize, padded: true}, v, downlinkMessage)
}

// Reassembler joins the segments of one message at a time, which may come in any
// order and more than once. It has a fixed size, and its zero value is ready. To
// follow interleaved messages, keep one for each RTI.
type Reassembler struct {
	rti   uint8
	have  uint16 // a bit for each segment held
	total int    // the number of segments, once the last has come
	sizes [maxSegments]uint8
	parts [maxSegments][BlockSize]byte
}

// Add takes the next block. It returns the message that the block completes,
// which owns its memory, or nil while segments are missing. For a block that is
// not a segment it returns block.Message.
//
// A segment that cannot belong to the message in hand, by its RTI, its place or
// its content, starts a new one. The offset of an error counts from the start of
// the joined message.
func (r *Reassembler) Add(block *Downlink) (DownlinkMessage, error) {
	var scratch [BlockSize]byte
	if _, err := block.AppendBinary(scratch[:0]); err != nil {
		return nil, err
	}
	m, ok := block.Message.(*Segment)
	if !ok {
		return block.Message, nil
	}
	index, last := block.Optional.place()
	if block.Optional.RTI != r.rti || !r.fits(index, last, m.Data) {
		*r = Reassembler{rti: block.Optional.RTI}
	}
	r.have |= 1 << index
	r.sizes[index] = uint8(copy(r.parts[index][:], m.Data))
	if last {
		r.total = index + 1
	}
	if r.have != 1<<r.total-1 {
		return nil, nil
	}
	var data []byte
	for i := range r.total {
		data = append(data, r.parts[i][:r.sizes[i]]...)
	}
	*r = Reassembler{}
	// Nine blocks hold a little more than the longest message.
	var joined DownlinkMessage
	err := tlv.Unmarshal(&syntax, data[:min(len(data), MaxMessageSize)], &joined, walkJoined)
	return joined, err
}

// fits reports whether a segment agrees with those held.
func (r *Reassembler) fits(index int, last bool, data []byte) bool {
	switch {
	case r.have&(1<<index) != 0 && !bytes.Equal(r.parts[index][:r.sizes[index]], data):
		return false
	case r.total != 0:
		return index < r.total && last == (index+1 == r.total)
	}
	return !last || bits.Len16(r.have) <= index
}
