package capture

// ciphering is what security mode commands have chosen.
type ciphering uint8

const (
	cipheringUnknown ciphering = iota
	cipheringNull
	cipheringOn
)

// securityShapes has the encodings of the two RRC messages that have integrity
// protection and are never ciphered (TS 36.331 and 38.331, 5.3.4).
type securityShapes struct {
	command  uint32 // the three octets of SecurityModeCommand
	free     uint32 // its bits for the transaction and the algorithms
	cipher   uint32 // those for the ciphering algorithm
	complete uint16 // the two octets of SecurityModeComplete, in transaction 0
}

// pdcp emits the RRC message in a PDU of a signalling bearer, unless it may be
// ciphered. Until security starts, the MAC-I that ends the PDU is zero (TS 36.323
// and 38.323, 6.3.4). After that the mobile's SecurityModeCommand tells. Where the
// capture lacks it, as after a handover, those of the other mobiles do, or else a
// message that is too regular to be ciphered.
func (d *Dissector) pdcp(s signalling, p []byte) {
	const macSize, transaction = 4, 0x0600
	typ, shapes := s.radio.dcch[d.at.Direction], &s.radio.security
	if s.bare {
		d.emit(typ, p)
		return
	}
	if len(p) <= s.radio.pdcpHeader+macSize {
		d.leaveOut("short PDCP PDUs")
		return
	}
	message, mac := p[s.radio.pdcpHeader:len(p)-macSize], be32(p[len(p)-macSize:])
	state := s.mobile.ciphering
	if state == cipheringUnknown {
		state = d.ciphering
	}
	switch {
	case d.at.Direction == Downlink && len(message) == 3 && reference(message)&^shapes.free == shapes.command:
		if s.mobile.ciphering = cipheringNull; reference(message)&shapes.cipher != 0 {
			s.mobile.ciphering = cipheringOn
		}
		d.ciphering = max(d.ciphering, s.mobile.ciphering)
	case d.at.Direction == Uplink && len(message) == 2 && be16(message)&^transaction == shapes.complete:
	case mac == 0 || state == cipheringNull:
	case s.mobile.ciphering == cipheringOn:
		d.leaveOut("ciphered")
		return
	case isRegular(message):
		s.mobile.ciphering = cipheringNull
	default:
		d.leaveOut("probably ciphered")
		return
	}
	d.emit(typ, message)
}

// isRegular reports whether far more pairs of octets are equal in p than the one
// in 256 that ciphered data has.
func isRegular(p []byte) bool {
	var counts [256]int64
	var equal int64
	for _, b := range p {
		equal += counts[b]
		counts[b]++
	}
	pairs := int64(len(p)) * int64(len(p)-1) / 2
	return equal > 2*pairs/256+14
}
