package tlv

import "github.com/cellcodec/cellcodec"

// measure returns the sizes of the head (id and length) and of the value of the
// element that data starts with. If data ends inside the head, ok is false.
func measure(r Row, data []byte) (head, n int, ok bool) {
	if r.form&(tagged|half) == tagged {
		head = 1
	}
	switch {
	case r.form&toEnd != 0:
		return head, len(data) - head, true
	case r.form&hasLength == 0:
		return head, int(r.min), true
	case head >= len(data):
		return head + 1, 0, false
	case r.form&length8 != 0:
		return head + 1, int(data[head]), true
	case r.form&lengthVar != 0 && data[head] >= 0x80:
		return head + 1, int(data[head] & 0x7F), true
	case head+1 >= len(data):
		return head + 2, 0, false
	}
	return head + 2, int(data[head])<<8 | int(data[head+1]), true
}

// readHead consumes an element's id and length, and checks that its n octets of
// value are there. long is IE.LongLength.
func (c *Codec) readHead(r Row) (n int, long bool) {
	head, n, ok := measure(r, c.buf[c.pos:c.end])
	if !ok || head+n > c.end-c.pos {
		c.short(head + n)
		return 0, false
	}
	c.pos += head
	return n, r.form&lengthVar != 0 && head == 3 && n < 0x80
}

// writeHead writes an element's id and leaves room for the shortest form of its
// length. It returns where the value starts.
func (c *Codec) writeHead(r Row) int {
	if r.form&(tagged|half) == tagged {
		c.buf = append(c.buf, r.id)
	}
	if r.form&(length8|lengthVar) != 0 {
		c.buf = append(c.buf, 0)
	} else if r.form&length16 != 0 {
		c.buf = append(c.buf, 0, 0)
	}
	return len(c.buf)
}

// writeLength completes the head of the element whose value is c.buf[start:].
func (c *Codec) writeLength(r Row, start int, long bool) {
	if c.mode == Failed {
		return
	}
	n, limit := len(c.buf)-start, Any
	switch {
	case r.form&half != 0:
		if c.buf[start] > 0x0F {
			c.Fail(cellcodec.ErrRange, "%d is not in 0..15", c.buf[start])
		}
		c.buf[start] |= r.id
	case r.form&length8 != 0:
		c.buf[start-1], limit = byte(n), 0xFF
	case r.form&length16 != 0:
		c.buf[start-2], c.buf[start-1] = byte(n>>8), byte(n)
	case r.form&lengthVar == 0:
		return
	case n < 0x80 && !long:
		c.buf[start-1] = 0x80 | byte(n)
	default:
		c.buf = append(c.buf, 0)
		copy(c.buf[start+1:], c.buf[start:])
		c.buf[start-1], c.buf[start], limit = byte(n>>8), byte(n), 0x7FFF
	}
	if n > limit {
		c.Fail(cellcodec.ErrRange, "%d octets, and the length field holds at most %d", n, limit)
	}
}

// checkSize fails unless r allows a value of n octets.
func (c *Codec) checkSize(r Row, n int) {
	if n < int(r.min) || n > int(r.max) && r.max != Any {
		c.badSize(c.pos, r, n)
	}
}

func (c *Codec) badSize(offset int, r Row, n int) {
	switch {
	case n == 0 && c.mode == Encoding:
		c.Fail(cellcodec.ErrMissing, "the value is empty")
	case r.min == r.max:
		c.FailAt(offset, cellcodec.ErrRange, "%d octets, want %d", n, r.min)
	case r.max == Any:
		c.FailAt(offset, cellcodec.ErrRange, "%d octets, want at least %d", n, r.min)
	default:
		c.FailAt(offset, cellcodec.ErrRange, "%d octets, want %d to %d", n, r.min, r.max)
	}
}
