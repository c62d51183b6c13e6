package capture

var (
	radioLTE = radio{
		bch: "lte-bcch-bch", sch: "lte-bcch-dl-sch", pcch: "lte-pcch",
		ccch:       [...]string{Uplink: "lte-ul-ccch", Downlink: "lte-dl-ccch"},
		dcch:       [...]string{Uplink: "lte-ul-dcch", Downlink: "lte-dl-dcch"},
		pdcpHeader: 1,
		security:   securityShapes{command: 0x300000, free: 0x060770, cipher: 0x000700, complete: 0x2800},
	}
	radioNB = radio{
		bch: "nbiot-bcch-bch", sch: "nbiot-bcch-dl-sch", pcch: "nbiot-pcch",
		ccch:       [...]string{Uplink: "nbiot-ul-ccch", Downlink: "nbiot-dl-ccch"},
		dcch:       [...]string{Uplink: "nbiot-ul-dcch", Downlink: "nbiot-dl-dcch"},
		pdcpHeader: 1,
		security:   securityShapes{command: 0x300000, free: 0x0c0ee0, cipher: 0x000e00, complete: 0x1800},
	}
)

func lteTagSize(tag byte, rest []byte) int {
	const tagPHY, tagSchedulingRequests = 11, 17
	switch {
	case tag == 8 || tag == 12 || tag == 13:
		return 0
	case tag >= 5 && tag <= tagCRC || tag == tagCarrier || tag >= tagCEMode && tag <= 16:
		return 1
	case tag >= tagRNTI && tag <= 4 || tag == 9:
		return 2
	case tag == tagPHY && len(rest) >= 1:
		return 1 + int(rest[0])
	case tag == tagSchedulingRequests && len(rest) >= 2:
		return 2 + 4*int(be16(rest))
	}
	return -1
}

func (d *Dissector) macLTE(p []byte) {
	const crcPassed = 1
	c, ok := readMACContext(p, lteTagSize)
	r := &radioLTE
	if c.values[tagNBMode] != 0 {
		r = &radioNB
	}
	switch d.at.Cell.ID = c.values[tagCarrier]; {
	case !ok:
		d.reason = skipDamaged
	case c.has(tagCRC) && c.values[tagCRC] != crcPassed && len(c.pdu) > 0:
		d.reason = "MAC PDUs with a failed CRC"
	case c.rntiType == rntiSystem && c.values[tagCEMode] != 0 && r == &radioLTE && len(c.pdu) > 0:
		d.at.Cell.Probe = d.at.Src.Addr()
		d.emit("lte-bcch-dl-sch-br", c.pdu)
	case d.mac(r, &c):
		d.lteSharedChannel(r, &c)
	}
}

// lteSharedChannel reads a PDU of TS 36.321 6.1.2: all subheaders, then what each
// announces. One whose lengths do not add up gives nothing.
func (d *Dissector) lteSharedChannel(r *radio, c *macContext) {
	const lcidRNTI = 27
	headers, total := 0, 0
	for more := true; more; {
		h, ok := readLTESubheader(c.direction, c.pdu[headers:])
		if headers, total, more = headers+h.size, total+h.length, h.more; !ok || headers+total > len(c.pdu) {
			d.reason = skipDamagedMAC
			return
		}
	}
	for at, body := 0, c.pdu[headers:]; at < headers; {
		h, _ := readLTESubheader(c.direction, c.pdu[at:])
		if at += h.size; !h.more {
			h.length = len(body)
		}
		switch p := body[:h.length]; {
		case h.lcid == 0, c.direction == Uplink && h.lcid >= 11 && h.lcid <= 13:
			d.common(r, c, r.ccch[c.direction], p)
		case h.lcid <= 2, h.lcid == 3 && r == &radioNB:
			d.rlcLTE(d.dedicated(r, c, h.lcid), p)
		case h.lcid == lcidRNTI && c.direction == Uplink: // it replaces the temporary one of random access
			d.at.RNTI = be16(p)
		}
		body = body[h.length:]
	}
}

type lteSubheader struct {
	lcid         byte
	more         bool
	size, length int // its own, and that of its element; the last takes the rest
}

func readLTESubheader(direction Direction, p []byte) (h lteSubheader, ok bool) {
	const lcidExtended, flagMore, flagLonger, flagLong = 16, 0x20, 0x40, 0x80
	if len(p) == 0 {
		return h, false
	}
	h = lteSubheader{lcid: p[0] & 31, more: p[0]&flagMore != 0, size: 1}
	if h.lcid == lcidExtended {
		h.size++
	}
	length, fixed := lteElementSize(direction, h.lcid)
	switch rest := after(p, h.size); {
	case fixed || !h.more:
		h.length = length
	case len(rest) < 2: // another subheader must follow
		return h, false
	case p[0]&flagLonger != 0:
		h.size, h.length = h.size+2, int(be16(rest))
	case rest[0]&flagLong != 0:
		h.size, h.length = h.size+2, int(be16(rest)&0x7fff)
	default:
		h.size, h.length = h.size+1, int(rest[0])
	}
	return h, true
}

// lteElementSize has the control elements of a fixed size (TS 36.321 6.2.1).
func lteElementSize(direction Direction, lcid byte) (size int, fixed bool) {
	const first = 17
	sizes := [...]int8{0, 4, 1, 1, -1, 2, 0, 4, -1, 0, 1, 6, 1, 0, 0}
	if direction == Uplink {
		sizes = [...]int8{1, 4, 1, 2, 0, -1, -1, -1, -1, 1, 2, 1, 1, 3, 0}
	}
	if lcid < first || sizes[lcid-first] < 0 {
		return 0, false
	}
	return int(sizes[lcid-first]), true
}

// rlcLTE reads an AMD PDU or a segment of one, with a sequence number of 10 bits
// (TS 36.322 6.2.1.4 and 6.2.1.5).
func (d *Dissector) rlcLTE(s signalling, p []byte) {
	const flagData, flagSegment, flagNotFirst, flagNotLast, flagLengths = 0x80, 0x40, 0x10, 0x08, 0x04
	if len(p) < 3 || p[0]&flagData == 0 {
		return
	}
	flags, body, endsPDU := p[0], p[2:], true
	f := rlcField{sn: int64(be16(p) & 0x3ff), modulus: 1 << 10, first: flags&flagNotFirst == 0}
	if flags&flagSegment != 0 && len(body) >= 2 {
		f.offset, endsPDU, body = int(be16(body)&0x7fff), body[0]&0x80 != 0, body[2:]
	} else if flags&flagSegment != 0 {
		body = nil
	}
	// Each length has 11 bits, after one that says whether another follows.
	entry := func(i int) int { return int(be16(body[i*3/2:])>>(4-i%2*4)) & 0xfff }
	count, total := 0, 0
	for more := flags&flagLengths != 0; more; count++ {
		if count*3/2+2 > len(body) || entry(count)&0x7ff == 0 {
			d.reason = skipDamagedMAC
			return
		}
		more, total = entry(count)&0x800 != 0, total+entry(count)&0x7ff
	}
	data := body[(count*3+1)/2:]
	if total >= len(data) {
		d.reason = skipDamagedMAC
		return
	}
	for i := range count {
		f.data, f.last = data[:entry(i)&0x7ff], true
		d.rlc(s, f)
		data, f.offset, f.first = data[len(f.data):], f.offset+len(f.data), true
	}
	f.data, f.last, f.endsPDU = data, flags&flagNotLast == 0, endsPDU
	d.rlc(s, f)
}
