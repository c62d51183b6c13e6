// Package capture finds the cellular messages in pcap and pcapng files, in the
// trace files of base stations, and in single packets. It names each message's
// type and leaves decoding to the caller.
//
//	for m, err := range capture.Messages(file) {
//		if err != nil {
//			log.Print(err) // the rest of the file is still read
//			continue
//		}
//		fmt.Println(m.Frame, m.Type, len(m.Data))
//	}
//
// A [Reader] adds options and counts. A [Dissector] takes packets that come from
// elsewhere, such as a pasted dump. docs/captures.md lists the carriers.
package capture

import (
	"io"
	"iter"
	"net/netip"
	"time"

	"github.com/cellcodec/cellcodec"
)

// Messages returns the messages of a file, as [Reader.All] does with the default
// options.
func Messages(r io.Reader) iter.Seq2[Message, error] { return NewReader(r, Options{}).All() }

// Message is one message and where it was found. What its carrier does not say
// is zero.
type Message struct {
	// Type is the name that package dissect and the command's -type take, such
	// as "ngap" or "lte-dl-dcch". It is empty for a bare frame of no known type.
	Type string
	// Data is the message, with any padding of its transport block. It is the
	// caller's to keep.
	Data []byte

	Frame     int            // the frame that completed it, counted from 1
	Time      time.Time      // that frame's time, in UTC
	Src, Dst  netip.AddrPort // of the innermost IP packet; for a radio message, those of the probe
	Direction Direction
	Cell      Cell

	// RNTI is the mobile's identity in its cell. Broadcast and paging have none.
	RNTI uint16
	// Connection tells apart the SCCP and SUA connections of a file, or the
	// recording sessions of a trace. It is the same in both directions, counts
	// from 1, and is not a value from the wire.
	Connection int
}

// Direction says which way a message travels.
type Direction uint8

// The directions. The zero value means that the carrier does not say.
const (
	Uplink   Direction = 1 + iota // from the mobile
	Downlink                      // to the mobile
)

// String returns "uplink", "downlink" or "".
func (d Direction) String() string {
	switch d {
	case Uplink:
		return "uplink"
	case Downlink:
		return "downlink"
	}
	return ""
}

// Cell tells the radio cells of one file apart, as far as the file does. Use it
// as a map key to reassemble what each cell broadcasts in segments.
type Cell struct {
	Probe netip.Addr // the source address of the packets that report the cell
	ARFCN uint32     // the carrier frequency's number, in any generation
	ID    uint16     // the physical cell identity, or the index of a component carrier
}

// Options adjusts a [Reader] or a [Dissector]. The zero value works.
type Options struct {
	// MaxSize is the longest reassembled message, in octets. The default is
	// [cellcodec.DefaultMaxSize]. A frame may be 256 KiB longer.
	MaxSize int
	// MaxPending is the memory for fragments that wait for the rest of their
	// message, in octets. Past it the stalest are given up. The default is 16 MiB.
	MaxPending int
	// NSPorts are the UDP ports of NS. The default is 2157, 19999 and 23000.
	NSPorts []uint16
	// BareType is the type of messages whose carrier leaves it open: above all the
	// frames of a user link type (147 to 162) that have no framing. By default the
	// link type and the frame's shape decide.
	BareType string
}

func (o Options) withDefaults() Options {
	if o.MaxSize <= 0 {
		o.MaxSize = cellcodec.DefaultMaxSize
	}
	if o.MaxPending <= 0 {
		o.MaxPending = 16 << 20
	}
	if o.NSPorts == nil {
		o.NSPorts = []uint16{2157, 19999, 23000}
	}
	return o
}
