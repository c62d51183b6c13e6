package nas

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// LocationUpdatingRequest is sent by a mobile to register in a location area
// (TS 24.008 9.2.15).
//
//tlv:message 0x0508
type LocationUpdatingRequest struct {
	UpdateType      LocationUpdateType
	FollowOnRequest bool
	KeySequence     uint8 // 0 to 6, or NoKey
	OldLAI          identity.LAI
	Classmark1      Classmark1
	Identity        MobileIdentity

	Classmark2                 []byte // 3 octets
	AdditionalUpdateParameters *AdditionalUpdateParameters
	DeviceProperties           *DeviceProperties
	MSNetworkFeatureSupport    *MSNetworkFeatureSupport

	Extra []IE
}

func (m *LocationUpdatingRequest) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.Packed(1), "UpdateType", m, locationUpdateOctet)
		tlv.Must(c, tlv.V(5), "OldLAI", &m.OldLAI, tlv.LAI)
		tlv.Must(c, tlv.V(1), "Classmark1", &m.Classmark1, classmark1)
		tlv.Must(c, tlv.LV(1, maxIdentity), "Identity", &m.Identity, mobileIdentity)
		tlv.OptSlice(c, tlv.TLV(0x33, 3, 3), "Classmark2", &m.Classmark2, tlv.Octets)
		tlv.Opt(c, tlv.Half(0xC0), "AdditionalUpdateParameters", &m.AdditionalUpdateParameters, additionalUpdateParameters)
		tlv.Opt(c, tlv.Half(0xD0), "DeviceProperties", &m.DeviceProperties, deviceProperties)
		tlv.Opt(c, tlv.Half(0xE0), "MSNetworkFeatureSupport", &m.MSNetworkFeatureSupport, msNetworkFeatureSupport)
	}
}

func locationUpdateOctet(c *tlv.Codec, m *LocationUpdatingRequest) {
	c.Octet(0x84)
	tlv.Bits(c, "KeySequence", &m.KeySequence, 0x70)
	c.Bit(&m.FollowOnRequest, 0x08)
	tlv.Enum(c, "UpdateType", &m.UpdateType, 0x03, locationUpdateTypeNames)
}
