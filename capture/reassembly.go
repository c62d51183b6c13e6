package capture

import (
	"bytes"
	"cmp"
	"container/list"
	"fmt"
	"net/netip"
	"strings"
	"time"

	"github.com/cellcodec/cellcodec"
)

const (
	// partOverhead is what a waiting fragment costs beyond its octets.
	partOverhead = 768
	// ipLifetime is how long an IP fragment waits (RFC 8200 section 4.5). Later,
	// its identification may belong to another packet.
	ipLifetime = time.Minute
)

// flow is a run of positions, among which fragments are joined.
type flow struct {
	src, dst netip.AddrPort
	part     uint64
	id       uint32
	kind     flowKind
}

type flowKind uint32

const (
	flowIP       flowKind = iota // a packet, by its identification and protocol; positions are offsets
	flowSCTP                     // one direction of an association, by its tag; positions are TSNs
	flowIData                    // a message of that; positions count fragments
	flowSCCP                     // a connection in that; positions count segments
	flowUnitdata                 // a connectionless message in that; positions count up to 0
	flowRLC                      // a bearer, which gives the positions
)

// place is a position in a flow.
type place struct {
	flow flow
	at   uint32
}

// piece is a fragment as it arrives.
type piece struct {
	flow        flow
	start, end  uint32
	first, last bool
	name        string // of what it is part of, if that is known to be ours: then losing it is an error
	data        []byte
}

// part is a fragment that waits.
type part struct {
	start uint32
	data  []byte
	next  *part
	span  *span // kept up to date in a span's head only
}

// span is a run of adjacent fragments. They are linked, not copied together, so
// that any order of arrival costs the same.
type span struct {
	flow        flow
	head, tail  *part
	end         uint32
	first, last bool
	name        string
	size, count int
	frame       int // of its earliest fragment
	time        time.Time
	age         *list.Element
}

// reassembler holds the spans, found by either end.
type reassembler struct {
	parts map[place]*part
	ends  map[place]*span
	ages  list.List
	cost  int
}

func (r *reassembler) stalest() *span {
	if e := r.ages.Front(); e != nil {
		return e.Value.(*span)
	}
	return nil
}

func (r *reassembler) link(s *span) {
	s.head.span, s.age = s, r.ages.PushBack(s)
	r.ends[place{s.flow, s.end}] = s
}

func (r *reassembler) unlink(s *span) {
	s.head.span = nil
	r.ages.Remove(s.age)
	if end := (place{s.flow, s.end}); r.ends[end] == s {
		delete(r.ends, end)
	}
}

func (r *reassembler) remove(s *span) {
	r.unlink(s)
	for p := s.head; p != nil; p = p.next {
		if at := (place{s.flow, p.start}); r.parts[at] == p {
			delete(r.parts, at)
		}
	}
	r.cost -= s.size + s.count*partOverhead
}

// extend appends the span that follows s.
func (s *span) extend(t *span) *span {
	s.tail.next, s.tail, s.end, s.last = t.head, t.tail, t.end, t.last
	s.size, s.count, s.frame, s.name = s.size+t.size, s.count+t.count, min(s.frame, t.frame), cmp.Or(s.name, t.name)
	return s
}

// joined is a message that is complete, unless data is nil.
type joined struct {
	name  string
	data  []byte
	count int // of its fragments
}

// reassemble adds a fragment, which is not empty, and returns what that completes.
// All carriers but LAPDm wait here, so MaxSize and MaxPending bound them together.
func (d *Dissector) reassemble(in *piece) joined {
	if in.first && in.last {
		return joined{in.name, in.data, 1}
	}
	r := &d.fragments
	if r.parts == nil {
		r.parts, r.ends = make(map[place]*part), make(map[place]*span)
	}
	current := func(s *span) bool {
		return s != nil && (in.flow.kind != flowIP || d.at.Time.Sub(s.time).Abs() <= ipLifetime)
	}
	start := place{in.flow, in.start}
	if old := r.parts[start]; old != nil && bytes.Equal(old.data, in.data) && (old.span == nil || current(old.span)) {
		d.reason = skipRepeat
		return joined{}
	}

	p := &part{start: in.start, data: bytes.Clone(in.data)}
	s := &span{
		flow: in.flow, head: p, tail: p, end: in.end, first: in.first, last: in.last, name: in.name,
		size: len(p.data), count: 1, frame: d.at.Frame, time: d.at.Time,
	}
	r.parts[start] = p
	r.cost += s.size + partOverhead
	if before := r.ends[start]; !s.first && current(before) && !before.last {
		r.unlink(before)
		s = before.extend(s)
	}
	if next := r.parts[place{in.flow, in.end}]; !s.last && next != nil && current(next.span) && !next.span.first {
		after := next.span
		r.unlink(after)
		s = s.extend(after)
	}
	r.link(s)

	switch {
	case s.size > d.opts.MaxSize:
		d.giveUp(s, cellcodec.ErrLimit, fmt.Sprintf("it is longer than MaxSize, %d octets", d.opts.MaxSize))
	case s.first && s.last:
		whole := make([]byte, 0, s.size)
		for p := s.head; p != nil; p = p.next {
			whole = append(whole, p.data...)
		}
		r.remove(s)
		return joined{s.name, whole, s.count}
	}
	for r.cost > d.opts.MaxPending {
		d.giveUp(r.stalest(), cellcodec.ErrLimit, fmt.Sprintf("waiting fragments fill MaxPending, %d octets", d.opts.MaxPending))
	}
	d.used = true
	return joined{}
}

// giveUp drops a span, with an error if it is known to be part of a message.
func (d *Dissector) giveUp(s *span, kind error, why string) {
	d.fragments.remove(s)
	switch {
	case s.flow.kind == flowRLC: // a receiver on the air misses some as a matter of course
		d.count("RLC segments of incomplete messages", s.count)
	case s.name == "":
		d.count(skipFragment, s.count)
	case s.flow.kind == flowIP:
		d.report(s.frame, errorf(kind, "dropped %d octets of a fragmented IP packet: %s", s.size, why))
	default:
		d.report(s.frame, errorf(kind, "dropped %d octets of a fragmented %s message: %s", s.size, strings.ToUpper(s.name), why))
	}
}
