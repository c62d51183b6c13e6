package etws

import (
	"bytes"
	"cmp"
	"math/bits"
	"slices"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/lte"
)

// The values that apply where a field of [Limits] is zero.
const (
	defaultMaxPending   = 16
	defaultMaxSize      = maxContent + maxCoordinates
	defaultMaxDelivered = 256
)

// Limits bounds what a [Reassembler] or a [Mobile] holds. The zero value works.
type Limits struct {
	// MaxPending is the most warnings with segments missing. One more gives
	// [cellcodec.ErrLimit], and takes the place of the one that was heard least lately.
	// Zero means 16.
	MaxPending int
	// MaxSize is the most octets of one warning. A longer one is dropped with
	// [cellcodec.ErrLimit]. Zero means 10,624, the most that S1AP carries.
	MaxSize int
	// MaxDelivered is how many notifications are remembered so as not to deliver
	// them again. Past it, the one that was heard least lately is forgotten. Zero
	// means 256.
	MaxDelivered int
}

// Reassembler finds the warnings in a cell's system information. It takes segments
// in any order and repeated, keeps different warnings apart, and delivers each
// notification once. The zero value is ready for use. It keeps no reference to a
// message, and what it returns owns its memory.
type Reassembler struct {
	Limits Limits

	pending   history[notice, *pieces]
	delivered history[notice, uint32] // with the content's sum
	now       time.Time               // set by a Mobile, which lets both expire
}

// Add takes a message and returns the notifications that it completes. The primary
// one of ETWS does not wait for the text: they come as two warnings with the same
// identifier and serial number. Other blocks are ignored.
//
// A segment that contradicts those held starts its warning afresh. A warning whose
// segments do not add up to whole pages is dropped with an error, and is collected
// again from the next repetition. The results are valid beside an error.
func (r *Reassembler) Add(m *lte.BCCHDLSCHMessage) ([]Warning, error) {
	out, _, err := r.add(m, etwsParts|cmasPart)
	return out, err
}

// add reads the wanted blocks, and also returns those that are now known in full.
func (r *Reassembler) add(m *lte.BCCHDLSCHMessage, want parts) (out []Warning, whole parts, first error) {
	for _, block := range blocksOf(m) {
		var (
			w    *Warning
			part parts
			done bool
			err  error
		)
		switch {
		case block.Sib10 != nil && want&primaryPart != 0:
			v, _ := sib.SIB10From(block.Sib10) // it fails only for nil
			w, part, done = r.deliver(Warning{ID: v.ID, Serial: v.Serial, Primary: &v.Primary}), primaryPart, true
		case block.Sib11 != nil && want&secondaryPart != 0:
			var v sib.SIB11
			if v, err = sib.SIB11From(block.Sib11); err == nil {
				part = secondaryPart
				w, done, err = r.segment(part, sib.SIB12{ID: v.ID, Serial: v.Serial, Segment: v.Segment, Last: v.Last, Scheme: v.Scheme, Data: v.Data})
			}
		case block.Sib12V920 != nil && want&cmasPart != 0:
			var v sib.SIB12
			if v, err = sib.SIB12From(block.Sib12V920); err == nil {
				w, _, err = r.segment(cmasPart, v) // others may be on the air beside it
			}
		}
		if w != nil {
			out = append(out, *w)
		}
		if done {
			whole |= part
		}
		first = cmp.Or(first, err)
	}
	return out, whole, first
}

// deliver returns a notification unless it has been delivered.
func (r *Reassembler) deliver(w Warning) *Warning {
	n, sum := notice{w.key(), w.parts()}, w.sum(w.parts())
	old := r.delivered.find(n)
	known := old != nil && *old == sum
	r.remember(n, sum)
	if known {
		return nil
	}
	return new(w)
}

func (r *Reassembler) remember(n notice, sum uint32) {
	r.delivered.put(n, sum, r.now, orDefault(r.Limits.MaxDelivered, defaultMaxDelivered))
}

