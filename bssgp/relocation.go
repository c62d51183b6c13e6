package bssgp

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// Element types (TS 29.060 7.7). Those below 128 have a fixed size and no length.
const (
	gtpCause               = 1
	gtpIMSIType            = 2
	gtpFirstWithLength     = 128
	gtpExtensionTypeList   = 141
	gtpIMEIType            = 154
	gtpExtendedCommonFlags = 193
	gtpExtendedRANAPCause  = 211
	gtpPrivateExtension    = 255
)

// gtpSizes has the size of each element type without a length, or 0 if it has no meaning.
var gtpSizes = [gtpFirstWithLength]uint8{
	1: 1, 2: 8, 3: 6, 4: 4, 5: 4, 8: 1, 9: 28, 11: 1, 12: 3, 13: 1, 14: 1, 15: 1, 16: 4, 17: 4,
	18: 5, 19: 1, 20: 1, 21: 1, 22: 9, 23: 1, 24: 1, 25: 2, 26: 2, 27: 2, 28: 2, 29: 1, 127: 4,
}

// gtpElement returns the form of an element that no field holds.
func gtpElement(id uint8) tlv.Row {
	switch {
	case id == gtpExtensionTypeList:
		return tlv.TLV(id, 0, tlv.Any)
	case id >= gtpFirstWithLength:
		return tlv.TLV16(id, 0, tlv.Any)
	case gtpSizes[id] == 0:
		return tlv.Tail(id)
	}
	return tlv.TV(id, uint16(gtpSizes[id]))
}

// RelocationCancelRequest tells the new SGSN that a handover is off
// (TS 29.060 7.5.9).
//
//tlv:print
type RelocationCancelRequest struct {
	IMSI               *identity.IMSI // absent only for an emergency call without a SIM
	IMEI               *identity.IMEI // for an emergency call without an authenticated IMSI
	Unauthenticated    *bool          // bit 1 of the Extended Common Flags
	ExtendedRANAPCause *uint16        // 1 to 512
	PrivateExtension   *PrivateExtension
	Extra              []IE
}

func (*RelocationCancelRequest) isGTP() {}

func (m *RelocationCancelRequest) describe() (uint8, bool) {
	return typeRelocationCancelRequest, m != nil
}

func (m *RelocationCancelRequest) walk(c *tlv.Codec) {
	ids := 1 + draw(c, 3)
	for c.Rows(&m.Extra) {
		tlv.Opt(c, tlv.TV(gtpIMSIType, 8).Sampled(ids&1 != 0), "IMSI", &m.IMSI, gtpIMSI)
		tlv.Opt(c, tlv.TLV16(gtpIMEIType, 8, 8).Sampled(ids&2 != 0), "IMEI", &m.IMEI, gtpIMEI)
		tlv.Opt(c, tlv.TLV16(gtpExtendedCommonFlags, 1, 1), "Unauthenticated", &m.Unauthenticated, lowBit)
		tlv.Opt(c, tlv.TLV16(gtpExtendedRANAPCause, 2, 2), "ExtendedRANAPCause", &m.ExtendedRANAPCause, ranapCause)
		tlv.Opt(c, tlv.TLV16(gtpPrivateExtension, 2, tlv.Any), "PrivateExtension", &m.PrivateExtension, privateExtension)
	}
}

func ranapCause(c *tlv.Codec, v *uint16) { ranged(c, v, 512, 0, 2) }

// RelocationCancelResponse answers a [RelocationCancelRequest] (TS 29.060 7.5.10).
//
//tlv:print
type RelocationCancelResponse struct {
	Cause            GTPCause
	PrivateExtension *PrivateExtension
	Extra            []IE
}

func (*RelocationCancelResponse) isGTP() {}

func (m *RelocationCancelResponse) describe() (uint8, bool) {
	return typeRelocationCancelResponse, m != nil
}

func (m *RelocationCancelResponse) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.TV(gtpCause, 1), "Cause", &m.Cause, relocationCause)
		tlv.Opt(c, tlv.TLV16(gtpPrivateExtension, 2, tlv.Any), "PrivateExtension", &m.PrivateExtension, privateExtension)
	}
}

// PrivateExtension is a vendor's own data.
type PrivateExtension struct {
	EnterpriseID uint16
	Data         []byte
}

func privateExtension(c *tlv.Codec, v *PrivateExtension) {
	tlv.U16(c, &v.EnterpriseID)
	tlv.Octets(c, &v.Data)
}

// GTPCause is the outcome that a GTP response reports (TS 29.060 7.7.1).
//
//tlv:enum gtpCauseNames
type GTPCause uint8

// The causes of a [RelocationCancelResponse].
const (
	GTPAccepted             GTPCause = 128
	GTPInvalidFormat        GTPCause = 193
	GTPIdentityUnknown      GTPCause = 194
	GTPMandatoryIEIncorrect GTPCause = 201
	GTPMandatoryIEMissing   GTPCause = 202
	GTPOptionalIEIncorrect  GTPCause = 203
)

var gtpCauseNames = tlv.Names{
	GTPAccepted:             "accepted",
	GTPInvalidFormat:        "invalid-format",
	GTPIdentityUnknown:      "identity-unknown",
	GTPMandatoryIEIncorrect: "mandatory-ie-incorrect",
	GTPMandatoryIEMissing:   "mandatory-ie-missing",
	GTPOptionalIEIncorrect:  "optional-ie-incorrect",
}

func relocationCause(c *tlv.Codec, v *GTPCause) { named(c, v, gtpCauseNames) }
