package eps

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// BearerResourceAllocationRequest asks for a quality of service for some traffic
// (TS 24.301 8.3.8).
//
//tlv:message 0x02D4
type BearerResourceAllocationRequest struct {
	LinkedBearerID uint8
	TFT            TFT
	QoS            QoS `json:"qos"`

	PCO              []nas.Option // protocol configuration options
	DeviceProperties *nas.DeviceProperties
	NBIFOMContainer  []byte
	ExtendedPCO      []nas.Option
	ExtendedQoS      []byte // 10 octets

	Extra []IE
}

func (m *BearerResourceAllocationRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "LinkedBearerID", &m.LinkedBearerID, bearerID)
		tlv.Must(c, tlv.LV(1, 255), "TFT", &m.TFT, tft)
		tlv.Must(c, tlv.LV(1, 13), "QoS", &m.QoS, qos)
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.UplinkOptions)
		tlv.Opt(c, tlv.Half(0xC0), "DeviceProperties", &m.DeviceProperties, ie.DeviceProperties)
		tlv.OptSlice(c, tlv.TLV(0x33, 1, 255), "NBIFOMContainer", &m.NBIFOMContainer, nbifom)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.UplinkOptions)
		tlv.OptSlice(c, tlv.TLV(0x5C, 10, 10), "ExtendedQoS", &m.ExtendedQoS, tlv.Octets)
	}
}

// BearerResourceAllocationReject refuses a [BearerResourceAllocationRequest]
// (TS 24.301 8.3.7).
//
//tlv:message 0x02D5
type BearerResourceAllocationReject struct {
	Cause ESMCause

	PCO                []nas.Option // protocol configuration options
	BackOffTimer       *nas.Timer3
	ReattemptIndicator *uint8
	NBIFOMContainer    []byte
	ExtendedPCO        []nas.Option

	Extra []IE
}

func (m *BearerResourceAllocationReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, esmCause)
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.DownlinkOptions)
		tlv.Opt(c, tlv.TLV(0x37, 1, 1), "BackOffTimer", &m.BackOffTimer, ie.Timer3)
		tlv.Opt(c, tlv.TLV(0x6B, 1, 1), "ReattemptIndicator", &m.ReattemptIndicator, tlv.U8)
		tlv.OptSlice(c, tlv.TLV(0x33, 1, 255), "NBIFOMContainer", &m.NBIFOMContainer, nbifom)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.DownlinkOptions)
	}
}

// BearerResourceModificationRequest asks to change or give up what some traffic was
// granted (TS 24.301 8.3.10).
//
//tlv:message 0x02D6
type BearerResourceModificationRequest struct {
	LinkedBearerID uint8
	TFT            TFT

	QoS                            *QoS `json:"qos"`
	Cause                          *ESMCause
	PCO                            []nas.Option // protocol configuration options
	DeviceProperties               *nas.DeviceProperties
	NBIFOMContainer                []byte
	HeaderCompressionConfiguration []byte
	ExtendedPCO                    []nas.Option
	ExtendedQoS                    []byte // 10 octets

	Extra []IE
}

func (m *BearerResourceModificationRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "LinkedBearerID", &m.LinkedBearerID, bearerID)
		tlv.Must(c, tlv.LV(1, 255), "TFT", &m.TFT, tft)
		tlv.Opt(c, tlv.TLV(0x5B, 1, 13), "QoS", &m.QoS, qos)
		tlv.Opt(c, tlv.TV(0x58, 1), "Cause", &m.Cause, esmCause)
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.UplinkOptions)
		tlv.Opt(c, tlv.Half(0xC0), "DeviceProperties", &m.DeviceProperties, ie.DeviceProperties)
		tlv.OptSlice(c, tlv.TLV(0x33, 1, 255), "NBIFOMContainer", &m.NBIFOMContainer, nbifom)
		tlv.OptSlice(c, tlv.TLV(0x66, 3, 255), "HeaderCompressionConfiguration", &m.HeaderCompressionConfiguration, ie.HeaderCompression)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.UplinkOptions)
		tlv.OptSlice(c, tlv.TLV(0x5C, 10, 10), "ExtendedQoS", &m.ExtendedQoS, tlv.Octets)
	}
}

// BearerResourceModificationReject refuses a [BearerResourceModificationRequest]
// (TS 24.301 8.3.9).
//
//tlv:message 0x02D7
type BearerResourceModificationReject struct {
	Cause ESMCause

	PCO                []nas.Option // protocol configuration options
	BackOffTimer       *nas.Timer3
	ReattemptIndicator *uint8
	NBIFOMContainer    []byte
	ExtendedPCO        []nas.Option

	Extra []IE
}

func (m *BearerResourceModificationReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, esmCause)
		tlv.OptSlice(c, tlv.TLV(0x27, 1, 251), "PCO", &m.PCO, ie.DownlinkOptions)
		tlv.Opt(c, tlv.TLV(0x37, 1, 1), "BackOffTimer", &m.BackOffTimer, ie.Timer3)
		tlv.Opt(c, tlv.TLV(0x6B, 1, 1), "ReattemptIndicator", &m.ReattemptIndicator, tlv.U8)
		tlv.OptSlice(c, tlv.TLV(0x33, 1, 255), "NBIFOMContainer", &m.NBIFOMContainer, nbifom)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.DownlinkOptions)
	}
}
