package ie

import (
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
		if *v = nas.TimeZone(fromDecimal(c, next[0]&^sign)); next[0]&sign != 0 {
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

// fromDecimal reads an octet that has the tens in its low nibble.
func fromDecimal(c *tlv.Codec, octet uint8) uint8 {
	if octet&0x0F > 9 || octet>>4 > 9 {
		c.Fail(cellcodec.ErrInvalid, "0x%02X is not two decimal digits", octet)
	}
	return octet&0x0F*10 + octet>>4
}

func toDecimal(n uint8) uint8 { return n%10<<4 | n/10 }

func twoDigits(c *tlv.Codec, v *uint8) {
	if next := c.Peek(); len(next) > 0 {
		*v = fromDecimal(c, next[0])
	} else if *v > 99 {
		c.Fail(cellcodec.ErrRange, "%d is not in 0..99", *v)
	}
	octet := toDecimal(*v)
	tlv.U8(c, &octet)
}

// Time walks the seven octets of a time and its zone.
func Time(c *tlv.Codec, v *nas.Time) {
	const century = 2000
	switch c.Mode() {
	case tlv.Sampling:
		*v = nas.NewTime(time.Date(century, 1, 1, 0, 0, c.Rand().IntN(60*365*24*60*60), 0, time.UTC))
		TimeZone(c, &v.Zone)
		return
	case tlv.Encoding:
		if v.Year < century || v.Year > century+99 {
			c.Fail(cellcodec.ErrRange, "%d is not in 2000..2099", v.Year)
		}
	}
	year := uint8(v.Year % 100)
	if twoDigits(c, &year); c.Mode() == tlv.Decoding {
		v.Year = century + uint16(year)
	}
	c.Blame("Year")
	tlv.Field(c, "Month", &v.Month, twoDigits)
	tlv.Field(c, "Day", &v.Day, twoDigits)
	tlv.Field(c, "Hour", &v.Hour, twoDigits)
	tlv.Field(c, "Minute", &v.Minute, twoDigits)
	tlv.Field(c, "Second", &v.Second, twoDigits)
	tlv.Field(c, "Zone", &v.Zone, TimeZone)
}

// DaylightSaving walks the hours, 0 to 2, that a time zone includes for it.
func DaylightSaving(c *tlv.Codec, v *uint8) {
	c.Octet(0xFC)
	tlv.Bits(c, "", v, 0x03)
}
