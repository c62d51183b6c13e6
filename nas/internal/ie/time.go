package ie

import (
	"slices"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
)

// TimeZone walks two decimal digits and a sign. The sign of zero is a spare bit.
func TimeZone(c *tlv.Codec, v *nas.TimeZone) {
	const sign, most = 0x08, 79
	switch c.Mode() {
	case tlv.Decoding:
		next := c.Peek()
		if len(next) == 0 || next[0]&^sign == 0 {
			c.Octet(sign)
			return
		}
		if !isDecimal(next[0] &^ sign) {
			c.Fail(cellcodec.ErrInvalid, "0x%02X is not two decimal digits and a sign", next[0])
		}
		if *v = nas.TimeZone(fromDecimal(next[0] &^ sign)); next[0]&sign != 0 {
			*v = -*v
		}
		c.Read(1)
	case tlv.Encoding:
		if *v < -most || *v > most {
			c.Fail(cellcodec.ErrRange, "%d is not in -79..79", *v)
		} else if *v == 0 {
			c.Octet(sign)
		} else {
			c.Write(toDecimal(uint8(max(*v, -*v))) | tlv.When(*v < 0, sign))
		}
	case tlv.Sampling:
		*v = nas.TimeZone(tlv.Pick(c.Rand(), 0, 26*4) - 12*4)
	}
}

// A decimal octet has the tens in its low nibble.

func isDecimal(octet uint8) bool { return octet&0x0F <= 9 && octet < 0xA0 }

func fromDecimal(octet uint8) uint8 { return octet&0x0F*10 + octet>>4 }

func toDecimal(n uint8) uint8 { return n%10<<4 | n/10 }

const century = 2000

var timeParts = [...]string{"Year", "Month", "Day", "Hour", "Minute", "Second"}

// Time walks the seven octets of a time and its zone.
func Time(c *tlv.Codec, v *nas.Time) {
	switch c.Mode() {
	case tlv.Decoding:
		readTime(c, v)
	case tlv.Encoding:
		writeTime(c, v)
	case tlv.Sampling:
		*v = nas.NewTime(time.Date(century, 1, 1, 0, 0, c.Rand().IntN(60*365*24*60*60), 0, time.UTC))
	}
	tlv.Field(c, "Zone", &v.Zone, TimeZone)
}

func readTime(c *tlv.Codec, v *nas.Time) {
	at := c.Offset()
	b := c.Read(len(timeParts))
	if len(b) < len(timeParts) {
		return
	}
	for i, octet := range b {
		if !isDecimal(octet) {
			c.FailAt(at+i, cellcodec.ErrInvalid, "0x%02X is not two decimal digits", octet)
			c.Blame(timeParts[i])
			return
		}
	}
	v.Year, v.Month, v.Day = century+uint16(fromDecimal(b[0])), fromDecimal(b[1]), fromDecimal(b[2])
	v.Hour, v.Minute, v.Second = fromDecimal(b[3]), fromDecimal(b[4]), fromDecimal(b[5])
}

func writeTime(c *tlv.Codec, v *nas.Time) {
	if v.Year < century || v.Year > century+99 {
		c.Fail(cellcodec.ErrRange, "%d is not in 2000..2099", v.Year)
		c.Blame("Year")
		return
	}
	if most := max(v.Month, v.Day, v.Hour, v.Minute, v.Second); most > 99 {
		c.Fail(cellcodec.ErrRange, "%d is not in 0..99", most)
		c.Blame(timeParts[slices.Index([]uint8{0, v.Month, v.Day, v.Hour, v.Minute, v.Second}, most)])
	}
	c.Write(toDecimal(uint8(v.Year-century)), toDecimal(v.Month), toDecimal(v.Day))
	c.Write(toDecimal(v.Hour), toDecimal(v.Minute), toDecimal(v.Second))
}

// DaylightSaving walks the hours, 0 to 2, that a time zone includes for it.
func DaylightSaving(c *tlv.Codec, v *uint8) {
	c.Octet(0xFC)
	tlv.Bits(c, "", v, 0x03)
}
