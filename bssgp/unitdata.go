package bssgp

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// DLUnitdata carries an LLC frame to a mobile.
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

func (m *DLUnitdata) describe() (uint8, string, bool) {
	return typeDLUnitdata, "DLUnitdata", m != nil
}

func (m *DLUnitdata) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(4), "TLLI", &m.TLLI, tlv.U32)
		tlv.Must(c, tlv.V(3), "QoS", &m.QoS, qosProfile)
		tlv.Must(c, size(idLifetime, 2), "Lifetime", &m.Lifetime, tlv.U16)
		opaque(c, idCapability, "RadioAccessCapability", &m.RadioAccessCapability)
		tlv.Opt(c, size(idPriority, 1), "Priority", &m.Priority, priority)
		tlv.OptSlice(c, size(idDRX, 2), "DRX", &m.DRX, tlv.Octets)
		tlv.Opt(c, imsiRow(), "IMSI", &m.IMSI, imsi)
		tlv.Opt(c, size(idTLLI, 4), "OldTLLI", &m.OldTLLI, tlv.U32)
		tlv.Opt(c, size(idPFI, 1), "PFI", &m.PFI, pfi)
		opaque(c, idLSAInformation, "LSAInformation", &m.LSAInformation)
		tlv.Opt(c, size(idServiceCCO, 1), "ServiceCCO", &m.ServiceCCO, serviceCCO)
		tlv.Opt(c, size(idSubscriberProfile, 1), "SubscriberProfile", &m.SubscriberProfile, subscriberProfile)
		opaque(c, idRedirection, "Redirection", &m.Redirection)
		opaque(c, idRedirectionCompleted, "RedirectionCompleted", &m.RedirectionCompleted)
		opaque(c, idUnconfirmedState, "UnconfirmedSendState", &m.UnconfirmedSendState)
		tlv.OptSlice(c, tlv.TLVar(idAlignment, 0, 3), "Alignment", &m.Alignment, tlv.Octets)
		tlv.Must(c, anySize(idLLCPDU), "LLCPDU", &m.LLCPDU, required)
		opaque(c, idLLCPDU, "InitialLLCPDU", &m.InitialLLCPDU)
	}
}

// ULUnitdata carries an LLC frame from a mobile.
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

func (m *ULUnitdata) describe() (uint8, string, bool) {
	return typeULUnitdata, "ULUnitdata", m != nil
}

func (m *ULUnitdata) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(4), "TLLI", &m.TLLI, tlv.U32)
		tlv.Must(c, tlv.V(3), "QoS", &m.QoS, qosProfile)
		tlv.Must(c, size(idCell, 8), "Cell", &m.Cell, cell)
		tlv.Opt(c, size(idPFI, 1), "PFI", &m.PFI, pfi)
		opaque(c, idLSAList, "LSAList", &m.LSAList)
		opaque(c, idRedirectAttempt, "RedirectAttempt", &m.RedirectAttempt)
		tlv.Opt(c, imsiRow(), "IMSI", &m.IMSI, imsi)
		opaque(c, idUnconfirmedState, "UnconfirmedSendState", &m.UnconfirmedSendState)
		tlv.Opt(c, size(idSelectedPLMN, 3), "SelectedPLMN", &m.SelectedPLMN, tlv.PLMN)
		tlv.OptSlice(c, tlv.TLVar(idAlignment, 0, 3), "Alignment", &m.Alignment, tlv.Octets)
		tlv.Must(c, anySize(idLLCPDU), "LLCPDU", &m.LLCPDU, required)
	}
}
