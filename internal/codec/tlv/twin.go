package tlv

// The files twin*.go are the vocabulary of the twins that tlvgen writes. It covers a
// message whose elements are known and in the table's order. They may have spare bits
// set and long lengths, as real senders' do. At anything else a word quits.

// Quit ends a twin's walk, which is then made again by the function it is a twin of.
func (c *Codec) Quit() { c.mode = Failed }

// Frame is a twin's state in one table.
type Frame struct {
	extra *[]IE
	limit int // decoding: where the table ends; encoding: how many entries of extra are used
	start int // in the Frame of an outer table, its Codec.start
	flags uint8
}

const (
	noting     = 1 << iota // the row in hand has, or in encoding may have, an entry in Extra
	listing                // a row with an id has had one, so every later row must
	longLength             // the row's IE.LongLength
)

// nest makes inner the current table, and returns the outer one.
func (c *Codec) nest(inner Frame) (outer Frame) {
	if c.spare != nil {
		c.Quit()
	}
	outer, c.frame = c.frame, inner
	outer.start = c.start
	return outer
}
