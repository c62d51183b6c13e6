package a1a9

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// LocationUpdatingRequest reports a mobile's registration (DTAP, BS to MSC). It
// is sent as the Layer3 of a [CompleteLayer3Information].
//
//tlv:print
type LocationUpdatingRequest struct {
	Header              DTAPHeader     `json:",omitzero"`
	Identity            MobileIdentity // normally an IMSI
	LAI                 *identity.LAI
	Classmark2          *Classmark2
	RegistrationType    *RegistrationType
	ESN                 *ESN
	SlotCycleIndex      *SlotCycleIndex
	AuthResponse        *AuthResponse // AUTHR
	RANDC               *uint8
	Count               *uint8         // the call history parameter COUNT, 0 to 63
	AuthChallenge       *AuthChallenge // RAND
	AuthEvent           *AuthEvent
	UserZone            *UserZone
	Capabilities        *MobileCapabilities
	ReturnCause         *ReturnCause
	DesignatedFrequency *DesignatedFrequency // IOS 5, as are the next two
	MEID                *MEID
	Subscription        []byte // Mobile Subscription Information, opaque
	Extra               []IE
}

func (m *LocationUpdatingRequest) isNil() bool                { return m == nil }
func (*LocationUpdatingRequest) code() uint8                  { return typeLocationUpdatingRequest }
func (m *LocationUpdatingRequest) dtap() (*DTAPHeader, uint8) { return &m.Header, protocolMM }
func (m *LocationUpdatingRequest) asA1() A1Message            { return m }

func (m *LocationUpdatingRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV(1, maxValue), "Identity", &m.Identity, mobileIdentity)
		tlv.Opt(c, tlv.TV(idLAI, 5), "LAI", &m.LAI, tlv.LAI)
		tlv.Opt(c, tlv.TLV(idClassmark, 3, maxValue), "Classmark2", &m.Classmark2, classmark2)
		tlv.Opt(c, tlv.TV(idRegistrationType, 1), "RegistrationType", &m.RegistrationType, registrationType)
		tlv.Opt(c, tlv.TLV(idMobileIdentity, 1, maxValue).Holding(kindMask, kindESN), "ESN", &m.ESN, esn)
		tlv.Opt(c, tlv.TV(idSlotCycleIndex, 1), "SlotCycleIndex", &m.SlotCycleIndex, slotCycleIndex)
		tlv.Opt(c, tlv.TLV(idAuthResponse, 4, 4), "AuthResponse", &m.AuthResponse, authResponse)
		tlv.Opt(c, tlv.TV(idRANDC, 1), "RANDC", &m.RANDC, tlv.U8)
		tlv.Opt(c, tlv.TV(idCount, 1), "Count", &m.Count, authCount)
		tlv.Opt(c, tlv.TLV(idAuthChallenge, 1, maxValue), "AuthChallenge", &m.AuthChallenge, authChallenge)
		tlv.Opt(c, tlv.TLV(idAuthEvent, 1, 1), "AuthEvent", &m.AuthEvent, authEvent)
		tlv.Opt(c, tlv.TLV(idUserZone, 2, 2), "UserZone", &m.UserZone, tlv.U16)
		tlv.Opt(c, tlv.TLV(idCapabilities, 5, maxValue), "Capabilities", &m.Capabilities, capabilities)
		tlv.Opt(c, tlv.TV(idReturnCause, 1), "ReturnCause", &m.ReturnCause, returnCause)
		tlv.Opt(c, tlv.TLV(idDesignatedFrequency, 2, 2), "DesignatedFrequency", &m.DesignatedFrequency, designatedFrequency)
		tlv.Opt(c, tlv.TLV(idMobileIdentity, 1, maxValue).Holding(kindMask, kindMEID), "MEID", &m.MEID, meid)
		tlv.OptSlice(c, tlv.TLV(idSubscription, 0, maxValue), "Subscription", &m.Subscription, tlv.Octets)
	}
}

// LocationUpdatingAccept accepts a registration (DTAP, MSC to BS). It does not
// name the mobile: the connection that it is sent on does.
//
//tlv:print
type LocationUpdatingAccept struct {
	Header              DTAPHeader    `json:",omitzero"`
	LAI                 *identity.LAI // IOS 4 only
	Cause               *Cause        // IOS 5, as are the next two
	ProtocolRevision    *uint8        // MOB_P_REV
	DesignatedFrequency *DesignatedFrequency
	Extra               []IE
}

func (m *LocationUpdatingAccept) isNil() bool                { return m == nil }
func (*LocationUpdatingAccept) code() uint8                  { return typeLocationUpdatingAccept }
func (m *LocationUpdatingAccept) dtap() (*DTAPHeader, uint8) { return &m.Header, protocolMM }
func (m *LocationUpdatingAccept) asA1() A1Message            { return m }

func (m *LocationUpdatingAccept) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Opt(c, tlv.TV(idLAI, 5), "LAI", &m.LAI, tlv.LAI)
		tlv.Opt(c, tlv.TLV(idCause, 1, 2), "Cause", &m.Cause, cause)
		tlv.Opt(c, tlv.TLV(idProtocolRevision, 1, 1), "ProtocolRevision", &m.ProtocolRevision, tlv.U8)
		tlv.Opt(c, tlv.TLV(idDesignatedFrequency, 2, 2), "DesignatedFrequency", &m.DesignatedFrequency, designatedFrequency)
	}
}

// LocationUpdatingReject refuses a registration (DTAP, MSC to BS). It does not
// name the mobile: the connection that it is sent on does.
//
//tlv:print
type LocationUpdatingReject struct {
	Header              DTAPHeader `json:",omitzero"`
	Cause               RejectCause
	ProtocolRevision    *uint8               // MOB_P_REV; IOS 5
	DesignatedFrequency *DesignatedFrequency // IOS 5
	Extra               []IE
}

func (m *LocationUpdatingReject) isNil() bool                { return m == nil }
func (*LocationUpdatingReject) code() uint8                  { return typeLocationUpdatingReject }
func (m *LocationUpdatingReject) dtap() (*DTAPHeader, uint8) { return &m.Header, protocolMM }
func (m *LocationUpdatingReject) asA1() A1Message            { return m }

func (m *LocationUpdatingReject) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, rejectCause)
		tlv.Opt(c, tlv.TLV(idProtocolRevision, 1, 1), "ProtocolRevision", &m.ProtocolRevision, tlv.U8)
		tlv.Opt(c, tlv.TLV(idDesignatedFrequency, 2, 2), "DesignatedFrequency", &m.DesignatedFrequency, designatedFrequency)
	}
}
