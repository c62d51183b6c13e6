package capture

import "net/netip"

// The framing that Wireshark defines for a MAC PDU of LTE or NR: three fixed
// octets, tagged values, and the PDU.
const (
	tagPayload = 1
	tagRNTI    = 2
	tagUE      = 3
	// The rest are LTE's.
	tagCRC     = 7
	tagCarrier = 10
	tagCEMode  = 14
	tagNBMode  = 15

	rntiNone           = 0
	rntiPaging         = 1
	rntiRandomAccess   = 2
	rntiCell           = 3
	rntiSystem         = 4
	rntiSemiPersistent = 5
	lastRNTIType       = 10
)

const (
	// maxMobiles is how many mobiles, at least, have their bearers followed.
	maxMobiles = 1 << 12

	skipNoSignalling = "MAC PDUs without signalling"
	skipDamagedMAC   = "damaged MAC PDUs"
)

// macContext is the framing of one PDU.
type macContext struct {
	direction Direction
	rntiType  byte
	tags      uint32     // a bit for each that is present
	values    [18]uint16 // of those with one or two octets
	pdu       []byte
}

func (c *macContext) has(tag byte) bool { return c.tags>>tag&1 != 0 }

// readMACContext reports whether p has the framing. size returns the length of the
// value that begins rest, or -1 for an unknown tag.
func readMACContext(p []byte, size func(tag byte, rest []byte) int) (c macContext, ok bool) {
	if len(p) < 4 || p[0] != 1 && p[0] != 2 || p[1] > 1 || p[2] > lastRNTIType { // FDD or TDD, up or down
		return c, false
	}
	c.direction, c.rntiType = Uplink+Direction(p[1]), p[2]
	for p = p[3:]; len(p) > 0 && p[0] != tagPayload; {
		tag, n := p[0], size(p[0], p[1:])
		if n < 0 || n >= len(p) || c.has(tag) {
			return c, false
		}
		c.tags |= 1 << tag
		c.values[tag] = uint16(reference(p[1 : 1+min(n, 2)]))
		p = p[1+n:]
	}
	c.pdu = after(p, 1)
	return c, len(p) > 0
}

// radio has what differs between LTE, NB-IoT and NR.
type radio struct {
	bch, sch, pcch string
	ccch, dcch     [Downlink + 1]string
	pdcpHeader     int
	security       securityShapes
}

// mac reads the PDUs that have no MAC header, and reports whether c is instead a
// PDU of one mobile.
func (d *Dissector) mac(r *radio, c *macContext) bool {
	d.at.Direction, d.at.Cell.Probe, d.reason = c.direction, d.at.Src.Addr(), skipNoSignalling
	switch {
	case len(c.pdu) == 0:
	case c.rntiType == rntiCell || c.rntiType == rntiSemiPersistent:
		d.at.RNTI = c.values[tagRNTI]
		return true
	case c.direction == Uplink:
	case c.rntiType == rntiNone:
		d.emit(r.bch, c.pdu)
	case c.rntiType == rntiSystem:
		d.emit(r.sch, c.pdu)
	case c.rntiType == rntiPaging:
		d.emit(r.pcch, c.pdu)
	case c.rntiType == rntiRandomAccess:
		d.reason = "RACH responses"
	}
	return false
}

// mobileID names a mobile. The writer's own number for it counts only where there
// is no RNTI, since it may change during random access.
type mobileID struct {
	probe    netip.Addr
	isNR     bool
	rnti, ue uint16
}

// mobile is the state of a mobile's signalling bearers.
type mobile struct {
	bearers   [3][Downlink]bearer // by logical channel and direction, each from 1
	ciphering ciphering
}

func (d *Dissector) mobileID(r *radio, c *macContext) mobileID {
	id := mobileID{probe: d.at.Cell.Probe, isNR: r == &radioNR, rnti: d.at.RNTI}
	if id.rnti == 0 {
		id.ue = c.values[tagUE]
	}
	return id
}

// common emits a message of the common control channel. It begins a connection,
// so the mobile's bearers start afresh.
func (d *Dissector) common(r *radio, c *macContext, typ string, p []byte) {
	if len(p) > 0 {
		d.mobiles.put(d.mobileID(r, c), nil)
		d.emit(typ, p)
	}
}

// dedicated returns the bearer on logical channel 1, 2 or 3.
func (d *Dissector) dedicated(r *radio, c *macContext, channel byte) signalling {
	id := d.mobileID(r, c)
	m, _ := d.mobiles.get(id)
	if m == nil {
		m = new(mobile)
		d.mobiles.put(id, m)
	}
	// NB-IoT's third channel is SRB1bis, which has no PDCP.
	return signalling{radio: r, mobile: m, bearer: &m.bearers[channel-1][c.direction-1], bare: r == &radioNB && channel == 3}
}
