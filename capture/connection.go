package capture

import "net/netip"

const (
	// maxConnectionEnds is how many ends of connections, at least, are remembered.
	maxConnectionEnds = 1 << 15

	skipNoUserData = "SCCP or SUA messages without data"
)

// node is a signalling point: M3UA gives its code, and SUA its address.
type node struct {
	code uint32
	addr netip.AddrPort
}

type route struct{ from, to node }

// signal is what SCCP and SUA have in common.
type signal struct {
	route
	request        bool   // it opens a connection
	srcRef, dstRef []byte // the local references, if it has them
	subsystem      byte   // 0 if it names none
	more           bool   // the message goes on in the connection's next signal
	segment        []byte // of connectionless data: a flag for the first, and a reference
	remaining      byte   // how many such segments follow
	data           []byte
}

// addressed takes the subsystem of either party. One that we know prevails.
func (s *signal) addressed(subsystem byte) {
	if subsystem != 0 && sccpUsers[s.subsystem] == "" {
		s.subsystem = subsystem
	}
}

// endID names one end of a connection: the way to it, and the reference that it chose.
type endID struct {
	route route
	ref   uint32
}

// connectionEnd is what is known of a connection, at the end that receives.
type connectionEnd struct {
	number    int
	subsystem byte
	answered  bool   // something has been sent to this end
	segments  uint32 // how many have come
	open      bool   // the last of them did not end its message
}

func reference(octets []byte) (ref uint32) {
	for _, b := range octets {
		ref = ref<<8 | uint32(b)
	}
	return ref
}

// signal follows connections, joins segments and emits the user's message.
func (d *Dissector) signal(s *signal) {
	d.reason = skipNoUserData
	in := piece{flow: d.association, first: true, last: true, data: s.data}
	in.flow.kind = flowSCCP
	switch end := d.follow(s); {
	case end != nil:
		d.at.Connection, s.subsystem = end.number, end.subsystem
		if len(s.data) > 0 {
			in.flow.part, in.start, in.first, in.last = uint64(end.number), end.segments, !end.open, !s.more
			end.segments, end.open = end.segments+1, s.more
		}
	case s.segment != nil:
		in.flow.kind, in.flow.part = flowUnitdata, uint64(s.from.code)<<32|uint64(reference(s.segment[1:]))
		in.start, in.first, in.last = -uint32(s.remaining), s.segment[0]&0x80 != 0, s.remaining == 0
	}
	if len(s.data) > 0 {
		in.end, in.name = in.start+1, sccpUsers[s.subsystem]
		if whole := d.reassemble(&in); whole.data != nil {
			d.reason = "messages of other SCCP users"
			d.read(d.sccpUser(s.subsystem, whole.data), whole.data)
		}
	}
	d.at.Connection = 0
}

// follow returns the end to which s is sent, or nil if s has no connection. A
// request is sent to an end that has no reference yet.
func (d *Dissector) follow(s *signal) *connectionEnd {
	if s.srcRef == nil && s.dstRef == nil {
		return nil
	}
	srcID, dstID := endID{route{s.to, s.from}, reference(s.srcRef)}, endID{s.route, reference(s.dstRef)}
	var src, dst *connectionEnd
	if s.srcRef != nil {
		src, _ = d.ends.get(srcID)
	}
	if s.dstRef != nil && !s.request {
		dst, _ = d.ends.get(dstID)
	}
	if s.request && src != nil && src.answered { // a reference in use again, and not a relayed copy
		src = nil
	}
	switch {
	case dst != nil:
	case src != nil:
		dst = &connectionEnd{number: src.number, subsystem: src.subsystem}
	default:
		d.connections++
		dst = &connectionEnd{number: d.connections, subsystem: s.subsystem}
	}
	if s.srcRef != nil && (src == nil || src.number != dst.number) {
		d.ends.put(srcID, &connectionEnd{number: dst.number, subsystem: dst.subsystem, answered: !s.request})
	}
	if s.dstRef != nil && !s.request {
		dst.answered = true
		d.ends.put(dstID, dst)
	}
	return dst
}

// sccpUser names a message. Without a subsystem, as when its connection began
// before the capture, RANAP is known by its shape. A1 looks like GSM's BSSAP, so
// outside its own subsystem it takes the caller's word.
func (d *Dissector) sccpUser(subsystem byte, p []byte) string {
	const bssap = 254
	switch {
	case sccpUsers[subsystem] != "":
		return sccpUsers[subsystem]
	case subsystem == 0 && isAP(p):
		return "ranap"
	case (subsystem == 0 || subsystem == bssap) && d.opts.BareType == "a1" && isBSAP(p):
		return "a1"
	}
	return ""
}
