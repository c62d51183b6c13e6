package nas

import (
	"fmt"
	"strconv"
)

// Option is one of the protocol configuration options, by which a mobile asks for
// its DNS servers and the like, and the network answers (TS 24.008 10.5.6.3). At
// most one of Address, MTU and Value is set, and in a request often none.
type Option struct {
	ID      OptionID
	Address IP     // of a DNS server or a P-CSCF
	MTU     uint16 `json:",omitzero"`
	Value   []byte // any other contents
}

// OptionID says what an [Option] is about.
type OptionID uint16

// The common options.
const (
	OptionPCSCFIPv6         OptionID = 0x0001
	OptionIMSSignalling     OptionID = 0x0002
	OptionDNSIPv6           OptionID = 0x0003
	OptionBearerControl     OptionID = 0x0005
	OptionAddressViaNAS     OptionID = 0x000A
	OptionAddressViaDHCP    OptionID = 0x000B
	OptionPCSCFIPv4         OptionID = 0x000C
	OptionDNSIPv4           OptionID = 0x000D
	OptionMSISDN            OptionID = 0x000E
	OptionIPv4MTU           OptionID = 0x0010
	OptionLocalAddressInTFT OptionID = 0x0011
	OptionPCSCFReselection  OptionID = 0x0012
	OptionNonIPMTU          OptionID = 0x0015
	OptionDataOff           OptionID = 0x0017
	OptionPDUSessionID      OptionID = 0x001A
	OptionSNSSAI            OptionID = 0x001B
	OptionQoSRules          OptionID = 0x001C
	OptionSessionAMBR       OptionID = 0x001D
	OptionQoSFlows          OptionID = 0x001F
	OptionEthernetMTU       OptionID = 0x0020
	OptionUnstructuredMTU   OptionID = 0x0021
	OptionLongQoSRules      OptionID = 0x0023
	OptionLongQoSFlows      OptionID = 0x0024
	OptionIPCP              OptionID = 0x8021
	OptionLCP               OptionID = 0xC021
	OptionPAP               OptionID = 0xC023
	OptionCHAP              OptionID = 0xC223
)

// optionNames is a list of pairs, since the ids are too sparse for an index.
var optionNames = [...]struct {
	id   OptionID
	name string
}{
	{OptionPCSCFIPv6, "pcscf-ipv6"}, {OptionIMSSignalling, "ims-signalling"}, {OptionDNSIPv6, "dns-ipv6"},
	{OptionBearerControl, "bearer-control"}, {OptionAddressViaNAS, "address-via-nas"},
	{OptionAddressViaDHCP, "address-via-dhcp"}, {OptionPCSCFIPv4, "pcscf-ipv4"}, {OptionDNSIPv4, "dns-ipv4"},
	{OptionMSISDN, "msisdn"}, {OptionIPv4MTU, "ipv4-mtu"}, {OptionLocalAddressInTFT, "local-address-in-tft"},
	{OptionPCSCFReselection, "pcscf-reselection"}, {OptionNonIPMTU, "non-ip-mtu"}, {OptionDataOff, "data-off"},
	{OptionPDUSessionID, "pdu-session-id"}, {OptionSNSSAI, "snssai"}, {OptionQoSRules, "qos-rules"},
	{OptionSessionAMBR, "session-ambr"}, {OptionQoSFlows, "qos-flows"}, {OptionEthernetMTU, "ethernet-mtu"},
	{OptionUnstructuredMTU, "unstructured-mtu"}, {OptionLongQoSRules, "long-qos-rules"},
	{OptionLongQoSFlows, "long-qos-flows"},
	{OptionIPCP, "ipcp"}, {OptionLCP, "lcp"}, {OptionPAP, "pap"}, {OptionCHAP, "chap"},
}

// String returns the name, or the number of a value that has none.
func (id OptionID) String() string {
	for _, known := range &optionNames {
		if known.id == id {
			return known.name
		}
	}
	return strconv.Itoa(int(id))
}

// AppendText appends the form of [OptionID.String]. It never fails.
func (id OptionID) AppendText(dst []byte) ([]byte, error) { return append(dst, id.String()...), nil }

// MarshalText returns the form of [OptionID.String]. It never fails.
func (id OptionID) MarshalText() ([]byte, error) { return id.AppendText(nil) }

// UnmarshalText reads a name or a decimal number.
func (id *OptionID) UnmarshalText(text []byte) error {
	for _, known := range &optionNames {
		if known.name == string(text) {
			*id = known.id
			return nil
		}
	}
	n, err := strconv.ParseUint(string(text), 10, 16)
	if err != nil {
		return fmt.Errorf("%q is neither a known name nor a number in 0..65535", text)
	}
	*id = OptionID(n)
	return nil
}
