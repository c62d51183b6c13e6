package perimpl

import (
	"encoding/binary"
	"math/bits"
	"unsafe"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/arena"
	"github.com/cellcodec/cellcodec/internal/schema"
)

// Arena is the storage of an asn1per.Decoder.
type Arena = arena.Arena

// Reader is the state of one decode.
type Reader struct {
	buf         unsafe.Pointer // mask+1+slack octets, which start with the message
	mask        uint64
	end         uint64 // of the message, in bits
	maxElements uint64

	arena               *Arena // nil if the value is to own its memory
	slabs               *arena.Slab
	epoch               uint64
	plain               unsafe.Pointer
	plainUsed, plainCap uintptr

	root     *Root
	depth    int
	empties  uint64
	problems []asn1per.Problem
	joined   *joined

	// The last Placeholder read, and where.
	mark    *asn1per.Placeholder
	markPos uint64
}

// Begin starts on a message, and reports whether its size is acceptable.
func (r *Reader) Begin(root *Root, data []byte, a *Arena) bool {
	r.root, r.arena, r.maxElements = root, a, cellcodec.DefaultMaxElements
	most := cellcodec.DefaultMaxSize
	if a != nil {
		if a.Limits.MaxSize > 0 {
			most = min(a.Limits.MaxSize, schema.SizeCeiling)
		}
		if a.Limits.MaxElements > 0 {
			r.maxElements = uint64(a.Limits.MaxElements)
		}
	}
	if len(data) == 0 || len(data) > most {
		return false
	}
	size := 1 << bits.Len(uint(len(data)-1)|63)
	var buf []byte
	if a == nil {
		// Values without pointers go in the room that the message leaves.
		buf = make([]byte, size+slack)
		r.plain, r.plainUsed, r.plainCap = unsafe.Pointer(unsafe.SliceData(buf)), uintptr(len(data)+7)&^7, uintptr(len(buf))
	} else {
		r.slabs = unsafe.SliceData(a.Begin(unsafe.Pointer(root.Table), root.Table.Slabs, len(data)))
		if len(a.Input) < size+slack {
			a.Input = make([]byte, size+slack)
			a.Grown += size
		}
		buf, r.epoch = a.Input, a.Epoch
		r.plain, r.plainCap = unsafe.Pointer(unsafe.SliceData(a.Plain)), uintptr(len(a.Plain))
	}
	copy(buf, data)
	r.buf, r.mask, r.end = unsafe.Pointer(unsafe.SliceData(buf)), uint64(size-1), 8*uint64(len(data))
	return true
}

// Finish takes the position after the root's value. It returns how many bits were
// the message, or -1 for a fault.
func (r *Reader) Finish(p uint64) int {
	switch {
	case p > r.end:
		return -1
	case r.mark != nil && r.markPos == p:
		if r.keepRest(0, p, r.end) {
			return int(r.end)
		}
	case r.root.Envelope && r.end-p >= 8 && !r.Padding(p, r.end):
		return -1
	}
	return int(p)
}

// Problems returns the faults that were read past.
func (r *Reader) Problems() []asn1per.Problem { return r.problems[:len(r.problems):len(r.problems)] }

// Explain returns the error of a message that failed.
func (r *Reader) Explain(data []byte) error {
	// The caller's slice may have been part of the storage that is now overwritten.
	if r.joined != nil {
		data = r.joined.original
	} else if r.buf != nil {
		data = r.message()
	}
	if err := r.root.Schema().Check(data, r.limits()); err != nil {
		return err
	}
	return &cellcodec.Error{Package: r.root.Table.Package, Path: r.root.Name, Kind: cellcodec.ErrInvalid, Detail: Unexplained}
}

// Unexplained is the error's detail if the second pass finds no fault, which is a
// bug in this module.
const Unexplained = "the message does not decode"

func (r *Reader) limits() cellcodec.Limits {
	if r.arena == nil {
		return cellcodec.Limits{}.WithDefaults()
	}
	return r.arena.Limits.WithDefaults()
}

func (r *Reader) message() []byte { return unsafe.Slice((*byte)(r.buf), r.end>>3) }

// At returns the octets from the one that holds bit p.
func (r *Reader) At(p uint64) *[slack]byte { return (*[slack]byte)(unsafe.Add(r.buf, p>>3&r.mask)) }

// Word returns the 64 bits from the octet that holds bit p.
func (r *Reader) Word(p uint64) uint64 {
	return binary.BigEndian.Uint64((*[8]byte)(unsafe.Add(r.buf, p>>3&r.mask))[:])
}

// peek returns at least 57 bits from p, at the top of a word.
func (r *Reader) peek(p uint64) uint64 { return r.Word(p) << (p & 7) }

func (r *Reader) align(p uint64) uint64 {
	if r.root.Table.Variant == asn1per.Aligned {
		return (p + 7) &^ 7
	}
	return p
}

// Fits reports whether a list of n elements, each of at least the given number of
// bits, can start at p.
func (r *Reader) Fits(p, n, each uint64) bool { return p+n*each <= r.end && n <= r.maxElements }

// FitsEmpty is Fits for n more elements that take no bits.
func (r *Reader) FitsEmpty(p, n uint64) bool {
	r.empties += n
	return p <= r.end && r.empties <= r.maxElements
}

// Enter starts a value of a type that contains itself, if the depth allows.
func (r *Reader) Enter(p uint64) bool {
	r.depth++
	return p <= r.end && r.depth <= min(r.limits().MaxDepth, schema.DepthCeiling)
}

// Leave ends the value that Enter started.
func (r *Reader) Leave() { r.depth-- }
