package tshark

import "encoding/binary"

// Link types of a pcap file.
const (
	linkUser0 = 147
	linkIPv4  = 228
)

// capture returns a pcap file with one frame a second, one for each message.
func capture(udpPort uint16, messages [][]byte) []byte {
	const magic, version, snapLength = 0xa1b2c3d4, 2<<16 | 4, 1 << 18
	link := uint32(linkUser0)
	if udpPort != 0 {
		link = linkIPv4
	}
	file := appendWords(nil, magic, version, 0, 0, snapLength, link)
	for i, frame := range messages {
		if udpPort != 0 {
			frame = datagram(udpPort, frame)
		}
		size := uint32(len(frame))
		file = append(appendWords(file, uint32(i), 0, size, size), frame...)
	}
	return file
}

// datagram wraps payload in IPv4 and UDP. It leaves out the checksums, which
// tshark does not verify unless asked to.
func datagram(port uint16, payload []byte) []byte {
	const (
		ipv4        = 0x45 << 24      // version 4, a header of five words
		udp         = 64<<24 | 17<<16 // time to live, protocol
		source      = 0xc0000201      // 192.0.2.1, reserved for documentation
		destination = source + 1
	)
	size, ports := uint32(8+len(payload)), uint32(port)<<16|uint32(port)
	return append(appendWords(nil, ipv4|(20+size), 0, udp, source, destination, ports, size<<16), payload...)
}

func appendWords(dst []byte, words ...uint32) []byte {
	for _, w := range words {
		dst = binary.BigEndian.AppendUint32(dst, w)
	}
	return dst
}
