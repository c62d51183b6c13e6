package fivegs

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// PDUSessionAuthenticationCommand carries a data network's challenge
// (TS 24.501 8.3.4).
//
//tlv:message 0x2EC5
type PDUSessionAuthenticationCommand struct {
	EAP []byte

	ExtendedPCO []nas.Option

	Extra []IE
}

func (m *PDUSessionAuthenticationCommand) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV16(4, tlv.Any), "EAP", &m.EAP, eap)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.DownlinkOptions)
	}
}

// PDUSessionAuthenticationComplete answers a data network's challenge
// (TS 24.501 8.3.5).
//
//tlv:message 0x2EC6
type PDUSessionAuthenticationComplete struct {
	EAP []byte

	ExtendedPCO []nas.Option

	Extra []IE
}

func (m *PDUSessionAuthenticationComplete) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV16(4, tlv.Any), "EAP", &m.EAP, eap)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.UplinkOptions)
	}
}

// PDUSessionAuthenticationResult ends the authentication by a data network
// (TS 24.501 8.3.6).
//
//tlv:message 0x2EC7
type PDUSessionAuthenticationResult struct {
	EAP         []byte
	ExtendedPCO []nas.Option

	Extra []IE
}

func (m *PDUSessionAuthenticationResult) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.OptSlice(c, tlv.TLV16(0x78, 4, tlv.Any), "EAP", &m.EAP, eap)
		tlv.OptSlice(c, tlv.TLV16(0x7B, 1, tlv.Any), "ExtendedPCO", &m.ExtendedPCO, ie.DownlinkOptions)
	}
}

// ServiceLevelAuthenticationCommand carries the challenge of a service, such as that
// for drones (TS 24.501 8.3.17).
//
//tlv:message 0x2ED8
type ServiceLevelAuthenticationCommand struct {
	ServiceLevelAAContainer []byte

	Extra []IE
}

func (m *ServiceLevelAuthenticationCommand) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV16(3, tlv.Any), "ServiceLevelAAContainer", &m.ServiceLevelAAContainer, tlv.Octets)
	}
}

// ServiceLevelAuthenticationComplete answers the challenge of a service
// (TS 24.501 8.3.18).
//
//tlv:message 0x2ED9
type ServiceLevelAuthenticationComplete struct {
	ServiceLevelAAContainer []byte

	Extra []IE
}

func (m *ServiceLevelAuthenticationComplete) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV16(3, tlv.Any), "ServiceLevelAAContainer", &m.ServiceLevelAAContainer, tlv.Octets)
	}
}
