// Package timers is the deadline queue behind the procedures. It reads no clock.
package timers

import "time"

// arity is the number of children of a heap node. Four halves the depth of a
// binary heap, and a node's children are neighbours in memory.
const arity = 4

// Queue holds at most one deadline for each key. The zero value is empty.
//
// Timers fire in order of deadline, and equal deadlines in the order they were
// set. Setting a deadline later than the others takes constant time; the
// rest walks a heap that is 7 deep at 10,000 timers and 9 at 100,000. A warm
// queue allocates nothing.
type Queue[K comparable] struct {
	heap   []entry
	slots  []slot[K]
	free   []int32 // unused indexes of slots
	slotOf map[K]int32
	sets   uint64
}

type entry struct {
	at    time.Time
	order uint64
	slot  int32
}

// A slot stays in place while its entry moves, so a move does not touch the map.
type slot[K comparable] struct {
	key K
	pos int32 // index in heap
}

func (e *entry) before(other *entry) bool {
	c := e.at.Compare(other.at)
	return c < 0 || c == 0 && e.order < other.order
}

// Len returns the number of running timers.
func (q *Queue[K]) Len() int { return len(q.heap) }

// Set starts key's timer, or moves it if it is running.
func (q *Queue[K]) Set(key K, at time.Time) {
	s, running := q.slotOf[key]
	if !running {
		s = q.add(key)
	}
	q.sets++
	q.settle(int(q.slots[s].pos), entry{at, q.sets, s})
}

// Cancel stops key's timer, and reports whether it was running.
func (q *Queue[K]) Cancel(key K) bool {
	s, running := q.slotOf[key]
	if running {
		q.remove(s)
	}
	return running
}

// When returns key's deadline, if its timer is running.
func (q *Queue[K]) When(key K) (time.Time, bool) {
	s, running := q.slotOf[key]
	if !running {
		return time.Time{}, false
	}
	return q.heap[q.slots[s].pos].at, true
}

// Next returns the earliest deadline, if any timer is running.
func (q *Queue[K]) Next() (time.Time, bool) {
	if len(q.heap) == 0 {
		return time.Time{}, false
	}
	return q.heap[0].at, true
}

// Pop removes the earliest timer if it is due, which is at or before now, and
// returns its key and deadline.
func (q *Queue[K]) Pop(now time.Time) (key K, at time.Time, ok bool) {
	if len(q.heap) == 0 || q.heap[0].at.After(now) {
		return key, at, false
	}
	first := q.heap[0]
	key = q.slots[first.slot].key
	q.remove(first.slot)
	return key, first.at, true
}

// add gives key a slot, and a place at the end of the heap for settle to fill.
func (q *Queue[K]) add(key K) int32 {
	s := int32(len(q.slots))
	if n := len(q.free); n > 0 {
		s, q.free = q.free[n-1], q.free[:n-1]
	} else {
		q.slots = append(q.slots, slot[K]{})
	}
	if q.slotOf == nil {
		q.slotOf = make(map[K]int32)
	}
	q.slotOf[key] = s
	q.slots[s] = slot[K]{key, int32(len(q.heap))}
	q.heap = append(q.heap, entry{})
	return s
}

func (q *Queue[K]) remove(s int32) {
	pos, end := int(q.slots[s].pos), len(q.heap)-1
	delete(q.slotOf, q.slots[s].key)
	q.slots[s] = slot[K]{}
	q.free = append(q.free, s)
	last := q.heap[end]
	q.heap = q.heap[:end]
	if pos < end {
		q.settle(pos, last)
	}
}

// settle puts e into the heap, starting from the hole at pos.
func (q *Queue[K]) settle(pos int, e entry) {
	for pos > 0 {
		parent := (pos - 1) / arity
		if !e.before(&q.heap[parent]) {
			break
		}
		q.place(pos, q.heap[parent])
		pos = parent
	}
	for first := arity*pos + 1; first < len(q.heap); first = arity*pos + 1 {
		least := first
		for c := first + 1; c < min(first+arity, len(q.heap)); c++ {
			if q.heap[c].before(&q.heap[least]) {
				least = c
			}
		}
		if !q.heap[least].before(&e) {
			break
		}
		q.place(pos, q.heap[least])
		pos = least
	}
	q.place(pos, e)
}

func (q *Queue[K]) place(pos int, e entry) {
	q.heap[pos] = e
	q.slots[e.slot].pos = int32(pos)
}
