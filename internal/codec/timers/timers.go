// Package timers is the deadline queue behind the procedures. It reads no clock.
package timers

import "time"

// Queue holds at most one deadline for each key. The zero value is empty. Order
// and cost are those of a [Heap].
type Queue[K comparable] struct {
	heap    Heap[K]
	handles map[K]Handle
}

// Len returns the number of running timers.
func (q *Queue[K]) Len() int { return q.heap.Len() }

// Set starts key's timer, or moves it if it is running.
func (q *Queue[K]) Set(key K, at time.Time) {
	if h, running := q.handles[key]; running {
		q.heap.Move(h, at)
		return
	}
	if q.handles == nil {
		q.handles = make(map[K]Handle)
	}
	q.handles[key] = q.heap.Add(key, at)
}

// Cancel stops key's timer, and reports whether it was running.
func (q *Queue[K]) Cancel(key K) bool {
	h, running := q.handles[key]
	if running {
		delete(q.handles, q.heap.Remove(h))
	}
	return running
}

// When returns key's deadline, if its timer is running.
func (q *Queue[K]) When(key K) (time.Time, bool) {
	h, running := q.handles[key]
	if !running {
		return time.Time{}, false
	}
	return q.heap.When(h), true
}

// Next returns the earliest deadline, if any timer is running.
func (q *Queue[K]) Next() (time.Time, bool) { return q.heap.Next() }

// Pop removes the earliest timer if it is due, which is at or before now, and
// returns its key and deadline.
func (q *Queue[K]) Pop(now time.Time) (key K, at time.Time, ok bool) {
	h, due := q.heap.Due(now)
	if !due {
		return key, at, false
	}
	at = q.heap.When(h)
	key = q.heap.Remove(h)
	delete(q.handles, key)
	return key, at, true
}
