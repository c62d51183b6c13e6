package etws

import (
	"bytes"
	"cmp"
	"math/bits"
	"slices"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/nr"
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
	// [cellcodec.ErrLimit]. Zero means 10,624, the most that a request carries.
	MaxSize int
	// MaxDelivered is how many notifications are remembered so as not to deliver
	// them again. Past it, the one that was heard least lately is forgotten. Zero
	// means 256.
	MaxDelivered int
}

// Reassembler finds the warnings in one cell's system information. It takes segments
// in any order and repeated, keeps different warnings apart, and delivers each
// notification once. The zero value is ready for use. It keeps no reference to a
// message, and what it returns owns its memory.
type Reassembler struct {
	Limits Limits

	pending   history[partial, *pieces]
	delivered history[heard, uint32] // with the content's sum

	// A Mobile sets these, and lets what is held expire.
	now  time.Time
	plmn identity.PLMN
}

// partial is a notification in the segments of one generation.
type partial struct {
	notice
	nr bool
}

// heard is a notification in one network.
type heard struct {
	notice
	plmn identity.PLMN
}

// Add takes a message and returns the notifications that it completes. The primary
// one of ETWS does not wait for the text: they come as two warnings with the same
// identifier and serial number. Other blocks are ignored.
//
// A segment that contradicts those held starts its warning afresh. A warning whose
// segments do not add up to whole pages is dropped with an error, and is collected
// again from the next repetition. The results are valid beside an error.
func (r *Reassembler) Add(m *lte.BCCHDLSCHMessage) ([]Warning, error) {
	out, _, err := r.add(lteBlocks(m, allParts))
	return out, err
}

// AddNR is [Reassembler.Add] for NR. Its segments are never joined to those of LTE,
// and a notification that comes in both generations is delivered once.
func (r *Reassembler) AddNR(m *nr.BCCHDLSCHMessage) ([]Warning, error) {
	out, _, err := r.add(nrBlocks(m, allParts))
	return out, err
}

// add also returns the parts that are now known in full.
func (r *Reassembler) add(in received) (out []Warning, whole parts, first error) {
	for _, b := range in.blocks {
		w, done, err := r.block(b, in.nr)
		if w != nil {
			out = append(out, *w)
		}
		if first = cmp.Or(first, err); done {
			whole |= b.part &^ cmasPart // other warnings may be on the air beside one of CMAS
		}
	}
	return out, whole, cmp.Or(in.err, first)
}

// deliver returns a notification unless it has been delivered.
func (r *Reassembler) deliver(w Warning) *Warning {
	n, sum := notice{w.key(), w.parts()}, w.sum(w.parts())
	old := r.delivered.find(heard{n, r.plmn})
	known := old != nil && *old == sum
	r.remember(n, sum)
	if known {
		return nil
	}
	return new(w)
}

func (r *Reassembler) remember(n notice, sum uint32) {
	r.delivered.put(heard{n, r.plmn}, sum, r.now, orDefault(r.Limits.MaxDelivered, defaultMaxDelivered))
}

// block returns the notification that a block completes, and whether it is complete.
func (r *Reassembler) block(v block, isNR bool) (*Warning, bool, error) {
	n := notice{key{v.ID, v.Serial}, v.part}
	if v.part == primaryPart {
		return r.deliver(Warning{ID: v.ID, Serial: v.Serial, Primary: new(v.primary)}), true, nil
	}
	if sum := r.delivered.find(heard{n, r.plmn}); sum != nil {
		r.remember(n, *sum)
		return nil, true, nil
	}
	if v.Segment == 0 && v.Scheme == nil {
		return nil, false, fault("Scheme", cellcodec.ErrMissing, "segment 0 of warning %v has no data coding scheme", n.key)
	}
	p, err := r.collect(partial{n, isNR}, v.SIB12)
	if p == nil {
		return nil, false, err
	}
	w := Warning{ID: v.ID, Serial: v.Serial, CMAS: v.part == cmasPart, Content: &Content{Scheme: Scheme(*p.segments[0].Scheme)}}
	w.Content.Data, w.Coordinates = p.join()
	if err := checkPages(w.Content.Data); err != nil {
		return nil, false, err
	}
	return r.deliver(w), true, nil
}

// collect stores a segment that owns its memory, and returns all the segments of
// its warning once none is missing.
func (r *Reassembler) collect(n partial, v sib.SIB12) (*pieces, error) {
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
