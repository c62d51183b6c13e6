package capture

import (
	"bytes"
	"cmp"
	"fmt"
	"hash/maphash"
	"iter"
	"maps"
	"strconv"
	"time"

	"github.com/cellcodec/cellcodec"
)

// Dissector finds the messages in a sequence of packets. It keeps the state that
// reassembly needs, so one Dissector serves one input.
type Dissector struct {
	opts    Options
	stats   Stats
	results []result

	// The current frame.
	at          Message // what is known of it
	used        bool    // whether it gave a message, a fault, a fragment or a count
	reason      string  // why it is skipped, unless it is used
	cut         bool    // whether the capture lacks the end of what is being read
	depth       int
	association flow

	// What the carriers keep between frames.
	fragments   reassembler
	history     history
	channels    map[channelID]*channel
	ends        recent[endID, *connectionEnd]
	connections int
	mobiles     recent[mobileID, *mobile]
	bearers     uint64
	ciphering   ciphering // the strongest of any mobile
	framings    [linkUser15 - linkUser0 + 1]userFraming
	exported    struct{ dissector, name string } // the last
}

type result struct {
	message Message
	err     error
}

// NewDissector returns a Dissector with no state.
func NewDissector(opts Options) *Dissector {
	d := &Dissector{opts: opts.withDefaults(), history: history{seed: maphash.MakeSeed()}}
	d.history.chunks.limit, d.ends.limit, d.mobiles.limit = maxHistory, maxConnectionEnds, maxMobiles
	return d
}

// Packet reads data if it is an IP packet, bare or after an Ethernet, Linux
// cooked or loopback header, and reports whether it is. It returns the messages
// and faults that the packet completes, as [Reader.All] does. Their Frame is frame.
func (d *Dissector) Packet(frame int, data []byte) (iter.Seq2[Message, error], bool) {
	link, ok := guessLink(data)
	if ok {
		d.begin(frame, time.Time{})
		d.link(link, data, false)
		d.end()
	}
	return d.take(), ok
}

// Flush ends the input, and returns an error for each message that still lacks
// a fragment.
func (d *Dissector) Flush() iter.Seq2[Message, error] {
	d.flush()
	return d.take()
}

// Stats returns the counts so far.
func (d *Dissector) Stats() Stats {
	return Stats{Frames: d.stats.Frames, Skipped: maps.Clone(d.stats.Skipped)}
}

func (d *Dissector) flush() {
	for s := d.fragments.stalest(); s != nil; s = d.fragments.stalest() {
		d.giveUp(s, cellcodec.ErrTruncated, "the rest of it is not in the capture")
	}
	d.flushChannels()
}

// take empties the queue of results into a sequence.
func (d *Dissector) take() iter.Seq2[Message, error] {
	results := d.results
	d.results = nil
	return func(yield func(Message, error) bool) {
		for _, r := range results {
			if !yield(r.message, r.err) {
				return
			}
		}
	}
}

// begin starts a frame.
func (d *Dissector) begin(number int, at time.Time) {
	d.stats.Frames++
	d.at, d.used, d.reason, d.association = Message{Frame: number, Time: at}, false, skipOther, flow{}
}

// end counts the frame if it gave nothing.
func (d *Dissector) end() {
	if !d.used {
		d.count(d.reason, 1)
	}
}

// emit queues a message of the current frame.
func (d *Dissector) emit(typ string, data []byte) {
	m := d.at
	m.Type, m.Data, m.Direction = typ, bytes.Clone(data), cmp.Or(directionOf(typ), m.Direction)
	d.results, d.used = append(d.results, result{message: m}), true
}

// leaveOut counts a message of the current frame that is not passed on.
func (d *Dissector) leaveOut(reason string) {
	d.count(reason, 1)
	d.used = true
}

func (d *Dissector) count(reason string, n int) {
	if d.stats.Skipped == nil {
		d.stats.Skipped = make(map[string]int)
	}
	d.stats.Skipped[reason] += n
}

// fail queues a fault of the current frame.
func (d *Dissector) fail(kind error, format string, args ...any) {
	d.report(d.at.Frame, errorf(kind, format, args...))
	d.used = true
}

// report queues a fault of any frame, or of the file's header if that is 0.
func (d *Dissector) report(frame int, err *cellcodec.Error) {
	if frame > 0 {
		err.Path = "frame " + strconv.Itoa(frame)
	}
	d.results = append(d.results, result{Message{Frame: frame}, err})
}

func errorf(kind error, format string, args ...any) *cellcodec.Error {
	return &cellcodec.Error{Package: "capture", Bit: cellcodec.NoOffset, Kind: kind, Detail: fmt.Sprintf(format, args...)}
}
