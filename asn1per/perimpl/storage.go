package perimpl

import (
	"reflect"
	"unsafe"

	"github.com/cellcodec/cellcodec/internal/arena"
)

// The slabs of this package's own types.
const (
	extraSlab = iota
	extraWithIEsSlab
	ieSlab
	additionSlab
	joinedSlab

	// FirstSlab is the first slab that generated code may use.
	FirstSlab = 8
)

// NoSlab stands for the slab of a type that has no pointers.
const NoSlab = -1

func (r *Reader) slabAt(i int) *arena.Slab {
	return (*arena.Slab)(unsafe.Add(unsafe.Pointer(r.slabs), uintptr(i)*unsafe.Sizeof(arena.Slab{})))
}

func (r *Reader) slab(i int) *arena.Slab {
	s := r.slabAt(i)
	if s.Epoch != r.epoch {
		s.Epoch, s.Used = r.epoch, 0
	}
	return s
}

// New returns a zero T from its slab.
func New[T any](r *Reader, slab int) *T {
	if r.slabs == nil {
		if v := r.spare(slab, 1); v != nil {
			return (*T)(v)
		}
		return new(T)
	}
	s, size := r.slab(slab), unsafe.Sizeof(*new(T))
	if s.Used == s.Cap {
		s.Base = unsafe.Pointer(unsafe.SliceData(make([]T, r.enlarge(s, 1, size))))
	}
	v := (*T)(unsafe.Add(s.Base, s.Used*size))
	s.Used++
	*(*[1]T)(unsafe.Pointer(v)) = [1]T{} // cleared in place, where a zero T would be copied
	return v
}

// Reuse returns the first value of a slab, not cleared, if the message has taken none
// yet. If it returns nil, call New. It is the usual way through that, and is inlined.
func (r *Reader) Reuse(slab int) unsafe.Pointer {
	if r.slabs != nil {
		if s := r.slabAt(slab); s.Epoch != r.epoch && s.Cap != 0 {
			s.Epoch, s.Used = r.epoch, 1
			return s.Base
		}
	}
	return nil
}

// List returns n zero Ts from their slab, and nil for none.
func List[T any](r *Reader, slab int, n uint64) []T {
	if n == 0 {
		return nil
	}
	if r.slabs == nil {
		if v := r.spare(slab, n); v != nil {
			return unsafe.Slice((*T)(v), n)
		}
		return make([]T, n)
	}
	s, size := r.slab(slab), unsafe.Sizeof(*new(T))
	if uintptr(n) > s.Cap-s.Used {
		s.Base = unsafe.Pointer(unsafe.SliceData(make([]T, r.enlarge(s, uintptr(n), size))))
	}
	list := unsafe.Slice((*T)(unsafe.Add(s.Base, s.Used*size)), n)
	s.Used += uintptr(n)
	clear(list)
	return list
}

// allocate returns the first of n zero values, at least one, of a type with a layout.
func (r *Reader) allocate(t *Layout, n uintptr) unsafe.Pointer {
	var v unsafe.Pointer
	switch size := n * t.Size; {
	case t.Slab == 0 && size == 1:
		v = r.take(1, 1)
		*(*byte)(v) = 0
		return v
	case t.Slab == 0:
		v = r.take(max(size, 1), (t.Size|8)&-(t.Size|8))
	case r.slabs == nil:
		return r.newArray(t, n)
	default:
		s := r.slab(int(t.Slab))
		if n > s.Cap-s.Used {
			s.Base = r.newArray(t, r.enlarge(s, n, t.Size))
		}
		v = unsafe.Add(s.Base, s.Used*t.Size)
		s.Used += n
	}
	t.zero(v, n)
	return v
}

func (r *Reader) newArray(t *Layout, n uintptr) unsafe.Pointer {
	if n == 1 {
		return reflect.New(r.ls.goType(t)).UnsafePointer()
	}
	return reflect.MakeSlice(reflect.SliceOf(r.ls.goType(t)), int(n), int(n)).UnsafePointer()
}

