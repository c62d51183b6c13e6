package capture

import (
	"bytes"
	"math/bits"
	"slices"

	"github.com/cellcodec/cellcodec"
)

// maxDepth is how many carriers may stand inside each other.
const maxDepth = 32

// read passes p to the carrier of that name. Any other name is the type of a
// message, and "" is a protocol that we do not read. Each carrier names the next
// from the tables of this file. The names are Wireshark's where it has them.
func (d *Dissector) read(name string, p []byte) {
	if d.depth == maxDepth {
		d.fail(cellcodec.ErrLimit, "more than %d carriers stand inside each other", maxDepth)
		return
	}
	d.depth++
	switch name {
	case "":
	case "eth":
		d.etherType(ethernet.split(p))
	case "ip":
		d.ip(p)
	case "udp":
		d.udp(p)
	case "sctp":
		d.sctp(p)
	case "gre":
		d.gre(p)
	case "vxlan":
		d.vxlan(p)
	case "gtp-u":
		d.gtpu(p)
	default:
		d.readWhole(name, p)
	}
	d.depth--
}

// readWhole continues read with what is of no use unless all of it was captured.
func (d *Dissector) readWhole(name string, p []byte) {
	if d.cut {
		d.fail(cellcodec.ErrTruncated, "the capture lacks the end of a packet of %s", name)
		return
	}
	switch name {
	case "m3ua":
		d.m3ua(p)
	case "sccp":
		d.sccp(route{}, p)
	case "sua":
		d.sua(p)
	case "iuh":
		d.emit(iuhType(p), p)
	case "gsmtap":
		d.gsmtap(p)
	case "gsm_a_dtap":
		d.layer3(p)
	case "gsm_rlcmac_dl":
		d.rlcmac(Downlink, p)
	case "gsm_rlcmac_ul":
		d.rlcmac(Uplink, p)
	case "mac-lte-framed":
		d.macLTE(p)
	case "mac-nr-framed":
		d.macNR(p)
	case "upper-layer-log":
		d.reason = "frames of an RLC or PDCP log"
	default:
		d.emit(name, p)
	}
}

// userLinks has what srsRAN writes into each user link type. MAC framing is
// known by its shape in any of them.
var userLinks = [linkUser15 + 1]string{
	148: "nas-eps", 150: "s1ap", 151: "nas-5gs", 152: "ngap", 153: "e1ap", 154: "f1ap", 155: "e2ap", 156: "gtp-u",
}

// ipProtocols is indexed by the protocol number.
var ipProtocols = [256]string{4: "ip", protoUDP: "udp", 41: "ip", 47: "gre", protoSCTP: "sctp"}

// sctpProtocols has each payload protocol identifier with its usual port.
var sctpProtocols = [...]struct {
	ppid uint32
	port uint16
	name string
}{
	{18, 36412, "s1ap"},
	{60, 38412, "ngap"},
	{62, 38472, "f1ap"},
	{64, 38462, "e1ap"},
	{27, 36422, "x2ap"},
	{61, 38422, "xnap"},
	{70, 36421, "e2ap"},
	{71, 37464, "e2ap"},
	{72, 0, "e2ap"},
	{24, 29168, "sbcap"},
	{31, 3452, "sabp"},
	{19, 0, "rua"},
	{20, 0, "hnbap"},
	{0, 29169, "iuh"}, // either of the two above
	{3, 2905, "m3ua"},
	{4, 14001, "sua"},
}

// sctpPayload names what a chunk holds. Some senders write the identifier in host
// byte order, and some leave it unset: then the ports decide.
func sctpPayload(ppid uint32, src, dst uint16) string {
	if ppid<<8 == 0 {
		ppid = bits.ReverseBytes32(ppid)
	}
	unset := ppid == 0 || ppid > 0xff
	for i := range sctpProtocols {
		p := &sctpProtocols[i]
		if unset && p.port != 0 && (p.port == src || p.port == dst) || !unset && p.ppid == ppid {
			return p.name
		}
	}
	return ""
}

// signatures are the words with which tools begin a datagram on any port.
var signatures = [...]struct{ word, name string }{
	{"mac-lte", "mac-lte-framed"},
	{"mac-nr", "mac-nr-framed"},
	{"nas-eps", "nas-eps"},
	{"nas-5gs", "nas-5gs"},
	{"rlc-lte", "upper-layer-log"},
	{"rlc-nr", "upper-layer-log"},
	{"pdcp-lte", "upper-layer-log"},
	{"pdcp-nr", "upper-layer-log"},
}

// signed names what follows a signature, and returns that.
func signed(p []byte) (string, []byte) {
	for _, s := range &signatures {
		if rest, ok := bytes.CutPrefix(p, []byte(s.word)); ok {
			return s.name, rest
		}
	}
	return "", p
}

// udpPayload names what a datagram holds, and returns that.
func (d *Dissector) udpPayload(src, dst uint16, p []byte) (string, []byte) {
	const nsUnitdata = 0
	on := func(port uint16) bool { return src == port || dst == port }
	switch {
	case len(p) == 0:
	case on(4729):
		return "gsmtap", p
	case on(5603):
		return "a9", p
	case on(2123) && isRelocationCancel(p):
		return "gtp", p
	case p[0] == nsUnitdata && slices.ContainsFunc(d.opts.NSPorts, on):
		return "ns", p
	case on(9899): // RFC 6951
		return "sctp", p
	case on(2152):
		return "gtp-u", p
	case dst == 4789 || dst == 8472: // the second is Linux's default
		return "vxlan", p
	}
	return signed(p)
}

// sccpUsers is indexed by the subsystem number.
var sccpUsers = [256]string{142: "ranap", 252: "a1"}
