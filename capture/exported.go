package capture

import "bytes"

// exportedTypes has the types of Wireshark's dissectors.
var exportedTypes = map[string]string{
	"s1ap": "s1ap", "bssgp": "bssgp", "gprs-ns": "ns", "gprs_ns": "ns",
	"lte-rrc.bcch.bch": "lte-bcch-bch", "lte-rrc.bcch.dl.sch": "lte-bcch-dl-sch",
	"lte-rrc.bcch.dl.sch.br": "lte-bcch-dl-sch-br", "lte-rrc.pcch": "lte-pcch",
	"rrc.bcch.bch": "umts-bcch-bch", "rrc.bcch.fach": "umts-bcch-fach", "rrc.pcch": "umts-pcch",
}

// exportedPDU reads a frame of Wireshark's "Export PDUs": tagged values, one of
// which names a dissector, and then the message.
func (d *Dissector) exportedPDU(p []byte) {
	const tagHeader, tagEnd, tagDissector = 4, 0, 12
	var name []byte
	for tag := -1; tag != tagEnd; {
		if len(p) < tagHeader || int(be16(p[2:])) > len(p)-tagHeader {
			return
		}
		end := tagHeader + int(be16(p[2:]))
		if tag = int(be16(p)); tag == tagDissector {
			name = bytes.TrimRight(p[tagHeader:end], "\x00")
		}
		p = p[end:]
	}
	if typ := exportedTypes[string(name)]; typ != "" {
		d.emit(typ, p)
	} else if string(name) == "gsm_a_dtap" {
		d.layer3(p)
	}
}
