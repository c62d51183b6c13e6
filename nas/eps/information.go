package eps

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// EMMStatus reports a faulty mobility management message (TS 24.301 8.2.14).
//
//tlv:message 0x0760
type EMMStatus struct {
	Cause Cause

	Extra []IE
}

func (m *EMMStatus) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, cause)
	}
}

// EMMInformation gives a mobile the network's name and the time (TS 24.301 8.2.13).
//
//tlv:message 0x0761
type EMMInformation struct {
	FullName       *nas.NetworkName
	ShortName      *nas.NetworkName
	TimeZone       *nas.TimeZone
	Time           *nas.Time
	DaylightSaving *uint8 // hours, 0 to 2

	Extra []IE
}

func (m *EMMInformation) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Opt(c, tlv.TLV(0x43, 1, 255), "FullName", &m.FullName, ie.NetworkName)
		tlv.Opt(c, tlv.TLV(0x45, 1, 255), "ShortName", &m.ShortName, ie.NetworkName)
		tlv.Opt(c, tlv.TV(0x46, 1), "TimeZone", &m.TimeZone, ie.TimeZone)
		tlv.Opt(c, tlv.TV(0x47, 7), "Time", &m.Time, ie.Time)
		tlv.Opt(c, tlv.TLV(0x49, 1, 1), "DaylightSaving", &m.DaylightSaving, ie.DaylightSaving)
	}
}

// Notification tells a mobile of an event that matters to its upper layers
// (TS 24.301 8.3.18A).
//
//tlv:message 0x02DB
type Notification struct {
	NotificationIndicator []byte // 1 octets

	Extra []IE
}

func (m *Notification) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.LV(1, 1), "NotificationIndicator", &m.NotificationIndicator, tlv.Octets)
	}
}

// ESMDummyMessage stands in the attach messages of a mobile that wants no connection
// (TS 24.301 8.3.12A).
//
//tlv:message 0x02DC
type ESMDummyMessage struct {
	Extra []IE
}

func (m *ESMDummyMessage) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		// No IE is defined, so any goes to Extra.
	}
}

// ESMStatus reports a faulty session management message (TS 24.301 8.3.15).
//
//tlv:message 0x02E8
type ESMStatus struct {
	Cause ESMCause

	Extra []IE
}

func (m *ESMStatus) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.Must(c, tlv.V(1), "Cause", &m.Cause, esmCause)
	}
}

// RemoteUEReport lists the mobiles that have joined or left a relay
// (TS 24.301 8.3.23).
//
//tlv:message 0x02E9
type RemoteUEReport struct {
	RemoteUEContextConnected    []byte
	RemoteUEContextDisconnected []byte
	KeyManagementAddress        []byte

	Extra []IE
}

func (m *RemoteUEReport) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		tlv.OptSlice(c, tlv.TLV16(0x79, 0, tlv.Any), "RemoteUEContextConnected", &m.RemoteUEContextConnected, remoteUEs)
		tlv.OptSlice(c, tlv.TLV16(0x7A, 0, tlv.Any), "RemoteUEContextDisconnected", &m.RemoteUEContextDisconnected, remoteUEs)
		tlv.OptSlice(c, tlv.TLV(0x6F, 1, 17), "KeyManagementAddress", &m.KeyManagementAddress, keyManagementAddress)
	}
}

// RemoteUEReportResponse acknowledges a [RemoteUEReport] (TS 24.301 8.3.24).
//
//tlv:message 0x02EA
type RemoteUEReportResponse struct {
	Extra []IE
}

func (m *RemoteUEReportResponse) walk(c *tlv.Codec) {
	for c.Rows(&m.Extra) {
		// No IE is defined, so any goes to Extra.
	}
}
