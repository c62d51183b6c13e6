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
//
//tlv:print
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

func (m *PSHandoverRequired) describe() (uint8, bool) { return typePSHandoverRequired, m != nil }

func (m *PSHandoverRequired) walk(c *tlv.Codec) {
	to := draw(c, targetKinds)
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.TLVar(idTLLI, 4, 4), "TLLI", &m.TLLI, tlv.U32)
		tlv.Must(c, tlv.TLVar(idCause, 1, 1), "Cause", &m.Cause, cause)
		tlv.Must(c, tlv.TLVar(idCell, 8, 8), "SourceCell", &m.SourceCell, cell)
		tlv.Opt(c, tlv.TLVar(idCell, 8, 8).Sampled(to == toGERAN), "TargetCell", &m.TargetCell, cell)
		tlv.Opt(c, tlv.TLVar(idSourceBSSContainer, 0, tlv.Any).Sampled(to == toGERAN), "SourceBSSContainer", &m.SourceBSSContainer, sourceContainer)
		tlv.Opt(c, tlv.TLVar(idRNC, 8, 8).Sampled(to == toUTRAN), "TargetRNC", &m.TargetRNC, rnc)
		tlv.OptSlice(c, tlv.TLVar(idSourceToTarget, 0, tlv.Any).Sampled(to != toGERAN), "SourceToTarget", &m.SourceToTarget, tlv.Octets)
		tlv.Must(c, tlv.TLVar(idActivePFCs, 0, tlv.Any), "ActivePFCs", &m.ActivePFCs, pfiList)
		tlv.Opt(c, tlv.TLVar(idENB, 13, 15).Sampled(to == toEUTRAN), "TargetENB", &m.TargetENB, enb)
		tlv.Opt(c, tlv.TLVar(idReliableInfo, 1, 1), "ReliableInfo", &m.ReliableInfo, lowBit)
		tlv.OptSlice(c, tlv.TLVar(idCSG, 5, 5), "CSG", &m.CSG, tlv.Octets)
		tlv.OptSlice(c, tlv.TLVar(idTAC, 0, tlv.Any), "TAC", &m.TAC, tlv.Octets)
	}
}

// PSHandoverRequiredAck tells the source BSS that the target is ready. It has
// TargetBSSContainer from a GERAN target, and TargetToSource from any other.
//
//tlv:print
type PSHandoverRequiredAck struct {
	TLLI               TLLI
	SetUpPFCs          []PFI // up to 11
	TargetBSSContainer *TargetBSSContainer
	TargetToSource     []byte // the RRC message for the mobile
	Extra              []IE
}

func (*PSHandoverRequiredAck) isBSSGP() {}

func (m *PSHandoverRequiredAck) describe() (uint8, bool) { return typePSHandoverRequiredAck, m != nil }

func (m *PSHandoverRequiredAck) walk(c *tlv.Codec) {
	to := draw(c, targetKinds)
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.TLVar(idTLLI, 4, 4), "TLLI", &m.TLLI, tlv.U32)
		tlv.Must(c, tlv.TLVar(idSetUpPFCs, 0, tlv.Any), "SetUpPFCs", &m.SetUpPFCs, pfiList)
		tlv.Opt(c, tlv.TLVar(idTargetBSSContainer, 0, tlv.Any).Sampled(to == toGERAN), "TargetBSSContainer", &m.TargetBSSContainer, targetContainer)
		tlv.OptSlice(c, tlv.TLVar(idTargetToSource, 0, tlv.Any).Sampled(to != toGERAN), "TargetToSource", &m.TargetToSource, tlv.Octets)
	}
}

// PSHandoverRequiredNack tells the source BSS that there will be no handover.
//
//tlv:print
type PSHandoverRequiredNack struct {
	TLLI  TLLI
	Cause Cause
	Extra []IE
}

func (*PSHandoverRequiredNack) isBSSGP() {}

func (m *PSHandoverRequiredNack) describe() (uint8, bool) {
	return typePSHandoverRequiredNack, m != nil
}

