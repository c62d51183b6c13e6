package ie

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
)

// shape holds the sizes of the fields that a type of component has, in their order.
type shape struct {
	address, mask, prefix, protocol, port, lastPort, value uint8
	open                                                   bool // the value is all that is left
}

func shapeOf(t nas.ComponentType) shape {
	switch t {
	case nas.MatchAll:
		return shape{}
	case nas.MatchRemoteIPv4, nas.MatchLocalIPv4:
		return shape{address: 4, mask: 4}
	case nas.MatchRemoteIPv6Mask:
		return shape{address: 16, mask: 16}
	case nas.MatchRemoteIPv6, nas.MatchLocalIPv6:
		return shape{address: 16, prefix: 1}
	case nas.MatchProtocol:
		return shape{protocol: 1}
	case nas.MatchLocalPort, nas.MatchRemotePort:
		return shape{port: 2}
	case nas.MatchLocalPorts, nas.MatchRemotePorts:
		return shape{port: 2, lastPort: 2}
	case 0x85, 0x86, 0x8A, 0x8B: // the priority of a VLAN tag
		return shape{value: 1}
	case nas.MatchTrafficClass, 0x83, 0x84, 0x87: // and VLAN ids and the Ethertype
		return shape{value: 2}
	case nas.MatchFlowLabel:
		return shape{value: 3}
	case nas.MatchSPI:
		return shape{value: 4}
	case 0x81, 0x82: // a MAC address
		return shape{value: 6}
	case 0x88, 0x89: // a range of them
		return shape{value: 12}
	}
	return shape{open: true}
}

// Components walks the contents of a packet filter.
func Components(c *tlv.Codec, v *[]nas.Component) {
	switch c.Mode() {
	case tlv.Sampling:
		*v = []nas.Component{
			{Type: tlv.OneOf(c.Rand(), nas.MatchRemoteIPv4, nas.MatchLocalIPv4, nas.MatchRemoteIPv6)},
			{Type: tlv.OneOf(c.Rand(), nas.MatchProtocol, nas.MatchTrafficClass)},
			{Type: tlv.OneOf(c.Rand(), nas.MatchLocalPort, nas.MatchLocalPorts, nas.MatchRemotePort, nas.MatchRemotePorts)},
		}[:tlv.Pick(c.Rand(), 1, 3)]
		for i := range *v {
			k := &(*v)[i]
			componentValue(c, k)
			k.PrefixLength %= 129
			k.LastPort = max(k.LastPort, k.Port*uint16(shapeOf(k.Type).lastPort/2))
		}
		return
	case tlv.Encoding:
		for i := 0; i < len(*v)-1; i++ {
			if shapeOf((*v)[i].Type).open {
				c.Fail(cellcodec.ErrInvalid, "a component of type %v must be the last", (*v)[i].Type)
			}
		}
	}
	tlv.List(c, v, 0, 255, component)
}

func component(c *tlv.Codec, v *nas.Component) {
	tlv.U8(c, &v.Type)
	if c.Mode() == tlv.Encoding {
		has := shapeOf(v.Type)
		Stray(c, "Address", has.address == 0 && v.Address != nil)
		Stray(c, "Mask", has.mask == 0 && v.Mask != nil)
		Stray(c, "PrefixLength", has.prefix == 0 && v.PrefixLength != 0)
		Stray(c, "Protocol", has.protocol == 0 && v.Protocol != 0)
		Stray(c, "Port", has.port == 0 && v.Port != 0)
		Stray(c, "LastPort", has.lastPort == 0 && v.LastPort != 0)
		Stray(c, "Value", has.value == 0 && !has.open && v.Value != nil)
	}
	componentValue(c, v)
}

func componentValue(c *tlv.Codec, v *nas.Component) {
	has := shapeOf(v.Type)
	if has.address > 0 {
		IP(c, "Address", &v.Address, int(has.address))
	}
	if has.mask > 0 {
		IP(c, "Mask", &v.Mask, int(has.mask))
	}
	if has.prefix > 0 {
		tlv.Field(c, "PrefixLength", &v.PrefixLength, tlv.U8)
	}
	if has.protocol > 0 {
		tlv.Field(c, "Protocol", &v.Protocol, tlv.U8)
	}
	if has.port > 0 {
		tlv.Field(c, "Port", &v.Port, tlv.U16)
	}
	if has.lastPort > 0 {
		tlv.Field(c, "LastPort", &v.LastPort, tlv.U16)
	}
	if has.value > 0 {
		Fixed(c, "Value", &v.Value, int(has.value))
	}
	if has.open {
		tlv.Octets(c, &v.Value)
	}
}

// SizedComponents is [Components] after a length.
func SizedComponents(c *tlv.Codec, v *[]nas.Component) { tlv.Sized(c, tlv.LV(0, 255), v, Components) }

// FilterHead walks the first octet of a packet filter.
func FilterHead(c *tlv.Codec, id *uint8, direction *nas.FilterDirection) {
	c.Octet(0xC0)
	tlv.Bits(c, "Direction", direction, 0x30)
	tlv.Bits(c, "ID", id, 0x0F)
	if c.Mode() == tlv.Sampling {
		*direction = max(*direction, nas.FilterDownlink)
	}
}
