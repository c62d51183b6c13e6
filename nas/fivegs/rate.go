package fivegs

import (
	"strconv"

	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// AMBR is the most that a session may carry (TS 24.501 9.11.4.14).
type AMBR struct {
	Downlink BitRate
	Uplink   BitRate
}

func ambr(c *tlv.Codec, v *AMBR) {
	tlv.Field(c, "Downlink", &v.Downlink, bitRate)
	tlv.Field(c, "Uplink", &v.Uplink, bitRate)
}

// BitRate is a count of units, such as BitRate{Mbps, 100}.
type BitRate struct {
	Unit  RateUnit
	Count uint16
}

// RateUnit is the unit of a [BitRate]. Each constant is followed by four more
// units, each four times the one before: Mbps+2 is 16 Mbit/s.
//
//tlv:enum rateUnitNames
type RateUnit uint8

// The units that are powers of ten.
const (
	Kbps RateUnit = 1 + unitsPerPrefix*iota
	Mbps
	Gbps
	Tbps
	Pbps
)

const unitsPerPrefix = 5

var rateUnitNames = tlv.Names{"",
	"1kbps", "4kbps", "16kbps", "64kbps", "256kbps",
	"1Mbps", "4Mbps", "16Mbps", "64Mbps", "256Mbps",
	"1Gbps", "4Gbps", "16Gbps", "64Gbps", "256Gbps",
	"1Tbps", "4Tbps", "16Tbps", "64Tbps", "256Tbps",
	"1Pbps", "4Pbps", "16Pbps", "64Pbps", "256Pbps",
}

// Kbps returns the rate in kbit/s. A unit without a name counts as the nearest one.
func (r BitRate) Kbps() uint64 {
	steps := min(max(r.Unit, Kbps), Pbps+unitsPerPrefix-1) - Kbps
	kbps := uint64(r.Count) << (2 * (steps % unitsPerPrefix))
	for range steps / unitsPerPrefix {
		kbps *= 1000
	}
	return kbps
}

// String returns the rate with the largest prefix that leaves it whole, such as
// "100Mbps".
func (r BitRate) String() string {
	const prefixes = "kMGTP"
	n, i := r.Kbps(), 0
	for ; n >= 1000 && n%1000 == 0 && i < len(prefixes)-1; i++ {
		n /= 1000
	}
	return strconv.FormatUint(n, 10) + prefixes[i:i+1] + "bps"
}

func bitRate(c *tlv.Codec, v *BitRate) {
	c.Octet(0)
	tlv.Enum(c, "Unit", &v.Unit, 0xFF, rateUnitNames)
	tlv.Field(c, "Count", &v.Count, tlv.U16)
}
