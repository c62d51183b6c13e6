package eps

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// GUTIReallocationCommand gives a mobile a new GUTI (TS 24.301 8.2.16).
//
//tlv:message 0x0750
type GUTIReallocationCommand struct {
	GUTI identity.GUTI

	TAIList                     *TAIList
	DCNID                       *uint16 `json:"dcnID"` // the dedicated core network
	UERadioCapabilityID         []byte
	UERadioCapabilityIDDeletion *uint8
	AccessTechnologyControl     []byte

	Extra []IE
}

func (m *GUTIReallocationCommand) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV(11, 11), "GUTI", &m.GUTI, guti)
		tlv.Opt(c, tlv.TLV(0x54, 6, 96), "TAIList", &m.TAIList, taiList)
		tlv.Opt(c, tlv.TLV(0x65, 2, 2), "DCNID", &m.DCNID, tlv.U16)
		tlv.OptSlice(c, tlv.TLV(0x66, 1, 255), "UERadioCapabilityID", &m.UERadioCapabilityID, ie.RadioCapabilityID)
		tlv.Opt(c, tlv.Half(0xB0), "UERadioCapabilityIDDeletion", &m.UERadioCapabilityIDDeletion, tlv.Nibble)
		tlv.OptSlice(c, tlv.TLV(0x20, 0, 3), "AccessTechnologyControl", &m.AccessTechnologyControl, tlv.Octets)
	}
}

// GUTIReallocationComplete acknowledges a [GUTIReallocationCommand]
// (TS 24.301 8.2.17).
//
//tlv:message 0x0751
type GUTIReallocationComplete struct {
	Extra []IE
}

func (m *GUTIReallocationComplete) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		// No IE is defined, so any goes to Extra.
	}
}

// IdentityRequest asks a mobile for one of its identities (TS 24.301 8.2.18).
//
//tlv:message 0x0755
type IdentityRequest struct {
	IdentityType IdentityType

	Extra []IE
}

func (m *IdentityRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "IdentityType", &m.IdentityType, identityType)
	}
}

// IdentityResponse answers an [IdentityRequest] (TS 24.301 8.2.19).
//
//tlv:message 0x0756
type IdentityResponse struct {
	Identity nas.MobileIdentity

	Extra []IE
}

func (m *IdentityResponse) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV(1, 9), "Identity", &m.Identity, ie.MobileIdentity)
	}
}
