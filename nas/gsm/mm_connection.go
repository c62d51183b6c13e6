package gsm

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// CMServiceRequest asks for a connection, such as for a call or a short message
// (TS 24.008 9.2.9).
//
//tlv:message 0x0524
type CMServiceRequest struct {
	Service     CMService
	KeySequence uint8  // 0 to 6, or nas.NoKey
	Classmark2  []byte // 3 octets
	Identity    nas.MobileIdentity

	Priority                   *uint8 // 0 for none, 1 to 5 for levels 4 to 0, 6 for B and 7 for A
	AdditionalUpdateParameters *nas.AdditionalUpdateParameters
	DeviceProperties           *nas.DeviceProperties

	Extra []IE
}

func (m *CMServiceRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "Service", m, cmServiceOctet)
		tlv.Must(c, tlv.LV(3, 3), "Classmark2", &m.Classmark2, tlv.Octets)
		tlv.Must(c, tlv.LV(1, maxIdentity), "Identity", &m.Identity, ie.MobileIdentity)
		tlv.Opt(c, tlv.Half(0x80), "Priority", &m.Priority, halfThreeBits)
		tlv.Opt(c, tlv.Half(0xC0), "AdditionalUpdateParameters", &m.AdditionalUpdateParameters, ie.AdditionalUpdateParameters)
		tlv.Opt(c, tlv.Half(0xD0), "DeviceProperties", &m.DeviceProperties, ie.DeviceProperties)
	}
}

func cmServiceOctet(c *tlv.Codec, m *CMServiceRequest) {
	c.Octet(0x80)
	tlv.Enum(c, "Service", &m.Service, 0x0F, cmServiceNames)
	tlv.Bits(c, "KeySequence", &m.KeySequence, 0x70)
}

// CMServiceAccept grants a [CMServiceRequest] (TS 24.008 9.2.5).
//
//tlv:message 0x0521
type CMServiceAccept struct{ Extra []IE }

func (m *CMServiceAccept) walk(c *tlv.Codec) { noFields(c, &m.Extra) }

// CMServiceReject refuses a [CMServiceRequest] (TS 24.008 9.2.6).
//
//tlv:message 0x0522
type CMServiceReject struct {
	Cause nas.Cause

	T3246 *nas.Timer // how long to back off after nas.CauseCongestion

	Extra []IE
}

func (m *CMServiceReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, ie.Cause)
		tlv.Opt(c, tlv.TLV(0x36, 1, 1), "T3246", &m.T3246, ie.Timer)
	}
}

// CMServiceAbort withdraws a [CMServiceRequest] (TS 24.008 9.2.7).
//
//tlv:message 0x0523
type CMServiceAbort struct{ Extra []IE }

func (m *CMServiceAbort) walk(c *tlv.Codec) { noFields(c, &m.Extra) }

// CMServicePrompt asks a mobile to set up a connection (TS 24.008 9.2.5a).
//
//tlv:message 0x0525
type CMServicePrompt struct {
	Protocol nas.Protocol
	SAPI     uint8 // 0 to 3

	Extra []IE
}

func (m *CMServicePrompt) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "Protocol", m, promptOctet)
	}
}

func promptOctet(c *tlv.Codec, m *CMServicePrompt) {
	c.Octet(0xC0)
	tlv.Bits(c, "Protocol", &m.Protocol, 0x0F)
	tlv.Bits(c, "SAPI", &m.SAPI, 0x30)
}

// CMReestablishmentRequest asks for a connection that the radio has lost
// (TS 24.008 9.2.4).
//
//tlv:message 0x0528
type CMReestablishmentRequest struct {
	KeySequence uint8  // 0 to 6, or nas.NoKey
	Classmark2  []byte // 3 octets
	Identity    nas.MobileIdentity

	LAI              *identity.LAI // with a TMSI
	DeviceProperties *nas.DeviceProperties

	Extra []IE
}

func (m *CMReestablishmentRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "KeySequence", &m.KeySequence, threeBits)
		tlv.Must(c, tlv.LV(3, 3), "Classmark2", &m.Classmark2, tlv.Octets)
		tlv.Must(c, tlv.LV(1, maxIdentity), "Identity", &m.Identity, ie.MobileIdentity)
		tlv.Opt(c, tlv.TV(0x13, 5), "LAI", &m.LAI, tlv.LAI)
		tlv.Opt(c, tlv.Half(0xD0), "DeviceProperties", &m.DeviceProperties, ie.DeviceProperties)
	}
}

// Abort is the network's end of all of a mobile's connections (TS 24.008 9.2.8).
//
//tlv:message 0x0529
type Abort struct {
	Cause nas.Cause

	Extra []IE
}

func (m *Abort) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, ie.Cause)
	}
}

// PagingResponse is a mobile's answer to paging. It belongs to radio resource
// management, but reaches the core network (TS 44.018 9.1.25).
//
//tlv:message 0x0627
type PagingResponse struct {
	KeySequence uint8  // 0 to 6, or nas.NoKey
	Classmark2  []byte // 3 octets
	Identity    nas.MobileIdentity

	AdditionalUpdateParameters *nas.AdditionalUpdateParameters

	Extra []IE
}

func (m *PagingResponse) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "KeySequence", &m.KeySequence, threeBits)
		tlv.Must(c, tlv.LV(3, 3), "Classmark2", &m.Classmark2, tlv.Octets)
		tlv.Must(c, tlv.LV(1, maxIdentity), "Identity", &m.Identity, ie.MobileIdentity)
		tlv.Opt(c, tlv.Half(0xC0), "AdditionalUpdateParameters", &m.AdditionalUpdateParameters, ie.AdditionalUpdateParameters)
	}
}
