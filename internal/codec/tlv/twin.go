package tlv

import "unsafe"

// The files twin*.go are the vocabulary of the twins that tlvgen writes. It covers a
// message whose elements are known and in the table's order. They may have spare bits
// set and long lengths, as real senders' do. At anything else a word quits.

// Quit ends a twin's walk, which is then made again by the function it is a twin of.
func (c *Codec) Quit() { c.mode = Failed }

// The flags of a twin's table.
const (
	noting     = 1 << iota // the row in hand has, or in encoding may have, an entry in Extra
	listing                // a row with an id has had one, so every later row must
	longLength             // the row's IE.LongLength
)

// OnStack hides p from escape analysis, which assumes the worst of a call through a
// function value. That saves a pool, which would be a fifth of the time of encoding. It
// is sound because a twin stores neither its Codec nor its value outside the call.
func OnStack[T any](p *T) *T {
	address := uintptr(unsafe.Pointer(p))
	return *(**T)(unsafe.Pointer(&address))
}
