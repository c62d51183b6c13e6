package umts

import (
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
)

// The values that apply where a field of [Reassembler] is zero.
const (
	DefaultMaxPending = 32
	// DefaultMaxGap is the furthest that a schedule can put one segment of a block
	// from the next.
	DefaultMaxGap = 16
)

// Reassembler puts the frames of one channel of one cell together into blocks
// (TS 25.331 8.1.1.1.4). The zero value is ready for use. It keeps no reference to
// a frame, and the blocks that it returns own their memory. It serves one
// goroutine at a time.
//
// A block is returned each time that it has been received in full, so once for each
// repetition. Segments of different blocks may be interleaved. Those of one block
// must come in order: a block with a segment lost or out of turn is dropped without
// an error, and an exact repeat of the latest segment is ignored. A changed MIB
// drops every unfinished block. Dummy and spare types are ignored.
//
// On the BCH, frame numbers allow two things more.
//
// Reception may start inside a block. The end of one repetition is joined to the
// start of the next if no frame between them is missing and the MIB, read before
// both, has not changed. This is done for SB1, SB2, SIB1 to SIB6, SIB11, SIB12 and
// SIB18, which never change without the MIB.
//
// The segments of SIB11bis, SIB19 and the other late blocks say only "extension
// type". The Reassembler reads the MIB and the scheduling blocks as they pass, and
// names such a block by its position. That also keeps interleaved extension blocks
// apart, and the occurrences of SIB15.2, SIB15.3 and SIB16. An extension block that
// ends before its schedule is known is held back until then. It comes out as
// [BlockExtension] if the MIB changes first, if the limit on held blocks is
// reached, or from [Reassembler.Flush].
type Reassembler struct {
	// MaxPending is the most unfinished blocks, and also the most that are held back
	// for want of a name. Each takes under 2 KB.
	MaxPending int
	// MaxGap is the greatest step from one BCH frame's number to the next. After a
	// greater one, the frames may be another cell's, so everything is forgotten as
	// by Flush. A value of 2048 turns that off.
	MaxGap int

	frame     int  // the latest BCH frame's number
	numbered  bool // there has been one
	pending   []partial
	unnamed   []partial // finished extension blocks
	schedules [3]source // of the MIB, SB1 and SB2
	out       []Block
}

// source is a block that holds a schedule.
type source struct {
	data  asn1per.BitString
	slots schedule
}

// partial is a block that is being received.
type partial struct {
	block  BlockType
	count  int // of segments, or 0 before the first
	next   int // the segments below it have come in order
	data   asn1per.BitString
	latest asn1per.BitString // segment next-1
	frames [maxSegments]int  // where each of them came
	// early holds the end of the repetition before, and end that one's count.
	early [maxSegments]asn1per.BitString
	end   int
}

// AddBCH takes the next frame of the broadcast channel, and returns the blocks
// that it finishes.
//
// There are two errors. A segment that no decoder would give, such as one with
// index 0, is refused with its whole frame. A frame that starts one block more
// than MaxPending gives [cellcodec.ErrLimit]; the oldest unfinished block is then
// dropped, and the frame's finished blocks are still returned.
func (r *Reassembler) AddBCH(m *BCCHBCHMessage) ([]Block, error) {
	frame := int(m.Message.SfnPrime)
	if frame >= frameCycle {
		return nil, fault(cellcodec.ErrRange, "SFNPrime", "%d is not in 0..%d", frame, frameCycle-1)
	}
	return r.add(bchSegments(make([]segment, 0, 4), &m.Message.Payload), bchSizes, frame)
}

// AddFACH is [Reassembler.AddBCH] for the FACH. Its frames have no number, so an
// extension block comes out at once as [BlockExtension]. A message that is not
// system information gives nothing.
func (r *Reassembler) AddFACH(m *BCCHFACHMessage) ([]Block, error) {
	if m.Message.Dummy == nil {
		return nil, nil
	}
	payload := bchPayload(&m.Message.Dummy.Payload)
	return r.add(bchSegments(make([]segment, 0, 4), &payload), bchSizes, noFrame)
}

// AddBCH2 is [Reassembler.AddBCH] for the second broadcast channel, whose frames
// have no number and whose segments name every block.
func (r *Reassembler) AddBCH2(m *BCCHBCH2Message) ([]Block, error) {
	return r.add(bch2Segments(make([]segment, 0, 4), &m.Message.SegmentCombination), bch2Sizes, noFrame)
}

