package bssgp

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// The kinds of target, for sampling.
const (
	toGERAN = iota
	toUTRAN
	toEUTRAN
	targetKinds
)

// PSHandoverRequired is the source BSS's request to move a mobile. A GERAN target
// takes TargetCell and SourceBSSContainer. A UTRAN or LTE target takes TargetRNC
// or TargetENB, and SourceToTarget.
type PSHandoverRequired struct {
	TLLI               TLLI
	Cause              Cause
	SourceCell         CellIdentifier
	TargetCell         *CellIdentifier
	SourceBSSContainer *SourceBSSContainer
	TargetRNC          *RNCIdentifier
	SourceToTarget     []byte // a RANAP or S1AP transparent container
	ActivePFCs         []PFI  // up to 11
	TargetENB          *ENBIdentifier
	ReliableInfo       *bool  // whether the inter-RAT handover info can be trusted
	CSG                []byte // the CSG Identifier: 5 octets
	TAC                []byte // the Tracking Area Code element
	Extra              []IE
}

func (*PSHandoverRequired) isBSSGP() {}

func (m *PSHandoverRequired) describe() (uint8, string, bool) {
	return typePSHandoverRequired, "PSHandoverRequired", m != nil
}

func (m *PSHandoverRequired) walk(c *tlv.Codec) {
	to := draw(c, targetKinds)
	for c.Rows(&m.Extra) {
		tlliRow(c, &m.TLLI)
		causeRow(c, &m.Cause)
		tlv.Must(c, size(idCell, 8), "SourceCell", &m.SourceCell, cell)
		conditional(c, to == toGERAN, size(idCell, 8), "TargetCell", &m.TargetCell, cell)
		conditional(c, to == toGERAN, anySize(idSourceBSSContainer), "SourceBSSContainer", &m.SourceBSSContainer, sourceContainer)
		conditional(c, to == toUTRAN, size(idRNC, 8), "TargetRNC", &m.TargetRNC, rnc)
		conditionalOpaque(c, to != toGERAN, idSourceToTarget, "SourceToTarget", &m.SourceToTarget)
		tlv.Must(c, anySize(idActivePFCs), "ActivePFCs", &m.ActivePFCs, pfiList)
		conditional(c, to == toEUTRAN, enbRow(), "TargetENB", &m.TargetENB, enb)
		tlv.Opt(c, size(idReliableInfo, 1), "ReliableInfo", &m.ReliableInfo, lowBit)
		tlv.OptSlice(c, size(idCSG, 5), "CSG", &m.CSG, tlv.Octets)
		opaque(c, idTAC, "TAC", &m.TAC)
	}
}

// PSHandoverRequiredAck tells the source BSS that the target is ready. It has
// TargetBSSContainer from a GERAN target, and TargetToSource from any other.
type PSHandoverRequiredAck struct {
	TLLI               TLLI
	SetUpPFCs          []PFI // up to 11
	TargetBSSContainer *TargetBSSContainer
	TargetToSource     []byte // the RRC message for the mobile
	Extra              []IE
}

func (*PSHandoverRequiredAck) isBSSGP() {}

func (m *PSHandoverRequiredAck) describe() (uint8, string, bool) {
	return typePSHandoverRequiredAck, "PSHandoverRequiredAck", m != nil
}

func (m *PSHandoverRequiredAck) walk(c *tlv.Codec) {
	to := draw(c, targetKinds)
	for c.Rows(&m.Extra) {
		tlliRow(c, &m.TLLI)
		tlv.Must(c, anySize(idSetUpPFCs), "SetUpPFCs", &m.SetUpPFCs, pfiList)
		conditional(c, to == toGERAN, anySize(idTargetBSSContainer), "TargetBSSContainer", &m.TargetBSSContainer, targetContainer)
		conditionalOpaque(c, to != toGERAN, idTargetToSource, "TargetToSource", &m.TargetToSource)
	}
}

