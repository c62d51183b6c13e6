package eps

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// DetachRequest is sent by a mobile that leaves the network (TS 24.301 8.2.11.1).
//
//tlv:message 0x0745
type DetachRequest struct {
	DetachType DetachType
	SwitchOff  bool
	KeySet     nas.KeySet
	Identity   MobileIdentity

	Extra []IE
}

func (m *DetachRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "DetachType", m, detachRequestOctet)
		tlv.Must(c, tlv.LV(4, 11), "Identity", &m.Identity, mobileIdentity)
	}
}

func detachRequestOctet(c *tlv.Codec, m *DetachRequest) {
	c.Octet(0)
	tlv.Enum(c, "DetachType", &m.DetachType, 0x07, detachTypeNames)
	c.Bit(&m.SwitchOff, 0x08)
	c.Bit(&m.KeySet.Mapped, 0x80)
	tlv.Bits(c, "KeySet.ID", &m.KeySet.ID, 0x70)
}

// DetachRequestUETerminated is the Detach Request by which the network ends a
// registration (TS 24.301 8.2.11.2).
//
//tlv:message 0x0745|fromNetwork
type DetachRequestUETerminated struct {
	DetachType NetworkDetachType

	Cause                   *Cause
	LowerBoundTimer         *nas.Timer3
	ForbiddenForRoaming     *TAIList
	ForbiddenForService     *TAIList
	AccessTechnologyControl []byte
	StoreAndForward         []byte
	DisasterReturnWaitRange []byte // 2 octets

	Extra []IE
}

func (m *DetachRequestUETerminated) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "DetachType", &m.DetachType, networkDetachType)
		tlv.Opt(c, tlv.TV(0x53, 1), "Cause", &m.Cause, cause)
		tlv.Opt(c, tlv.TLV(0x1C, 1, 1), "LowerBoundTimer", &m.LowerBoundTimer, ie.Timer3)
		// With these a sample would be long enough for Wireshark to take it for a mobile's.
		tlv.Opt(c, tlv.TLV(0x1D, 6, 96).Sampled(false), "ForbiddenForRoaming", &m.ForbiddenForRoaming, taiList)
		tlv.Opt(c, tlv.TLV(0x1E, 6, 96).Sampled(false), "ForbiddenForService", &m.ForbiddenForService, taiList)
		tlv.OptSlice(c, tlv.TLV(0x20, 2, 3).Sampled(false), "AccessTechnologyControl", &m.AccessTechnologyControl, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x21, 1, 255).Sampled(false), "StoreAndForward", &m.StoreAndForward, tlv.Octets)
		tlv.OptSlice(c, tlv.TLV(0x24, 2, 2).Sampled(false), "DisasterReturnWaitRange", &m.DisasterReturnWaitRange, tlv.Octets)
	}
}

// DetachAccept acknowledges a Detach Request, in either direction
// (TS 24.301 8.2.10.1).
//
//tlv:message 0x0746
type DetachAccept struct {
	Extra []IE
}

func (m *DetachAccept) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		// No IE is defined, so any goes to Extra.
	}
}
