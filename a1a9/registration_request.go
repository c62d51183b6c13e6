package a1a9

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// RegistrationRequest asks a BS to order a mobile to register (BSMAP, MSC to BS).
//
//tlv:print
type RegistrationRequest struct {
	Identity            MobileIdentity // normally an IMSI
	Cells               *CellList      // where to look; nil means every cell
	SlotCycleIndex      *SlotCycleIndex
	ProtocolRevision    *uint8 // MOB_P_REV
	Capabilities        *MobileCapabilities
	DesignatedFrequency *DesignatedFrequency // IOS 5
	Subscription        []byte               // Mobile Subscription Information, opaque; IOS 5
	Extra               []IE
}

func (m *RegistrationRequest) isNil() bool              { return m == nil }
func (*RegistrationRequest) code() uint8                { return typeRegistrationRequest }
func (*RegistrationRequest) dtap() (*DTAPHeader, uint8) { return nil, 0 }

func (m *RegistrationRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.TLV(idMobileIdentity, 1, maxValue), "Identity", &m.Identity, mobileIdentity)
		tlv.Opt(c, tlv.TLV(idCellList, 1, maxValue), "Cells", &m.Cells, cellList)
		tlv.Opt(c, tlv.TV(idSlotCycleIndex, 1), "SlotCycleIndex", &m.SlotCycleIndex, slotCycleIndex)
		tlv.Opt(c, tlv.TLV(idProtocolRevision, 1, 1), "ProtocolRevision", &m.ProtocolRevision, tlv.U8)
		tlv.Opt(c, tlv.TLV(idCapabilities, 5, maxValue), "Capabilities", &m.Capabilities, capabilities)
		tlv.Opt(c, tlv.TLV(idDesignatedFrequency, 2, 2), "DesignatedFrequency", &m.DesignatedFrequency, designatedFrequency)
		tlv.OptSlice(c, tlv.TLV(idSubscription, 0, maxValue), "Subscription", &m.Subscription, tlv.Octets)
	}
}
