package a1a9

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// PagingRequest asks a BS to page a mobile (BSMAP, MSC to BS).
//
//tlv:print
type PagingRequest struct {
	Identity            MobileIdentity // normally an IMSI
	Tag                 *uint32        // the MSC's reference, which the response repeats
	Cells               *CellList      // where to page; nil means every cell
	SlotCycleIndex      *SlotCycleIndex
	ServiceOption       *ServiceOption
	Capabilities        *MobileCapabilities
	ProtocolRevision    *uint8 // MOB_P_REV; IOS 5, as are the next four
	DesignatedFrequency *DesignatedFrequency
	BearerFormats       []byte // A2p Bearer Format-Specific Parameters, opaque
	MEID                *MEID
	Subscription        []byte // Mobile Subscription Information, opaque

	// RegistrationType is non-standard: no IOS has this element in this message.
	// Set to [RegistrationOrdered], it asks for a registration in place of a
	// page response.
	RegistrationType *RegistrationType

	Extra []IE
}

func (m *PagingRequest) isNil() bool              { return m == nil }
func (*PagingRequest) code() uint8                { return typePagingRequest }
func (*PagingRequest) dtap() (*DTAPHeader, uint8) { return nil, 0 }

func (m *PagingRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.TLV(idMobileIdentity, 1, maxValue), "Identity", &m.Identity, mobileIdentity)
		tlv.Opt(c, tlv.TV(idTag, 4), "Tag", &m.Tag, tlv.U32)
		tlv.Opt(c, tlv.TLV(idCellList, 1, maxValue), "Cells", &m.Cells, cellList)
		tlv.Opt(c, tlv.TV(idSlotCycleIndex, 1), "SlotCycleIndex", &m.SlotCycleIndex, slotCycleIndex)
		tlv.Opt(c, tlv.TV(idServiceOption, 2), "ServiceOption", &m.ServiceOption, tlv.U16)
		tlv.Opt(c, tlv.TLV(idCapabilities, 5, maxValue), "Capabilities", &m.Capabilities, capabilities)
		tlv.Opt(c, tlv.TLV(idProtocolRevision, 1, 1), "ProtocolRevision", &m.ProtocolRevision, tlv.U8)
		tlv.Opt(c, tlv.TLV(idDesignatedFrequency, 2, 2), "DesignatedFrequency", &m.DesignatedFrequency, designatedFrequency)
		tlv.OptSlice(c, tlv.TLV(idBearerFormats, 1, maxValue), "BearerFormats", &m.BearerFormats, tlv.Octets)
		tlv.Opt(c, tlv.TLV(idMobileIdentity, 1, maxValue).Holding(kindMask, kindMEID), "MEID", &m.MEID, meid)
		tlv.OptSlice(c, tlv.TLV(idSubscription, 0, maxValue), "Subscription", &m.Subscription, tlv.Octets)
		// Samples of a standard message stay standard.
		tlv.Opt(c, tlv.TV(idRegistrationType, 1).Sampled(false), "RegistrationType", &m.RegistrationType, registrationType)
	}
}
