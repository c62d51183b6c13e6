// Package perimpl is the runtime of the code that pergen generates. It is public
// only so that generated packages in other modules can import it. Do not call it:
// its functions trust their arguments.
//
// Generated functions pass the bit position p in and out, so that it stays in a
// register. They return [Bad] on a fault.
//
// Decoding reads a padded copy of the message at an offset that is masked to the
// copy's size. So a read needs no bounds check and cannot leave the buffer, and an
// overrun is noticed at the next length or at the end. The generated code only
// tells good input from bad. The error comes from a second pass, by a table.
//
// A type with no code of its own has a layout, which the runtime follows: see [Layouts].
//
// Encoding writes a pooled buffer under the same kind of mask. A message that has
// run round its end is written again into a larger one.
package perimpl

import (
	"unsafe"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// Bad is the position after a fault. Adding to it leaves it at or above Bad.
const Bad = 1 << 62

// slack is how many octets past the mask a buffer has for whole-word access.
const slack = 64

const fragment = 16 << 10

// octetsAt is unsafe.Slice without its checks, for no more than a buffer's length.
func octetsAt(at unsafe.Pointer, n uint64) []byte {
	n &= 2*schema.SizeCeiling - 1 // changes nothing, but spares a bounds check
	return (*[2 * schema.SizeCeiling]byte)(at)[:n:n]
}

// borrow hides v from escape analysis, for what is not kept after the caller returns.
//
//go:nocheckptr
func borrow(v unsafe.Pointer) unsafe.Pointer {
	address := uintptr(v)
	return *(*unsafe.Pointer)(unsafe.Pointer(&address))
}

// Bit returns 1 for true and 0 for false.
func Bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}
