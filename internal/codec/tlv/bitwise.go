package tlv

// FailAtBit is [Codec.FailAt] for a walk that is packed by the bit, and so
// counts its own offset in bits.
func (c *Codec) FailAtBit(bit int, kind error, format string, args ...any) {
	decoding := c.mode == Decoding && !c.hasty
	c.Fail(kind, format, args...)
	if decoding {
		c.err.Bit = bit
	}
}

// Room checks that a decoded list of n elements may have one more under
// MaxElements, and reports whether the walk is still without fault.
func (c *Codec) Room(n int) bool { return c.mode == Sampling || c.room(n) }
