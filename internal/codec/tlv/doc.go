// Package tlv is the machinery of the protocols that are built from type, length
// and value: NAS, A1, A9, BSSGP and GTP.
//
// A layout is declared once, as a function that walks a [Codec] over a value's
// fields. The same function decodes, encodes and samples:
//
//	func (m *Accept) walk(c *tlv.Codec) {
//		for c.Rows(&m.Extra) {
//			tlv.Must(c, tlv.V(1), "Cause", &m.Cause, tlv.U8)
//			tlv.Must(c, tlv.TLV(0x08, 3, 3), "Cell", &m.Cell, cell)
//			tlv.Opt(c, tlv.TV(0x17, 2), "Timer", &m.Timer, tlv.U16)
//			tlv.Flag(c, 0xA1, "Proceed", &m.Proceed)
//			tlv.OptSlice(c, tlv.TLV(0x34, 1, 48), "Data", &m.Data, tlv.Octets)
//		}
//	}
//
//	func cell(c *tlv.Codec, v *Cell) {
//		c.Octet(0x70) // bits 7 to 5 are spare
//		c.Bit(&v.Barred, 0x80)
//		tlv.Bits(c, "Sector", &v.Sector, 0x0F)
//		tlv.Field(c, "ID", &v.ID, tlv.U16)
//	}
//
// Such a function, a walker, makes a [Root] together with the protocol's [Syntax].
// The package's example is a whole protocol.
//
// # Twins
//
// Walking interprets, which is slow. So the command tlvgen makes two copies of each
// walker, of which one only decodes and the other only encodes, in straight-line code.
// A Root tries these twins first. They quit at a fault, and at an element that is
// unknown, repeated, too long or out of order, and the walker then starts again. A twin
// may be given a Codec on the stack, so a walker must not store its Codec anywhere. A
// walker makes its message with [NewMessage], before it keeps any part of the input.
//
// # Tables
//
// The body of a [Codec.Rows] loop is a table. It runs once for a message in
// canonical form, and again for each element that is unknown, repeated or out of
// order, so it must hold only rows, and the same rows each time. Rows without an
// id come first. Rows that share an id take its elements in order; [Row.If]
// and [Row.Holding] override that. A container is a value whose function has a table
// of its own. A fault in an optional row whose element is all there does not fail the
// walk: the element is kept in Extra, with its [IE.Fault].
//
// # Values
//
// A value's function has the type func(*Codec, *T). It finds *T zero when
// decoding or sampling, and must not write to it when encoding. Where the
// bidirectional vocabulary ([U8], [Bits], [List] ...) is not enough, it switches
// on [Codec.Mode] and uses [Codec.Read], [Codec.Write] and [Codec.Rand].
//
// The first fault sticks: every later call does nothing, and each enclosing row
// and field adds its name to the error's path on the way out.
package tlv
