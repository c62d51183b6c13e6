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
	slabs   []slab // a hash table by type, which is at most a quarter full
	types   int
	epoch   uint64 // counts messages
	held    int    // elements in all slabs
	longest int    // octets in the longest input
}

type slab struct {
	of         uintptr // the address of the description of *T
	items      unsafe.Pointer
	used, size int
	epoch      uint64 // the message that used counts for
}

// reset frees all elements for a message of this size.
func (s *storage) reset(size int) {
	if max(s.held, s.longest) > maxHeld && size < s.longest/4 {
		*s = storage{}
	}
	if s.slabs == nil {
		s.slabs = make([]slab, 16)
	}
	s.longest = max(s.longest, size)
	s.epoch++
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
	if c.store == nil {
		return new(T)
	}
	var zero T
	p := (*T)(c.store.take((*T)(nil), unsafe.Sizeof(zero), 1))
	*p = zero
	return p
}

// Make is [New] for n elements. The caller has checked n against the input.
func Make[T any](c *Codec, n int) []T {
	if c.store == nil {
		return make([]T, n)
	}
	items := unsafe.Slice((*T)(c.store.take((*T)(nil), unsafe.Sizeof(*new(T)), n)), n)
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
