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
	plain *[plainSize / 8]uint64 // for Codec.plain

	slabs   []slab // a hash table by type, which is at most a quarter full
	types   int
	epoch   uint64 // counts messages
	held    int    // elements in all slabs
	longest int    // octets in the longest input
}

const plainSize = 512

// isPlain reports whether T is aligned less than a pointer, and so holds none.
func isPlain[T any]() bool { return unsafe.Alignof(*new(T)) < unsafe.Alignof(uintptr(0)) }

// cut takes size octets of c.plain, which has more than that left.
func (c *Codec) cut(size uintptr) unsafe.Pointer {
	c.plainLeft = (c.plainLeft - max(size, 1)) &^ 3
	return unsafe.Add(c.plain, c.plainLeft)
}

// leastPlain is the room that Unmarshal leaves for c.plain after its copy of the input.
const leastPlain = 16

// own moves the input into block, whose rest becomes c.plain. If block is too short it
// allocates one.
//
//go:noinline
func (c *Codec) own(block []byte) {
	n := len(c.buf)
	if n+leastPlain > len(block) {
		block = make([]byte, (n+2*leastPlain+15)&^15)
	}
	copy(block, c.buf)
	from := (n + 3) &^ 3
	c.buf, c.lent = block[:n:n], false
	c.plain, c.plainLeft = unsafe.Pointer(&block[from]), uintptr(len(block)-from)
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
	return size > s.longest || s.held|s.longest >= maxHeld
}

func (s *storage) resize(size int) {
	if s.plain == nil || max(s.held, s.longest) > maxHeld && size < s.longest/4 {
		*s = storage{plain: new([plainSize / 8]uint64), slabs: make([]slab, 16)}
	}
	s.longest = max(s.longest, size)
}

// keyOf returns the key of a slab. of is a nil *T, and an interface starts with its type.
func keyOf(of any) uintptr { return *(*uintptr)(unsafe.Pointer(&of)) }

func hash(key uintptr) int { return int(uint32(key) * 0x9E3779B1 >> 16) }

// first is take for the message's first elements of a type, if the slab is in its own
// place and has room. Otherwise it returns nil.
func (s *storage) first(key uintptr, n int) unsafe.Pointer {
	b := &s.slabs[hash(key)&(len(s.slabs)-1)]
	if b.of != key || b.epoch == s.epoch || n > 1 && n >= b.size {
		return nil
	}
	b.epoch, b.used = s.epoch, n
	return b.items
}

// take returns n elements of this size that may not be zero.
func (s *storage) take(of any, size uintptr, n int) unsafe.Pointer {
	key := keyOf(of)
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
	for i := hash(key); ; i++ {
		if b := &s.slabs[i&(len(s.slabs)-1)]; b.of == key || b.of == 0 {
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
	var p unsafe.Pointer
	switch s, size := c.store, unsafe.Sizeof(*new(T)); {
	case isPlain[T]() && size < c.plainLeft:
		p = c.cut(size)
	case s == nil:
		return new(T)
	default:
		if p = s.first(keyOf((*T)(nil)), 1); p == nil {
			p = s.take((*T)(nil), size, 1)
		}
	}
	return zeroed((*T)(p))
}

func zeroed[T any](v *T) *T {
	_ = *v // with the check for nil out of the way, the compiler clears in place
	var zero T
	*v = zero
	return v
}

// NewMessage is [New] for a message, before which the walk has kept no part of the input.
// In [Root.Unmarshal], one allocation then holds the message and a short input.
func NewMessage[T any](c *Codec) *T {
	const short = 80
	switch s := c.store; {
	case s != nil:
		p := s.first(keyOf((*T)(nil)), 1)
		if p == nil {
			p = s.take((*T)(nil), unsafe.Sizeof(*new(T)), 1)
		}
		return zeroed((*T)(p))
	case c.lent && len(c.buf)+leastPlain <= short:
		both := new(struct {
			message T
			block   [short / 8]uint64
		})
		c.own((*[short]byte)(unsafe.Pointer(&both.block))[:])
		return &both.message
	case c.lent:
		c.own(nil)
	}
	return new(T)
}

// Make is [New] for n elements. The caller has checked n against the input.
func Make[T any](c *Codec, n int) []T {
	items := Reserve[T](c, n)
	clear(items)
	return items
}

// Reserve is [Make] for a caller that sets every element which it keeps.
func Reserve[T any](c *Codec, n int) []T {
	var p unsafe.Pointer
	switch s, size := c.store, unsafe.Sizeof(*new(T)); {
	case isPlain[T]() && n < plainSize && uintptr(n)*size < c.plainLeft:
		p = c.cut(uintptr(n) * size)
	case s == nil:
		return make([]T, n)
	default:
		if p = s.first(keyOf((*T)(nil)), n); p == nil {
			p = s.take((*T)(nil), size, n)
		}
	}
	return unsafe.Slice((*T)(p), n)
}

// Grow returns list, which is nil or came from Grow, with one more zero element.
func Grow[T any](c *Codec, list []T) []T {
	n := len(list)
	if n == cap(list) {
		full := list
		if list = Reserve[T](c, 2*n+2); n > 0 {
			copy(list, full)
		}
	}
	list = list[:n+1]
	list[n] = *new(T)
	return list
}
