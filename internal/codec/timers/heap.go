package timers

import "time"

// arity is the number of children of a heap node. Four halves the depth of a
// binary heap, and a node's children are neighbours in memory.
const arity = 4

// Heap holds values that each have a deadline. The zero value is empty. It is a
// [Queue] without the map, for a caller that has its own: with many timers, each
// look-up in a map is a cache miss.
//
// Timers fire in order of deadline, and equal deadlines in the order they were
// set. Adding a deadline later than the others takes constant time; the
// rest walks a heap that is 7 deep at 10,000 timers and 9 at 100,000. A warm
// heap allocates nothing.
type Heap[T any] struct {
	entries []entry
	slots   []slot[T]
	free    []Handle // unused indexes of slots
	sets    uint64
}

// Handle names a value in a [Heap], from Add until Remove.
type Handle int32

type entry struct {
	at    time.Time
	order uint64
	slot  Handle
}

// A slot stays in place while its entry moves, so a Handle stays valid.
type slot[T any] struct {
	value T
	pos   int32 // index in entries
}

func (e *entry) before(other *entry) bool {
	c := e.at.Compare(other.at)
	return c < 0 || c == 0 && e.order < other.order
}

// Len returns the number of values.
func (h *Heap[T]) Len() int { return len(h.entries) }

// Add adds a value with a deadline.
func (h *Heap[T]) Add(value T, at time.Time) Handle {
	s := Handle(len(h.slots))
	if n := len(h.free); n > 0 {
		s, h.free = h.free[n-1], h.free[:n-1]
	} else {
		h.slots = append(h.slots, slot[T]{})
	}
	h.slots[s] = slot[T]{value, int32(len(h.entries))}
	h.entries = append(h.entries, entry{})
	h.Move(s, at)
	return s
}

// Value returns a pointer that is valid until the next Add or Remove.
func (h *Heap[T]) Value(s Handle) *T { return &h.slots[s].value }

// When returns a value's deadline.
func (h *Heap[T]) When(s Handle) time.Time { return h.entries[h.slots[s].pos].at }

// Move changes a value's deadline.
func (h *Heap[T]) Move(s Handle, at time.Time) {
	h.sets++
	h.settle(int(h.slots[s].pos), entry{at, h.sets, s})
}

// Remove removes a value, and returns it.
func (h *Heap[T]) Remove(s Handle) T {
	removed, end := h.slots[s], len(h.entries)-1
	h.slots[s] = slot[T]{}
	h.free = append(h.free, s)
	last := h.entries[end]
	h.entries = h.entries[:end]
	if pos := int(removed.pos); pos < end {
		h.settle(pos, last)
	}
	return removed.value
}

// Next returns the earliest deadline, if there is any.
func (h *Heap[T]) Next() (time.Time, bool) {
	if len(h.entries) == 0 {
		return time.Time{}, false
	}
	return h.entries[0].at, true
}

// Due returns the value with the earliest deadline, if that is at or before now.
// The caller then moves or removes it.
func (h *Heap[T]) Due(now time.Time) (Handle, bool) {
	if len(h.entries) == 0 || h.entries[0].at.After(now) {
		return 0, false
	}
	return h.entries[0].slot, true
}

// settle puts e into the heap, starting from the hole at pos.
func (h *Heap[T]) settle(pos int, e entry) {
	for pos > 0 {
		parent := (pos - 1) / arity
		if !e.before(&h.entries[parent]) {
			break
		}
		h.place(pos, h.entries[parent])
		pos = parent
	}
	for first := arity*pos + 1; first < len(h.entries); first = arity*pos + 1 {
		least := first
		for c := first + 1; c < min(first+arity, len(h.entries)); c++ {
			if h.entries[c].before(&h.entries[least]) {
				least = c
			}
		}
		if !h.entries[least].before(&e) {
			break
		}
		h.place(pos, h.entries[least])
		pos = least
	}
	h.place(pos, e)
}

func (h *Heap[T]) place(pos int, e entry) {
	h.entries[pos] = e
	h.slots[e.slot].pos = int32(pos)
}
