package perimpl

import (
	"reflect"
	"unsafe"

	"github.com/cellcodec/cellcodec/internal/codec/arena"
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

func (r *Reader) slab(i int) *arena.Slab {
	s := (*arena.Slab)(unsafe.Add(unsafe.Pointer(r.slabs), uintptr(i)*unsafe.Sizeof(arena.Slab{})))
	if s.Epoch != r.epoch {
		s.Epoch, s.Used = r.epoch, 0
	}
	return s
}

// New returns a zero T from its slab.
func New[T any](r *Reader, slab int) *T {
	if r.slabs == nil {
		return new(T)
	}
	var zero T
	s := r.slab(slab)
	if s.Used == s.Cap {
		s.Base = unsafe.Pointer(unsafe.SliceData(make([]T, r.enlarge(s, 1, unsafe.Sizeof(zero)))))
	}
	v := (*T)(unsafe.Add(s.Base, s.Used*unsafe.Sizeof(zero)))
	s.Used++
	*v = zero
	return v
}

// List returns n zero Ts from their slab, and nil for none.
func List[T any](r *Reader, slab int, n uint64) []T {
	if n == 0 {
		return nil
	}
	if r.slabs == nil {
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
	switch {
	case t.Slab == 0:
		v = r.take(n * t.Size)
	case r.slabs == nil:
		return t.newArray(n)
	default:
		s := r.slab(t.Slab)
		if n > s.Cap-s.Used {
			s.Base = t.newArray(r.enlarge(s, n, t.Size))
		}
		v = unsafe.Add(s.Base, s.Used*t.Size)
		s.Used += n
	}
	t.zero(v, n)
	return v
}

func (t *Layout) newArray(n uintptr) unsafe.Pointer {
	if n == 1 {
		return reflect.New(t.goType()).UnsafePointer()
	}
	return reflect.MakeSlice(reflect.SliceOf(t.goType()), int(n), int(n)).UnsafePointer()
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
	n := words(unsafe.Sizeof(zero))
	if r.plainUsed+n > r.plainCap {
		r.enlargePlain(n)
	}
	v := (*T)(unsafe.Add(r.plain, r.plainUsed))
	r.plainUsed += n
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
	list := unsafe.Slice((*T)(r.take(uintptr(n)*unsafe.Sizeof(*new(T)))), n)
	clear(list)
	return list
}

// words rounds n octets up to whole words, at least one.
func words(n uintptr) uintptr { return max(n+7, 8) &^ 7 }

// take returns n octets, not cleared, with room to fill up the last word.
func (r *Reader) take(n uintptr) unsafe.Pointer {
	n = words(n)
	if r.plainUsed+n > r.plainCap {
		r.enlargePlain(n)
	}
	r.plainUsed += n
	return unsafe.Add(r.plain, r.plainUsed-n)
}

//go:noinline
func (r *Reader) enlargePlain(n uintptr) {
	if r.arena == nil {
		r.plainUsed, r.plainCap = 0, max(n, min(r.plainCap, 4<<10))
		r.plain = unsafe.Pointer(unsafe.SliceData(make([]byte, r.plainCap)))
		return
	}
	r.plainCap = max(r.plainUsed+n, 2*r.plainCap, 256)
	r.plain = unsafe.Pointer(unsafe.SliceData(make([]byte, r.plainCap)))
	r.grew(int(r.plainCap))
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