// PSHandoverRequiredNack tells the source BSS that there will be no handover.
type PSHandoverRequiredNack struct {
	TLLI  TLLI
	Cause Cause
	Extra []IE
}

func (*PSHandoverRequiredNack) isBSSGP() {}

func (m *PSHandoverRequiredNack) describe() (uint8, string, bool) {
	return typePSHandoverRequiredNack, "PSHandoverRequiredNack", m != nil
}

func (m *PSHandoverRequiredNack) walk(c *tlv.Codec) { nack(c, &m.TLLI, &m.Cause, &m.Extra) }

func nack(c *tlv.Codec, tlli *TLLI, reason *Cause, extra *[]IE) {
	for c.Rows(extra) {
		tlliRow(c, tlli)
		causeRow(c, reason)
	}
}

// PSHandoverRequest asks the target BSS to reserve resources. It has either
// SourceCell or SourceRNC.
type PSHandoverRequest struct {
	TLLI               TLLI
	IMSI               identity.IMSI
	Cause              Cause
	SourceCell         *CellIdentifier
	SourceRNC          *RNCIdentifier
	TargetCell         CellIdentifier
	SourceBSSContainer SourceBSSContainer
	PFCs               []PFC // those to set up: up to 11
	NASContainer       *NASContainer
	ServiceCCO         *ServiceCCO
	SubscriberProfile  *uint16 // 1 to 256
	ReliableInfo       *bool   // whether the inter-RAT handover info can be trusted
	Extra              []IE
}

func (*PSHandoverRequest) isBSSGP() {}

func (m *PSHandoverRequest) describe() (uint8, string, bool) {
	return typePSHandoverRequest, "PSHandoverRequest", m != nil
}

func (m *PSHandoverRequest) walk(c *tlv.Codec) {
	fromCell := draw(c, 2) == 0
	for c.Rows(&m.Extra) {
		tlliRow(c, &m.TLLI)
		tlv.Must(c, imsiRow(), "IMSI", &m.IMSI, imsi)
		causeRow(c, &m.Cause)
		// A lone cell is the target.
		conditional(c, fromCell, size(idCell, 8).If(c.Repeats(idCell)), "SourceCell", &m.SourceCell, cell)
		conditional(c, !fromCell, size(idRNC, 8), "SourceRNC", &m.SourceRNC, rnc)
		tlv.Must(c, size(idCell, 8), "TargetCell", &m.TargetCell, cell)
		tlv.Must(c, anySize(idSourceBSSContainer), "SourceBSSContainer", &m.SourceBSSContainer, sourceContainer)
		tlv.Must(c, anySize(idPFCsToSetUp), "PFCs", &m.PFCs, pfcList)
		tlv.Opt(c, size(idNASContainer, 5), "NASContainer", &m.NASContainer, nasContainer)
		tlv.Opt(c, size(idServiceCCO, 1), "ServiceCCO", &m.ServiceCCO, serviceCCO)
		tlv.Opt(c, size(idSubscriberProfile, 1), "SubscriberProfile", &m.SubscriberProfile, subscriberProfile)
		tlv.Opt(c, size(idReliableInfo, 1), "ReliableInfo", &m.ReliableInfo, lowBit)
	}
}

// PSHandoverRequestAck tells the SGSN what the target BSS has reserved.
type PSHandoverRequestAck struct {
	TLLI               TLLI
	SetUpPFCs          []PFI // up to 11
	TargetBSSContainer TargetBSSContainer
	Extra              []IE
}

func (*PSHandoverRequestAck) isBSSGP() {}

func (m *PSHandoverRequestAck) describe() (uint8, string, bool) {
	return typePSHandoverRequestAck, "PSHandoverRequestAck", m != nil
}

func (m *PSHandoverRequestAck) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlliRow(c, &m.TLLI)
		tlv.Must(c, anySize(idSetUpPFCs), "SetUpPFCs", &m.SetUpPFCs, pfiList)
		tlv.Must(c, anySize(idTargetBSSContainer), "TargetBSSContainer", &m.TargetBSSContainer, targetContainer)
	}
}