// Flush returns the extension blocks that no schedule has named, and forgets all
// else. Call it at the end of the input, and on a change of cell.
func (r *Reassembler) Flush() []Block {
	r.forget()
	r.numbered = false
	return r.take()
}

// noFrame is the number of a frame that has none.
const noFrame = -1

func (r *Reassembler) add(segments []segment, z sizes, frame int) (blocks []Block, err error) {
	for _, s := range segments {
		if err := s.check(z); err != nil {
			return nil, err
		}
	}
	r.step(frame)
	for _, s := range segments {
		switch t := blockOf(s.code, z.bch2); {
		case t == 0:
		case s.kind == segmentComplete || s.kind == segmentFirst && s.place == 1:
			p := partial{block: t, count: 1}
			p.extend(s.data, frame)
			r.finish(&p)
		case s.kind == segmentFirst:
			r.begin(t, s, frame)
		default:
			r.resume(t, s, frame)
		}
	}
	if limit := r.maxPending(); len(r.pending) > limit {
		err = fault(cellcodec.ErrLimit, "", "more than %d unfinished blocks (MaxPending); dropped %v", limit, r.pending[0].block)
		r.pending = slices.Delete(r.pending, 0, len(r.pending)-limit)
	}
	return r.take(), err
}

func (s segment) check(z sizes) error {
	switch {
	case !wellFormed(s.data) || s.data.Len < 1 || s.data.Len > z.complete || s.kind != segmentComplete && s.data.Len > z.fixed:
		return fault(cellcodec.ErrRange, "SibData", "no segment has %d bits in %d octets", s.data.Len, len(s.data.Bytes))
	case s.kind == segmentFirst && (s.place < 1 || s.place > maxSegments):
		return fault(cellcodec.ErrRange, "SegCount", "%d is not in 1..%d", s.place, maxSegments)
	case s.kind > segmentFirst && (s.place < 1 || s.place >= maxSegments):
		return fault(cellcodec.ErrRange, "SegmentIndex", "%d is not in 1..%d", s.place, maxSegments-1)
	}
	return nil
}

func (r *Reassembler) maxPending() int {
	if r.MaxPending > 0 {
		return r.MaxPending
	}
	return DefaultMaxPending
}

func distance(from, to int) int { return (to - from) & (frameCycle - 1) }

// step moves on to a frame, and drops what missing frames have made unsafe.
func (r *Reassembler) step(frame int) {
	if frame == noFrame {
		return
	}
	gap, limit := distance(r.frame, frame), r.MaxGap
	if limit <= 0 {
		limit = DefaultMaxGap
	}
	if r.numbered && gap > limit {
		r.forget()
	}
	r.frame, r.numbered = frame, true
	for i := len(r.pending) - 1; i >= 0; i-- {
		p := &r.pending[i]
		if gap > 1 {
			p.early, p.end = [maxSegments]asn1per.BitString{}, 0
		}
		if p.count == 0 && gap > 1 || p.block.byPosition() && distance(p.frames[p.next-1], frame) > DefaultMaxGap {
			r.drop(i)
		}
	}
}

func (r *Reassembler) drop(i int) { r.pending = slices.Delete(r.pending, i, i+1) }

func (r *Reassembler) forget() {
	for _, p := range r.unnamed {
		r.out = append(r.out, Block{BlockExtension, p.data})
	}
	r.pending, r.unnamed, r.schedules = nil, nil, [3]source{}
}

func (r *Reassembler) take() []Block {
	out := r.out
	r.out = nil
	return out
}

// begin takes a first segment. It replaces the unfinished block of its type, or of
// its type and frame where those of one type are told apart by position.
func (r *Reassembler) begin(t BlockType, s segment, frame int) {
	p := partial{block: t, count: s.place}
	for i := range r.pending {
		old := &r.pending[i]
		if old.block == t && (!t.byPosition() || old.frames[0] == frame) {
			if old.end == p.count && (old.count == 0 || old.next == 1 && sameBits(old.latest, s.data)) {
				p.early, p.end = old.early, old.end
			}
			r.drop(i)
			break
		}
	}
	p.extend(s.data, frame)
	r.pending = append(r.pending, p)
	r.settle(len(r.pending) - 1)
}

