package nas

import (
	"encoding/hex"
	"fmt"
	"net/netip"
	"strconv"
)

// APN is an access point name, or a data network name (DNN) of 5GS, as text with
// dots between its labels: APN("internet"). It is not a string so that a Decoder
// can reuse it.
type APN []byte

// String returns the text.
func (a APN) String() string { return string(a) }

// GoString returns a Go expression of the same value.
func (a APN) GoString() string { return "nas.APN(" + strconv.Quote(string(a)) + ")" }

// AppendText appends the text. It never fails.
func (a APN) AppendText(dst []byte) ([]byte, error) { return append(dst, a...), nil }

// MarshalText returns the text. It never fails.
func (a APN) MarshalText() ([]byte, error) { return a.AppendText(nil) }

// UnmarshalText copies text. Encoding checks its characters.
func (a *APN) UnmarshalText(text []byte) error {
	*a = append(APN{}, text...)
	return nil
}

// IP is the 4 octets of an IPv4 address or the 16 of an IPv6 one: IP{10, 45, 0, 2},
// or IP(addr.AsSlice()).
type IP []byte

// Addr returns the address, which is not valid if ip has another length.
func (ip IP) Addr() netip.Addr {
	addr, _ := netip.AddrFromSlice(ip)
	return addr
}

// String returns the address as [netip.Addr] prints it.
func (ip IP) String() string { return ip.Addr().String() }

// AppendText appends the form of [IP.String]. It fails if ip is no address.
func (ip IP) AppendText(dst []byte) ([]byte, error) {
	if !ip.Addr().IsValid() {
		return dst, fmt.Errorf("%q is neither 4 octets nor 16", hex.EncodeToString(ip))
	}
	return ip.Addr().AppendTo(dst), nil
}

// MarshalText returns what [IP.AppendText] appends.
func (ip IP) MarshalText() ([]byte, error) { return ip.AppendText(nil) }

// UnmarshalText reads an address that has no zone.
func (ip *IP) UnmarshalText(text []byte) error {
	addr, err := netip.ParseAddr(string(text))
	if err != nil || addr.Zone() != "" {
		return fmt.Errorf("%q is not an IP address", text)
	}
	*ip = addr.AsSlice()
	return nil
}