func (m *PSHandoverRequiredNack) walk(c *tlv.Codec) { nack(c, &m.TLLI, &m.Cause, &m.Extra) }

func nack(c *tlv.Codec, tlli *TLLI, reason *Cause, extra *[]IE) {
	for c.Rows(extra) {
		tlv.Must(c, tlv.TLVar(idTLLI, 4, 4), "TLLI", tlli, tlv.U32)
		tlv.Must(c, tlv.TLVar(idCause, 1, 1), "Cause", reason, cause)
	}
}

// PSHandoverRequest asks the target BSS to reserve resources. It has either
// SourceCell or SourceRNC.
//
//tlv:print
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

func (m *PSHandoverRequest) describe() (uint8, bool) { return typePSHandoverRequest, m != nil }

func (m *PSHandoverRequest) walk(c *tlv.Codec) {
	fromCell, hasSource := draw(c, 2) == 0, false
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.TLVar(idTLLI, 4, 4), "TLLI", &m.TLLI, tlv.U32)
		tlv.Must(c, tlv.TLVar(idIMSI, 3, 8), "IMSI", &m.IMSI, imsi)
		tlv.Must(c, tlv.TLVar(idCause, 1, 1), "Cause", &m.Cause, cause)
		// A lone cell is the target, and the first of several is the source.
		hasSource = hasSource || c.Repeats(idCell)
		tlv.Opt(c, tlv.TLVar(idCell, 8, 8).If(hasSource).Sampled(fromCell), "SourceCell", &m.SourceCell, cell)
		tlv.Opt(c, tlv.TLVar(idRNC, 8, 8).Sampled(!fromCell), "SourceRNC", &m.SourceRNC, rnc)
		tlv.Must(c, tlv.TLVar(idCell, 8, 8).If(hasSource || !c.Repeats(idCell)), "TargetCell", &m.TargetCell, cell)
		tlv.Must(c, tlv.TLVar(idSourceBSSContainer, 0, tlv.Any), "SourceBSSContainer", &m.SourceBSSContainer, sourceContainer)
		tlv.Must(c, tlv.TLVar(idPFCsToSetUp, 0, tlv.Any), "PFCs", &m.PFCs, pfcList)
		tlv.Opt(c, tlv.TLVar(idNASContainer, 5, 5), "NASContainer", &m.NASContainer, nasContainer)
		tlv.Opt(c, tlv.TLVar(idServiceCCO, 1, 1), "ServiceCCO", &m.ServiceCCO, serviceCCO)
		tlv.Opt(c, tlv.TLVar(idSubscriberProfile, 1, 1), "SubscriberProfile", &m.SubscriberProfile, subscriberProfile)
		tlv.Opt(c, tlv.TLVar(idReliableInfo, 1, 1), "ReliableInfo", &m.ReliableInfo, lowBit)
	}
}

// PSHandoverRequestAck tells the SGSN what the target BSS has reserved.
//
//tlv:print
type PSHandoverRequestAck struct {
	TLLI               TLLI
	SetUpPFCs          []PFI // up to 11
	TargetBSSContainer TargetBSSContainer
	Extra              []IE
}

func (*PSHandoverRequestAck) isBSSGP() {}

func (m *PSHandoverRequestAck) describe() (uint8, bool) { return typePSHandoverRequestAck, m != nil }

func (m *PSHandoverRequestAck) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.TLVar(idTLLI, 4, 4), "TLLI", &m.TLLI, tlv.U32)
		tlv.Must(c, tlv.TLVar(idSetUpPFCs, 0, tlv.Any), "SetUpPFCs", &m.SetUpPFCs, pfiList)
		tlv.Must(c, tlv.TLVar(idTargetBSSContainer, 0, tlv.Any), "TargetBSSContainer", &m.TargetBSSContainer, targetContainer)
	}
}

// PSHandoverRequestNack is the target BSS's refusal.
//
//tlv:print
type PSHandoverRequestNack struct {
	TLLI  TLLI
	Cause Cause
	Extra []IE
}

