package main

import (
	"cmp"
	"container/heap"
	"time"
)

// agenda holds what is to happen in simulated time. Events of one time keep their order.
type agenda struct {
	events events
	added  int
}

type event struct {
	at     time.Time
	number int
	do     func()
}

func (a *agenda) add(at time.Time, do func()) {
	a.added++
	heap.Push(&a.events, &event{at, a.added, do})
}

// next removes the first event, unless that is after end.
func (a *agenda) next(end time.Time) (*event, bool) {
	if len(a.events) == 0 || a.events[0].at.After(end) {
		return nil, false
	}
	return heap.Pop(&a.events).(*event), true
}

// events is a heap.Interface.
type events []*event

func (h events) Len() int { return len(h) }
func (h events) Less(i, j int) bool {
	return cmp.Or(h[i].at.Compare(h[j].at), h[i].number-h[j].number) < 0
}
func (h events) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *events) Push(e any)   { *h = append(*h, e.(*event)) }

func (h *events) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
