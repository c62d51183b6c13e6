package capture

import "strings"

// How the frames of a user link type have been so far.
type userFraming uint8

const (
	framingOpen userFraming = iota
	framingNone             // bare messages of Options.BareType
	framingLTE
	framingNR
)

// user reads a frame of a user link type, which says nothing of its content. The
// first frame that shows MAC framing, or that lacks it where the caller has named
// a type, decides for the rest: a later one may look otherwise by chance.
func (d *Dissector) user(link uint16, p []byte) {
	framing := &d.framings[link-linkUser0]
	if *framing == framingOpen {
		// srsRAN puts a UDP header first, with made-up ports and not always the right length.
		for _, header := range [...]int{0, udpHeader} {
			if name, rest := signed(after(p, header)); name != "" {
				d.read(name, rest)
				return
			}
		}
		if *framing = macFraming(link, p); *framing == framingOpen && d.opts.BareType != "" && len(p) > 0 {
			*framing = framingNone
		}
	}
	switch usual := userLinks[link]; {
	case len(p) == 0:
		d.reason = skipEmpty
	case *framing == framingLTE:
		d.read("mac-lte-framed", p)
	case *framing == framingNR:
		d.read("mac-nr-framed", p)
	case *framing == framingNone:
		d.emit(d.opts.BareType, p)
	case usual == "gtp-u" && p[0]>>4 == 3, usual != "" && usual == nasType(p), strings.HasSuffix(usual, "ap") && isAP(p):
		d.read(usual, p)
	default:
		d.emit("", p)
	}
}

// macFraming tells the two MAC framings from each other and from a bare message.
// Where both fit, srsRAN's link type for NR decides, or else tag 5 without tag 7:
// NR's writers give the former, and LTE's the latter.
func macFraming(link uint16, p []byte) userFraming {
	const linkNR = 157
	lte, isLTE := readMACContext(p, lteTagSize)
	_, isNR := readMACContext(p, nrTagSize)
	switch {
	case isNR && (!isLTE || link == linkNR || lte.has(5) && !lte.has(tagCRC)):
		return framingNR
	case isLTE:
		return framingLTE
	}
	return framingOpen
}