func (*PSHandoverRequestNack) isBSSGP() {}

func (m *PSHandoverRequestNack) describe() (uint8, bool) { return typePSHandoverRequestNack, m != nil }

func (m *PSHandoverRequestNack) walk(c *tlv.Codec) { nack(c, &m.TLLI, &m.Cause, &m.Extra) }

// PSHandoverComplete tells the SGSN that the mobile has reached the target cell.
//
//tlv:print
type PSHandoverComplete struct {
	TLLI        TLLI
	IMSI        identity.IMSI
	TargetCell  *CellIdentifier // after a handover that one BSS made by itself
	InfoRequest *InfoRequest
	Extra       []IE
}

func (*PSHandoverComplete) isBSSGP() {}

func (m *PSHandoverComplete) describe() (uint8, bool) { return typePSHandoverComplete, m != nil }

func (m *PSHandoverComplete) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.TLVar(idTLLI, 4, 4), "TLLI", &m.TLLI, tlv.U32)
		tlv.Must(c, tlv.TLVar(idIMSI, 3, 8), "IMSI", &m.IMSI, imsi)
		tlv.Opt(c, tlv.TLVar(idCell, 8, 8), "TargetCell", &m.TargetCell, cell)
		tlv.Opt(c, tlv.TLVar(idInfoRequest, 1, 1), "InfoRequest", &m.InfoRequest, infoRequest)
	}
}

// PSHandoverCompleteAck answers the InfoRequest of a [PSHandoverComplete], with
// one or both kinds of information.
//
//tlv:print
type PSHandoverCompleteAck struct {
	TLLI                 TLLI
	InterRATHandoverInfo []byte // an InterRATHandoverInfo of TS 25.331
	EUTRANHandoverInfo   []byte // a UE-EUTRA-Capability of TS 36.331
	Extra                []IE
}

func (*PSHandoverCompleteAck) isBSSGP() {}

func (m *PSHandoverCompleteAck) describe() (uint8, bool) { return typePSHandoverCompleteAck, m != nil }

func (m *PSHandoverCompleteAck) walk(c *tlv.Codec) {
	kinds := 1 + draw(c, 3)
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.TLVar(idTLLI, 4, 4), "TLLI", &m.TLLI, tlv.U32)
		tlv.OptSlice(c, tlv.TLVar(idInterRATInfo, 0, tlv.Any).Sampled(kinds&1 != 0), "InterRATHandoverInfo", &m.InterRATHandoverInfo, tlv.Octets)
		tlv.OptSlice(c, tlv.TLVar(idEUTRANInfo, 0, tlv.Any).Sampled(kinds&2 != 0), "EUTRANHandoverInfo", &m.EUTRANHandoverInfo, tlv.Octets)
	}
}

// PSHandoverCancel withdraws a [PSHandoverRequired], and names the same target.
//
//tlv:print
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

func (m *PSHandoverCancel) describe() (uint8, bool) { return typePSHandoverCancel, m != nil }

func (m *PSHandoverCancel) walk(c *tlv.Codec) {
	to := draw(c, targetKinds)
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.TLVar(idTLLI, 4, 4), "TLLI", &m.TLLI, tlv.U32)
		tlv.Must(c, tlv.TLVar(idCause, 1, 1), "Cause", &m.Cause, cause)
		tlv.Must(c, tlv.TLVar(idCell, 8, 8), "SourceCell", &m.SourceCell, cell)
		tlv.Opt(c, tlv.TLVar(idCell, 8, 8).Sampled(to == toGERAN), "TargetCell", &m.TargetCell, cell)
		tlv.Opt(c, tlv.TLVar(idRNC, 8, 8).Sampled(to == toUTRAN), "TargetRNC", &m.TargetRNC, rnc)
		tlv.Opt(c, tlv.TLVar(idENB, 13, 15).Sampled(to == toEUTRAN), "TargetENB", &m.TargetENB, enb)
	}
}
