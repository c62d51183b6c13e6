package capture

import "net/netip"

// IP protocol numbers.
const (
	protoHopByHop    = 0
	protoICMP        = 1
	protoTCP         = 6
	protoUDP         = 17
	protoRouting     = 43
	protoFragment    = 44
	protoESP         = 50
	protoAuth        = 51
	protoICMPv6      = 58
	protoDestination = 60
	protoSCTP        = 132
)

const (
	ipv4Header = 20
	ipv6Header = 40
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
		d.cut = total > len(p)
		d.transport(p[6], p[ipv6Header:min(total, len(p))])
	}
}

func (d *Dissector) setAddrs(src, dst netip.Addr) {
	d.at.Src, d.at.Dst = netip.AddrPortFrom(src, 0), netip.AddrPortFrom(dst, 0)
}

func (d *Dissector) setPorts(src, dst uint16) {
	if d.at.Src.IsValid() && d.at.Dst.IsValid() {
		d.at.Src, d.at.Dst = netip.AddrPortFrom(d.at.Src.Addr(), src), netip.AddrPortFrom(d.at.Dst.Addr(), dst)
	}
}

func (d *Dissector) ipv4(p []byte) {
	header, total := int(p[0]&15)*4, int(be16(p[2:]))
	if total == 0 { // left for the network card to fill in
		total = len(p)
	}
	if header < ipv4Header || header > min(total, len(p)) {
		d.reason = skipDamaged
		return
	}
	d.setAddrs(netip.AddrFrom4([4]byte(p[12:])), netip.AddrFrom4([4]byte(p[16:])))
	d.cut = total > len(p)
	proto, payload := p[9], p[header:min(total, len(p))]
	offset, more := uint32(be16(p[6:])&0x1fff)*8, p[6]&0x20 != 0
	if offset == 0 && (!more || d.cut) {
		d.transport(proto, payload)
	} else {
		d.ipFragment(proto, uint32(be16(p[4:])), offset, more, payload)
	}
}

// transport reads what follows an IP header.
func (d *Dissector) transport(proto byte, p []byte) {
	for len(p) >= 8 {
		size := 8
		switch {
		case proto == protoFragment:
			if offset, more := uint32(be16(p[2:])&^7), p[3]&1 != 0; offset != 0 || more && !d.cut {
				d.ipFragment(p[0], be32(p[4:]), offset, more, p[8:])
				return
			}
		case proto == protoAuth:
			size += 4 * int(p[1])
		case isExtension(proto):
			size += 8 * int(p[1])
		case proto == protoTCP:
			d.reason = "TCP segments"
			return
		case proto == protoESP:
			d.reason = "IPsec packets"
			return
		default:
			d.read(ipProtocols[proto], p)
			return
		}
		proto, p = p[0], after(p, size)
	}
}

func (d *Dissector) ipFragment(proto byte, id, offset uint32, more bool, data []byte) {
	if d.reason = skipFragment; d.cut || len(data) == 0 || ipProtocols[proto] == "" && proto != protoDestination {
		return
	}
	in := piece{
		flow:  flow{kind: flowIP, src: d.at.Src, dst: d.at.Dst, id: id, part: uint64(proto)},
		start: offset, end: offset + uint32(len(data)), first: offset == 0, last: !more, data: data,
	}
	// Only the first fragment has the ports that say whether a loss matters.
	if offset == 0 && len(data) >= udpHeader && proto == protoSCTP {
		in.name = sctpPayload(0, be16(data), be16(data[2:]))
	} else if offset == 0 && len(data) >= udpHeader && proto == protoUDP {
		if name, _ := d.udpPayload(be16(data), be16(data[2:]), data[udpHeader:]); name != "gtp-u" && name != "vxlan" {
			in.name = name
		}
	}
	if whole := d.reassemble(&in); whole.data != nil {
		if d.transport(proto, whole.data); !d.used {
			d.count(d.reason, whole.count-1)
		}
	}
}
