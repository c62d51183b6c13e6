package capture

// gre reads RFC 2784 with the key and sequence number of RFC 2890, and the
// ERSPAN headers with which switches mirror a port.
func (d *Dissector) gre(p []byte) {
	const (
		hasChecksum, hasRouting, hasKey, hasSequence = 0x80, 0x40, 0x20, 0x10
		erspan2, erspan3                             = 0x88be, 0x22eb
	)
	if len(p) < 4 || p[0]&hasRouting != 0 || p[1]&7 != 0 {
		return
	}
	flags, typ, size := p[0], be16(p[2:]), 4
	for _, flag := range [...]byte{hasChecksum, hasKey, hasSequence} {
		if flags&flag != 0 {
			size += 4
		}
	}
	switch p = after(p, size); {
	case typ == erspan2 && flags&hasSequence == 0: // type I has no header
		d.read("eth", p)
	case typ == erspan2:
		d.read("eth", after(p, 8))
	case typ == erspan3 && len(p) >= 12:
		d.read("eth", after(p, 12+8*int(p[11]&1)))
	default:
		d.etherType(typ, p)
	}
}

// vxlan reads RFC 7348.
func (d *Dissector) vxlan(p []byte) { d.read("eth", after(p, 8)) }

// gtpu reads a G-PDU of TS 29.281 5.1.
func (d *Dissector) gtpu(p []byte) {
	const gPDU, hasOptional, hasExtension = 255, 7, 4
	if len(p) >= 12 && p[0]>>4 == 3 && p[1] == gPDU {
		size := 8
		if p[0]&hasOptional != 0 {
			size = 12
		}
		// Each extension header begins with its length and ends with the next type.
		for p[0]&hasExtension != 0 && size < len(p) && p[size-1] != 0 && p[size] != 0 {
			size += 4 * int(p[size])
		}
		d.read("ip", after(p, size))
	}
	d.reason = "GTP-U packets"
}

// isRelocationCancel reports whether p is one of the two messages of GTPv1-C that
// type gtp knows.
func isRelocationCancel(p []byte) bool {
	const request, response = 56, 57
	return len(p) >= 2 && p[0]>>4 == 3 && (p[1] == request || p[1] == response)
}
