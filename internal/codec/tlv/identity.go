package tlv

import "github.com/cellcodec/cellcodec/nas/identity"

// PLMN walks the three octets of a PLMN.
func PLMN(c *Codec, v *identity.PLMN) {
	switch c.mode {
	case Decoding:
		if b := c.Read(3); b != nil {
			*v = identity.PLMN(b)
		}
	case Encoding:
		c.buf = append(c.buf, v[0], v[1], v[2])
	case Sampling:
		*v = identity.MustParsePLMN(Digits(c.rng, 3) + "-" + Digits(c.rng, Pick(c.rng, 2, 3)))
		c.pos += 3
	}
}

// LAI walks the five octets of a location area identification.
func LAI(c *Codec, v *identity.LAI) {
	Field(c, "PLMN", &v.PLMN, PLMN)
	Field(c, "LAC", &v.LAC, U16)
}

// RAI walks the six octets of a routing area identification.
func RAI(c *Codec, v *identity.RAI) {
	Field(c, "PLMN", &v.PLMN, PLMN)
	Field(c, "LAC", &v.LAC, U16)
	Field(c, "RAC", &v.RAC, U8)
}

// IMSI walks the rest of the current value as an IMSI in format f.
func IMSI(c *Codec, v *identity.IMSI, f identity.Format) {
	var err error
	at := c.pos
	switch c.mode {
	case Decoding:
		*v, err = identity.DecodeIMSI(c.Read(c.end-c.pos), f)
	case Encoding:
		c.buf, err = v.Append(c.buf, f)
	case Sampling:
		*v, err = identity.ParseIMSI(Digits(c.rng, Pick(c.rng, 10, 15)))
	}
	c.Adopt(at, err)
}

// IMEI walks the rest of the current value as an IMEI or IMEISV in format f.
func IMEI(c *Codec, v *identity.IMEI, f identity.Format) {
	var err error
	at := c.pos
	switch c.mode {
	case Decoding:
		*v, err = identity.DecodeIMEI(c.Read(c.end-c.pos), f)
	case Encoding:
		c.buf, err = v.Append(c.buf, f)
	case Sampling:
		*v, err = identity.ParseIMEI(Digits(c.rng, Pick(c.rng, 15, 16)))
	}
	c.Adopt(at, err)
}
