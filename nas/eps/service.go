package eps

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// ExtendedServiceRequest asks for a fallback to circuit switching, or for packet
// services (TS 24.301 8.2.15).
//
//tlv:message 0x074C
type ExtendedServiceRequest struct {
	ServiceType ServiceType
	KeySet      nas.KeySet
	MTMSI       identity.TMSI

	CSFBResponse      *uint8
	BearerStatus      *nas.IDSet // the active EPS bearers
	DeviceProperties  *nas.DeviceProperties
	UERequestType     *uint8
	PagingRestriction []byte

	Extra []IE
}

func (m *ExtendedServiceRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "ServiceType", m, extendedServiceRequestOctet)
		tlv.Must(c, tlv.LV(5, 5), "MTMSI", &m.MTMSI, ie.TMSI)
		tlv.Opt(c, tlv.Half(0xB0), "CSFBResponse", &m.CSFBResponse, tlv.Nibble)
		tlv.Opt(c, tlv.TLV(0x57, 2, 2), "BearerStatus", &m.BearerStatus, ie.IDSet)
		tlv.Opt(c, tlv.Half(0xD0), "DeviceProperties", &m.DeviceProperties, ie.DeviceProperties)
		tlv.Opt(c, tlv.TLV(0x29, 1, 1), "UERequestType", &m.UERequestType, tlv.U8)
		tlv.OptSlice(c, tlv.TLV(0x28, 1, 3), "PagingRestriction", &m.PagingRestriction, tlv.Octets)
	}
}

func extendedServiceRequestOctet(c *tlv.Codec, m *ExtendedServiceRequest) {
	c.Octet(0)
	tlv.Enum(c, "ServiceType", &m.ServiceType, 0x0F, serviceTypeNames)
	c.Bit(&m.KeySet.Mapped, 0x80)
	tlv.Bits(c, "KeySet.ID", &m.KeySet.ID, 0x70)
}

// ControlPlaneServiceRequest asks for a connection that carries data in signalling
// (TS 24.301 8.2.33).
//
//tlv:message 0x074D
type ControlPlaneServiceRequest struct {
	ServiceType ControlPlaneServiceType
	Active      bool // the mobile asks for radio bearers
	KeySet      nas.KeySet

	ESMMessage        []byte     // an ESMDataTransport, which may be ciphered
	NASMessage        []byte     // an SMS message
	BearerStatus      *nas.IDSet // the active EPS bearers
	DeviceProperties  *nas.DeviceProperties
	UERequestType     *uint8
	PagingRestriction []byte

	Extra []IE
}

func (m *ControlPlaneServiceRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "ServiceType", m, controlPlaneServiceRequestOctet)
		tlv.OptSlice(c, tlv.TLV16(0x78, 0, tlv.Any), "ESMMessage", &m.ESMMessage, dataTransport)
		tlv.OptSlice(c, tlv.TLV(0x67, 2, 251), "NASMessage", &m.NASMessage, sms)
		tlv.Opt(c, tlv.TLV(0x57, 2, 2), "BearerStatus", &m.BearerStatus, ie.IDSet)
		tlv.Opt(c, tlv.Half(0xD0), "DeviceProperties", &m.DeviceProperties, ie.DeviceProperties)
		tlv.Opt(c, tlv.TLV(0x29, 1, 1), "UERequestType", &m.UERequestType, tlv.U8)
		tlv.OptSlice(c, tlv.TLV(0x28, 1, 3), "PagingRestriction", &m.PagingRestriction, tlv.Octets)
	}
}

func controlPlaneServiceRequestOctet(c *tlv.Codec, m *ControlPlaneServiceRequest) {
	c.Octet(0)
	tlv.Enum(c, "ServiceType", &m.ServiceType, 0x07, controlPlaneServiceTypeNames)
	c.Bit(&m.Active, 0x08)
	c.Bit(&m.KeySet.Mapped, 0x80)
	tlv.Bits(c, "KeySet.ID", &m.KeySet.ID, 0x70)
}

