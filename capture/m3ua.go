package capture

import "github.com/cellcodec/cellcodec"

const skipManagement = "SIGTRAN management messages"

// sigtran splits a message of M3UA or SUA (RFC 4666 3.1) into its class, its type
// and its parameters. It reports a fault, and then returns class 0.
func (d *Dissector) sigtran(protocol string, p []byte) (class, typ byte, params parameters) {
	const header = 8
	d.reason = skipManagement
	if len(p) < header || p[0] != 1 || be32(p[4:]) < header || be32(p[4:]) > uint32(len(p)+3) { // it may count padding that is not there
		d.fail(cellcodec.ErrInvalid, "the %s header does not fit its message of %d octets", protocol, len(p))
		return 0, 0, nil
	}
	params = p[header:min(int(be32(p[4:])), len(p))]
	for rest := params; len(rest) >= 4; rest = after(rest, (int(be16(rest[2:]))+3)&^3) {
		if length := int(be16(rest[2:])); length < 4 || length > len(rest) {
			d.fail(cellcodec.ErrInvalid, "an %s parameter has the impossible length %d, with %d octets left", protocol, length, len(rest))
			return 0, 0, nil
		}
	}
	return p[2], p[3], params
}

// parameters is a list of tags, lengths and padded values.
type parameters []byte

// get returns the value of the first parameter with the tag, or nil.
func (p parameters) get(tag uint16) []byte {
	for len(p) >= 4 {
		length := int(be16(p[2:]))
		if length < 4 || length > len(p) {
			break
		}
		if be16(p) == tag {
			return p[4:length]
		}
		p = after(p, (length+3)&^3)
	}
	return nil
}

// m3ua reads a DATA message (RFC 4666 3.3.1).
func (d *Dissector) m3ua(p []byte) {
	const classTransfer, tagProtocolData, label, serviceSCCP = 1, 0x0210, 12, 3
	class, _, params := d.sigtran("M3UA", p)
	if class != classTransfer {
		return
	}
	switch data := params.get(tagProtocolData); {
	case len(data) < label:
		d.reason = "M3UA messages of a draft version"
	case data[8] != serviceSCCP:
		d.reason = "M3UA messages without SCCP"
	default:
		d.sccp(route{from: node{code: be32(data)}, to: node{code: be32(data[4:])}}, data[label:])
	}
}
