package perimpl

import (
	"math/bits"
	"slices"
	"sync"
	"unsafe"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/arena"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// Arena is the storage of an asn1per.Decoder.
type Arena = arena.Arena

// Reader is the state of one decode. An Arena keeps its Reader, so that a message like
// the last needs next to no setting up. Without one, it is in a Room or from a pool.
type Reader struct {
	buf         unsafe.Pointer // mask+1+slack octets, which start with the message
	mask        uint64
	end         uint64 // of the message, in bits
	maxElements uint64

	slabs               *arena.Slab
	epoch               uint64 // counts messages
	plain               unsafe.Pointer
	plainUsed, plainCap uintptr
	bundle              unsafe.Pointer // the allocation that has the spares
	spares              spares

	root    *Root
	padding uint64 // 7 in the aligned variant, else 0
	arena   *Arena // nil if the value is to own its memory
	limits  cellcodec.Limits
	// A message of up to ready octets can use the Reader as it is. It is 0 while the
	// Arena needs to see every message.
	ready uint
	ls    *Layouts

	pooled  bool
	unusual bool // whether anything below is set
	rare
}

// rare is the state that most messages leave at zero.
type rare struct {
	depth    int
	empties  uint64
	problems []asn1per.Problem
	joined   *joined
	refused  []byte // a message too long to copy

	// The last Placeholder read, and where.
	mark    *asn1per.Placeholder
	markPos uint64
}

var readers sync.Pool

// Begin starts on a message, and reports whether its size is acceptable. If it is
// not, call Finish with Bad.
func Begin(root *Root, data []byte, a *Arena) (*Reader, bool) {
	var r *Reader
	if a == nil {
		if r, _ = readers.Get().(*Reader); r == nil || r.root != root || uint(len(data)-1) >= r.ready {
			return beginAnew(r, root, data, nil)
		}
	} else if r = Ready(root, len(data), a); r == nil {
		return beginAnew((*Reader)(a.Reader), root, data, a)
	}
	copy(r.Next(len(data)), data)
	return r, true
}

// Room is what a short message needs to be decoded into a value that owns its memory.
// It stays on the caller's stack, which costs far less than a pool.
type Room struct {
	reader Reader
	buf    [(roomSize + slack) / 8]uint64
}

const roomSize = 256

// Short reports whether a Room will do for a message of n octets.
func Short(n int, a *Arena) bool { return a == nil && uint(n-1) < roomSize }

// Reader returns the Reader of a Room that is zero, ready for Next. It is inlined, so its
// stores need no write barrier. The Room can stay on the stack because nothing keeps a
// Reader that is not pooled, and nothing on the heap may point into such a buffer: only a
// Reader with an Arena lends its own.
func (room *Room) Reader(root *Root) *Reader {
	r := &room.reader
	r.buf, r.mask, r.maxElements = borrow(unsafe.Pointer(&room.buf)), roomSize-1, cellcodec.DefaultMaxElements
	r.root, r.ls = root, root.Table.Layouts
	if root.Table.Variant == asn1per.Aligned {
		r.padding = 7
	}
	return (*Reader)(borrow(unsafe.Pointer(r)))
}

// Ready returns the Reader of an Arena if that needs only Next to start on a message of
// n octets, and else nil. The two are the usual way through Begin, and are inlined.
func Ready(root *Root, n int, a *Arena) *Reader {
	if a != nil {
		if r := (*Reader)(a.Reader); r != nil && r.arena == a && r.root == root && uint(n-1) < r.ready && r.limits == a.Limits {
			return r
		}
	}
	return nil
}

// Next starts on a message of n octets, and returns where to copy it.
func (r *Reader) Next(n int) []byte {
	r.epoch++
	r.plainUsed, r.end = 0, 8*uint64(n)
	return octetsAt(r.buf, uint64(n))
}

// beginAnew is Begin with a Reader that is not ready, or with none.
func beginAnew(r *Reader, root *Root, data []byte, a *Arena) (*Reader, bool) {
	settled := true
	switch {
	case a != nil:
		if r != nil && r.arena != a {
			a.Drop() // a copy of a Decoder gets storage of its own
		}
		var slabs []arena.Slab
		if slabs, settled = a.Begin(unsafe.Pointer(root.Table), root.Table.Slabs, len(data)); a.Reader == nil {
			a.Reader = unsafe.Pointer(&Reader{arena: a})
		}
		r = (*Reader)(a.Reader)
		r.slabs, r.limits = unsafe.SliceData(slabs), a.Limits
	case r == nil:
		r = &Reader{pooled: true}
	}
	if r.root == nil || r.root.Table != root.Table {
		r.ls, r.padding = root.Table.Layouts, 7*Bit(root.Table.Variant == asn1per.Aligned)
	}
	limits := r.limits.WithDefaults()
	r.root, r.maxElements, r.ready = root, uint64(limits.MaxElements), 0
	r.epoch, r.plainUsed, r.end = r.epoch+1, 0, 8*uint64(len(data))
	most := min(limits.MaxSize, schema.SizeCeiling)
	if len(data) == 0 || len(data) > most {
		return r.refuse(data)
	}
	if size := 1 << bits.Len(uint(len(data)-1)|63); r.buf == nil || uint64(size) > r.mask+1 {
		r.buf, r.mask = newBlock(uintptr(size+slack)), uint64(size-1)
		if a != nil {
			r.grew(size)
		}
	} else if settled {
		r.ready = uint(min(most, int(r.mask+1)))
	}
	copy(r.message(), data)
	return r, true
}

func (r *Reader) refuse(data []byte) (*Reader, bool) {
	r.refused, r.end, r.unusual = data, 0, true
	return r, false
}

// grew tells the Arena of an allocation.
func (r *Reader) grew(octets int) {
	r.arena.Grown += octets
	r.arena.Last, r.ready = int(r.end>>3), 0
}

// Done reports whether the root's value ended at p with nothing left to do. If it
// did, p is the number of bits that were the message; if not, call Finish.
func (r *Reader) Done(p uint64) bool { return r.end-p < 8 && !r.unusual && !r.pooled }

// Finish takes the position after the root's value. It returns how many bits were
// the message and the faults that were read past, or the error.
func (r *Reader) Finish(p uint64) (bits int, problems []asn1per.Problem, err error) {
	if bits = int(p); r.end-p >= 8 || r.unusual {
		bits, problems, err = r.conclude(p)
	}
	if r.pooled && r.mask < largestKept {
		r.plain, r.plainCap, r.bundle = nil, 0, nil // these are the value's
		readers.Put(r)
	}
	return bits, problems, err
}

// conclude is Finish for a message that is not simply done.
func (r *Reader) conclude(p uint64) (bits int, problems []asn1per.Problem, err error) {
	switch {
	case p > r.end:
		err = r.explain()
	case r.mark != nil && r.markPos == p:
		if r.keepRest(0, p, r.end) {
			p = r.end
		}
	case r.root.Envelope && (r.arena == nil || !r.arena.AllowTrailing) && r.Skip(p, r.end) == Bad:
		err = r.explain()
	}
	if err == nil {
		bits, problems = int(p), slices.Clip(r.problems)
	}
	if r.unusual {
		r.rare, r.unusual = rare{}, false
	}
	return bits, problems, err
}

// explain returns the error of a message that failed.
func (r *Reader) explain() error {
	// The caller's slice may have been part of the storage that is now overwritten.
	data := r.refused
	if r.joined != nil {
		data = r.joined.original
	} else if r.end > 0 {
		if data = r.message(); r.arena == nil && !r.pooled {
			data = slices.Clone(data) // the second pass must not point into the stack from the heap
		}
	}
	if err := r.root.Schema().Check(data, r.limits); err != nil {
		return err
	}
	return &cellcodec.Error{Package: r.root.Table.Package, Path: r.root.Name, Kind: cellcodec.ErrInvalid, Detail: Unexplained}
}

// Unexplained is the error's detail if the second pass finds no fault, which is a
// bug in this module.
const Unexplained = "the message does not decode"

func (r *Reader) message() []byte { return octetsAt(r.buf, r.end>>3) }

// At returns the octets from the one that holds bit p.
func (r *Reader) At(p uint64) *[slack]byte { return (*[slack]byte)(unsafe.Add(r.buf, p>>3&r.mask)) }

// peek returns at least 57 bits from p, at the top of a word.
func (r *Reader) peek(p uint64) uint64 { return r.Word(p) << (p & 7) }

func (r *Reader) align(p uint64) uint64 { return (p + r.padding) &^ r.padding }

// Past reports whether p is past the end of the message.
func (r *Reader) Past(p uint64) bool { return p > r.end }

// Fits reports whether a list of n elements, each of at least the given number of
// bits, can start at p.
func (r *Reader) Fits(p, n, each uint64) bool { return p+n*each <= r.end && n <= r.maxElements }

// FitsEmpty is Fits for n more elements that take no bits.
func (r *Reader) FitsEmpty(p, n uint64) bool {
	r.empties += n
	r.unusual = true
	return p <= r.end && r.empties <= r.maxElements
}

// Enter starts a value of a type that contains itself, if the depth allows.
func (r *Reader) Enter(p uint64) bool {
	r.depth++
	r.unusual = true
	return p <= r.end && r.depth <= min(r.limits.WithDefaults().MaxDepth, schema.DepthCeiling)
}

// Leave ends the value that Enter started.
func (r *Reader) Leave() { r.depth-- }
