package gsm

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// IMSIDetachIndication says that a mobile is being switched off (TS 24.008 9.2.12).
//
//tlv:message 0x0501
type IMSIDetachIndication struct {
	Classmark1 nas.Classmark1
	Identity   nas.MobileIdentity

	Extra []IE
}

func (m *IMSIDetachIndication) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Classmark1", &m.Classmark1, ie.Classmark1)
		tlv.Must(c, tlv.LV(1, maxIdentity), "Identity", &m.Identity, ie.MobileIdentity)
	}
}

// MMInformation gives a mobile the network's name and the time (TS 24.008 9.2.15a).
//
//tlv:message 0x0532
type MMInformation struct {
	FullName       *nas.NetworkName
	ShortName      *nas.NetworkName
	TimeZone       *nas.TimeZone
	Time           *nas.Time
	LSAIdentity    []byte // the localised service area: 3 octets, or empty outside one
	DaylightSaving *uint8 // the hours, 0 to 2, that the time zone includes for it

	Extra []IE
}

func (m *MMInformation) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Opt(c, tlv.TLV(0x43, 1, 255), "FullName", &m.FullName, ie.NetworkName)
		tlv.Opt(c, tlv.TLV(0x45, 1, 255), "ShortName", &m.ShortName, ie.NetworkName)
		tlv.Opt(c, tlv.TV(0x46, 1), "TimeZone", &m.TimeZone, ie.TimeZone)
		tlv.Opt(c, tlv.TV(0x47, 7), "Time", &m.Time, ie.Time)
		tlv.OptSlice(c, tlv.TLV(0x48, 0, 3), "LSAIdentity", &m.LSAIdentity, lsaIdentity)
		tlv.Opt(c, tlv.TLV(0x49, 1, 1), "DaylightSaving", &m.DaylightSaving, ie.DaylightSaving)
	}
}

// MMStatus reports a fault in an MM message (TS 24.008 9.2.16).
//
//tlv:message 0x0531
type MMStatus struct {
	Cause nas.Cause

	Extra []IE
}

func (m *MMStatus) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, ie.Cause)
	}
}

// MMNull is a message that the network ignores (TS 24.008 9.2.19).
//
//tlv:message 0x0530
type MMNull struct{ Extra []IE }

func (m *MMNull) walk(c *tlv.Codec) { noFields(c, &m.Extra) }
