package ie

import (
	"encoding/binary"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
)

// UplinkOptions walks the protocol configuration options that a mobile sends. Every
// value of the first octet means PPP, so it counts as spare.
func UplinkOptions(c *tlv.Codec, v *[]nas.Option) {
	c.Filled(0xFF, 0x80)
	tlv.List(c, v, 0, Most(c, 6), uplinkOption)
}

// DownlinkOptions is [UplinkOptions] for those of the network.
func DownlinkOptions(c *tlv.Codec, v *[]nas.Option) {
	c.Filled(0xFF, 0x80)
	tlv.List(c, v, 0, Most(c, 6), downlinkOption)
}

func uplinkOption(c *tlv.Codec, v *nas.Option) {
	if c.Mode() == tlv.Sampling {
		v.ID = tlv.OneOf(c.Rand(), nas.OptionPCSCFIPv6, nas.OptionDNSIPv6, nas.OptionAddressViaNAS,
			nas.OptionPCSCFIPv4, nas.OptionDNSIPv4, nas.OptionIPv4MTU, nas.OptionLongQoSRules)
		return
	}
	tlv.Field(c, "ID", &v.ID, tlv.U16)
	option(c, v, alwaysLong(v.ID))
}

func downlinkOption(c *tlv.Codec, v *nas.Option) {
	if c.Mode() == tlv.Sampling {
		v.ID = tlv.OneOf(c.Rand(), nas.OptionPCSCFIPv6, nas.OptionDNSIPv6, nas.OptionPCSCFIPv4, nas.OptionDNSIPv4, nas.OptionIPv4MTU)
		if n := addressSize(v.ID); n > 0 {
			IP(c, "Address", &v.Address, n)
		} else {
			v.MTU = tlv.Pick[uint16](c.Rand(), 576, 1500)
		}
		return
	}
	tlv.Field(c, "ID", &v.ID, tlv.U16)
	option(c, v, alwaysLong(v.ID) || longInDownlink(v.ID))
}

// alwaysLong reports whether an option's length has two octets in both directions.
func alwaysLong(id nas.OptionID) bool { return id == 0x41 || id == 0x51 || id == 0x56 }

func longInDownlink(id nas.OptionID) bool {
	return id == nas.OptionLongQoSRules || id == nas.OptionLongQoSFlows || id >= 0x30 && id <= 0x32
}

func option(c *tlv.Codec, v *nas.Option, long bool) {
	if long {
		tlv.Sized(c, tlv.LV16(0, tlv.Any), v, optionContents)
	} else {
		tlv.Sized(c, tlv.LV(0, 255), v, optionContents)
	}
}

// addressSize returns the size of an option's address, or 0 if it has none.
func addressSize(id nas.OptionID) int {
	switch id {
	case nas.OptionPCSCFIPv4, nas.OptionDNSIPv4:
		return 4
	case nas.OptionPCSCFIPv6, nas.OptionDNSIPv6:
		return 16
	}
	return 0
}

func hasMTU(id nas.OptionID) bool {
	return id == nas.OptionIPv4MTU || id == nas.OptionNonIPMTU || id == nas.OptionEthernetMTU || id == nas.OptionUnstructuredMTU
}

func optionContents(c *tlv.Codec, v *nas.Option) {
	isAddress, isMTU := v.Address != nil, v.MTU != 0
	if c.Mode() == tlv.Decoding {
		b := c.Peek()
		isAddress = len(b) > 0 && len(b) == addressSize(v.ID)
		isMTU = len(b) == 2 && hasMTU(v.ID) && binary.BigEndian.Uint16(b) != 0
	} else if (isAddress || isMTU) && len(v.Value) > 0 {
		c.Fail(cellcodec.ErrInvalid, "more than one of Address, MTU and Value is set")
	}
	Stray(c, "Address", isAddress && addressSize(v.ID) == 0)
	Stray(c, "MTU", isMTU && !hasMTU(v.ID))
	switch {
	case isAddress:
		IP(c, "Address", &v.Address, addressSize(v.ID))
	case isMTU:
		tlv.U16(c, &v.MTU)
	default:
		tlv.Octets(c, &v.Value)
	}
}

// IP walks the named address of n octets.
func IP(c *tlv.Codec, name string, v *nas.IP, n int) { Fixed(c, name, (*[]byte)(v), n) }
