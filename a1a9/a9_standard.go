package a1a9

import (
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// A9StandardMessage is an A9 message of any type that has an [A9Type] constant.
//
// Every element is optional in every type, because only one source says which
// are required. They are encoded in the order that is usual for Type, and after
// them any that are not usual for it.
//
//tlv:print
type A9StandardMessage struct {
	Type A9Type

	CallConnectionReference *CallConnectionReference
	CorrelationID           *uint32
	IMSI                    *identity.IMSI
	ESN                     *ESN
	MEID                    *MEID
	ConRef                  *uint8 // CON_REF, the service option connection reference
	Priority                *uint8 // Quality of Service, 0 to 15
	BSCID                   []byte `json:"bscID"` // 1 to 6 octets
	A8TrafficID             *A8TrafficID
	ServiceOption           *ServiceOption
	Indicators              *A9Indicators
	UserZone                *UserZone
	Cause                   *Cause
	DataCount               *uint16
	SRID                    *uint8 `json:"srID"` // SR_ID, the service reference
	ServiceConfiguration    []byte // IS-2000 Service Configuration Record, opaque
	RNPDIT                  []byte `json:"rnPDIT"` // the packet data inactivity timer, opaque
	PDSNAddress             IP     // IPv4, as are the next two
	AnchorPDSNAddress       IP
	AnchorPPAddress         IP
	SoftwareVersion         []byte // opaque
	ADDSUserPart            []byte // opaque

	// Extra is as on A1, except that an unknown element has a length.
	Extra []IE
}

func (m *A9StandardMessage) isNil() bool { return m == nil }
func (m *A9StandardMessage) code() uint8 { return uint8(m.Type) }
func (*A9StandardMessage) isA9()         {}

// a9Usual lists the elements of each type of message, in wire order.
var a9Usual = [...][]uint8{
	A9SetupA8: {idCallConnectionReference, idCorrelationID, idMobileIdentity, idConRef, idQoS, idBSCID,
		idA8TrafficID, idServiceOption, idIndicators, idUserZone},
	A9ConnectA8: {idCallConnectionReference, idCorrelationID, idMobileIdentity, idConRef, idA8TrafficID,
		idCause, idPDSNAddress, idIndicators},
	A9DisconnectA8:      {idCallConnectionReference, idCorrelationID, idMobileIdentity, idConRef, idA8TrafficID, idCause},
	A9ReleaseA8:         {idCallConnectionReference, idCorrelationID, idMobileIdentity, idConRef, idA8TrafficID, idCause},
	A9ReleaseA8Complete: {idCallConnectionReference, idCorrelationID},
	A9BSServiceRequest:  {idCorrelationID, idMobileIdentity, idServiceOption, idDataCount},
	A9BSServiceResponse: {idCorrelationID, idCause},
	A9ALConnected:       {idCallConnectionReference, idCorrelationID, idA8TrafficID, idPDSNAddress},
	A9ALConnectedAck:    {idCallConnectionReference, idCorrelationID},
	A9ALDisconnected:    {idCallConnectionReference, idCorrelationID, idA8TrafficID},
	A9ALDisconnectedAck: {idCallConnectionReference, idCorrelationID},
	A9ShortDataDelivery: {idCorrelationID, idMobileIdentity, idSRID, idDataCount, idADDSUserPart, idIndicators},
	A9ShortDataAck:      {idCorrelationID, idMobileIdentity, idCause},
	A9UpdateA8: {idCallConnectionReference, idCorrelationID, idMobileIdentity, idServiceConfiguration,
		idServiceOption, idUserZone, idQoS, idCause, idRNPDIT, idSRID, idIndicators, idPDSNAddress,
		idAnchorPDSNAddress, idAnchorPPAddress},
	A9UpdateA8Ack:    {idCallConnectionReference, idCorrelationID, idCause},
	A9VersionInfo:    {idCorrelationID, idCause, idSoftwareVersion},
	A9VersionInfoAck: {idCorrelationID, idSoftwareVersion},
}

// a9Elements lists every id that has a field.
var a9Elements = [...]uint8{
	idConRef, idUserZone, idServiceOption, idCause, idIndicators, idBSCID, idQoS, idA8TrafficID, idDataCount,
	idSRID, idMobileIdentity, idServiceConfiguration, idRNPDIT, idCorrelationID, idPDSNAddress,
	idAnchorPDSNAddress, idSoftwareVersion, idADDSUserPart, idCallConnectionReference, idAnchorPPAddress,
}

func (m *A9StandardMessage) walk(c *tlv.Codec) {
	if !m.Type.isStandard() {
		c.Refuse("Type", cellcodec.ErrRange, "not the type of a standard message")
		return
	}
	c.Use(&a9Syntax)
	// The other elements follow the usual ones.
	usual := a9Usual[m.Type]
	for c.Rows(&m.Extra) {
		for i := 0; i < len(usual) || i < len(usual)+len(a9Elements) && (c.Mode() == tlv.Encoding || len(c.Peek()) > 0); i++ {
			switch id := a9Element(usual, i); id {
			case idConRef:
				tlv.Opt(c, tlv.TLV(id, 1, 1), "ConRef", &m.ConRef, tlv.U8)
			case idUserZone:
				tlv.Opt(c, tlv.TLV(id, 2, 2), "UserZone", &m.UserZone, tlv.U16)
			case idServiceOption:
				tlv.Opt(c, tlv.TLV(id, 2, 2), "ServiceOption", &m.ServiceOption, tlv.U16)
			case idCause:
				tlv.Opt(c, tlv.TLV(id, 1, 2), "Cause", &m.Cause, a9Cause)
			case idIndicators:
				tlv.Opt(c, tlv.TLV(id, 1, 1), "Indicators", &m.Indicators, a9Indicators)
			case idBSCID:
				tlv.OptSlice(c, tlv.TLV(id, 1, 6), "BSCID", &m.BSCID, tlv.Octets)
			case idQoS:
				tlv.Opt(c, tlv.TLV(id, 1, 1), "Priority", &m.Priority, a9Priority)
			case idA8TrafficID:
				tlv.Opt(c, tlv.TLV(id, 12, 24), "A8TrafficID", &m.A8TrafficID, a8TrafficID)
			case idDataCount:
				tlv.Opt(c, tlv.TLV(id, 2, 2), "DataCount", &m.DataCount, tlv.U16)
			case idSRID:
				tlv.Opt(c, tlv.TLV(id, 1, 1), "SRID", &m.SRID, tlv.U8)
			case idMobileIdentity:
				tlv.Opt(c, tlv.TLV(idMobileIdentity, 1, maxValue).Holding(kindMask, kindIMSI), "IMSI", &m.IMSI, imsi)
				tlv.Opt(c, tlv.TLV(idMobileIdentity, 1, maxValue).Holding(kindMask, kindESN), "ESN", &m.ESN, esn)
				tlv.Opt(c, tlv.TLV(idMobileIdentity, 1, maxValue).Holding(kindMask, kindMEID), "MEID", &m.MEID, meid)
			case idServiceConfiguration:
				tlv.OptSlice(c, tlv.TLV(id, 0, maxValue), "ServiceConfiguration", &m.ServiceConfiguration, tlv.Octets)
			case idRNPDIT:
				tlv.OptSlice(c, tlv.TLV(id, 0, maxValue), "RNPDIT", &m.RNPDIT, tlv.Octets)
			case idCorrelationID:
				tlv.Opt(c, tlv.TLV(id, 4, 4), "CorrelationID", &m.CorrelationID, tlv.U32)
			case idPDSNAddress:
				tlv.OptSlice(c, tlv.TLV(id, 4, 4), "PDSNAddress", &m.PDSNAddress, tlv.Octets)
			case idAnchorPDSNAddress:
				tlv.OptSlice(c, tlv.TLV(id, 4, 4), "AnchorPDSNAddress", &m.AnchorPDSNAddress, tlv.Octets)
			case idSoftwareVersion:
				tlv.OptSlice(c, tlv.TLV(id, 0, maxValue), "SoftwareVersion", &m.SoftwareVersion, tlv.Octets)
			case idADDSUserPart:
				tlv.OptSlice(c, tlv.TLV(id, 0, maxValue), "ADDSUserPart", &m.ADDSUserPart, tlv.Octets)
			case idCallConnectionReference:
				tlv.Opt(c, tlv.TLV(id, 8, 8), "CallConnectionReference", &m.CallConnectionReference, callConnectionReference)
			case idAnchorPPAddress:
				tlv.OptSlice(c, tlv.TLV(id, 4, 4), "AnchorPPAddress", &m.AnchorPPAddress, tlv.Octets)
			}
		}
	}
}

// a9Element returns the id of row i, or 0 if the row has come before, among usual.
func a9Element(usual []uint8, i int) uint8 {
	if i < len(usual) {
		return usual[i]
	}
	if id := a9Elements[i-len(usual)]; !slices.Contains(usual, id) {
		return id
	}
	return 0
}
