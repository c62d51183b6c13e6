package nas

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// DRX says when a mobile listens for paging (TS 24.008 10.5.5.6). The fields are
// the standard's codes.
type DRX struct {
	SplitPGCycleCode       uint8 // 0 means no DRX
	CycleLengthCoefficient uint8 // 0 to 15; 0 leaves it to the network
	SplitOnCCCH            bool
	NonDRXTimer            uint8 // 0 for none, or n for at most 2^(n-1) seconds, up to 7
}

func drx(c *tlv.Codec, v *DRX) {
	tlv.U8(c, &v.SplitPGCycleCode)
	c.Octet(0)
	tlv.Bits(c, "CycleLengthCoefficient", &v.CycleLengthCoefficient, 0xF0)
	c.Bit(&v.SplitOnCCCH, 0x08)
	tlv.Bits(c, "NonDRXTimer", &v.NonDRXTimer, 0x07)
}

// ExtendedDRX is a long paging cycle (TS 24.008 10.5.5.32). The fields are codes
// of 0 to 15, whose lengths depend on the radio technology.
type ExtendedDRX struct {
	PagingTimeWindow uint8
	Cycle            uint8
}

func extendedDRX(c *tlv.Codec, v *ExtendedDRX) {
	c.Octet(0)
	tlv.Bits(c, "PagingTimeWindow", &v.PagingTimeWindow, 0xF0)
	tlv.Bits(c, "Cycle", &v.Cycle, 0x0F)
}