// enlarge returns the length of a slab's next array. The front of that stays unused,
// so that it is large enough for this whole message the next time.
//
//go:noinline
func (r *Reader) enlarge(s *arena.Slab, n, size uintptr) uintptr {
	s.Cap = max(s.Used+n, 2*s.Cap)
	r.grew(int(s.Cap * size))
	return s.Cap
}

// Plain returns a zero T that has no pointers.
func Plain[T any](r *Reader) *T {
	var zero T
	// This is take, written out so that size and alignment are constants.
	var v *T
	n, at := max(unsafe.Sizeof(zero), 1), (r.plainUsed+unsafe.Alignof(zero)-1)&^(unsafe.Alignof(zero)-1)
	if at+n > r.plainCap {
		v = (*T)(r.takeMore(at, n))
	} else {
		v, r.plainUsed = (*T)(unsafe.Add(r.plain, at)), at+n
	}
	*v = zero
	return v
}

// PlainList is List for a T that has no pointers.
func PlainList[T any](r *Reader, n uint64) []T {
	if n == 0 {
		return nil
	}
	if n*uint64(unsafe.Sizeof(*new(T))) > 1<<30 { // a size that 32 bits may not hold
		return make([]T, n)
	}
	list := unsafe.Slice((*T)(r.take(max(uintptr(n)*unsafe.Sizeof(*new(T)), 1), unsafe.Alignof(*new(T)))), n)
	clear(list)
	return list
}

// Take is take if the current block has room, and else returns nil. It is inlined.
func (r *Reader) Take(n, align uintptr) unsafe.Pointer {
	at := (r.plainUsed + align - 1) &^ (align - 1)
	if at+n > r.plainCap {
		return nil
	}
	r.plainUsed = at + n
	return unsafe.Add(r.plain, at)
}

// take returns n octets, at least one and not cleared, at a multiple of a power of two.
func (r *Reader) take(n, align uintptr) unsafe.Pointer {
	at := (r.plainUsed + align - 1) &^ (align - 1)
	if at+n > r.plainCap {
		return r.takeMore(at, n)
	}
	r.plainUsed = at + n
	return unsafe.Add(r.plain, at)
}

// A value that owns its memory has its strings and other parts without pointers in
// blocks that double up to ownBlock octets. A part of more than half that has a block
// of its own, so at least half of a full-sized block is in use before the next is made.
const ownBlock = 256

//go:noinline
func (r *Reader) takeMore(at, n uintptr) unsafe.Pointer {
	switch {
	case r.arena != nil: // the front stays unused, as that of a slab does
		r.plainCap = max(at+n, 2*r.plainCap, 256)
		r.grew(int(r.plainCap))
	case n > ownBlock/2:
		return newBlock(n)
	case r.plainCap == 0: // most messages need less than their own length
		at, r.plainCap = 0, (max(n, uintptr(min(r.end>>3, ownBlock/2)))+15)&^15
	default:
		at, r.plainCap = 0, min(2*max(n+15, r.plainCap)&^15, ownBlock)
	}
	r.plain, r.plainUsed = newBlock(r.plainCap), at+n
	return unsafe.Add(r.plain, at)
}

func newBlock(n uintptr) unsafe.Pointer {
	return unsafe.Pointer(unsafe.SliceData(make([]uint64, (n+7)/8)))
}

// Grow returns list with n more zero elements. Its capacity may be more.
func Grow[T any](r *Reader, slab int, list []T, n uint64) []T {
	total := uint64(len(list)) + n
	if total > uint64(cap(list)) {
		var larger []T
		if size := max(total, 2*uint64(len(list))); slab == NoSlab {
			larger = PlainList[T](r, size)
		} else {
			larger = List[T](r, slab, size)
		}
		copy(larger, list)
		list = larger
	}
	return list[:total]
}

func push[T any](r *Reader, slab int, list []T, v T) []T {
	if len(list) == cap(list) {
		list = Grow(r, slab, list, 1)[:len(list)]
	}
	return append(list, v)
}
