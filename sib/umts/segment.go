package umts

import (
	"strconv"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
)

// SegmentBCH cuts blocks into consecutive frames of the broadcast channel
// (TS 25.331 8.1.1.1.3), numbered from first. Each frame encodes to at most the
// 246 bits of a transport block.
//
// The blocks go in order. One that fits into a frame is never cut, a longer one
// starts in the room that the block before it leaves, and a MIB heads its frame's
// list. A frame has at most one extension block, since the receiver knows those by
// their frame alone. A block of no bits, or of more than 16 segments (3552 bits),
// is an error.
//
// SegmentBCH does not write the schedule in the MIB. To give a block the position
// that a schedule states, call it for that block alone with first set to the
// position; its segments then have the default offsets.
func SegmentBCH(first SFNPrime, blocks ...Block) ([]BCCHBCHMessage, error) {
	if first >= frameCycle {
		return nil, fault(cellcodec.ErrRange, "SFNPrime", "%d is not in 0..%d", first, frameCycle-1)
	}
	return pack(bchSizes, blocks, func(i int, f parts) BCCHBCHMessage {
		return BCCHBCHMessage{SystemInformationBCH{SFNPrime((int(first) + i) % frameCycle), f.bch()}}
	})
}

// SegmentFACH is [SegmentBCH] for the FACH, whose frames have no number. Current
// releases of TS 25.331 no longer send blocks this way, and call the message Dummy.
func SegmentFACH(blocks ...Block) ([]BCCHFACHMessage, error) {
	return pack(bchSizes, blocks, func(_ int, f parts) BCCHFACHMessage {
		return BCCHFACHMessage{BCCHFACHMessageType{Dummy: &SystemInformationFACH{fachPayload(f.bch())}}}
	})
}

// SegmentBCH2 is [SegmentBCH] for the second broadcast channel, which names every
// block, takes up to 3712 bits of each, and has SB3 in place of the MIB, SB1 and SB2.
func SegmentBCH2(blocks ...Block) ([]BCCHBCH2Message, error) {
	return pack(bch2Sizes, blocks, func(_ int, f parts) BCCHBCH2Message {
		return BCCHBCH2Message{SystemInformation2BCH{f.bch2()}}
	})
}

// sizes are a channel's sizes in bits.
type sizes struct {
	bch2     bool
	room     int // in a frame, after its number and the choice of combination
	code     int // a segment's type
	fixed    int // the data of a long first, subsequent or last segment
	complete int // the data of a long complete block
	short    int // the most data of any short form
}

var (
	bchSizes  = sizes{room: 231, code: 5, fixed: 222, complete: 226, short: 214}
	bch2Sizes = sizes{bch2: true, room: 242, code: 6, fixed: 232, complete: 236, short: 224}
)

// The sizes in bits of a count or an index, a short length, and a list's length.
const placeBits, lengthBits, listBits = 4, 8, 4

// packer fills frames.
type packer struct {
	sizes
	frames    []parts
	free      int  // bits left in the last frame
	extension bool // the last frame has a piece of an extension block
}

func pack[M any](z sizes, blocks []Block, message func(int, parts) M) ([]M, error) {
	p := packer{sizes: z}
	for i, b := range blocks {
		switch path := "blocks[" + strconv.Itoa(i) + "]"; {
		case b.Type.code(z.bch2) == notSent:
			return nil, fault(cellcodec.ErrInvalid, path+".Type", "this channel does not carry %v", b.Type)
		case !wellFormed(b.Data):
			return nil, fault(cellcodec.ErrInvalid, path+".Data", "%d bits in %d octets", b.Data.Len, len(b.Data.Bytes))
		case b.Data.Len < 1 || b.Data.Len > maxSegments*z.fixed:
			return nil, fault(cellcodec.ErrRange, path+".Data", "%d bits of %v are not in 1..%d", b.Data.Len, b.Type, maxSegments*z.fixed)
		}
		p.add(b)
	}
	out := make([]M, len(p.frames))
	for i, f := range p.frames {
		out[i] = message(i, f)
	}
	return out, nil
}

func (p *packer) add(b Block) {
	code, size := b.Type.code(p.bch2), b.Data.Len
	piece := func(kind segmentKind, place, at, n int) *segment {
		return &segment{kind, code, place, appendBits(asn1per.BitString{}, b.Data, at, n)}
	}
	extension := !p.bch2 && SIBType(code) == SIBTypeExtensionType
	if extension && p.extension {
		p.free = 0
	}
	switch {
	case size <= p.short:
		f := p.listFor(b)
		f.complete = append(f.complete, *piece(segmentComplete, 0, 0, size))
	case size <= p.complete:
		p.start(parts{fixed: piece(segmentComplete, 0, 0, p.complete)}, 0)
	default:
		header := p.code + placeBits + lengthBits
		at := p.free - header
		if at < 1 || size-at > (maxSegments-1)*p.fixed {
			at = p.fixed
		}
		count := 1 + (size-at+p.fixed-1)/p.fixed
		if first := piece(segmentFirst, count, 0, at); at == p.fixed {
			p.start(parts{fixed: first}, 0)
		} else {
			p.frames[len(p.frames)-1].first = first
		}
		for index := 1; index < count-1; index, at = index+1, at+p.fixed {
			p.start(parts{fixed: piece(segmentSubsequent, index, at, p.fixed)}, 0)
		}
		if rest := size - at; rest > p.short {
			p.start(parts{fixed: piece(segmentLast, count-1, at, p.fixed)}, 0)
		} else {
			p.start(parts{last: piece(segmentLast, count-1, at, rest)}, p.room-header-rest)
		}
	}
	p.extension = p.extension || extension
}

// listFor returns the frame whose list takes a short block, and books the room.
func (p *packer) listFor(b Block) *parts {
	need, listed := p.code+lengthBits+b.Data.Len, 0
	if len(p.frames) > 0 {
		listed = len(p.frames[len(p.frames)-1].complete)
	}
	if listed == 0 {
		p.free -= listBits
	}
	if need > p.free || listed == maxComplete || listed > 0 && b.Type == BlockMIB {
		p.start(parts{}, p.room-listBits)
	}
	p.free -= need
	return &p.frames[len(p.frames)-1]
}

func (p *packer) start(f parts, free int) {
	p.frames, p.free, p.extension = append(p.frames, f), free, false
}
