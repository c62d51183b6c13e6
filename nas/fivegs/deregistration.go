package fivegs

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// DeregistrationRequestUEOriginating is sent by a mobile that leaves the network
// (TS 24.501 8.2.12).
//
//tlv:message 0x7E45
type DeregistrationRequestUEOriginating struct {
	AccessType AccessType
	SwitchOff  bool
	KeySet     nas.KeySet
	Identity   MobileIdentity

	UnavailabilityInformation []byte
	NASMessage                []byte // the whole message again, which may be ciphered

	Extra []IE
}

func (m *DeregistrationRequestUEOriginating) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "AccessType", m, deregistrationRequestUEOriginatingOctet)
		tlv.Must(c, tlv.LV16(1, tlv.Any), "Identity", &m.Identity, mobileIdentity)
		tlv.OptSlice(c, tlv.TLV(0x3C, 1, 7), "UnavailabilityInformation", &m.UnavailabilityInformation, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x71, 1, tlv.Any), "NASMessage", &m.NASMessage, initialMessage)
	}
}

func deregistrationRequestUEOriginatingOctet(c *tlv.Codec, m *DeregistrationRequestUEOriginating) {
	c.Octet(0x04)
	tlv.Enum(c, "AccessType", &m.AccessType, 0x03, accessTypeNames)
	c.Bit(&m.SwitchOff, 0x08)
	c.Bit(&m.KeySet.Mapped, 0x80)
	tlv.Bits(c, "KeySet.ID", &m.KeySet.ID, 0x70)
}

// DeregistrationAcceptUEOriginating is the network's answer to a mobile that leaves
// (TS 24.501 8.2.13).
//
//tlv:message 0x7E46
type DeregistrationAcceptUEOriginating struct {
	Extra []IE
}

func (m *DeregistrationAcceptUEOriginating) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		// No IE is defined, so any goes to Extra.
	}
}

// DeregistrationRequestUETerminated is sent by the network to end a registration
// (TS 24.501 8.2.14).
//
//tlv:message 0x7E47
type DeregistrationRequestUETerminated struct {
	AccessType             AccessType
	ReregistrationRequired bool

	Cause                      *Cause
	T3346                      *nas.Timer
	RejectedNSSAI              []RejectedSNSSAI
	CAGInformationList         []byte
	ExtendedRejectedNSSAI      []byte
	DisasterReturnWaitRange    []byte // 2 octets
	ExtendedCAGInformationList []byte
	LowerBoundTimer            *nas.Timer3
	ForbiddenForRoaming        *TAIList
	ForbiddenForService        *TAIList
	AccessTechnologyControl    []byte

	Extra []IE
}

func (m *DeregistrationRequestUETerminated) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "AccessType", m, deregistrationRequestUETerminatedOctet)
		tlv.Opt(c, tlv.TV(0x58, 1), "Cause", &m.Cause, cause)
		tlv.Opt(c, tlv.TLV(0x5F, 1, 1), "T3346", &m.T3346, ie.Timer)
		tlv.OptSlice(c, tlv.TLV(0x6D, 2, 40), "RejectedNSSAI", &m.RejectedNSSAI, rejectedNSSAI)
		tlv.OptSlice(c, tlv.TLV16(0x75, 0, tlv.Any), "CAGInformationList", &m.CAGInformationList, cagList)
		tlv.OptSlice(c, tlv.TLV(0x68, 3, 88), "ExtendedRejectedNSSAI", &m.ExtendedRejectedNSSAI, extendedRejectedNSSAI)
		tlv.OptSlice(c, tlv.TLV(0x2C, 2, 2), "DisasterReturnWaitRange", &m.DisasterReturnWaitRange, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV16(0x71, 0, tlv.Any), "ExtendedCAGInformationList", &m.ExtendedCAGInformationList, tlv.Octets)
		tlv.Opt(c, tlv.TLV(0x3A, 1, 1), "LowerBoundTimer", &m.LowerBoundTimer, ie.Timer3)
		tlv.Opt(c, tlv.TLV(0x1D, 7, 112), "ForbiddenForRoaming", &m.ForbiddenForRoaming, taiList)
		tlv.Opt(c, tlv.TLV(0x1E, 7, 112), "ForbiddenForService", &m.ForbiddenForService, taiList)
		tlv.OptSlice(c, tlv.TLV(0x63, 2, 3), "AccessTechnologyControl", &m.AccessTechnologyControl, tlv.Octets)
	}
}

func deregistrationRequestUETerminatedOctet(c *tlv.Codec, m *DeregistrationRequestUETerminated) {
	c.Octet(0xF8)
	tlv.Enum(c, "AccessType", &m.AccessType, 0x03, accessTypeNames)
	c.Bit(&m.ReregistrationRequired, 0x04)
}

// DeregistrationAcceptUETerminated is the mobile's answer when the network ends its
// registration (TS 24.501 8.2.15).
//
//tlv:message 0x7E48
type DeregistrationAcceptUETerminated struct {
	Extra []IE
}

func (m *DeregistrationAcceptUETerminated) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		// No IE is defined, so any goes to Extra.
	}
}
