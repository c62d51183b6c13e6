package capture

// protocolTypes are the ASN.1 protocols that Wireshark and trace files call as we do.
var protocolTypes = [...]string{
	"s1ap", "ngap", "x2ap", "xnap", "f1ap", "e1ap", "e2ap", "ranap", "rua", "hnbap", "sabp", "sbcap", "lppa", "nrppa", "lpp",
}

// The RRC types that a mobile's logs hold without a channel's envelope.
const (
	umtsHandoverCommand = "umts-rrc:HandoverToUTRANCommand"
	umtsHandoverInfo    = "umts-rrc:InterRATHandoverInfo"
	nrReconfiguration   = "nr-rrc:RRCReconfiguration"
	nrCapability        = "nr-rrc:UE-NR-Capability"
	nrDualCapability    = "nr-rrc:UE-MRDC-Capability"
)

// The RRC types, by their sub-type in GSMTAP version 2.
var (
	lteTypes = [...]string{
		"lte-dl-ccch", "lte-dl-dcch", "lte-ul-ccch", "lte-ul-dcch", "lte-bcch-bch", "lte-bcch-dl-sch", "lte-pcch", "lte-mcch",
		"lte-bcch-bch-mbms", "lte-bcch-dl-sch-br", "lte-bcch-dl-sch-mbms", "lte-sc-mcch",
		14: "nbiot-dl-ccch", "nbiot-dl-dcch", "nbiot-ul-ccch", "nbiot-ul-dcch", "nbiot-bcch-bch", "nbiot-bcch-bch-tdd",
		"nbiot-bcch-dl-sch", "nbiot-pcch", "nbiot-sc-mcch",
	}
	umtsTypes = [...]string{
		"umts-dl-dcch", "umts-ul-dcch", "umts-dl-ccch", "umts-ul-ccch", "umts-pcch", "umts-dl-shcch", "umts-ul-shcch",
		"umts-bcch-fach", "umts-bcch-bch", "umts-mcch", "umts-msch", umtsHandoverCommand, umtsHandoverInfo, "umts-bcch-bch",
		16: "umts-mib", "umts-sib1", "umts-sib2", "umts-sib3", "umts-sib4", "umts-sib5", "umts-sib5bis",
		"umts-sib6", "umts-sib7", "umts-sib8", "umts-sib9", "umts-sib10", "umts-sib11", "umts-sib11bis",
		"umts-sib12", "umts-sib13", "umts-sib13-1", "umts-sib13-2", "umts-sib13-3", "umts-sib13-4",
		"umts-sib14", "umts-sib15", "umts-sib15bis", "umts-sib15-1", "umts-sib15-1bis", "umts-sib15-2",
		"umts-sib15-2bis", "umts-sib15-2ter", "umts-sib15-3", "umts-sib15-3bis", "umts-sib15-4",
		"umts-sib15-5", "umts-sib15-6", "umts-sib15-7", "umts-sib15-8", "umts-sib16", "umts-sib17",
		"umts-sib18", "umts-sib19", "umts-sib20", "umts-sib21", "umts-sib22", "umts-sb1", "umts-sb2",
	}
	// otherUMTSTypes have no sub-type.
	otherUMTSTypes = [...]string{
		"umts-bcch-bch2", "umts-sb3", "umts-sib11ter", "umts-sib15-1ter", "umts-sib23", "umts-sib24", "umts-sib25",
	}
)

// The RRC types, by their sub-type in GSMTAP version 3.
var (
	lteTypes3 = [...]string{
		1: "lte-bcch-bch", "lte-bcch-bch-mbms", "lte-bcch-dl-sch", "lte-bcch-dl-sch-br", "lte-bcch-dl-sch-mbms", "lte-mcch",
		"lte-pcch", "lte-dl-ccch", "lte-dl-dcch", "lte-ul-ccch", "lte-ul-dcch", "lte-sc-mcch",
	}
	nrTypes = [...]string{
		1: "nr-bcch-bch", "nr-bcch-dl-sch", "nr-dl-ccch", "nr-dl-dcch", "nr-mcch", "nr-pcch", "nr-ul-ccch", "nr-ul-ccch1", "nr-ul-dcch",
	}
	// nrParts counts from 0x0200.
	nrParts = [...]string{
		1: nrReconfiguration, "nr-rrc:RRCReconfigurationComplete", nrDualCapability, nrCapability,
		7: "nr-rrc:SIB1", "nr-rrc:SIB2", "nr-rrc:SIB3", "nr-rrc:SIB4", "nr-rrc:SIB5", "nr-rrc:SIB6", "nr-rrc:SIB7", "nr-rrc:SIB8", "nr-rrc:SIB9",
	}
)

// pick returns types[i], or "" if there is none.
func pick(types []string, i int) string {
	if i < 0 || i >= len(types) {
		return ""
	}
	return types[i]
}
