package capture

import (
	"net/netip"
	"slices"

	"github.com/cellcodec/cellcodec"
)

// IP protocol numbers.
const (
	protoHopByHop    = 0
	protoICMP        = 1
	protoTCP         = 6
	protoUDP         = 17
	protoRouting     = 43
	protoFragment    = 44
	protoAuth        = 51
	protoICMPv6      = 58
	protoDestination = 60
	protoSCTP        = 132
)

const (
	ipv4Header = 20
	ipv6Header = 40
	udpHeader  = 8

	portGTPC   = 2123
	portGSMTAP = 4729
	portA9     = 5603
	portSCTP   = 9899 // SCTP in UDP (RFC 6951)
	portS1AP   = 36412
)

func isExtension(proto byte) bool {
	return proto == protoHopByHop || proto == protoRouting || proto == protoDestination || proto == protoAuth
}

func (d *Dissector) ip(p []byte) {
	switch {
	case len(p) >= ipv4Header && p[0]>>4 == 4:
		d.ipv4(p)
	case len(p) >= ipv6Header && p[0]>>4 == 6:
		d.setAddrs(netip.AddrFrom16([16]byte(p[8:])), netip.AddrFrom16([16]byte(p[24:])))
		total := ipv6Header + int(be16(p[4:]))
		d.transport(p[6], p[ipv6Header:min(total, len(p))], total > len(p))
	}
}

func (d *Dissector) setAddrs(src, dst netip.Addr) {
	d.at.Src, d.at.Dst = netip.AddrPortFrom(src, 0), netip.AddrPortFrom(dst, 0)
}

// setPorts reads the ports that begin a UDP or SCTP header.
func (d *Dissector) setPorts(header []byte) {
	d.at.Src = netip.AddrPortFrom(d.at.Src.Addr(), be16(header))
	d.at.Dst = netip.AddrPortFrom(d.at.Dst.Addr(), be16(header[2:]))
}

func (d *Dissector) ipv4(p []byte) {
	header, total := int(p[0]&15)*4, int(be16(p[2:]))
	if total == 0 { // left for the network card to fill in
		total = len(p)
	}
	if header < ipv4Header || header > min(total, len(p)) {
		return
	}
	d.setAddrs(netip.AddrFrom4([4]byte(p[12:])), netip.AddrFrom4([4]byte(p[16:])))
	proto, payload, cut := p[9], p[header:min(total, len(p))], total > len(p)
	offset, more := uint32(be16(p[6:])&0x1fff)*8, p[6]&0x20 != 0
	if offset == 0 && (!more || cut) {
		d.transport(proto, payload, cut)
	} else if !cut {
		d.ipFragment(proto, uint32(be16(p[4:])), offset, more, payload)
	}
}

// transport reads what follows an IP header. cut says that the capture lacks
// the end of the packet.
func (d *Dissector) transport(proto byte, p []byte, cut bool) {
	for len(p) >= 8 {
		size := 8
		switch {
		case proto == protoUDP:
			d.udp(p)
			return
		case proto == protoSCTP:
			d.sctp(p, cut)
			return
		case proto == protoFragment:
			offset, more := uint32(be16(p[2:])&^7), p[3]&1 != 0
			if offset != 0 || more && !cut {
				if !cut {
					d.ipFragment(p[0], be32(p[4:]), offset, more, p[8:])
				}
				return
			}
		case proto == protoAuth:
			size += 4 * int(p[1])
		case isExtension(proto):
			size += 8 * int(p[1])
		default:
			return
		}
		proto, p = p[0], p[min(size, len(p)):]
	}
}

func (d *Dissector) ipFragment(proto byte, id, offset uint32, more bool, data []byte) {
	if len(data) == 0 || proto != protoUDP && proto != protoSCTP && proto != protoDestination {
		return
	}
	// Only the first fragment has the ports that say whether a loss matters.
	wanted := false
	if offset == 0 && len(data) >= udpHeader {
		src, dst := be16(data), be16(data[2:])
		wanted = proto == protoSCTP && (src == portS1AP || dst == portS1AP) ||
			proto == protoUDP && d.udpType(src, dst, data[udpHeader:]) != ""
	}
	whole, frames := d.reassemble(piece{
		flow:  flow{src: d.at.Src, dst: d.at.Dst, id: id, proto: proto, ip: true},
		start: offset, end: offset + uint32(len(data)),
		first: offset == 0, last: !more, wanted: wanted, data: data,
	})
	if whole != nil {
		d.transport(proto, whole, false)
		if !d.used {
			d.count(d.reason, frames-1)
		}
	}
}

// udpType returns the type of the message in a datagram, "gsmtap" if a GSMTAP
// header will say, or "".
func (d *Dissector) udpType(src, dst uint16, p []byte) string {
	const (
		nsUnitdata               = 0
		relocationCancelRequest  = 56
		relocationCancelResponse = 57
	)
	on := func(port uint16) bool { return src == port || dst == port }
	switch {
	case len(p) == 0:
	case on(portGSMTAP):
		return "gsmtap"
	case on(portA9):
		return "a9"
	case on(portGTPC):
		if len(p) >= 2 && p[0]>>4 == 3 && (p[1] == relocationCancelRequest || p[1] == relocationCancelResponse) {
			return "gtp"
		}
	case p[0] == nsUnitdata && slices.ContainsFunc(d.opts.NSPorts, on):
		return "ns"
	}
	return ""
}

func (d *Dissector) udp(p []byte) {
	d.setPorts(p)
	src, dst, length := d.at.Src.Port(), d.at.Dst.Port(), int(be16(p[4:]))
	if length < udpHeader {
		length = len(p)
	}
	payload, cut := p[udpHeader:min(length, len(p))], length > len(p)
	switch typ := d.udpType(src, dst, payload); {
	case typ == "":
		if src == portSCTP || dst == portSCTP {
			d.sctp(payload, cut)
		}
	case cut:
		d.fail(cellcodec.ErrTruncated, "the capture has %d of a datagram's %d octets", len(p), length)
	case typ == "gsmtap":
		d.gsmtap(payload)
	default:
		d.emit(typ, payload)
	}
}