// ServiceReject refuses any kind of service request (TS 24.301 8.2.24).
//
//tlv:message 0x074E
type ServiceReject struct {
	Cause Cause

	T3442                   *nas.Timer
	T3346                   *nas.Timer
	T3448                   *nas.Timer
	LowerBoundTimer         *nas.Timer3
	ForbiddenForRoaming     *TAIList
	ForbiddenForService     *TAIList
	AccessTechnologyControl []byte
	StoreAndForward         []byte
	DisasterReturnWaitRange []byte // 2 octets

	Extra []IE
}

func (m *ServiceReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, cause)
		tlv.Opt(c, tlv.TV(0x5B, 1), "T3442", &m.T3442, ie.Timer)
		tlv.Opt(c, tlv.TLV(0x5F, 1, 1), "T3346", &m.T3346, ie.Timer)
		tlv.Opt(c, tlv.TLV(0x6B, 1, 1), "T3448", &m.T3448, ie.Timer)
		tlv.Opt(c, tlv.TLV(0x1C, 1, 1), "LowerBoundTimer", &m.LowerBoundTimer, ie.Timer3)
		tlv.Opt(c, tlv.TLV(0x1D, 6, 96), "ForbiddenForRoaming", &m.ForbiddenForRoaming, taiList)
		tlv.Opt(c, tlv.TLV(0x1E, 6, 96), "ForbiddenForService", &m.ForbiddenForService, taiList)
		tlv.OptSlice(c, tlv.TLV(0x20, 2, 3), "AccessTechnologyControl", &m.AccessTechnologyControl, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x21, 1, 255), "StoreAndForward", &m.StoreAndForward, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x24, 2, 2), "DisasterReturnWaitRange", &m.DisasterReturnWaitRange, tlv.Octets)
	}
}

// ServiceAccept accepts a service request for which no radio bearer is set up
// (TS 24.301 8.2.34).
//
//tlv:message 0x074F
type ServiceAccept struct {
	BearerStatus               *nas.IDSet // the active EPS bearers
	T3448                      *nas.Timer
	EPSAdditionalRequestResult *uint8
	ForbiddenForRoaming        *TAIList
	ForbiddenForService        *TAIList
	StoreAndForward            []byte

	Extra []IE
}

func (m *ServiceAccept) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Opt(c, tlv.TLV(0x57, 2, 2), "BearerStatus", &m.BearerStatus, ie.IDSet)
		tlv.Opt(c, tlv.TLV(0x6B, 1, 1), "T3448", &m.T3448, ie.Timer)
		tlv.Opt(c, tlv.TLV(0x37, 1, 1), "EPSAdditionalRequestResult", &m.EPSAdditionalRequestResult, tlv.U8)
		tlv.Opt(c, tlv.TLV(0x1D, 6, 96), "ForbiddenForRoaming", &m.ForbiddenForRoaming, taiList)
		tlv.Opt(c, tlv.TLV(0x1E, 6, 96), "ForbiddenForService", &m.ForbiddenForService, taiList)
		tlv.OptSlice(c, tlv.TLV(0x21, 1, 255), "StoreAndForward", &m.StoreAndForward, tlv.Octets)
	}
}

// CSServiceNotification tells a connected mobile of a circuit-switched call or
// service (TS 24.301 8.2.9).
//
//tlv:message 0x0764
type CSServiceNotification struct {
	PagedByTMSI bool

	CLI               []byte
	SSCode            *uint8
	LCSIndicator      *uint8
	LCSClientIdentity []byte

	Extra []IE
}

func (m *CSServiceNotification) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "PagedByTMSI", &m.PagedByTMSI, ie.OctetFlag)
		tlv.OptSlice(c, tlv.TLV(0x60, 1, 12), "CLI", &m.CLI, callingLine)
		tlv.Opt(c, tlv.TV(0x61, 1), "SSCode", &m.SSCode, tlv.U8)
		tlv.Opt(c, tlv.TV(0x62, 1), "LCSIndicator", &m.LCSIndicator, tlv.U8)
		tlv.OptSlice(c, tlv.TLV(0x63, 1, 255), "LCSClientIdentity", &m.LCSClientIdentity, lcsClient)
	}
}
