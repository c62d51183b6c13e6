package tlv

import (
	"reflect"
	"unsafe"
)

// A Decoder drops its storage once it has more than maxHeld elements, or may
// still point into an input of more than maxHeld octets, and a message comes that
// is less than a quarter of the longest so far.
const maxHeld = 1 << 16

// storage is a slab for each type that has been asked for. A slab is an array of
// its type, so the garbage collector sees the pointers in it.
type storage struct {
	// plain serves first the types that are aligned less than a pointer, and so hold none.
	plain     *[plainSize / 8]uint64
	plainUsed uintptr

	slabs   []slab // a hash table by type, which is at most a quarter full
	types   int
	epoch   uint64 // counts messages
	held    int    // elements in all slabs
	longest int    // octets in the longest input
}

const plainSize = 512

func (s *storage) fits(size uintptr) bool { return s.plainUsed+size < plainSize }

func (s *storage) cut(size uintptr) unsafe.Pointer {
	p := unsafe.Add(unsafe.Pointer(s.plain), s.plainUsed)
	s.plainUsed += (size + 3) &^ 3
	return p
}

type slab struct {
	of         uintptr // the address of the description of *T
	items      unsafe.Pointer
	used, size int
	epoch      uint64 // the message that used counts for
}

// reset frees all elements for a message of this size, and reports whether that calls for
// resize.
func (s *storage) reset(size int) bool {
	s.epoch++
	s.plainUsed = 0
	return size >= s.longest || s.held|s.longest >= maxHeld
}

//go:noinline
func (s *storage) resize(size int) {
	if s.plain == nil || max(s.held, s.longest) > maxHeld && size < s.longest/4 {
		*s = storage{plain: new([plainSize / 8]uint64), slabs: make([]slab, 16)}
	}
	s.longest = max(s.longest, size)
}

// take returns n elements of this size that may not be zero. of is a nil *T.
func (s *storage) take(of any, size uintptr, n int) unsafe.Pointer {
	key := *(*uintptr)(unsafe.Pointer(&of)) // an interface starts with its type
	b := s.find(key)
	from := b.used
	if b.epoch != s.epoch {
		from = 0
	}
	if from+n >= b.size {
		b = s.grow(key, of, from+n)
	}
	b.epoch, b.used = s.epoch, from+n
	return unsafe.Add(b.items, uintptr(from)*size)
}

// find returns the slab of a type, or the empty one where it belongs.
func (s *storage) find(key uintptr) *slab {
	for i := uint32(key) * 0x9E3779B1 >> 16; ; i++ {
		if b := &s.slabs[int(i)&(len(s.slabs)-1)]; b.of == key || b.of == 0 {
			return b
		}
	}
}

// grow returns the slab of a type, made anew. It has room for this message's earlier
// elements too, so that the same message fits next time.
func (s *storage) grow(key uintptr, of any, used int) *slab {
	if s.find(key).of == 0 {
		if s.types++; 4*s.types > len(s.slabs) {
			old := s.slabs
			s.slabs = make([]slab, 2*len(old))
			for _, each := range old {
				if each.of != 0 {
					*s.find(each.of) = each
				}
			}
		}
	}
	b, size := s.find(key), 2*used+1
	s.held += size - b.size
	*b = slab{of: key, size: size, items: reflect.MakeSlice(reflect.SliceOf(reflect.TypeOf(of).Elem()), size, size).UnsafePointer()}
	return b
}

// New returns a zero element, from the Decoder's storage if there is one.
func New[T any](c *Codec) *T {
	var (
		zero T
		p    unsafe.Pointer
	)
	switch s := c.store; {
	case s == nil:
		return new(T)
	case unsafe.Alignof(zero) < unsafe.Alignof(p) && s.fits(unsafe.Sizeof(zero)):
		p = s.cut(unsafe.Sizeof(zero))
	default:
		p = s.take((*T)(nil), unsafe.Sizeof(zero), 1)
	}
	*(*T)(p) = zero
	return (*T)(p)
}

// Make is [New] for n elements. The caller has checked n against the input.
func Make[T any](c *Codec, n int) []T {
	var p unsafe.Pointer
	switch s, size := c.store, unsafe.Sizeof(*new(T)); {
	case s == nil:
		return make([]T, n)
	case unsafe.Alignof(*new(T)) < unsafe.Alignof(p) && n < plainSize && s.fits(uintptr(n)*size):
		p = s.cut(uintptr(n) * size)
	default:
		p = s.take((*T)(nil), size, n)
	}
	items := unsafe.Slice((*T)(p), n)
	clear(items)
	return items
}

// Grow returns list, which is nil or came from Grow, with one more zero element.
func Grow[T any](c *Codec, list []T) []T {
	if len(list) < cap(list) {
		return list[:len(list)+1]
	}
	grown := Make[T](c, 2*len(list)+2)
	return grown[:copy(grown, list)+1]
}
