package nas

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// FilterDirection is the traffic that a packet filter applies to.
//
//tlv:enum filterDirectionNames Filter
type FilterDirection uint8

// The directions. In EPS, 0 marks a filter from before Release 7.
const (
	FilterDownlink      FilterDirection = 1
	FilterUplink        FilterDirection = 2
	FilterBidirectional FilterDirection = 3
)

// Component is one condition of a packet filter (TS 24.008 10.5.6.12, TS 24.501
// 9.11.4.13). Its type says which other fields are set.
type Component struct {
	Type         ComponentType
	Address      IP
	Mask         IP
	PrefixLength uint8  `json:",omitzero"`
	Protocol     uint8  `json:",omitzero"`
	Port         uint16 `json:",omitzero"` // or the first of a range
	LastPort     uint16 `json:",omitzero"`
	// Value is the octets of any other type. If the type is unknown or has no
	// fixed length, they are the rest of the filter.
	Value []byte
}

// ComponentType says what a [Component] matches. The mobile's end is the local one.
//
//tlv:enum componentTypeNames
type ComponentType uint8

// The types of component for IP, and the fields that each has.
const (
	MatchAll            ComponentType = 0x01 // none; 5GS only
	MatchRemoteIPv4     ComponentType = 0x10 // Address, Mask
	MatchLocalIPv4      ComponentType = 0x11 // Address, Mask
	MatchRemoteIPv6Mask ComponentType = 0x20 // Address, Mask; EPS only
	MatchRemoteIPv6     ComponentType = 0x21 // Address, PrefixLength
	MatchLocalIPv6      ComponentType = 0x23 // Address, PrefixLength
	MatchProtocol       ComponentType = 0x30 // Protocol
	MatchLocalPort      ComponentType = 0x40 // Port
	MatchLocalPorts     ComponentType = 0x41 // Port, LastPort
	MatchRemotePort     ComponentType = 0x50 // Port
	MatchRemotePorts    ComponentType = 0x51 // Port, LastPort
	MatchSPI            ComponentType = 0x60 // Value: the security parameter index, of 4 octets
	MatchTrafficClass   ComponentType = 0x70 // Value: the class and its mask
	MatchFlowLabel      ComponentType = 0x80 // Value: 3 octets
)

var componentTypeNames = tlv.Names{
	MatchAll:            "all",
	MatchRemoteIPv4:     "remote-ipv4",
	MatchLocalIPv4:      "local-ipv4",
	MatchRemoteIPv6Mask: "remote-ipv6-mask",
	MatchRemoteIPv6:     "remote-ipv6",
	MatchLocalIPv6:      "local-ipv6",
	MatchProtocol:       "protocol",
	MatchLocalPort:      "local-port",
	MatchLocalPorts:     "local-ports",
	MatchRemotePort:     "remote-port",
	MatchRemotePorts:    "remote-ports",
	MatchSPI:            "spi",
	MatchTrafficClass:   "traffic-class",
	MatchFlowLabel:      "flow-label",
}
