package fivegs

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// ServiceRequest asks for a connection, or for the user plane of some sessions
// (TS 24.501 8.2.16).
//
//tlv:message 0x7E4C
type ServiceRequest struct {
	ServiceType ServiceType
	KeySet      nas.KeySet
	STMSI       identity.STMSI5G

	UplinkDataStatus        *nas.IDSet // the sessions that have data to send
	PDUSessionStatus        *nas.IDSet // the active sessions
	AllowedPDUSessionStatus *nas.IDSet
	NASMessage              []byte // the whole message again, which may be ciphered
	UERequestType           *uint8
	PagingRestriction       []byte

	Extra []IE
}

func (m *ServiceRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "ServiceType", m, serviceRequestOctet)
		tlv.Must(c, tlv.LV16(7, 7), "STMSI", &m.STMSI, stmsi)
		tlv.Opt(c, tlv.TLV(0x40, 2, 2), "UplinkDataStatus", &m.UplinkDataStatus, ie.IDSet)
		tlv.Opt(c, tlv.TLV(0x50, 2, 2), "PDUSessionStatus", &m.PDUSessionStatus, ie.IDSet)
		tlv.Opt(c, tlv.TLV(0x25, 2, 2), "AllowedPDUSessionStatus", &m.AllowedPDUSessionStatus, ie.IDSet)
		tlv.OptSlice(c, tlv.TLV16(0x71, 1, tlv.Any), "NASMessage", &m.NASMessage, initialMessage)
		tlv.Opt(c, tlv.TLV(0x29, 1, 1), "UERequestType", &m.UERequestType, tlv.U8)
		tlv.OptSlice(c, tlv.TLV(0x28, 1, 33), "PagingRestriction", &m.PagingRestriction, tlv.Octets)
	}
}

func serviceRequestOctet(c *tlv.Codec, m *ServiceRequest) {
	c.Octet(0)
	tlv.Enum(c, "ServiceType", &m.ServiceType, 0xF0, serviceTypeNames)
	c.Bit(&m.KeySet.Mapped, 0x08)
	tlv.Bits(c, "KeySet.ID", &m.KeySet.ID, 0x07)
}

// ServiceReject refuses either kind of service request (TS 24.501 8.2.18).
//
//tlv:message 0x7E4D
type ServiceReject struct {
	Cause Cause

	PDUSessionStatus           *nas.IDSet // the active sessions
	T3346                      *nas.Timer
	EAP                        []byte
	T3448                      *nas.Timer
	CAGInformationList         []byte
	DisasterReturnWaitRange    []byte // 2 octets
	ExtendedCAGInformationList []byte
	LowerBoundTimer            *nas.Timer3
	ForbiddenForRoaming        *TAIList
	ForbiddenForService        *TAIList
	AccessTechnologyControl    []byte

	Extra []IE
}

func (m *ServiceReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, cause)
		tlv.Opt(c, tlv.TLV(0x50, 2, 2), "PDUSessionStatus", &m.PDUSessionStatus, ie.IDSet)
		tlv.Opt(c, tlv.TLV(0x5F, 1, 1), "T3346", &m.T3346, ie.Timer)
		tlv.OptSlice(c, tlv.TLV16(0x78, 4, tlv.Any), "EAP", &m.EAP, eap)
		tlv.Opt(c, tlv.TLV(0x6B, 1, 1), "T3448", &m.T3448, ie.Timer)
		tlv.OptSlice(c, tlv.TLV16(0x75, 0, tlv.Any), "CAGInformationList", &m.CAGInformationList, cagList)
		tlv.OptSlice(c, tlv.TLV(0x2C, 2, 2), "DisasterReturnWaitRange", &m.DisasterReturnWaitRange, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x71, 0, tlv.Any), "ExtendedCAGInformationList", &m.ExtendedCAGInformationList, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x3A, 1, 1), "LowerBoundTimer", &m.LowerBoundTimer, ie.Timer3)
		tlv.Opt(c, tlv.TLV(0x1D, 7, 112), "ForbiddenForRoaming", &m.ForbiddenForRoaming, taiList)
		tlv.Opt(c, tlv.TLV(0x1E, 7, 112), "ForbiddenForService", &m.ForbiddenForService, taiList)
		tlv.OptSlice(c, tlv.TLV(0x63, 2, 3), "AccessTechnologyControl", &m.AccessTechnologyControl, tlv.Octets)
	}
}

// ServiceAccept accepts either kind of service request (TS 24.501 8.2.17).
//
//tlv:message 0x7E4E
type ServiceAccept struct {
	PDUSessionStatus        *nas.IDSet // the active sessions
	ReactivationFailed      *nas.IDSet // the PDU session reactivation result
	ReactivationErrors      []ReactivationError
	EAP                     []byte
	T3448                   *nas.Timer
	AdditionalRequestResult *uint8
	ForbiddenForRoaming     *TAIList
	ForbiddenForService     *TAIList

	Extra []IE
}