// resume takes a subsequent or a last segment.
func (r *Reassembler) resume(t BlockType, s segment, frame int) {
	i := r.find(t, s.place, frame)
	if i >= 0 && r.pending[i].count > 0 {
		switch p := &r.pending[i]; {
		case s.place == p.next-1 && sameBits(p.latest, s.data):
			return
		case s.place == p.next && (s.kind != segmentLast || s.place == p.count-1):
			p.extend(s.data, frame)
			r.settle(i)
			return
		}
		r.drop(i)
		i = -1
	}
	if frame == noFrame || !t.steady() || r.schedules[0].data.Len == 0 {
		return
	}
	if i < 0 {
		i, r.pending = len(r.pending), append(r.pending, partial{block: t})
	}
	p := &r.pending[i]
	p.early[s.place] = appendBits(asn1per.BitString{}, s.data, 0, s.data.Len)
	if s.kind == segmentLast {
		p.end = s.place + 1
	}
}

// find returns the unfinished block that a later segment belongs to, or -1. Where
// that could be either of two, it drops both.
func (r *Reassembler) find(t BlockType, index, frame int) int {
	var open []int // the blocks that no schedule places
	for i := range r.pending {
		switch p := &r.pending[i]; {
		case p.block != t:
		case !t.byPosition() || frame == noFrame:
			return i
		case p.next == index:
			if s := r.slotOf(p); s == nil {
				open = append(open, i)
			} else if s.has(index, frame) {
				return i
			}
		}
	}
	if len(open) == 1 && r.slotAt(t, index, frame) == nil {
		return open[0]
	}
	if len(open) > 1 {
		for _, i := range slices.Backward(open) {
			r.drop(i)
		}
	}
	return -1
}

// slotAt returns the slot that has a segment due in a frame, or nil.
func (r *Reassembler) slotAt(t BlockType, index, frame int) *slot {
	for _, from := range r.schedules {
		for i := range from.slots {
			if s := &from.slots[i]; s.block.code(false) == t.code(false) && s.has(index, frame) {
				return s
			}
		}
	}
	return nil
}

func (r *Reassembler) slotOf(p *partial) *slot { return r.slotAt(p.block, 0, p.frames[0]) }

func (p *partial) extend(data asn1per.BitString, frame int) {
	p.data = appendBits(p.data, data, 0, data.Len)
	p.latest = appendBits(asn1per.BitString{Bytes: p.latest.Bytes[:0]}, data, 0, data.Len)
	p.frames[p.next] = frame
	p.next++
}

// settle finishes an unfinished block if nothing of it is missing.
func (r *Reassembler) settle(i int) {
	for _, data := range r.pending[i].early[r.pending[i].next:r.pending[i].count] {
		if data.Len == 0 {
			return
		}
	}
	p := r.pending[i]
	r.drop(i)
	for p.next < p.count {
		p.extend(p.early[p.next], noFrame)
	}
	r.finish(&p)
}

func (r *Reassembler) finish(p *partial) {
	if p.block == BlockExtension && p.frames[0] != noFrame {
		if !r.name(p) {
			r.hold(p)
		}
		return
	}
	b := Block{p.block, p.data}
	i := slices.Index([]BlockType{BlockMIB, BlockSB1, BlockSB2}, b.Type)
	if i < 0 || sameBits(r.schedules[i].data, b.Data) {
		r.out = append(r.out, b)
		return
	}
	if b.Type == BlockMIB && r.schedules[0].data.Len > 0 {
		r.forget()
	}
	r.out = append(r.out, b)
	r.schedules[i] = source{appendBits(asn1per.BitString{}, b.Data, 0, b.Data.Len), readSchedule(b)}
	r.unnamed = slices.DeleteFunc(r.unnamed, func(p partial) bool { return r.name(&p) })
}

// name reports whether a schedule has a slot where a finished extension block
// began. It passes the block on if its other segments were in their places too.
func (r *Reassembler) name(p *partial) bool {
	s := r.slotOf(p)
	if s == nil {
		return false
	}
	for index, frame := range p.frames[:p.count] {
		if !s.has(index, frame) {
			return true
		}
	}
	r.out = append(r.out, Block{s.block, p.data})
	return true
}

func (r *Reassembler) hold(p *partial) {
	r.unnamed = append(r.unnamed, *p)
	for len(r.unnamed) > r.maxPending() {
		r.out = append(r.out, Block{BlockExtension, r.unnamed[0].data})
		r.unnamed = slices.Delete(r.unnamed, 0, 1)
	}
}
