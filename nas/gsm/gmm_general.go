package gsm

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// ServiceRequest is sent by a UMTS mobile to get a connection to the packet core
// (TS 24.008 9.4.20).
//
//tlv:message 0x080C
type ServiceRequest struct {
	KeySequence uint8 // 0 to 6, or nas.NoKey
	ServiceType ServiceType
	PTMSI       identity.TMSI

	PDPContextStatus  *nas.PDPContextStatus
	MBMSContextStatus []byte                // up to 16 octets
	UplinkDataStatus  *nas.PDPContextStatus // the contexts that have data to send
	DeviceProperties  *nas.DeviceProperties

	Extra []IE
}

func (m *ServiceRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "KeySequence", m, serviceOctet)
		tlv.Must(c, tlv.LV(5, 5), "PTMSI", &m.PTMSI, ie.TMSI)
		tlv.Opt(c, tlv.TLV(0x32, 2, 2), "PDPContextStatus", &m.PDPContextStatus, ie.PDPContextStatus)
		tlv.OptSlice(c, tlv.TLV(0x35, 0, 16), "MBMSContextStatus", &m.MBMSContextStatus, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x36, 2, 2), "UplinkDataStatus", &m.UplinkDataStatus, ie.PDPContextStatus)
		tlv.Opt(c, tlv.Half(0xD0), "DeviceProperties", &m.DeviceProperties, ie.DeviceProperties)
	}
}

func serviceOctet(c *tlv.Codec, m *ServiceRequest) {
	c.Octet(0x88)
	tlv.Bits(c, "KeySequence", &m.KeySequence, 0x07)
	tlv.Enum(c, "ServiceType", &m.ServiceType, 0x70, serviceTypeNames)
}

// ServiceAccept grants a [ServiceRequest] (TS 24.008 9.4.21).
//
//tlv:message 0x080D
type ServiceAccept struct {
	PDPContextStatus  *nas.PDPContextStatus
	MBMSContextStatus []byte // up to 16 octets

	Extra []IE
}

func (m *ServiceAccept) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Opt(c, tlv.TLV(0x32, 2, 2), "PDPContextStatus", &m.PDPContextStatus, ie.PDPContextStatus)
		tlv.OptSlice(c, tlv.TLV(0x35, 0, 16), "MBMSContextStatus", &m.MBMSContextStatus, tlv.Octets)
	}
}

// ServiceReject refuses a [ServiceRequest] (TS 24.008 9.4.22).
//
//tlv:message 0x080E
type ServiceReject struct {
	Cause nas.Cause

	T3346 *nas.Timer // how long to back off after nas.CauseCongestion

	Extra []IE
}

func (m *ServiceReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, ie.Cause)
		tlv.Opt(c, tlv.TLV(0x3A, 1, 1), "T3346", &m.T3346, ie.Timer)
	}
}

// GMMInformation gives a mobile the network's name and the time (TS 24.008 9.4.19).
//
//tlv:message 0x0821
type GMMInformation struct {
	FullName       *nas.NetworkName
	ShortName      *nas.NetworkName
	TimeZone       *nas.TimeZone
	Time           *nas.Time
	LSAIdentity    []byte // the localised service area: 3 octets, or empty outside one
	DaylightSaving *uint8 // the hours, 0 to 2, that the time zone includes for it

	Extra []IE
}

func (m *GMMInformation) walk(c *tlv.Codec) { (*MMInformation)(m).walk(c) }

// GMMStatus reports a fault in a GMM message (TS 24.008 9.4.18).
//
//tlv:message 0x0820
type GMMStatus struct {
	Cause nas.Cause

	Extra []IE
}

func (m *GMMStatus) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, ie.Cause)
	}
}
