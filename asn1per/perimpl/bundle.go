package perimpl

import "unsafe"

// A value that owns its memory pays more for each allocation than for each octet. So a
// struct may be allocated in a bundle, with spares for the parts that it usually has.

// spare is room in a bundle for count values of the type that has a slab.
type spare struct{ slab, count, offset uint32 }

// spares are those of one bundle.
type spares [4]spare

// Owning reports whether the value is to own its memory.
func (r *Reader) Owning() bool { return r.slabs == nil }

// Offer has New and List take from a bundle, in place of any earlier one.
func (r *Reader) Offer(bundle unsafe.Pointer) { r.bundle, r.spares = bundle, spares{} }

// Spare describes part i of the bundle.
func (r *Reader) Spare(i int, slab, count uint32, offset uintptr) {
	r.spares[i] = spare{slab, count, uint32(offset)}
}

// spare returns the first of n zero values from the bundle, or nil.
func (r *Reader) spare(slab int, n uint64) unsafe.Pointer {
	if r.bundle != nil {
		for i := range r.spares {
			if s := &r.spares[i]; int(s.slab) == slab && uint64(s.count) >= n {
				s.count = 0
				return unsafe.Add(r.bundle, s.offset)
			}
		}
	}
	return nil
}

// First reports whether the value is to own its memory, and has no block yet.
func (r *Reader) First() bool { return r.slabs == nil && r.plainCap == 0 }

// NewFirst is New for a value that owns its memory. If First holds, the same allocation
// has the first block for parts without pointers, which is all that most messages need.
func NewFirst[T any](r *Reader) *T {
	// At a guess, the block is for all of the message but its header, two ids and the
	// header of a string. In the unaligned variant, small numbers grow as they are stored.
	const notKept = 24
	switch n := r.end >> 3; {
	case r.plainCap != 0:
		return new(T)
	case r.padding != 0 && (n <= notKept+16 || n > notKept+128):
		return newWithBlock[T, [2]uint64](r)
	case n <= notKept+48:
		return newWithBlock[T, [6]uint64](r)
	case n <= notKept+80:
		return newWithBlock[T, [10]uint64](r)
	}
	return newWithBlock[T, [16]uint64](r)
}

func newWithBlock[T, Block any](r *Reader) *T {
	both := new(struct {
		value T
		block Block
	})
	r.plain, r.plainUsed, r.plainCap = unsafe.Pointer(&both.block), 0, unsafe.Sizeof(both.block)
	return &both.value
}