// segment returns the warning that a segment completes, and whether it is complete.
func (r *Reassembler) segment(part parts, v sib.SIB12) (*Warning, bool, error) {
	n := notice{key{v.ID, v.Serial}, part}
	if sum := r.delivered.find(n); sum != nil {
		r.remember(n, *sum)
		return nil, true, nil
	}
	if v.Segment == 0 && v.Scheme == nil {
		return nil, false, fault("Scheme", cellcodec.ErrMissing, "segment 0 of warning %v has no data coding scheme", n.key)
	}
	p, err := r.collect(n, v)
	if p == nil {
		return nil, false, err
	}
	w := Warning{ID: v.ID, Serial: v.Serial, CMAS: part == cmasPart, Content: &Content{Scheme: Scheme(*p.segments[0].Scheme)}}
	w.Content.Data, w.Coordinates = p.join()
	if err := checkPages(w.Content.Data); err != nil {
		return nil, false, err
	}
	return r.deliver(w), true, nil
}

// collect stores a segment that owns its memory, and returns all the segments of
// its warning once none is missing.
func (r *Reassembler) collect(n notice, v sib.SIB12) (*pieces, error) {
	p := new(pieces)
	if held := r.pending.find(n); held != nil {
		p = *held
	}
	p.add(v)
	r.pending.remove(n)
	if limit := orDefault(r.Limits.MaxSize, defaultMaxSize); p.size > limit {
		return nil, fault("", cellcodec.ErrLimit, "warning %v has more than %d octets (MaxSize)", n.key, limit)
	}
	if len(p.segments) == p.count {
		return p, nil
	}
	var err error
	limit := orDefault(r.Limits.MaxPending, defaultMaxPending)
	if len(r.pending) >= limit {
		err = fault("", cellcodec.ErrLimit, "more than %d incomplete warnings (MaxPending); dropped %v", limit, r.pending[0].key.key)
	}
	r.pending.put(n, p, r.now, limit)
	return nil, err
}

// Incomplete is a warning with segments missing.
type Incomplete struct {
	ID     sib.MessageID
	Serial sib.Serial
	// Missing has the numbers of the missing segments. While the last segment is
	// among them, it ends with the lowest number that the last can have.
	Missing []int
}

// Flush drops the incomplete warnings and returns them. It does not forget what was
// delivered. Call it on a change of cell, because each cell cuts its own segments.
func (r *Reassembler) Flush() []Incomplete {
	var out []Incomplete
	for _, held := range r.pending {
		in, p := Incomplete{ID: held.key.id, Serial: held.key.serial}, held.value
		for i := range cmp.Or(p.count, bits.Len64(p.have)+1) {
			if p.have>>i&1 == 0 {
				in.Missing = append(in.Missing, i)
			}
		}
		out = append(out, in)
	}
	r.pending = nil
	return out
}

// pieces is the segments of one warning so far.
type pieces struct {
	segments []sib.SIB12 // by rising number
	have     uint64      // a bit for each number
	count    int         // 0 until the last has come
	size     int
}

func (p *pieces) add(v sib.SIB12) {
	bit := uint64(1) << v.Segment
	at := bits.OnesCount64(p.have & (bit - 1))
	if p.have&bit != 0 {
		if old := p.segments[at]; old.Last == v.Last && bytes.Equal(old.Data, v.Data) && bytes.Equal(old.Coordinates, v.Coordinates) {
			return
		}
	}
	if p.have&bit != 0 || p.count > 0 && int(v.Segment) >= p.count || v.Last && at < len(p.segments) {
		*p, at = pieces{}, 0
	}
	if v.Last {
		p.count = int(v.Segment) + 1
	}
	p.segments, p.have, p.size = slices.Insert(p.segments, at, v), p.have|bit, p.size+len(v.Data)+len(v.Coordinates)
}

func (p *pieces) join() (data, coordinates []byte) {
	data = make([]byte, 0, p.size)
	for _, v := range p.segments {
		data, coordinates = append(data, v.Data...), append(coordinates, v.Coordinates...)
	}
	return data, coordinates
}
