package capture

import (
	"hash/maphash"
	"io"
	"time"

	"github.com/gopacket/gopacket/layers"

	"github.com/cellcodec/cellcodec"
)

// Dissector finds the messages in a sequence of packets. It keeps the state that
// reassembly needs, so one Dissector serves one input.
type Dissector struct {
	opts      Options
	stats     Stats
	at        Message // what is known of the current frame
	used      bool    // whether the current frame gave a message, a fault or a fragment
	results   []result
	taken     int // how many results Next has returned
	fragments reassembler
	history   history
	channels  map[channelID]*channel
}

type result struct {
	message Message
	err     error
}

// NewDissector returns a Dissector with no state.
func NewDissector(opts Options) *Dissector {
	return &Dissector{opts: opts.withDefaults(), history: history{seed: maphash.MakeSeed()}}
}

// Packet takes data if it is an IP packet, bare or after an Ethernet, Linux
// cooked or loopback header, and reports whether it did. frame is the number
// that its messages and errors will carry. Drain Next before the next Packet.
func (d *Dissector) Packet(frame int, data []byte) bool {
	link, ok := guessLink(data)
	if ok {
		d.frame(frame, time.Time{}, link, data)
	}
	return ok
}

// Flush ends the input: Next will report each message that still lacks a fragment.
func (d *Dissector) Flush() {
	for s := d.fragments.stalest(); s != nil; s = d.fragments.stalest() {
		d.giveUp(s, cellcodec.ErrTruncated, "the rest of it is not in the capture")
	}
	d.flushChannels()
}

// Next returns the next message or [*Error] of the packets so far, or [io.EOF]
// when there is none.
func (d *Dissector) Next() (Message, error) {
	if d.taken == len(d.results) {
		clear(d.results)
		d.results, d.taken = d.results[:0], 0
		return Message{}, io.EOF
	}
	r := &d.results[d.taken]
	d.taken++
	return r.message, r.err
}

// Stats returns the counts so far.
func (d *Dissector) Stats() Stats { return d.stats }

func (d *Dissector) frame(number int, at time.Time, link layers.LinkType, data []byte) {
	d.stats.Frames++
	d.at, d.used = Message{Frame: number, Time: at}, false
	d.history.clock(at)
	switch {
	case link >= linkUser0 && link <= linkUser15 && len(data) > 0:
		d.emit("", data)
	case link == linkExportedPDU:
		d.exportedPDU(data)
	default:
		d.ip(stripLink(link, data))
	}
	if !d.used {
		d.stats.Skipped++
	}
}

// emit queues a message of the current frame.
func (d *Dissector) emit(typ string, data []byte) {
	m := d.at
	m.Type, m.Data = typ, data[:len(data):len(data)]
	d.results, d.used = append(d.results, result{message: m}), true
}

// fail queues a fault of the current frame.
func (d *Dissector) fail(kind error, format string, args ...any) {
	d.report(errorf(d.at.Frame, kind, format, args...))
	d.used = true
}

func (d *Dissector) report(err *Error) { d.results = append(d.results, result{err: err}) }
