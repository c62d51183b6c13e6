package eps

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// PDNConnectivityRequest asks for a connection to a packet data network
// (TS 24.301 8.3.20).
//
//tlv:message 0x02D0
type PDNConnectivityRequest struct {
	RequestType RequestType
	PDNType     PDNType

	ESMInformationTransfer         *bool // the APN and options are to follow under protection
	APN                            nas.APN
	PCO                            []nas.Option // protocol configuration options
	DeviceProperties               *nas.DeviceProperties
	NBIFOMContainer                []byte
	HeaderCompressionConfiguration []byte
	ExtendedPCO                    []nas.Option

	Extra []IE
}

func (m *PDNConnectivityRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "RequestType", m, pdnConnectivityRequestOctet)
		tlv.Opt(c, tlv.Half(0xD0), "ESMInformationTransfer", &m.ESMInformationTransfer, ie.HalfFlag)
		tlv.OptSlice(c, tlv.TLV(0x28, 1, 100), "APN", &m.APN, ie.APN)
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.UplinkOptions)
		tlv.Opt(c, tlv.Half(0xC0), "DeviceProperties", &m.DeviceProperties, ie.DeviceProperties)
		tlv.OptSlice(c, tlv.TLV(0x33, 1, 255), "NBIFOMContainer", &m.NBIFOMContainer, nbifom)
		tlv.OptSlice(c, tlv.TLV(0x66, 3, 255), "HeaderCompressionConfiguration", &m.HeaderCompressionConfiguration, ie.HeaderCompression)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.UplinkOptions)
	}
}

func pdnConnectivityRequestOctet(c *tlv.Codec, m *PDNConnectivityRequest) {
	c.Octet(0x88)
	tlv.Enum(c, "RequestType", &m.RequestType, 0x07, requestTypeNames)
	tlv.Enum(c, "PDNType", &m.PDNType, 0x70, pdnTypeNames)
}

// PDNConnectivityReject refuses a [PDNConnectivityRequest] (TS 24.301 8.3.19).
//
//tlv:message 0x02D1
type PDNConnectivityReject struct {
	Cause ESMCause

	PCO                []nas.Option // protocol configuration options
	BackOffTimer       *nas.Timer3
	ReattemptIndicator *uint8
	NBIFOMContainer    []byte
	ExtendedPCO        []nas.Option

	Extra []IE
}

func (m *PDNConnectivityReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, esmCause)
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.DownlinkOptions)
		tlv.Opt(c, tlv.TLV(0x37, 1, 1), "BackOffTimer", &m.BackOffTimer, ie.Timer3)
		tlv.Opt(c, tlv.TLV(0x6B, 1, 1), "ReattemptIndicator", &m.ReattemptIndicator, tlv.U8)
		tlv.OptSlice(c, tlv.TLV(0x33, 1, 255), "NBIFOMContainer", &m.NBIFOMContainer, nbifom)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.DownlinkOptions)
	}
}

// PDNDisconnectRequest asks for the end of a connection (TS 24.301 8.3.22).
//
//tlv:message 0x02D2
type PDNDisconnectRequest struct {
	LinkedBearerID uint8

	PCO         []nas.Option // protocol configuration options
	ExtendedPCO []nas.Option

	Extra []IE
}

func (m *PDNDisconnectRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "LinkedBearerID", &m.LinkedBearerID, bearerID)
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.UplinkOptions)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.UplinkOptions)
	}
}

// PDNDisconnectReject refuses a [PDNDisconnectRequest] (TS 24.301 8.3.21).
//
//tlv:message 0x02D3
type PDNDisconnectReject struct {
	Cause ESMCause

	PCO         []nas.Option // protocol configuration options
	ExtendedPCO []nas.Option

	Extra []IE
}

func (m *PDNDisconnectReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, esmCause)
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.DownlinkOptions)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.DownlinkOptions)
	}
}

// ESMInformationRequest asks for the APN and options that a mobile held back until
// it had protection (TS 24.301 8.3.13).
//
//tlv:message 0x02D9
type ESMInformationRequest struct {
	Extra []IE
}

func (m *ESMInformationRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		// No IE is defined, so any goes to Extra.
	}
}

// ESMInformationResponse answers an [ESMInformationRequest] (TS 24.301 8.3.14).
//
//tlv:message 0x02DA
type ESMInformationResponse struct {
	APN         nas.APN
	PCO         []nas.Option // protocol configuration options
	ExtendedPCO []nas.Option

	Extra []IE
}

func (m *ESMInformationResponse) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.OptSlice(c, tlv.TLV(0x28, 1, 100), "APN", &m.APN, ie.APN)
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.UplinkOptions)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.UplinkOptions)
	}
}
