package a1a9

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// A9Type is the first octet of an A9 message.
//
//tlv:enum a9TypeNames
type A9Type uint8

// The types of [A9StandardMessage].
const (
	A9SetupA8           A9Type = 0x01
	A9ConnectA8         A9Type = 0x02
	A9DisconnectA8      A9Type = 0x03
	A9ReleaseA8         A9Type = 0x04
	A9ReleaseA8Complete A9Type = 0x05
	A9BSServiceRequest  A9Type = 0x06
	A9BSServiceResponse A9Type = 0x07
	A9ALConnected       A9Type = 0x08
	A9ALConnectedAck    A9Type = 0x09
	A9ALDisconnected    A9Type = 0x0A
	A9ALDisconnectedAck A9Type = 0x0B
	A9ShortDataDelivery A9Type = 0x0C
	A9ShortDataAck      A9Type = 0x0D
	A9UpdateA8          A9Type = 0x0E
	A9UpdateA8Ack       A9Type = 0x0F
	A9VersionInfo       A9Type = 0x10
	A9VersionInfoAck    A9Type = 0x11
)

var a9TypeNames = tlv.Names{
	A9SetupA8:           "setup-a8",
	A9ConnectA8:         "connect-a8",
	A9DisconnectA8:      "disconnect-a8",
	A9ReleaseA8:         "release-a8",
	A9ReleaseA8Complete: "release-a8-complete",
	A9BSServiceRequest:  "bs-service-request",
	A9BSServiceResponse: "bs-service-response",
	A9ALConnected:       "al-connected",
	A9ALConnectedAck:    "al-connected-ack",
	A9ALDisconnected:    "al-disconnected",
	A9ALDisconnectedAck: "al-disconnected-ack",
	A9ShortDataDelivery: "short-data-delivery",
	A9ShortDataAck:      "short-data-ack",
	A9UpdateA8:          "update-a8",
	A9UpdateA8Ack:       "update-a8-ack",
	A9VersionInfo:       "version-info",
	A9VersionInfoAck:    "version-info-ack",
}

func (v A9Type) isStandard() bool { return v >= A9SetupA8 && v <= A9VersionInfoAck }
