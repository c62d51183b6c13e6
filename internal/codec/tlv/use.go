package tlv

// Use changes the syntax for the rest of the walk, in a protocol where the type
// of message decides it.
func (c *Codec) Use(s *Syntax) { c.syntax = s }
