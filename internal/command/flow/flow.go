// Package flow draws the messages of captures as a ladder diagram.
//
// A [Recorder] keeps a few facts of each message. Only the whole input tells which
// node is which and whose a message is, so [Recorder.Diagram] works that out at the
// end: first the direction of each message, then the connections, the mobiles and the
// nodes. What differs between protocols stands in one table, links.
package flow

import (
	"bytes"
	"fmt"
	"slices"
	"time"

	"github.com/cellcodec/cellcodec/capture"
	"github.com/cellcodec/cellcodec/dissect"
	"github.com/cellcodec/cellcodec/internal/codec/tree"
)

// The limits of the input, all of which is held in memory.
const (
	MaxMessages = 200_000
	maxOctets   = 64 << 20
	maxLabels   = 1_000_000 // one Reset may name thousands of connections
)

// Origin is a message, and where it was found.
type Origin struct {
	capture.Message
	File string
	Line int // in a dump, where Frame is 0
}

// number is the message's frame or line.
func (o *Origin) number() int { return max(o.Frame, o.Line) }

// message is an arrow of the diagram.
type message struct {
	Origin
	facts
	link *link
	// due is the latest time in its file so far, by which files are merged.
	due time.Time

	ends        [2]*end // by side
	sender      side    // unknown if neither the message nor an address tells
	connections []*connection
	mobiles     []*mobile
}

// route returns the nodes at the tail and at the head of the arrow.
func (m *message) route() (from, to *node) {
	if m.sender == upper {
		return m.ends[upper].node, m.ends[lower].node
	}
	return m.ends[lower].node, m.ends[upper].node
}

// Recorder gathers messages. The zero value is ready.
type Recorder struct {
	messages       []*message
	octets, labels int
	reader         reader
}

// Add records the message that t was decoded from. It keeps no reference to either.
// The only error is that a limit is passed.
func (r *Recorder) Add(t *dissect.Tree, o Origin) error {
	o.Type, o.Data, o.File = t.Type, bytes.Clone(o.Data), tree.Escape(o.File)
	m := &message{Origin: o, link: linkOf(t.Type), due: o.Time}
	m.facts = r.reader.read(t, m.link)
	r.octets, r.labels = r.octets+len(o.Data), r.labels+len(m.pairs)+len(m.claims)
	if len(r.messages) == MaxMessages || r.octets > maxOctets || r.labels > maxLabels {
		return fmt.Errorf("a flow is limited to %d messages, of %d MiB and with %d ids and identities in all; "+
			"take one -type, or cut the capture, as with editcap -c", MaxMessages, maxOctets>>20, maxLabels)
	}
	if n := len(r.messages); n > 0 && r.messages[n-1].File == m.File && r.messages[n-1].due.After(m.due) {
		m.due = r.messages[n-1].due
	}
	r.messages = append(r.messages, m)
	return nil
}

// Diagram is messages between nodes.
type Diagram struct {
	messages []*message
	mobiles  []*mobile
	files    []string
	start    time.Time // of the input, also when one mobile is chosen
}

// Diagram returns the diagram of all messages, or nil if there is none. It ends the
// use of r.
func (r *Recorder) Diagram() *Diagram {
	if len(r.messages) == 0 {
		return nil
	}
	d := &Diagram{messages: r.messages}
	timed := true
	for i, m := range d.messages {
		if timed = timed && !m.Time.IsZero(); i == 0 || m.File != d.messages[i-1].File {
			d.files = append(d.files, m.File)
		}
	}
	if timed {
		slices.SortStableFunc(d.messages, func(a, b *message) int { return a.due.Compare(b.due) })
	}
	if i := slices.IndexFunc(d.messages, func(m *message) bool { return !m.Time.IsZero() }); i >= 0 {
		d.start = d.messages[i].Time
	}
	ends := orient(d.messages)
	connect(d.messages)
	d.mobiles = identify(d.messages)
	gatherNodes(ends)
	return d
}

// elapsed returns the seconds from the start to m, or "" if m has no time.
func (d *Diagram) elapsed(m *message) string {
	if m.Time.IsZero() {
		return ""
	}
	return fmt.Sprintf("%.3f", m.Time.Sub(d.start).Seconds())
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
