package ngap

import (
	"net/netip"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/ap"
)

// NewTransportLayerAddress returns the address of one IP version, or with an IPv4
// and then an IPv6 address, of both (TS 38.414 5.3).
func NewTransportLayerAddress(addrs ...netip.Addr) TransportLayerAddress {
	return TransportLayerAddress(ap.FromAddresses(addrs...))
}

// IPv4 returns the IPv4 address, if v has one.
func (v TransportLayerAddress) IPv4() (netip.Addr, bool) { return ap.IPv4(asn1per.BitString(v)) }

// IPv6 returns the IPv6 address, if v has one.
func (v TransportLayerAddress) IPv6() (netip.Addr, bool) { return ap.IPv6(asn1per.BitString(v)) }

// NewGTPTunnel returns one end of a tunnel for user data.
func NewGTPTunnel(addr netip.Addr, teid uint32) *GTPTunnel {
	return &GTPTunnel{TransportLayerAddress: NewTransportLayerAddress(addr), GTPTEID: NewGTPTEID(teid)}
}

// NewGTPTEID returns n as the id of a tunnel.
func NewGTPTEID(n uint32) GTPTEID { return ap.Octets4(n) }

// Uint32 returns v as a number.
func (v GTPTEID) Uint32() uint32 { return ap.Number(v[:]) }

// NewTAC returns the low 24 bits of n as a tracking area code.
func NewTAC(n uint32) TAC { return ap.Octets3(n) }

// Uint32 returns v as a number.
func (v TAC) Uint32() uint32 { return ap.Number(v[:]) }

// NewFiveGTMSI returns n as a 5G-TMSI.
func NewFiveGTMSI(n uint32) FiveGTMSI { return ap.Octets4(n) }

// Uint32 returns v as a number.
func (v FiveGTMSI) Uint32() uint32 { return ap.Number(v[:]) }

// NewSD returns the low 24 bits of n as a slice differentiator.
func NewSD(n uint32) SD { return ap.Octets3(n) }

// Uint32 returns v as a number.
func (v SD) Uint32() uint32 { return ap.Number(v[:]) }

// NewNRencryptionAlgorithms returns a mask whose highest bit is NEA1, the next NEA2, and so on.
func NewNRencryptionAlgorithms(mask uint16) NRencryptionAlgorithms {
	return NRencryptionAlgorithms(ap.FromMask(mask))
}

// Uint16 returns the first 16 bits, of which the highest is NEA1.
func (v NRencryptionAlgorithms) Uint16() uint16 { return ap.Mask(asn1per.BitString(v)) }

// NewNRintegrityProtectionAlgorithms returns a mask whose highest bit is NIA1, the next NIA2, and so on.
func NewNRintegrityProtectionAlgorithms(mask uint16) NRintegrityProtectionAlgorithms {
	return NRintegrityProtectionAlgorithms(ap.FromMask(mask))
}

// Uint16 returns the first 16 bits, of which the highest is NIA1.
func (v NRintegrityProtectionAlgorithms) Uint16() uint16 { return ap.Mask(asn1per.BitString(v)) }

// NewEUTRAencryptionAlgorithms returns a mask whose highest bit is EEA1, the next EEA2, and so on.
func NewEUTRAencryptionAlgorithms(mask uint16) EUTRAencryptionAlgorithms {
	return EUTRAencryptionAlgorithms(ap.FromMask(mask))
}

// Uint16 returns the first 16 bits, of which the highest is EEA1.
func (v EUTRAencryptionAlgorithms) Uint16() uint16 { return ap.Mask(asn1per.BitString(v)) }

// NewEUTRAintegrityProtectionAlgorithms returns a mask whose highest bit is EIA1, the next EIA2, and so on.
func NewEUTRAintegrityProtectionAlgorithms(mask uint16) EUTRAintegrityProtectionAlgorithms {
	return EUTRAintegrityProtectionAlgorithms(ap.FromMask(mask))
}

// Uint16 returns the first 16 bits, of which the highest is EIA1.
func (v EUTRAintegrityProtectionAlgorithms) Uint16() uint16 { return ap.Mask(asn1per.BitString(v)) }

// NewUESecurityCapabilities takes the four octets of the capability that a mobile
// sends in NAS. Their highest bits are the null algorithms, which NGAP leaves out.
func NewUESecurityCapabilities(nea, nia, eea, eia uint8) UESecurityCapabilities {
	return UESecurityCapabilities{
		NRencryptionAlgorithms:             NRencryptionAlgorithms(ap.FromAlgorithms(nea)),
		NRintegrityProtectionAlgorithms:    NRintegrityProtectionAlgorithms(ap.FromAlgorithms(nia)),
		EUTRAencryptionAlgorithms:          EUTRAencryptionAlgorithms(ap.FromAlgorithms(eea)),
		EUTRAintegrityProtectionAlgorithms: EUTRAintegrityProtectionAlgorithms(ap.FromAlgorithms(eia)),
	}
}