func (m *ServiceAccept) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Opt(c, tlv.TLV(0x50, 2, 2), "PDUSessionStatus", &m.PDUSessionStatus, ie.IDSet)
		tlv.Opt(c, tlv.TLV(0x26, 2, 2), "ReactivationFailed", &m.ReactivationFailed, ie.IDSet)
		tlv.OptSlice(c, tlv.TLV16(0x72, 2, 512), "ReactivationErrors", &m.ReactivationErrors, reactivationErrors)
		tlv.OptSlice(c, tlv.TLV16(0x78, 4, tlv.Any), "EAP", &m.EAP, eap)
		tlv.Opt(c, tlv.TLV(0x6B, 1, 1), "T3448", &m.T3448, ie.Timer)
		tlv.Opt(c, tlv.TLV(0x34, 1, 1), "AdditionalRequestResult", &m.AdditionalRequestResult, tlv.U8)
		tlv.Opt(c, tlv.TLV(0x1D, 7, 112), "ForbiddenForRoaming", &m.ForbiddenForRoaming, taiList)
		tlv.Opt(c, tlv.TLV(0x1E, 7, 112), "ForbiddenForService", &m.ForbiddenForService, taiList)
	}
}

// ControlPlaneServiceRequest asks for a connection that carries data in signalling
// (TS 24.501 8.2.30).
//
//tlv:message 0x7E4F
type ControlPlaneServiceRequest struct {
	ServiceType ControlPlaneServiceType
	KeySet      nas.KeySet

	CIoTSmallDataContainer      []byte `json:"ciotSmallDataContainer"`
	PayloadType                 *PayloadType
	Payload                     []byte // what PayloadType says
	PDUSessionID                *uint8
	PDUSessionStatus            *nas.IDSet // the active sessions
	ReleaseAssistanceIndication *uint8
	UplinkDataStatus            *nas.IDSet // the sessions that have data to send
	NASMessage                  []byte     // the IEs that are not sent in the clear
	AdditionalInformation       []byte
	AllowedPDUSessionStatus     *nas.IDSet
	UERequestType               *uint8
	PagingRestriction           []byte

	Extra []IE
}

func (m *ControlPlaneServiceRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "ServiceType", m, controlPlaneServiceRequestOctet)
		// Samples lack two containers, of which Wireshark 4.0 calls any value malformed.
		tlv.OptSlice(c, tlv.TLV(0x6F, 2, 255).Sampled(false), "CIoTSmallDataContainer", &m.CIoTSmallDataContainer, tlv.Octets)
		tlv.Opt(c, tlv.Half(0x80), "PayloadType", &m.PayloadType, halfPayloadType)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "Payload", &m.Payload, tlv.Octets)
		tlv.Opt(c, tlv.TV(0x12, 1), "PDUSessionID", &m.PDUSessionID, sessionID)
		tlv.Opt(c, tlv.TLV(0x50, 2, 2), "PDUSessionStatus", &m.PDUSessionStatus, ie.IDSet)
		tlv.Opt(c, tlv.Half(0xF0), "ReleaseAssistanceIndication", &m.ReleaseAssistanceIndication, tlv.Nibble)
		tlv.Opt(c, tlv.TLV(0x40, 2, 2), "UplinkDataStatus", &m.UplinkDataStatus, ie.IDSet)
		tlv.OptSlice(c, tlv.TLV16(0x71, 1, tlv.Any).Sampled(false), "NASMessage", &m.NASMessage, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x24, 1, 255), "AdditionalInformation", &m.AdditionalInformation, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x25, 2, 2), "AllowedPDUSessionStatus", &m.AllowedPDUSessionStatus, ie.IDSet)
		tlv.Opt(c, tlv.TLV(0x29, 1, 1), "UERequestType", &m.UERequestType, tlv.U8)
		tlv.OptSlice(c, tlv.TLV(0x28, 1, 33), "PagingRestriction", &m.PagingRestriction, tlv.Octets)
	}
	samplePayload(c, m.PayloadType, &m.Payload)
}

func controlPlaneServiceRequestOctet(c *tlv.Codec, m *ControlPlaneServiceRequest) {
	c.Octet(0x08)
	tlv.Enum(c, "ServiceType", &m.ServiceType, 0x07, controlPlaneServiceTypeNames)
	c.Bit(&m.KeySet.Mapped, 0x80)
	tlv.Bits(c, "KeySet.ID", &m.KeySet.ID, 0x70)
}

// Notification asks a mobile, over one access, to request service for the other
// (TS 24.501 8.2.23).
//
//tlv:message 0x7E65
type Notification struct {
	AccessType AccessType

	Extra []IE
}

func (m *Notification) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "AccessType", &m.AccessType, accessType)
	}
}

// NotificationResponse is sent by a mobile that cannot follow a [Notification]
// (TS 24.501 8.2.24).
//
//tlv:message 0x7E66
type NotificationResponse struct {
	PDUSessionStatus *nas.IDSet // the active sessions

	Extra []IE
}

func (m *NotificationResponse) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Opt(c, tlv.TLV(0x50, 2, 2), "PDUSessionStatus", &m.PDUSessionStatus, ie.IDSet)
	}
}
