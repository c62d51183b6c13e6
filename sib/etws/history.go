package etws

import (
	"encoding/binary"
	"hash/crc32"
	"slices"
	"time"
)

// parts is a set of the three things that a cell broadcasts.
type parts uint8

const (
	primaryPart   parts = 1 << iota // SIB10, or SIB6 in NR
	secondaryPart                   // SIB11, or SIB7
	cmasPart                        // SIB12, or SIB8

	etwsParts = primaryPart | secondaryPart
	allParts  = etwsParts | cmasPart
)

func (w Warning) parts() (p parts) {
	if w.Primary != nil {
		p = primaryPart
	}
	if w.CMAS {
		return p | cmasPart
	}
	if w.Content != nil {
		p |= secondaryPart
	}
	return p
}

// sum tells one content of some parts of a warning from another, without reading it.
func (w Warning) sum(p parts) uint32 {
	head := binary.BigEndian.AppendUint32(make([]byte, 0, 8), uint32(w.ID)<<16|uint32(w.Serial))
	if p&primaryPart != 0 && w.Primary != nil {
		var octets [2]byte
		_ = w.Primary.Apply(&octets) // the warning has been checked
		head = append(head, octets[:]...)
	}
	if p&^primaryPart == 0 || w.Content == nil {
		return crc32.ChecksumIEEE(head)
	}
	return crc32.Update(crc32.ChecksumIEEE(append(head, byte(w.Content.Scheme))), crc32.IEEETable, w.Content.Data)
}

// notice is one part of one warning.
type notice struct {
	key
	part parts
}

// history remembers a value for each of the keys that were last seen. It is a
// slice, oldest first, because there may be one in each of many mobiles.
type history[K comparable, V any] []memory[K, V]

type memory[K comparable, V any] struct {
	key   K
	value V
	seen  time.Time
}

// find returns the value of a key, or nil.
func (h history[K, V]) find(k K) *V {
	for i := len(h) - 1; i >= 0; i-- {
		if h[i].key == k {
			return &h[i].value
		}
	}
	return nil
}

// put makes a key the newest, and forgets the oldest past limit.
func (h *history[K, V]) put(k K, value V, now time.Time, limit int) {
	h.remove(k)
	*h = append(slices.Delete(*h, 0, max(0, len(*h)+1-limit)), memory[K, V]{k, value, now})
}

func (h *history[K, V]) remove(k K) {
	for i := len(*h) - 1; i >= 0; i-- {
		if (*h)[i].key == k {
			*h = slices.Delete(*h, i, i+1)
			return
		}
	}
}

// expire forgets what has not been seen for a span of time.
func (h *history[K, V]) expire(now time.Time, span time.Duration) {
	n := 0
	for n < len(*h) && now.Sub((*h)[n].seen) >= span {
		n++
	}
	if n > 0 {
		*h = slices.Delete(*h, 0, n)
	}
}
