package handover

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"math/bits"
	"time"

	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/internal/codec/procedure"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// accessBursts is how often a mobile sends PS Handover Access.
const accessBursts = 4

// MobileConfig configures a [Mobile].
type MobileConfig struct {
	TLLI bssgp.TLLI
	// TBF is the mobile's flow in its present cell, as [BSS.Admit] gave it.
	TBF TBF
	// Watch bounds the wait for the mobile's USF in the target cell.
	Watch Watch
	// SignalledWatch is non-standard: a watch that a command carries replaces Watch,
	// and so, failing that, does one in the source cell's system information.
	SignalledWatch bool
	// T3216 is the wait for Packet Physical Information. Zero means 1 s.
	T3216 time.Duration
	// Hold is how long after a command the source cell keeps the mobile's TBF. It
	// should be that of [BSSConfig]. Zero means 5 s.
	Hold time.Duration
	// MaxBuffer bounds the octets that [Mobile.Offer] keeps. Zero means 64 KiB.
	MaxBuffer int
}

// Mobile is one mobile station.
type Mobile struct {
	config   MobileConfig // its TLLI and TBF are kept up to date
	hasTBF   bool
	segments rlcmac.Reassembler
	move     *move // nil outside a handover

	cellWatch Watch // from the system information of the present cell, or zero
}

// move is a handover at the mobile.
type move struct {
	started   time.Time
	target    TBF
	reference *uint8 // nil if no access bursts are due
	timed     bool   // the cells are synchronized, so no timing advance is awaited
	watch     Watch

	timer    Timer // T3218 or T3216, or 0 if the watch is off
	deadline time.Time
	blocks   int // heard since the watch started

	frames   [][]byte
	buffered int // octets in frames
}

// NewMobile returns a mobile that has a TBF, or an error if config is not valid.
func NewMobile(config MobileConfig) (*Mobile, error) {
	if err := cmp.Or(
		config.Watch.check("MobileConfig.Watch"),
		procedure.Setting(pkg, "MobileConfig.T3216", &config.T3216, time.Second),
		procedure.Setting(pkg, "MobileConfig.Hold", &config.Hold, defaultHold),
		procedure.Setting(pkg, "MobileConfig.MaxBuffer", &config.MaxBuffer, 64<<10),
	); err != nil {
		return nil, err
	}
	return &Mobile{config: config, hasTBF: true}, nil
}

// TBF returns the mobile's flow, which during a handover is the target's. It
// reports false if the mobile has none; the Channel is then the one it last used.
func (m *Mobile) TBF() (TBF, bool) {
	if m.move != nil {
		return m.move.target, true
	}
	return m.config.TBF, m.hasTBF
}

// Assign gives the mobile a flow that was set up outside a handover. It fails with
// [ErrPending] during one.
func (m *Mobile) Assign(tbf TBF) error {
	if m.move != nil {
		return pending(m.config.TLLI)
	}
	m.settle(tbf)
	return nil
}

// settle makes tbf the mobile's flow.
func (m *Mobile) settle(tbf TBF) {
	if tbf.Channel.Cell != m.config.TBF.Channel.Cell {
		m.cellWatch = Watch{}
	}
	m.config.TBF, m.hasTBF, m.segments, m.move = tbf, true, rlcmac.Reassembler{}, nil
}

// SetTLLI gives the mobile the identity that a routing area update has brought.
func (m *Mobile) SetTLLI(tlli bssgp.TLLI) { m.config.TLLI = tlli }

// Disposal is what became of a frame of uplink data.
type Disposal uint8

// The answers of [Mobile.Offer].
const (
	SendNow  Disposal = iota + 1 // there is no handover: the caller sends it
	Buffered                     // it will be in the Frames of [Resume]
	Dropped                      // its QoS prefers loss to delay, or the buffer is full
)

var disposalNames = tlv.Names{SendNow: "send now", "buffered", "dropped"}

// String returns the disposal in words.
func (d Disposal) String() string { return tlv.Name(disposalNames, d) }

// Offer asks what to do with a frame of uplink data. During a handover, a frame in
// unacknowledged RLC mode is dropped and any other is buffered.
func (m *Mobile) Offer(qos bssgp.QoSProfile, frame []byte) Disposal {
	size := max(1, len(frame))
	switch {
	case m.move == nil:
		return SendNow
	case qos.UnacknowledgedRLC || size > m.config.MaxBuffer-m.move.buffered:
		return Dropped
	}
	m.move.frames = append(m.move.frames, bytes.Clone(frame))
	m.move.buffered += size
	return Buffered
}

