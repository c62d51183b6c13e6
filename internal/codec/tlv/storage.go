package tlv

// A Decoder drops its storage once it has more than maxHeld elements, or may
// still point into an input of more than maxHeld octets, and a message comes that
// is less than a quarter of the longest so far.
const maxHeld = 1 << 16

// storage is a slab for each type that has been asked for.
type storage struct {
	slabs   []any      // each a *slab[T]
	hint    [64]uint16 // for the nth request of a message, the slab that served it last
	request uint8
	epoch   uint64 // counts messages
	held    int    // elements in all slabs
	longest int    // octets in the longest input
}

type slab[T any] struct {
	items []T
	used  int
	epoch uint64 // the message that used counts for
}

// reset frees all elements for a message of this size.
func (s *storage) reset(size int) {
	if max(s.held, s.longest) > maxHeld && size < s.longest/4 {
		*s = storage{}
	}
	s.longest = max(s.longest, size)
	s.epoch++
	s.request = 0
}

func slabOf[T any](s *storage) *slab[T] {
	hint := &s.hint[int(s.request)%len(s.hint)]
	s.request++
	if int(*hint) < len(s.slabs) {
		if found, ok := s.slabs[*hint].(*slab[T]); ok {
			return found
		}
	}
	for i, each := range s.slabs {
		if found, ok := each.(*slab[T]); ok {
			*hint = uint16(i)
			return found
		}
	}
	added := new(slab[T])
	s.slabs = append(s.slabs, added)
	return added
}

// Make returns n zero elements, from the Decoder's storage if there is one. The
// caller has checked n against the input.
func Make[T any](c *Codec, n int) []T {
	if c.store == nil {
		return make([]T, n)
	}
	s := slabOf[T](c.store)
	if s.epoch != c.store.epoch {
		s.epoch, s.used = c.store.epoch, 0
	}
	from := s.used
	s.used += n
	if s.used > len(s.items) || s.items == nil {
		// The new slab has room for this message's earlier elements too, so
		// that the same message fits next time.
		c.store.held += 2*s.used - len(s.items)
		s.items = make([]T, 2*s.used)
	}
	items := s.items[from:s.used:s.used]
	clear(items)
	return items
}

// New is [Make] for one element.
func New[T any](c *Codec) *T { return &Make[T](c, 1)[0] }

// Grow returns list, which is nil or came from Grow, with one more zero element.
func Grow[T any](c *Codec, list []T) []T {
	if len(list) < cap(list) {
		return list[:len(list)+1]
	}
	grown := Make[T](c, 2*len(list)+2)
	return grown[:copy(grown, list)+1]
}
