package bssgp

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// DLUnitdata carries an LLC frame to a mobile.
//
//tlv:print
type DLUnitdata struct {
	TLLI                  TLLI
	QoS                   QoSProfile `json:"qos"`
	Lifetime              uint16     // in centiseconds
	RadioAccessCapability []byte     // the value of TS 24.008 10.5.5.12a
	Priority              *Priority
	DRX                   []byte // the 2 octets of TS 24.008 10.5.5.6
	IMSI                  *identity.IMSI
	OldTLLI               *TLLI
	PFI                   *PFI
	LSAInformation        []byte
	ServiceCCO            *ServiceCCO
	SubscriberProfile     *uint16 // 1 to 256
	Redirection           []byte
	RedirectionCompleted  []byte
	UnconfirmedSendState  []byte
	Alignment             []byte // 0 to 3 octets that put the next element at a multiple of 4
	LLCPDU                []byte `json:"llcPDU"` // mandatory, but may be empty
	InitialLLCPDU         []byte // the mobile's first frame, when it is redirected
	Extra                 []IE
}

func (*DLUnitdata) isBSSGP() {}

func (m *DLUnitdata) describe() (uint8, bool) { return typeDLUnitdata, m != nil }

func (m *DLUnitdata) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(4), "TLLI", &m.TLLI, tlv.U32)
		tlv.Must(c, tlv.V(3), "QoS", &m.QoS, qosProfile)
		tlv.Must(c, tlv.TLVar(idLifetime, 2, 2), "Lifetime", &m.Lifetime, tlv.U16)
		tlv.OptSlice(c, tlv.TLVar(idCapability, 0, tlv.Any), "RadioAccessCapability", &m.RadioAccessCapability, tlv.Octets)
		tlv.Opt(c, tlv.TLVar(idPriority, 1, 1), "Priority", &m.Priority, priority)
		tlv.OptSlice(c, tlv.TLVar(idDRX, 2, 2), "DRX", &m.DRX, tlv.Octets)
		tlv.Opt(c, tlv.TLVar(idIMSI, 3, 8), "IMSI", &m.IMSI, imsi)
		tlv.Opt(c, tlv.TLVar(idTLLI, 4, 4), "OldTLLI", &m.OldTLLI, tlv.U32)
		tlv.Opt(c, tlv.TLVar(idPFI, 1, 1), "PFI", &m.PFI, pfi)
		tlv.OptSlice(c, tlv.TLVar(idLSAInformation, 0, tlv.Any), "LSAInformation", &m.LSAInformation, tlv.Octets)
		tlv.Opt(c, tlv.TLVar(idServiceCCO, 1, 1), "ServiceCCO", &m.ServiceCCO, serviceCCO)
		tlv.Opt(c, tlv.TLVar(idSubscriberProfile, 1, 1), "SubscriberProfile", &m.SubscriberProfile, subscriberProfile)
		tlv.OptSlice(c, tlv.TLVar(idRedirection, 0, tlv.Any), "Redirection", &m.Redirection, tlv.Octets)
		tlv.OptSlice(c, tlv.TLVar(idRedirectionCompleted, 0, tlv.Any), "RedirectionCompleted", &m.RedirectionCompleted, tlv.Octets)
		tlv.OptSlice(c, tlv.TLVar(idUnconfirmedState, 0, tlv.Any), "UnconfirmedSendState", &m.UnconfirmedSendState, tlv.Octets)
		tlv.OptSlice(c, tlv.TLVar(idAlignment, 0, 3), "Alignment", &m.Alignment, tlv.Octets)
		tlv.Must(c, tlv.TLVar(idLLCPDU, 0, tlv.Any), "LLCPDU", &m.LLCPDU, required)
		tlv.OptSlice(c, tlv.TLVar(idLLCPDU, 0, tlv.Any), "InitialLLCPDU", &m.InitialLLCPDU, tlv.Octets)
	}
}

// ULUnitdata carries an LLC frame from a mobile.
//
//tlv:print
type ULUnitdata struct {
	TLLI                 TLLI
	QoS                  QoSProfile `json:"qos"`
	Cell                 CellIdentifier
	PFI                  *PFI
	LSAList              []byte
	RedirectAttempt      []byte
	IMSI                 *identity.IMSI
	UnconfirmedSendState []byte
	SelectedPLMN         *identity.PLMN
	Alignment            []byte // 0 to 3 octets that put the next element at a multiple of 4
	LLCPDU               []byte `json:"llcPDU"` // mandatory, but may be empty
	Extra                []IE
}

func (*ULUnitdata) isBSSGP() {}

func (m *ULUnitdata) describe() (uint8, bool) { return typeULUnitdata, m != nil }

func (m *ULUnitdata) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(4), "TLLI", &m.TLLI, tlv.U32)
		tlv.Must(c, tlv.V(3), "QoS", &m.QoS, qosProfile)
		tlv.Must(c, tlv.TLVar(idCell, 8, 8), "Cell", &m.Cell, cell)
		tlv.Opt(c, tlv.TLVar(idPFI, 1, 1), "PFI", &m.PFI, pfi)
		tlv.OptSlice(c, tlv.TLVar(idLSAList, 0, tlv.Any), "LSAList", &m.LSAList, tlv.Octets)
		tlv.OptSlice(c, tlv.TLVar(idRedirectAttempt, 0, tlv.Any), "RedirectAttempt", &m.RedirectAttempt, tlv.Octets)
		tlv.Opt(c, tlv.TLVar(idIMSI, 3, 8), "IMSI", &m.IMSI, imsi)
		tlv.OptSlice(c, tlv.TLVar(idUnconfirmedState, 0, tlv.Any), "UnconfirmedSendState", &m.UnconfirmedSendState, tlv.Octets)
		tlv.Opt(c, tlv.TLVar(idSelectedPLMN, 3, 3), "SelectedPLMN", &m.SelectedPLMN, tlv.PLMN)
		tlv.OptSlice(c, tlv.TLVar(idAlignment, 0, 3), "Alignment", &m.Alignment, tlv.Octets)
		tlv.Must(c, tlv.TLVar(idLLCPDU, 0, tlv.Any), "LLCPDU", &m.LLCPDU, required)
	}
}