// Deadline returns when Advance is next needed, or false if no timer is running.
func (m *Mobile) Deadline() (time.Time, bool) {
	if m.move == nil || m.move.timer == 0 {
		return time.Time{}, false
	}
	return m.move.deadline, true
}

// Advance takes the mobile back to the source cell if its timer has run out by now.
func (m *Mobile) Advance(now time.Time) []Action {
	if at, ok := m.Deadline(); !ok || at.After(now) {
		return nil
	}
	return m.giveUp(now)
}

// Receive takes a [Downlink] block, and ignores one of another channel or for
// another mobile. A block that comes at or after the deadline is too late, and has
// the effect of Advance.
//
// The mobile answers a poll in a message for it with Packet Control Acknowledgement,
// before all else. Outside a handover it answers its USF in a control block with a
// dummy block, since the target cell may have missed the first.
func (m *Mobile) Receive(now time.Time, packet Packet) ([]Action, error) {
	if packet.Link != Downlink {
		return nil, wrongLink("a mobile", packet.Link)
	}
	own, ok := m.TBF()
	if !ok || !own.hears(packet.Channel) {
		return nil, nil
	}
	block, err := m.read(packet.Data)
	if err != nil {
		return nil, err
	}
	if late := m.Advance(now); late != nil {
		return late, nil
	}
	var out []Action
	if !own.owns(packet.Channel, block.Message) {
		block.Message = nil
	} else if block.Poll {
		out = append(out, m.acknowledge(packet.Channel, own.TFI))
	}
	onUplink := packet.Channel == own.Channel
	if m.move != nil {
		return append(out, m.listen(now, &block, onUplink)...), nil
	}
	if command, ok := block.Message.(*rlcmac.PSHandoverCommand); ok {
		return append(out, m.leave(now, command)...), nil
	}
	if m.config.SignalledWatch && isControlBlock(packet.Data, typePSI13) {
		m.cellWatch = broadcastWatch(packet.Data)
	}
	if onUplink && block.USF == own.USF && !isDataBlock(packet.Data) {
		out = append(out, m.dummy())
	}
	return out, nil
}

// read returns a block's header, with the message that the block completes, if any.
func (m *Mobile) read(data []byte) (rlcmac.Downlink, error) {
	if isDataBlock(data) || isControlBlock(data, typeDownlinkDummy) { // the commonest need no decoding
		return rlcmac.Downlink{USF: data[0] & 7}, nil
	}
	var block rlcmac.Downlink
	err := block.UnmarshalBinary(data)
	if err == nil && block.Optional != nil {
		block.Message, err = m.segments.Add(&block)
	}
	return block, err
}

// leave obeys a command, or at once reports that it cannot.
func (m *Mobile) leave(now time.Time, command *rlcmac.PSHandoverCommand) []Action {
	out := []Action{Pause{command}}
	radio := command.Radio
	m.move = &move{started: now, watch: cmp.Or(m.cellWatch, m.config.Watch)}
	if radio == nil {
		return m.fail(out, now, rlcmac.FailureFrequencyNotImplemented)
	}
	m.move.target.Channel.Cell = rlcmac.GSMCell{ARFCN: radio.ARFCN, BSIC: radio.BSIC}
	if radio.Frequency.ARFCN == nil {
		return m.fail(out, now, rlcmac.FailureFrequencyNotImplemented)
	}
	if !m.move.take(radio) {
		return m.fail(out, now, rlcmac.FailurePSHandoverOther)
	}
	if w, ok := signalledWatch(command.Extra); ok && m.config.SignalledWatch {
		m.move.watch = w
	}
	m.move.startWatch(now)
	m.segments = rlcmac.Reassembler{}
	return append(out, Tune{m.move.target.Channel})
}

// take notes the lowest timeslot of the first uplink TBF and the first downlink TBF,
// and reports whether the resources are enough to use them.
func (v *move) take(radio *rlcmac.RadioResources) bool {
	uplink, downlink := radio.TBFs()
	if uplink == nil || len(uplink.TBFs) == 0 {
		return false
	}
	first, slots := &uplink.TBFs[0], uplink.Timeslots
	if first.Timeslots != nil {
		slots = *first.Timeslots
	}
	v.target.Channel.ARFCN = *radio.Frequency.ARFCN
	v.target.Channel.Timeslot = uint8(bits.LeadingZeros8(uint8(slots)))
	v.target.TFI, v.target.USF = first.TFI, first.USF
	if len(downlink) > 0 {
		v.target.Downlink = DownlinkTBF{downlink[0].Timeslots, downlink[0].TFI}
	}
	if radio.HandoverReference != nil {
		v.reference = new(*radio.HandoverReference)
	}
	v.timed = radio.Synchronization == rlcmac.Synchronized || radio.Synchronization == rlcmac.PreSynchronized
	return slots != 0 && (v.timed || radio.Synchronization == rlcmac.NonSynchronized && v.reference != nil)
}