// PSHandoverRequestNack is the target BSS's refusal.
type PSHandoverRequestNack struct {
	TLLI  TLLI
	Cause Cause
	Extra []IE
}

func (*PSHandoverRequestNack) isBSSGP() {}

func (m *PSHandoverRequestNack) describe() (uint8, string, bool) {
	return typePSHandoverRequestNack, "PSHandoverRequestNack", m != nil
}

func (m *PSHandoverRequestNack) walk(c *tlv.Codec) { nack(c, &m.TLLI, &m.Cause, &m.Extra) }

// PSHandoverComplete tells the SGSN that the mobile has reached the target cell.
type PSHandoverComplete struct {
	TLLI        TLLI
	IMSI        identity.IMSI
	TargetCell  *CellIdentifier // after a handover that one BSS made by itself
	InfoRequest *InfoRequest
	Extra       []IE
}

func (*PSHandoverComplete) isBSSGP() {}

func (m *PSHandoverComplete) describe() (uint8, string, bool) {
	return typePSHandoverComplete, "PSHandoverComplete", m != nil
}

func (m *PSHandoverComplete) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlliRow(c, &m.TLLI)
		tlv.Must(c, imsiRow(), "IMSI", &m.IMSI, imsi)
		tlv.Opt(c, size(idCell, 8), "TargetCell", &m.TargetCell, cell)
		tlv.Opt(c, size(idInfoRequest, 1), "InfoRequest", &m.InfoRequest, infoRequest)
	}
}

// PSHandoverCompleteAck answers the InfoRequest of a [PSHandoverComplete], with
// one or both kinds of information.
type PSHandoverCompleteAck struct {
	TLLI                 TLLI
	InterRATHandoverInfo []byte // an InterRATHandoverInfo of TS 25.331
	EUTRANHandoverInfo   []byte // a UE-EUTRA-Capability of TS 36.331
	Extra                []IE
}

func (*PSHandoverCompleteAck) isBSSGP() {}

func (m *PSHandoverCompleteAck) describe() (uint8, string, bool) {
	return typePSHandoverCompleteAck, "PSHandoverCompleteAck", m != nil
}

func (m *PSHandoverCompleteAck) walk(c *tlv.Codec) {
	kinds := 1 + draw(c, 3)
	for c.Rows(&m.Extra) {
		tlliRow(c, &m.TLLI)
		conditionalOpaque(c, kinds&1 != 0, idInterRATInfo, "InterRATHandoverInfo", &m.InterRATHandoverInfo)
		conditionalOpaque(c, kinds&2 != 0, idEUTRANInfo, "EUTRANHandoverInfo", &m.EUTRANHandoverInfo)
	}
}

// PSHandoverCancel withdraws a [PSHandoverRequired], and names the same target.
type PSHandoverCancel struct {
	TLLI       TLLI
	Cause      Cause
	SourceCell CellIdentifier
	TargetCell *CellIdentifier
	TargetRNC  *RNCIdentifier
	TargetENB  *ENBIdentifier
	Extra      []IE
}

func (*PSHandoverCancel) isBSSGP() {}

func (m *PSHandoverCancel) describe() (uint8, string, bool) {
	return typePSHandoverCancel, "PSHandoverCancel", m != nil
}

func (m *PSHandoverCancel) walk(c *tlv.Codec) {
	to := draw(c, targetKinds)
	for c.Rows(&m.Extra) {
		tlliRow(c, &m.TLLI)
		causeRow(c, &m.Cause)
		tlv.Must(c, size(idCell, 8), "SourceCell", &m.SourceCell, cell)
		conditional(c, to == toGERAN, size(idCell, 8), "TargetCell", &m.TargetCell, cell)
		conditional(c, to == toUTRAN, size(idRNC, 8), "TargetRNC", &m.TargetRNC, rnc)
		conditional(c, to == toEUTRAN, enbRow(), "TargetENB", &m.TargetENB, enb)
	}
}
