package capture

import (
	"bytes"
	"maps"
	"net/netip"
	"slices"

	"github.com/cellcodec/cellcodec"
)

const (
	lapdmHeader = 3
	// maxLayer3 is the longest message that LAPDm carries.
	maxLayer3 = 251
	// maxChannels is how many channels are followed at once.
	maxChannels = 4096
)

// channelID is one direction of a dedicated GSM channel.
type channelID struct {
	src               netip.Addr
	arfcn             uint16 // with the uplink flag
	timeslot, subslot byte
}

// channel is the state of a channel's numbered frames.
type channel struct {
	sequence byte   // N(S) of the last frame
	last     []byte // its information
	message  []byte // the segments so far
	frame    int    // where the message began
	broken   bool   // a segment of the message is missing
}

// lapdm reads a frame of TS 44.006 on SAPI 0.
func (d *Dissector) lapdm(id channelID, p []byte) {
	const sabm, ua, ui, pollBit = 0x2f, 0x63, 0x03, 0x10
	d.reason = "other LAPDm frames"
	if len(p) < lapdmHeader || p[0]&0x7d != 1 || int(p[2]>>2) > len(p)-lapdmHeader {
		return
	}
	control, more, info := p[1], p[2]&2 != 0, p[lapdmHeader:lapdmHeader+int(p[2]>>2)]
	switch control &^ pollBit {
	case sabm:
		d.closeChannel(id)
		d.layer3(info)
	case ua: // its information echoes the SABM's
		d.closeChannel(id)
	case ui:
		d.layer3(info)
	default:
		if control&1 == 0 && len(info) > 0 {
			d.segment(id, control>>1&7, more, info)
		}
	}
}

func (d *Dissector) segment(id channelID, sequence byte, more bool, info []byte) {
	c := d.channels[id]
	switch {
	case c == nil:
		if len(d.channels) >= maxChannels {
			d.flushChannels()
		}
		if d.channels == nil {
			d.channels = make(map[channelID]*channel)
		}
		c = new(channel)
		d.channels[id] = c
	case sequence == c.sequence && bytes.Equal(info, c.last):
		d.leaveOut(skipRepeat)
		return
	case len(c.message) > 0 && (sequence != (c.sequence+1)&7 || len(c.message)+len(info) > maxLayer3):
		d.dropSegments(c)
		c.broken = true
	}
	c.sequence, c.last = sequence, append(c.last[:0], info...)
	if c.broken {
		c.broken = more
		return
	}
	if len(c.message) == 0 {
		c.frame = d.at.Frame
	}
	c.message = append(c.message, info...)
	d.used = isMobility(c.message)
	if !more {
		d.layer3(c.message)
		c.message = nil
	}
}

func (d *Dissector) dropSegments(c *channel) {
	if isMobility(c.message) {
		d.report(c.frame, errorf(cellcodec.ErrTruncated, "dropped %d octets of a NAS message: its next LAPDm segment is missing", len(c.message)))
	}
	c.message = nil
}

func (d *Dissector) closeChannel(id channelID) {
	if c := d.channels[id]; c != nil {
		d.dropSegments(c)
		delete(d.channels, id)
	}
}

func (d *Dissector) flushChannels() {
	for _, c := range slices.SortedFunc(maps.Values(d.channels), func(a, b *channel) int { return a.frame - b.frame }) {
		d.dropSegments(c)
	}
	clear(d.channels)
}
