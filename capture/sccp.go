package capture

import "github.com/cellcodec/cellcodec"

// sccpLayout says where the parts of a message stand (Q.713 4), counting from its
// type. A place of 0 means that the message lacks that part.
type sccpLayout struct {
	size                            int // up to the last pointer
	dstRef, srcRef, more            int
	called, calling, data, optional int // pointers
}

const sccpRequest = 1

// sccpLayouts is indexed by the message type.
var sccpLayouts = [...]sccpLayout{
	sccpRequest: {size: 7, srcRef: 1, called: 5, optional: 6},
	2:           {size: 9, dstRef: 1, srcRef: 4, optional: 8},           // connection confirm
	3:           {size: 6, dstRef: 1, optional: 5},                      // connection refused
	4:           {size: 9, dstRef: 1, srcRef: 4, optional: 8},           // released
	6:           {size: 6, dstRef: 1, more: 4, data: 5},                 // data form 1
	7:           {size: 7, dstRef: 1, more: 5, data: 6},                 // data form 2
	9:           {size: 5, called: 2, calling: 3, data: 4},              // unitdata
	16:          {size: 7, dstRef: 1, srcRef: 4},                        // inactivity test
	17:          {size: 7, called: 3, calling: 4, data: 5, optional: 6}, // extended unitdata
}

func (d *Dissector) sccp(r route, p []byte) {
	if len(p) == 0 || int(p[0]) >= len(sccpLayouts) || sccpLayouts[p[0]].size == 0 {
		d.reason = "other SCCP messages"
		return
	}
	s := signal{route: r, request: p[0] == sccpRequest}
	if !s.readSCCP(&sccpLayouts[p[0]], p) {
		d.fail(cellcodec.ErrInvalid, "a part of an SCCP message of type %d lies outside its %d octets", p[0], len(p))
		return
	}
	d.signal(&s)
}

// readSCCP reports whether all parts lie within p.
func (s *signal) readSCCP(l *sccpLayout, p []byte) bool {
	const nameEnd, nameCalled, nameCalling, nameData, nameSegmentation = 0, 3, 4, 15, 16
	ok := len(p) >= l.size
	if !ok {
		return false
	}
	// value returns the octets that follow the length at p[at].
	value := func(at int) []byte {
		if at >= len(p) || at+1+int(p[at]) > len(p) {
			ok = false
			return nil
		}
		return p[at+1:][:p[at]]
	}
	if l.srcRef != 0 {
		s.srcRef = p[l.srcRef:][:3]
	}
	if l.dstRef != 0 {
		s.dstRef = p[l.dstRef:][:3]
	}
	s.more = l.more != 0 && p[l.more]&1 != 0
	for _, pointer := range [...]int{l.calling, l.called} {
		if pointer != 0 {
			s.addressed(subsystem(value(pointer + int(p[pointer]))))
		}
	}
	if l.data != 0 {
		s.data = value(l.data + int(p[l.data]))
	}
	if l.optional == 0 || p[l.optional] == 0 {
		return ok
	}
	for at := l.optional + int(p[l.optional]); ok && at < len(p) && p[at] != nameEnd; {
		name, v := p[at], value(at+1)
		switch {
		case name == nameCalled || name == nameCalling:
			s.addressed(subsystem(v))
		case name == nameData:
			s.data = v
		case name == nameSegmentation && len(v) == 4:
			s.segment, s.remaining = v, v[0]&15
		}
		at += 2 + len(v)
	}
	return ok
}

// subsystem returns the subsystem number in an address, or 0. ANSI's form has the
// bit for national use set, and the number before a point code of three octets.
// ITU's (Q.713 3.4) has it after one of two.
func subsystem(address []byte) byte {
	const national, globalTitle = 0x80, 0x3c
	if len(address) < 2 {
		return 0
	}
	indicator := address[0]
	isANSI := indicator&national != 0
	if indicator&globalTitle == 0 && indicator&3 == 3 { // then the length tells
		isANSI = len(address) == 5
	}
	switch {
	case isANSI && indicator&1 != 0, !isANSI && indicator&3 == 2:
		return address[1]
	case !isANSI && indicator&3 == 3 && len(address) >= 4:
		return address[3]
	}
	return 0
}
