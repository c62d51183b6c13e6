package capture

import "encoding/binary"

// Link types.
const (
	linkNull        = 0
	linkEthernet    = 1
	linkRawBSD      = 12 // this and the next are what some systems write for linkRaw
	linkRawOpenBSD  = 14
	linkRaw         = 101
	linkLoop        = 108
	linkCooked      = 113
	linkUser0       = 147
	linkUser15      = 162
	linkIPv4        = 228
	linkIPv6        = 229
	linkExportedPDU = 252
	linkCooked2     = 276
)

// EtherTypes.
const (
	etherIPv4    = 0x0800
	etherIPv6    = 0x86dd
	etherBridged = 0x6558
)

func be16(b []byte) uint16 { return binary.BigEndian.Uint16(b) }
func be32(b []byte) uint32 { return binary.BigEndian.Uint32(b) }

// after returns what follows the first n octets of p, if anything does.
func after(p []byte, n int) []byte { return p[min(n, len(p)):] }

// link reads a frame. cut says that the capture lacks its end.
func (d *Dissector) link(link uint16, frame []byte, cut bool) {
	d.history.clock(d.at.Time)
	switch d.cut = cut; {
	case link >= linkUser0 && link <= linkUser15:
		d.user(link, frame)
	case link == linkExportedPDU:
		d.exportedPDU(frame)
	default:
		d.etherType(splitLink(link, frame))
	}
}

func (d *Dissector) etherType(typ uint16, p []byte) {
	switch typ {
	case etherIPv4, etherIPv6:
		d.read("ip", p)
	case etherBridged:
		d.read("eth", p)
	}
}

// linkHeader is a header with an EtherType.
type linkHeader struct{ typeAt, size int }

var (
	ethernet = linkHeader{12, 14}
	cooked   = linkHeader{14, 16}
	cooked2  = linkHeader{0, 20}
)

// split returns what follows the header and any VLAN tags, with its EtherType.
func (h linkHeader) split(frame []byte) (uint16, []byte) {
	for ; len(frame) >= h.size; h = (linkHeader{h.size + 2, h.size + 4}) {
		if typ := be16(frame[h.typeAt:]); typ != 0x8100 && typ != 0x88a8 && typ != 0x9100 {
			return typ, frame[h.size:]
		}
	}
	return 0, nil
}

// splitLink returns the packet in a frame, with its EtherType or 0. Either version
// of IP may stand under either's type.
func splitLink(link uint16, frame []byte) (uint16, []byte) {
	switch link {
	case linkRaw, linkIPv4, linkIPv6, linkRawBSD, linkRawOpenBSD:
		return etherIPv4, frame
	case linkNull, linkLoop:
		if len(frame) >= 4 && be16(frame[1:]) == 0 { // an address family, in either byte order
			return etherIPv4, frame[4:]
		}
	case linkEthernet:
		return ethernet.split(frame)
	case linkCooked:
		return cooked.split(frame)
	case linkCooked2:
		return cooked2.split(frame)
	}
	return 0, nil
}

// guessLink finds the link type under which frame holds a convincing IP packet.
func guessLink(frame []byte) (uint16, bool) {
	for _, link := range [...]uint16{linkRaw, linkEthernet, linkCooked, linkCooked2, linkNull} {
		// A type field is evidence in itself. Without one the header must do.
		typed := link != linkRaw && link != linkNull
		if typ, p := splitLink(link, frame); (typ == etherIPv4 || typ == etherIPv6) && isIP(p, typed) {
			return link, true
		}
	}
	return 0, false
}

// isIP tells an IP packet from a cellular message that starts like one. The
// type field, the length, the checksum and the protocol are signs; no one will do.
func isIP(p []byte, typed bool) bool {
	const maxTrailer = 26 // Ethernet's padding and check sequence
	switch {
	case len(p) >= ipv4Header && p[0]>>4 == 4:
		header, total := int(p[0]&15)*4, int(be16(p[2:]))
		if header < ipv4Header || header > len(p) || total < header {
			return false
		}
		fits := total == len(p) || typed && total < len(p) && total >= len(p)-maxTrailer
		if checksumOK(p[:header]) {
			return typed || fits || header == ipv4Header && isTransport(p[9]) && p[6]&0x80 == 0
		}
		return isTransport(p[9]) && (fits && header == ipv4Header || be16(p[10:]) == 0 && (fits || typed))
	case len(p) >= ipv6Header+udpHeader && p[0]>>4 == 6:
		known := isTransport(p[6]) || (p[6] == protoFragment || isExtension(p[6])) && isTransport(p[ipv6Header])
		exact := ipv6Header+int(be16(p[4:])) == len(p)
		return exact && (known || typed) || known && typed
	}
	return false
}

func isTransport(proto byte) bool {
	return proto == protoSCTP || proto == protoUDP || proto == protoTCP || proto == protoICMP || proto == protoICMPv6
}

// checksumOK checks an IPv4 header (RFC 1071).
func checksumOK(header []byte) bool {
	sum := 0
	for ; len(header) >= 2; header = header[2:] {
		sum += int(be16(header))
	}
	return sum%0xffff == 0
}
