package capture

import (
	"bytes"
	"net/netip"
	"slices"
	"strings"
)

// The tags of an exported PDU.
const (
	exportEnd        = 0
	exportDissector  = 12
	exportHeuristic  = 13
	exportTable      = 14
	exportSrc4       = 20
	exportDst4       = 21
	exportSrc6       = 22
	exportDst6       = 23
	exportSrcPort    = 25
	exportDstPort    = 26
	exportTableValue = 32
)

// exportedPDU reads a frame of Wireshark's "Export PDUs": tagged values, one of
// which names a dissector, and then what that dissector reads.
func (d *Dissector) exportedPDU(p []byte) {
	const tagHeader = 4
	var values [exportTableValue + 1][]byte
	for tag := -1; tag != exportEnd; {
		if len(p) < tagHeader || int(be16(p[2:])) > len(p)-tagHeader {
			d.reason = skipDamaged
			return
		}
		end := tagHeader + int(be16(p[2:]))
		if tag = int(be16(p)); tag < len(values) {
			values[tag] = p[tagHeader:end]
		}
		p = p[end:]
	}
	d.at.Src = exportedEndpoint(values[exportSrc4], values[exportSrc6], values[exportSrcPort])
	d.at.Dst = exportedEndpoint(values[exportDst4], values[exportDst6], values[exportDstPort])

	text := func(tag int) []byte { return bytes.TrimRight(values[tag], "\x00") }
	switch number := values[exportTableValue]; {
	case values[exportHeuristic] != nil:
		d.read(signed(p))
	case string(text(exportTable)) == "sctp.ppi" && len(number) == 4:
		d.read(sctpPayload(be32(number), d.at.Src.Port(), d.at.Dst.Port()), p)
	case string(text(exportDissector)) == "gtp":
		if isRelocationCancel(p) {
			d.read("gtp", p)
		} else if len(p) > 1 && p[1] == 255 {
			d.read("gtp-u", p)
		}
	default:
		if name := text(exportDissector); string(name) != d.exported.dissector {
			d.exported.dissector, d.exported.name = string(name), exportedName(string(name))
		}
		d.read(d.exported.name, p)
	}
}

func exportedEndpoint(v4, v6, port []byte) netip.AddrPort {
	addr, ok := netip.AddrFromSlice(v4)
	if !ok {
		addr, ok = netip.AddrFromSlice(v6)
	}
	if ok && len(port) == 4 {
		return netip.AddrPortFrom(addr, be16(port[2:]))
	}
	return netip.AddrPortFrom(addr, 0)
}

// exportedName returns the carrier or the type that a dissector reads, or "".
func exportedName(dissector string) string {
	switch dissector {
	case "ip", "udp", "sctp", "gre", "vxlan", "m3ua", "sccp", "sua", "gsmtap", "gsm_a_dtap", "gsm_rlcmac_dl", "gsm_rlcmac_ul",
		"mac-lte-framed", "mac-nr-framed", "bssgp", "nas-eps", "nas-5gs":
		return dissector
	case "ipv6":
		return "ip"
	case "eth", "eth_withoutfcs", "eth_withfcs", "eth_maybefcs":
		return "eth"
	case "gprs-ns", "gprs_ns":
		return "ns"
	case "bsap":
		return "a1"
	case "nas-eps_plain":
		return "nas-eps"
	case "nr-rrc.rrc_reconf", "nr-rrc.rrc_reconf_msg":
		return nrReconfiguration
	case "nr-rrc.ue_nr_cap", "nr-rrc.ue_nr_cap_msg":
		return nrCapability
	case "nr-rrc.ue_mrdc_cap", "nr-rrc.ue_mrdc_cap_msg":
		return nrDualCapability
	case "rrc.irat.ho_to_utran_cmd":
		return umtsHandoverCommand
	case "rrc.irat.irat_ho_info":
		return umtsHandoverInfo
	}
	if slices.Contains(protocolTypes[:], dissector) {
		return dissector
	}
	return rrcChannel(strings.NewReplacer(".", "-", "_", "-").Replace(dissector))
}

// rrcChannel returns the type of an RRC dissector, whose name has been given
// hyphens: Wireshark has both lte-rrc.bcch.dl.sch.nb and lte_rrc.bcch_dl_sch.nb.
func rrcChannel(name string) string {
	system, channel, ok := strings.Cut(name, "rrc-")
	channel = strings.TrimSuffix(strings.TrimPrefix(channel, "si-"), "-msg-msg")
	if system == "" {
		system = "umts-"
	} else if head, tail, narrow := strings.Cut(channel, "-nb"); narrow && system == "lte-" {
		system, channel = "nbiot-", head+tail
	}
	for _, types := range [...][]string{lteTypes[:], umtsTypes[:], nrTypes[:], otherUMTSTypes[:]} {
		if ok && slices.Contains(types, system+channel) {
			return system + channel
		}
	}
	return ""
}
