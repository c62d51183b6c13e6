package capture

var radioNR = radio{
	bch: "nr-bcch-bch", sch: "nr-bcch-dl-sch", pcch: "nr-pcch",
	ccch:       [...]string{Uplink: "nr-ul-ccch", Downlink: "nr-dl-ccch"},
	dcch:       [...]string{Uplink: "nr-ul-dcch", Downlink: "nr-dl-dcch"},
	pdcpHeader: 2,
	security:   securityShapes{command: 0x200000, free: 0x060bb8, cipher: 0x000380, complete: 0x2800},
}

func nrTagSize(tag byte, _ []byte) int {
	switch tag {
	case 5, 6:
		return 1
	case tagRNTI, tagUE, 4:
		return 2
	case 7:
		return 4
	}
	return -1
}

// macNR reads a PDU of TS 38.321 6.1.2, in which each element follows its subheader.
func (d *Dissector) macNR(p []byte) {
	const lcidLongExtended, lcidExtended, lcidRNTI, lcidPadding, flagLong = 33, 34, 58, 63, 0x40
	r := &radioNR
	c, ok := readMACContext(p, nrTagSize)
	if !ok {
		d.reason = skipDamaged
		return
	}
	if !d.mac(r, &c) {
		return
	}
	for p = c.pdu; len(p) > 0 && p[0]&63 != lcidPadding; {
		lcid, header := p[0]&63, 1
		if lcid == lcidExtended { // a control element whose size depends on the release
			d.reason = "MAC PDUs with unknown elements"
			return
		}
		if lcid == lcidLongExtended {
			header = 3
		}
		length, fixed := nrElementSize(c.direction, lcid)
		if !fixed {
			size := 1
			if p[0]&flagLong != 0 {
				size = 2
			}
			length, header = int(reference(after(p[:min(header+size, len(p))], header))), header+size
		}
		if header+length > len(p) {
			d.reason = skipDamagedMAC
			return
		}
		switch element, up := p[header:][:length], c.direction == Uplink; {
		case lcid >= 1 && lcid <= 3:
			d.rlcNR(d.dedicated(r, &c, lcid), element)
		case up && (lcid == 0 || lcid == 36):
			d.common(r, &c, "nr-ul-ccch1", element)
		case !up && lcid == 0, up && (lcid == 52 || lcid == 35):
			d.common(r, &c, r.ccch[c.direction], element)
		case up && lcid == lcidRNTI:
			d.at.RNTI = be16(element)
		}
		p = p[header+length:]
	}
}

// nrElementSize has the elements of a fixed size (TS 38.321 6.2.1).
func nrElementSize(direction Direction, lcid byte) (size int, fixed bool) {
	const first = 47
	sizes := [...]int8{2, 2, 3, -1, 2, 2, -1, -1, -1, 1, 4, 1, 0, 0, 1, 6, 0}
	if direction == Uplink {
		sizes = [...]int8{-1, 4, 1, -1, -1, 6, 2, -1, 0, -1, 2, 2, 1, -1, 1, -1, 0}
		switch lcid {
		case 0, 36:
			return 8, true
		case 35:
			return 6, true
		case 44:
			return 2, true
		}
	}
	if lcid < first || sizes[lcid-first] < 0 {
		return 0, false
	}
	return int(sizes[lcid-first]), true
}

// rlcNR reads an AMD PDU with a sequence number of 12 bits (TS 38.322 6.2.2.4).
func (d *Dissector) rlcNR(s signalling, p []byte) {
	const flagData, flagNotFirst, flagNotLast = 0x80, 0x20, 0x10
	if len(p) < 3 || p[0]&flagData == 0 {
		return
	}
	f := rlcField{sn: int64(be16(p) & 0xfff), modulus: 1 << 12, first: p[0]&flagNotFirst == 0, last: p[0]&flagNotLast == 0, data: p[2:]}
	if f.endsPDU = f.last; !f.first {
		if len(p) < 5 {
			d.reason = skipDamagedMAC
			return
		}
		f.offset, f.data = int(be16(p[2:])), p[4:]
	}
	d.rlc(s, f)
}
