package s1ap

import (
	"net/netip"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/ap"
)

// NewTransportLayerAddress returns the address of one IP version, or with an IPv4
// and then an IPv6 address, of both (TS 36.414 5.3).
func NewTransportLayerAddress(addrs ...netip.Addr) TransportLayerAddress {
	return TransportLayerAddress(ap.FromAddresses(addrs...))
}

// IPv4 returns the IPv4 address, if v has one.
func (v TransportLayerAddress) IPv4() (netip.Addr, bool) { return ap.IPv4(asn1per.BitString(v)) }

// IPv6 returns the IPv6 address, if v has one.
func (v TransportLayerAddress) IPv6() (netip.Addr, bool) { return ap.IPv6(asn1per.BitString(v)) }

// NewGTPTEID returns n as the id of a tunnel.
func NewGTPTEID(n uint32) GTPTEID { return ap.Octets4(n) }

// Uint32 returns v as a number.
func (v GTPTEID) Uint32() uint32 { return ap.Number(v[:]) }

// NewTAC returns n as a tracking area code.
func NewTAC(n uint16) TAC { return ap.Octets2(n) }

// Uint16 returns v as a number.
func (v TAC) Uint16() uint16 { return uint16(ap.Number(v[:])) }

// NewLAC returns n as a location area code.
func NewLAC(n uint16) LAC { return ap.Octets2(n) }

// Uint16 returns v as a number.
func (v LAC) Uint16() uint16 { return uint16(ap.Number(v[:])) }

// NewMTMSI returns n as an M-TMSI.
func NewMTMSI(n uint32) MTMSI { return ap.Octets4(n) }

// Uint32 returns v as a number.
func (v MTMSI) Uint32() uint32 { return ap.Number(v[:]) }

// NewMMEGroupID returns n as the id of a group of MMEs.
func NewMMEGroupID(n uint16) MMEGroupID { return ap.Octets2(n) }

// Uint16 returns v as a number.
func (v MMEGroupID) Uint16() uint16 { return uint16(ap.Number(v[:])) }

// NewEncryptionAlgorithms returns a mask whose highest bit is EEA1, the next EEA2, and so on.
func NewEncryptionAlgorithms(mask uint16) EncryptionAlgorithms {
	return EncryptionAlgorithms(ap.FromMask(mask))
}

// Uint16 returns the first 16 bits, of which the highest is EEA1.
func (v EncryptionAlgorithms) Uint16() uint16 { return ap.Mask(asn1per.BitString(v)) }

// NewIntegrityProtectionAlgorithms returns a mask whose highest bit is EIA1, the next EIA2, and so on.
func NewIntegrityProtectionAlgorithms(mask uint16) IntegrityProtectionAlgorithms {
	return IntegrityProtectionAlgorithms(ap.FromMask(mask))
}

// Uint16 returns the first 16 bits, of which the highest is EIA1.
func (v IntegrityProtectionAlgorithms) Uint16() uint16 { return ap.Mask(asn1per.BitString(v)) }

// NewUESecurityCapabilities takes the first two octets of the capability that a
// mobile sends in NAS. Their highest bits are EEA0 and EIA0, which S1AP leaves out.
func NewUESecurityCapabilities(eea, eia uint8) UESecurityCapabilities {
	return UESecurityCapabilities{
		EncryptionAlgorithms:          EncryptionAlgorithms(ap.FromAlgorithms(eea)),
		IntegrityProtectionAlgorithms: IntegrityProtectionAlgorithms(ap.FromAlgorithms(eia)),
	}
}
