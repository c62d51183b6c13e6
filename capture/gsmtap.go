package capture

import "github.com/cellcodec/cellcodec"

func (d *Dissector) gsmtap(p []byte) {
	d.reason = "other GSMTAP frames"
	d.at.Cell.Probe = d.at.Src.Addr()
	var fits bool
	switch {
	case len(p) > 0 && p[0] == 2:
		fits = d.gsmtap2(p)
	case len(p) > 0 && p[0] == 3:
		fits = d.gsmtap3(p)
	default:
		return
	}
	if !fits {
		d.fail(cellcodec.ErrInvalid, "the GSMTAP header does not fit its datagram of %d octets", len(p))
	}
}

// gsmtap2 reads version 2, as Osmocom defines it, and reports whether the header fits.
func (d *Dissector) gsmtap2(p []byte) bool {
	const (
		header                                = 16
		um, abis                              = 1, 2 // the second is, in practice, a bare layer 3 message
		umtsRRC, lteRRC, lteMACFramed, lteNAS = 12, 13, 15, 18
		flagUplink, arfcnMask                 = 0x4000, 0x3fff
	)
	if len(p) < header || int(p[1])*4 < header || int(p[1])*4 > len(p) {
		return false
	}
	arfcn, subtype, payload := be16(p[4:]), int(p[12]), p[int(p[1])*4:]
	d.at.Cell.ARFCN = uint32(arfcn & arfcnMask)
	// Many writers set the flag on Um only, so elsewhere its absence says nothing.
	if arfcn&flagUplink != 0 {
		d.at.Direction = Uplink
	} else if p[2] == um {
		d.at.Direction = Downlink
	}
	switch p[2] {
	case um:
		d.um(subtype, channelID{src: d.at.Src.Addr(), arfcn: arfcn, timeslot: p[3], subslot: p[14]}, payload)
	case abis:
		d.layer3(payload)
	case umtsRRC:
		d.read(pick(umtsTypes[:], subtype), payload)
	case lteRRC:
		d.read(pick(lteTypes[:], subtype), payload)
	case lteMACFramed:
		d.read("mac-lte-framed", payload)
	case lteNAS:
		d.read("nas-eps", payload)
	}
	return true
}

// gsmtap3 reads the draft of version 3, in which SCAT writes NR, and reports
// whether the header fits.
func (d *Dissector) gsmtap3(p []byte) bool {
	const (
		header                          = 8
		tagChannel, tagCell, tagEnd     = 2, 5, 0xfffe
		lteRRC, epsNAS, nrRRC, fivegNAS = 0x403, 0x404, 0x503, 0x504
	)
	if len(p) < header {
		return false
	}
	// SCAT rounds the header's length up and writes no padding, so the end tag counts.
	at := header
	for end := int(be16(p[2:])) * 4; at < end; {
		if len(p) >= at+2 && be16(p[at:]) == tagEnd {
			at += 2
			break
		}
		if len(p) < at+4 || len(p) < at+4+int(be16(p[at+2:])) {
			return false
		}
		tag, value := be16(p[at:]), p[at+4:][:be16(p[at+2:])]
		if tag == tagChannel && len(value) == 4 {
			d.at.Cell.ARFCN = be32(value)
		} else if tag == tagCell && len(value) == 2 {
			d.at.Cell.ID = be16(value)
		}
		at += 4 + len(value)
	}
	switch typ, subtype := be16(p[4:]), int(be16(p[6:])); {
	case typ == lteRRC:
		d.read(pick(lteTypes3[:], subtype), p[at:])
	case typ == nrRRC && subtype < 0x200:
		d.read(pick(nrTypes[:], subtype), p[at:])
	case typ == nrRRC:
		d.read(pick(nrParts[:], subtype-0x200), p[at:])
	case typ == epsNAS:
		d.read("nas-eps", p[at:])
	case typ == fivegNAS:
		d.read("nas-5gs", p[at:])
	}
	return true
}
