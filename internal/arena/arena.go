// Package arena is the storage that an asn1per.Decoder keeps between messages.
// Generated code draws on it through package perimpl.
package arena

import (
	"unsafe"

	"github.com/cellcodec/cellcodec"
)

const (
	// A message that makes the storage grow by more than hugeGrowth octets is huge.
	// All storage is dropped after quietMessages in a row that are much shorter.
	hugeGrowth    = 512 << 10
	quietMessages = 512

	// The string cache starts afresh when its cost passes this many octets.
	stringBudget   = 256 << 10
	stringOverhead = 48
)

// Slab is an array of values of one type, handed out in order within a message.
// The garbage collector knows the type, because the array was allocated as one.
type Slab struct {
	Base      unsafe.Pointer
	Used, Cap uintptr // in values
	Epoch     uint64  // the message that Used counts for
}

type slabSet struct {
	owner unsafe.Pointer
	slabs []Slab
}

// Arena is reusable storage. The zero value is empty and ready.
type Arena struct {
	Limits        cellcodec.Limits
	AllowTrailing bool

	Reader  unsafe.Pointer // a *perimpl.Reader, which has buffers of its own
	Scratch []byte         // for use within one call
	Grown   int            // octets allocated for the current message
	Last    int            // the length of the message that they were for

	current slabSet
	others  []slabSet

	strings    map[string]string
	stringCost int

	huge, quiet int
}

// Begin starts a message of the given length, and returns the count slabs of the
// schema that owner stands for. If the Arena is settled, it need not be told of
// further messages until its storage grows.
func (a *Arena) Begin(owner unsafe.Pointer, count, length int) (slabs []Slab, settled bool) {
	if a.Grown|a.huge != 0 {
		a.review(length)
	}
	if a.current.owner != owner {
		a.choose(owner, count)
	}
	return a.current.slabs, a.huge == 0
}

func (a *Arena) review(length int) {
	if a.Grown > hugeGrowth {
		a.huge, a.quiet = max(a.huge, a.Last, 4<<10), 0
	}
	a.Grown = 0
	if a.quiet++; length >= a.huge/4 {
		a.quiet = 0
	} else if a.quiet > quietMessages {
		a.Drop()
	}
}

// Drop lets go of all storage, and keeps the settings.
func (a *Arena) Drop() { *a = Arena{Limits: a.Limits, AllowTrailing: a.AllowTrailing} }

func (a *Arena) choose(owner unsafe.Pointer, count int) {
	for i := range a.others {
		if a.others[i].owner == owner {
			a.current, a.others[i] = a.others[i], a.current
			return
		}
	}
	if a.current.owner != nil {
		a.others = append(a.others, a.current)
	}
	a.current = slabSet{owner, make([]Slab, count)}
}

// String returns text as a string that never changes, from the cache if it can.
func (a *Arena) String(text []byte) string {
	if s, ok := a.strings[string(text)]; ok {
		return s
	}
	s := string(text)
	cost := len(s) + stringOverhead
	if cost > stringBudget {
		return s
	}
	if a.strings == nil || a.stringCost+cost > stringBudget {
		a.strings, a.stringCost = make(map[string]string), 0
	}
	a.strings[s] = s
	a.stringCost += cost
	return s
}