func (v *move) startWatch(now time.Time) {
	v.timer, v.deadline, v.blocks = T3218, now.Add(v.watch.length()), 0
	if v.watch.Off {
		v.timer = 0
	}
}

// listen takes a block of the target cell. Its USF counts only if it came on the
// timeslot of the uplink TBF.
func (m *Mobile) listen(now time.Time, block *rlcmac.Downlink, onUplink bool) []Action {
	v := m.move
	if v.timer == T3216 {
		if _, ok := block.Message.(*rlcmac.PacketPhysicalInformation); !ok {
			return nil
		}
		v.startWatch(now)
	}
	switch {
	case !onUplink:
		return nil
	case block.USF != v.target.USF:
		if v.blocks++; v.blocks == v.watch.Blocks {
			return m.giveUp(now)
		}
		return nil
	case v.reference != nil:
		return m.access(now)
	}
	m.settle(v.target)
	return []Action{m.dummy(), Resume{Arrived: true, Interruption: now.Sub(v.started), Frames: v.frames}}
}

// access sends the bursts. They fill the block that the USF gave, so the mobile's
// first block needs another USF, and that wait is watched too.
func (m *Mobile) access(now time.Time) (out []Action) {
	v := m.move
	for range accessBursts {
		data := encode(&rlcmac.PSHandoverAccess{HandoverReference: *v.reference})
		out = append(out, Send{Packet{Link: Burst, Channel: v.target.Channel, Data: data}})
	}
	if v.reference = nil; v.timed {
		v.startWatch(now)
	} else {
		v.timer, v.deadline = T3216, now.Add(m.config.T3216)
	}
	return out
}

// giveUp returns to the source cell when a timer or the count of blocks runs out.
func (m *Mobile) giveUp(now time.Time) []Action {
	m.segments = rlcmac.Reassembler{}
	return m.fail([]Action{Expired{m.move.timer, m.config.TLLI}, Tune{m.config.TBF.Channel}}, now, rlcmac.FailureNoResponse)
}

// fail tells the source cell that the handover is off.
func (m *Mobile) fail(out []Action, now time.Time, cause rlcmac.FailureCause) []Action {
	v := m.move
	m.move = nil
	away, target := now.Sub(v.started), v.target.Channel.Cell
	send := m.uplink(&rlcmac.PacketCellChangeFailure{TLLI: m.config.TLLI, ARFCN: target.ARFCN, BSIC: target.BSIC, Cause: cause})
	if away >= m.config.Hold {
		m.hasTBF, send.Packet.TFI, send.Packet.Route = false, 0, SingleBlock
		if len(v.frames) > 0 {
			send.Packet.Route = NewTBF
		}
	}
	return append(out, send, Resume{Cause: cause, Interruption: away, Frames: v.frames})
}

func (m *Mobile) dummy() Send { return m.uplink(m.named(typeUplinkDummy, 0, 1)) }

// acknowledge answers a poll on the channel that brought it.
func (m *Mobile) acknowledge(ch Channel, tfi uint8) Send {
	const whole = 0b11 << 6 // CTRL_ACK: no segment is missing
	send := m.uplink(m.named(typeControlAck, whole, 3))
	send.Packet.Channel, send.Packet.TFI = ch, tfi
	return send
}

// named returns a message of the TLLI and the top n bits of rest. The last of those
// is the 0 that padding starts with.
func (m *Mobile) named(messageType, rest uint8, n int) rlcmac.UplinkMessage {
	body := append(binary.BigEndian.AppendUint32(nil, uint32(m.config.TLLI)), rest)
	return &rlcmac.UnknownMessage{Type: messageType, Body: rlcmac.Bits{Bytes: body, Len: 32 + n}}
}

func (m *Mobile) uplink(message rlcmac.UplinkMessage) Send {
	tbf := m.config.TBF
	return Send{Packet{Link: Uplink, Channel: tbf.Channel, TFI: tbf.TFI, Data: encode(&rlcmac.Uplink{Message: message})}}
}
