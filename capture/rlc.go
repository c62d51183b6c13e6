package capture

import (
	"bytes"
	"slices"
	"time"
)

const (
	// pduStride is the room that each sequence number has among a bearer's positions.
	pduStride = 1 << 17
	// maxStretches is how many separate stretches a bearer remembers.
	maxStretches = 16
	// rlcLifetime is how long after a bearer's last PDU one may still be repeated.
	rlcLifetime = 10 * time.Second
)

// signalling is one direction of a signalling bearer, and whose it is.
type signalling struct {
	radio  *radio
	mobile *mobile
	bearer *bearer
	bare   bool // it has no PDCP
}

// rlcField is a PDCP PDU, or a part of one, in a PDU of RLC's acknowledged mode.
type rlcField struct {
	sn, modulus int64
	offset      int  // within the data of that sequence number
	endsPDU     bool // the next octet is the first of the next sequence number
	first, last bool
	data        []byte
}

// bearer gives each octet a position, from its sequence number and offset, and
// remembers which have come. So a retransmission is known however it is cut up.
type bearer struct {
	id      uint64 // of its flow; 0 before its first PDU
	sn      int64  // the last, counted on past the modulus
	time    time.Time
	seen    []stretch // in order, none touching another
	opening []byte    // the first octets of sequence number 0
}

type stretch struct{ start, end int64 }

// rlc passes on what is new in f.
func (d *Dissector) rlc(s signalling, f rlcField) {
	if f.offset+len(f.data) >= pduStride {
		d.reason = skipDamagedMAC
		return
	}
	b := s.bearer
	if b.id == 0 || b.restarts(f, d.at.Time) {
		d.bearers++
		*b = bearer{id: d.bearers, sn: f.sn}
	}
	if f.sn == 0 && f.offset == 0 {
		b.opening = append(b.opening[:0], f.data[:min(len(f.data), 16)]...)
	}
	all := b.place(f)
	b.sn, b.time = b.unwrap(f), d.at.Time
	end := all.end
	if f.endsPDU {
		end = (b.sn + 1) * pduStride
	}
	news := b.unseen(all)
	if len(news) == 0 {
		d.leaveOut(skipRepeat)
	}
	b.mark(stretch{all.start, end})
	for _, n := range news {
		in := piece{
			flow: flow{kind: flowRLC, part: b.id}, start: uint32(n.start), end: uint32(n.end),
			first: f.first && n.start == all.start, data: f.data[n.start-all.start : n.end-all.start],
		}
		if n.end == all.end {
			in.end, in.last = uint32(end), f.last
		}
		if whole := d.reassemble(&in); whole.data != nil {
			d.pdcp(s, whole.data)
		}
	}
}

// unwrap returns the count nearest to the last that has the sequence number of f.
func (b *bearer) unwrap(f rlcField) int64 {
	return b.sn + (f.sn-b.sn+f.modulus/2)&(f.modulus-1) - f.modulus/2
}

func (b *bearer) place(f rlcField) stretch {
	start := b.unwrap(f)*pduStride + int64(f.offset)
	return stretch{start, start + int64(len(f.data))}
}

// restarts reports whether f has a position that is taken and is no retransmission
// all the same. Then the bearer was set up anew, as in a handover.
func (b *bearer) restarts(f rlcField, now time.Time) bool {
	n := min(len(f.data), len(b.opening))
	differs := f.sn == 0 && f.offset == 0 && !bytes.Equal(f.data[:n], b.opening[:n])
	if !differs && now.Sub(b.time).Abs() <= rlcLifetime {
		return false
	}
	all := b.place(f)
	return !slices.Equal(b.unseen(all), []stretch{all})
}

// unseen returns the parts of s that have not come.
func (b *bearer) unseen(s stretch) (parts []stretch) {
	for _, old := range b.seen {
		if old.start >= s.end {
			break
		}
		if old.start > s.start {
			parts = append(parts, stretch{s.start, old.start})
		}
		s.start = max(s.start, old.end)
	}
	if s.start < s.end {
		parts = append(parts, s)
	}
	return parts
}

func (b *bearer) mark(s stretch) {
	from := 0
	for from < len(b.seen) && b.seen[from].end < s.start {
		from++
	}
	to := from
	for ; to < len(b.seen) && b.seen[to].start <= s.end; to++ {
		s = stretch{min(s.start, b.seen[to].start), max(s.end, b.seen[to].end)}
	}
	if b.seen = slices.Replace(b.seen, from, to, s); len(b.seen) > maxStretches {
		b.seen = slices.Delete(b.seen, 0, 1)
	}
}
