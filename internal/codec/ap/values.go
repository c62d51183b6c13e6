// Package ap has what the hand-written helpers of the application protocols share:
// S1AP, NGAP, RANAP and SBc-AP. Each declares the same few types under its own
// names, and has the same rules for a message with faults.
package ap

import (
	"encoding/binary"
	"net/netip"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// These protocols send a PLMN's digits in the order that they are written (TS 36.413
// 9.2.3.8). NAS moves the third digit of an MNC to the front, so the two differ
// for a three-digit MNC: 310-410 is 13 40 01 here, and 13 00 14 there.

// FromPLMN returns p with its digits in the written order.
func FromPLMN(p identity.PLMN) [3]byte {
	if p[1]>>4 == 0xf {
		return p
	}
	return [3]byte{p[0], p[2]<<4 | p[1]&0xf, p[1]&0xf0 | p[2]>>4}
}

// PLMN undoes [FromPLMN].
func PLMN(v [3]byte) identity.PLMN {
	if v[1]>>4 == 0xf {
		return v
	}
	return identity.PLMN{v[0], v[2]&0xf0 | v[1]&0xf, v[2]<<4 | v[1]>>4}
}

// FromAddresses returns the addresses one after the other (TS 36.414 5.3).
func FromAddresses(addrs ...netip.Addr) asn1per.BitString {
	var b []byte
	for _, a := range addrs {
		b = append(b, a.AsSlice()...)
	}
	return asn1per.BitString{Bytes: b, Len: 8 * len(b)}
}

// IPv4 returns the IPv4 address, which stands alone or before an IPv6 address.
func IPv4(v asn1per.BitString) (netip.Addr, bool) {
	if v.Len != 32 && v.Len != 160 || v.Len != 8*len(v.Bytes) {
		return netip.Addr{}, false
	}
	return netip.AddrFrom4([4]byte(v.Bytes)), true
}

// IPv6 returns the IPv6 address, which stands alone or after an IPv4 address.
func IPv6(v asn1per.BitString) (netip.Addr, bool) {
	if v.Len != 128 && v.Len != 160 || v.Len != 8*len(v.Bytes) {
		return netip.Addr{}, false
	}
	return netip.AddrFrom16([16]byte(v.Bytes[len(v.Bytes)-16:])), true
}

// Octets2 returns n with its high octet first.
func Octets2(n uint16) [2]byte { return [2]byte{byte(n >> 8), byte(n)} }

// Octets3 returns the low 24 bits of n with their high octet first.
func Octets3(n uint32) [3]byte { return [3]byte{byte(n >> 16), byte(n >> 8), byte(n)} }

// Octets4 returns n with its high octet first.
func Octets4(n uint32) (b [4]byte) {
	binary.BigEndian.PutUint32(b[:], n)
	return b
}

// Number returns up to four octets as a number, the first being the highest.
func Number(octets []byte) (n uint32) {
	for _, b := range octets {
		n = n<<8 | uint32(b)
	}
	return n
}

// FromMask returns 16 bits, the first being the highest of mask.
func FromMask(mask uint16) asn1per.BitString {
	return asn1per.BitString{Bytes: []byte{byte(mask >> 8), byte(mask)}, Len: 16}
}

// Mask returns the first 16 bits of v, the first as the highest.
func Mask(v asn1per.BitString) (mask uint16) {
	for i := range 16 {
		if mask <<= 1; v.Bit(i) {
			mask |= 1
		}
	}
	return mask
}

// FromAlgorithms returns the mask for an octet of algorithms as NAS has it. That
// starts with the null algorithm, which a mask leaves out.
func FromAlgorithms(octet uint8) asn1per.BitString { return FromMask(uint16(octet) << 9) }

// Digits returns the MCC and the MNC of p as RRC has them.
func Digits[D ~uint8](p identity.PLMN) (mcc, mnc []D) {
	c, n, length := p.Digits()
	return []D{D(c[0]), D(c[1]), D(c[2])}, []D{D(n[0]), D(n[1]), D(n[2])}[:length:length]
}

// PLMNAfter undoes [Digits]. Where mcc is nil it is that of previous.
func PLMNAfter[D ~uint8](previous identity.PLMN, mcc, mnc []D) (identity.PLMN, error) {
	if c, _, _ := previous.Digits(); mcc == nil {
		mcc = []D{D(c[0]), D(c[1]), D(c[2])}
	}
	return identity.PLMNFromDigits(mcc, mnc)
}
