package capture

import (
	"encoding/binary"

	"github.com/gopacket/gopacket/layers"
)

// The numbers that some systems write for raw IP in place of 101.
const (
	linkRawBSD     = 12
	linkRawOpenBSD = 14
)

// Link types whose frames are messages, with no packet around them.
const (
	linkUser0       = 147
	linkUser15      = 162
	linkExportedPDU = 252
)

func be16(b []byte) uint16 { return binary.BigEndian.Uint16(b) }
func be32(b []byte) uint32 { return binary.BigEndian.Uint32(b) }

// stripLink returns the IP packet in a frame, or nil.
func stripLink(link layers.LinkType, frame []byte) []byte {
	var typeAt, size int
	switch link {
	case layers.LinkTypeRaw, layers.LinkTypeIPv4, layers.LinkTypeIPv6, linkRawBSD, linkRawOpenBSD:
		return frame
	case layers.LinkTypeNull, layers.LinkTypeLoop:
		if len(frame) < 4 || be16(frame[1:]) != 0 { // an address family, in either byte order
			return nil
		}
		return frame[4:]
	case layers.LinkTypeEthernet:
		typeAt, size = 12, 14
	case layers.LinkTypeLinuxSLL:
		typeAt, size = 14, 16
	case layers.LinkTypeLinuxSLL2:
		typeAt, size = 0, 20
	default:
		return nil
	}
	for len(frame) >= size {
		switch be16(frame[typeAt:]) {
		case 0x0800, 0x86dd:
			return frame[size:]
		case 0x8100, 0x88a8, 0x9100: // VLAN tags
			typeAt, size = size+2, size+4
		default:
			return nil
		}
	}
	return nil
}

// guessLink finds the link type under which frame holds a convincing IP packet.
func guessLink(frame []byte) (layers.LinkType, bool) {
	for _, link := range [...]layers.LinkType{
		layers.LinkTypeRaw, layers.LinkTypeEthernet, layers.LinkTypeLinuxSLL, layers.LinkTypeLinuxSLL2, layers.LinkTypeNull,
	} {
		// A type field is evidence in itself. Without one the header must do.
		typed := link != layers.LinkTypeRaw && link != layers.LinkTypeNull
		if isIP(stripLink(link, frame), typed) {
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
