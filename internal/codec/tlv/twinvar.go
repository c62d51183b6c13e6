package tlv

import "slices"

// The twins' words for BSSGP's length. Many senders use its long form for a short value,
// so the twins keep that in Extra as the walk does, and do not quit.

// OpenVar is [Codec.Open8] for the [TLVar] row of this name, in a table with this Extra.
func (c *Codec) OpenVar(lo, hi uint16, name string, extra *[]IE) bool {
	if at := c.pos + 1; at < c.end && c.buf[at] >= 0x80 && *extra == nil {
		if n := uint16(c.buf[at] - 0x80); n >= lo && n <= hi {
			return c.window(at+1, int(n))
		}
	}
	n, long := c.readHead(TLVar(0, lo, hi))
	if n < int(lo) || n > int(hi) {
		c.Quit()
	} else if (long || *extra != nil) && c.room(len(*extra)) {
		*extra = Grow(c, *extra)
		ie := &(*extra)[len(*extra)-1]
		ie.Field, ie.LongLength = name, long
	}
	return c.window(c.pos, n)
}

// Clip ends the Extra that [Codec.OpenVar] added to.
func Clip(extra *[]IE) { *extra = slices.Clip(*extra) }

// SealVar is [Codec.Seal8] for the [TLVar] row of this name. It is given how many entries
// of extra earlier rows have used, and returns that count with its own.
func (c *Codec) SealVar(start int, lo, hi uint16, name string, extra []IE, used int) int {
	n, long := len(c.buf)-start, false
	if used < len(extra) && extra[used].Field == name {
		ie := &extra[used]
		if long, used = ie.LongLength, used+1; ie.Value != nil || ie.Spare != nil || ie.Fault != "" {
			c.Quit()
		}
	} else if used > 0 {
		c.Quit() // a field with no entry goes before those that have one
	}
	switch {
	case n < int(lo) || n > int(hi):
		c.Quit()
	case n < 0x80 && !long:
		c.buf[start-1] = 0x80 | byte(n)
	default:
		c.writeLength(TLVar(0, lo, hi), start, long)
	}
	return used
}
