// Package capturetest builds packets and capture files for tests, field by field
// and with none of the reader's code. Checksums are left zero.
package capturetest

import (
	"encoding/binary"
	"slices"
)

// IP protocol numbers, link types, and the flags of a DATA chunk.
const (
	ProtoUDP  = 17
	ProtoSCTP = 132

	LinkEthernet = 1
	LinkRaw      = 101
	LinkExported = 252

	Middle = 0
	End    = 1
	Begin  = 2
	Whole  = Begin | End
)

// U16 returns n in network order.
func U16(n int) []byte { return binary.BigEndian.AppendUint16(nil, uint16(n)) }

// U32 returns n in network order.
func U32(n uint32) []byte { return binary.BigEndian.AppendUint32(nil, n) }

func padded(b []byte) []byte { return slices.Concat(b, make([]byte, -len(b)&3)) }

// IPv4 returns a packet from 192.0.2.1 to 192.0.2.2.
func IPv4(proto byte, payload []byte) []byte { return Fragment4(proto, 1, 0, false, payload) }

// Fragment4 is [IPv4] for a fragment.
func Fragment4(proto byte, id, offset int, more bool, payload []byte) []byte {
	if offset /= 8; more {
		offset |= 0x2000
	}
	return slices.Concat([]byte{0x45, 0}, U16(20+len(payload)), U16(id), U16(offset),
		[]byte{64, proto, 0, 0, 192, 0, 2, 1, 192, 0, 2, 2}, payload)
}

// IPv6 returns a packet from 2001:db8::1 to 2001:db8::2.
func IPv6(next byte, payload []byte) []byte {
	prefix := slices.Concat([]byte{0x20, 0x01, 0x0d, 0xb8}, make([]byte, 11))
	return slices.Concat([]byte{0x60, 0, 0, 0}, U16(len(payload)), []byte{next, 64}, prefix, []byte{1}, prefix, []byte{2}, payload)
}

// Ethernet returns a frame with the given EtherType.
func Ethernet(etherType int, payload []byte) []byte {
	return slices.Concat([]byte{2, 0, 0, 0, 0, 2, 2, 0, 0, 0, 0, 1}, U16(etherType), payload)
}

// UDP returns a datagram from port 50000.
func UDP(port int, payload []byte) []byte {
	return slices.Concat(U16(50000), U16(port), U16(8+len(payload)), U16(0), payload)
}

// SCTP returns a packet from port 50000 to that of S1AP.
func SCTP(tag uint32, chunks ...[]byte) []byte { return SCTPTo(36412, tag, chunks...) }

// SCTPTo returns a packet from port 50000.
func SCTPTo(port int, tag uint32, chunks ...[]byte) []byte {
	return slices.Concat(U16(50000), U16(port), U32(tag), U32(0), slices.Concat(chunks...))
}

// Data returns a DATA chunk of S1AP.
func Data(flags byte, tsn uint32, payload []byte) []byte { return DataOf(18, flags, tsn, payload) }

// DataOf returns a DATA chunk of any payload protocol.
func DataOf(ppid uint32, flags byte, tsn uint32, payload []byte) []byte {
	return padded(slices.Concat([]byte{0, flags}, U16(16+len(payload)), U32(tsn), U32(0), U32(ppid), payload))
}

// IData returns an I-DATA chunk. word is the payload protocol in a first fragment,
// and the fragment's number in any other.
func IData(flags byte, tsn uint32, stream int, message, word uint32, payload []byte) []byte {
	return padded(slices.Concat([]byte{64, flags}, U16(20+len(payload)), U32(tsn), U16(stream), U16(0), U32(message), U32(word), payload))
}

// Parameter returns a parameter of M3UA or SUA.
func Parameter(tag int, value ...[]byte) []byte {
	content := slices.Concat(value...)
	return padded(slices.Concat(U16(tag), U16(4+len(content)), content))
}

// Sigtran returns a message of M3UA or SUA.
func Sigtran(class, typ byte, parameters ...[]byte) []byte {
	content := slices.Concat(parameters...)
	return slices.Concat([]byte{1, 0, class, typ}, U32(uint32(8+len(content))), content)
}

// Exported returns a frame of Wireshark's exported PDUs. tags follow the name.
func Exported(dissector string, pdu []byte, tags ...[]byte) []byte {
	name := padded([]byte(dissector))
	return slices.Concat(U16(12), U16(len(name)), name, slices.Concat(tags...), U32(0), pdu)
}

// S1AP returns an IPv4 packet of SCTP chunks.
func S1AP(chunks ...[]byte) []byte { return IPv4(ProtoSCTP, SCTP(0x12345678, chunks...)) }

// GSMTAP returns an IPv4 packet with a message of the given type and sub-type.
func GSMTAP(typ, subtype byte, arfcn int, payload []byte) []byte {
	header := slices.Concat([]byte{2, 4, typ, 0}, U16(arfcn), make([]byte, 6), []byte{subtype, 0, 0, 0})
	return IPv4(ProtoUDP, UDP(4729, append(header, payload...)))
}

func words(order binary.AppendByteOrder, list ...uint32) (out []byte) {
	for _, w := range list {
		out = order.AppendUint32(out, w)
	}
	return out
}

// Pcap returns a little-endian file with a frame each second.
func Pcap(link uint32, frames ...[]byte) []byte {
	file := words(binary.LittleEndian, 0xa1b2c3d4, 4<<16|2, 0, 0, 1<<18, link)
	for i, frame := range frames {
		file = append(file, Record(uint32(i), frame)...)
	}
	return file
}

// Record returns a frame as it stands in a file of [Pcap].
func Record(second uint32, frame []byte) []byte {
	return append(words(binary.LittleEndian, second, 0, uint32(len(frame)), uint32(len(frame))), frame...)
}

// Block returns a pcapng block.
func Block(order binary.AppendByteOrder, kind uint32, body ...[]byte) []byte {
	content := padded(slices.Concat(body...))
	length := words(order, uint32(12+len(content)))
	return slices.Concat(words(order, kind), length, content, length)
}

// Pcapng returns a section with one interface and a frame each second.
func Pcapng(order binary.AppendByteOrder, link uint16, frames ...[]byte) []byte {
	file := slices.Concat(
		Block(order, 0x0a0d0d0a, words(order, 0x1a2b3c4d), order.AppendUint16(nil, 1), U16(0), words(order, 1<<32-1, 1<<32-1)),
		Block(order, 1, order.AppendUint16(nil, link), U16(0), words(order, 1<<18)))
	for i, frame := range frames {
		file = append(file, Block(order, 6, words(order, 0, 0, uint32(i)*1e6, uint32(len(frame)), uint32(len(frame))), frame)...)
	}
	return file
}
