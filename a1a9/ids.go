package a1a9

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// maxValue is the most that a length octet can count.
const maxValue = 0xFF

// The ids of A1 elements. Those up to idMobileIdentity, but for idCell, mean
// the same on A9.
const (
	idUserZone            = 0x02
	idServiceOption       = 0x03
	idCause               = 0x04
	idCell                = 0x05
	idMobileIdentity      = 0x0D
	idCapabilities        = 0x11
	idClassmark           = 0x12
	idLAI                 = 0x13
	idLayer3              = 0x17
	idCellList            = 0x1A
	idRegistrationType    = 0x1F
	idRANDC               = 0x28
	idTag                 = 0x33
	idSlotCycleIndex      = 0x35
	idProtocolRevision    = 0x3B
	idCount               = 0x40
	idAuthChallenge       = 0x41
	idAuthResponse        = 0x42
	idBearerFormats       = 0x46
	idAuthEvent           = 0x4A
	idReturnCause         = 0x68
	idDesignatedFrequency = 0x73
	idSubscription        = 0x7D
)

// The ids of A9's own elements.
const (
	idConRef                  = 0x01
	idIndicators              = 0x05
	idBSCID                   = 0x06
	idQoS                     = 0x07
	idA8TrafficID             = 0x08
	idDataCount               = 0x09
	idSRID                    = 0x0B
	idServiceConfiguration    = 0x0E
	idRNPDIT                  = 0x0F
	idCorrelationID           = 0x13
	idPDSNAddress             = 0x14
	idAnchorPDSNAddress       = 0x30
	idSoftwareVersion         = 0x31
	idADDSUserPart            = 0x3D
	idCallConnectionReference = 0x3F
	idAnchorPPAddress         = 0x40
)

var (
	a1Syntax = tlv.Syntax{Package: pkg, Unknown: a1Form}
	a9Syntax = tlv.Syntax{Package: pkg, Unknown: a9Form}
)

// a1Form returns the form of an element that is not in its message's table.
// Nothing in an id tells TV from TLV, so only one that some table has can be
// skipped.
func a1Form(id uint8) tlv.Row {
	switch id {
	case idRegistrationType, idRANDC, idSlotCycleIndex, idCount, idReturnCause:
		return tlv.TV(id, 1)
	case idServiceOption:
		return tlv.TV(id, 2)
	case idTag:
		return tlv.TV(id, 4)
	case idLAI:
		return tlv.TV(id, 5)
	case idUserZone, idCause, idCell, idMobileIdentity, idCapabilities, idClassmark, idLayer3, idCellList,
		idProtocolRevision, idAuthChallenge, idAuthResponse, idBearerFormats, idAuthEvent,
		idDesignatedFrequency, idSubscription:
		return tlv.TLV(id, 0, maxValue)
	}
	return tlv.Tail(id)
}

func a9Form(id uint8) tlv.Row { return tlv.TLV(id, 0, maxValue) }
