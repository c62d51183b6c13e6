package ie

import (
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
)

//tlv:borrow ../.. Digits

// ExtendedEmergencyNumbers walks the list of TS 24.301 9.9.3.37A.
func ExtendedEmergencyNumbers(c *tlv.Codec, v *nas.ExtendedEmergencyNumbers) {
	c.Octet(0xFE)
	c.Bit(&v.PLMNOnly, 0x01)
	tlv.Field(c, "Numbers", &v.Numbers, extendedNumbers)
}

func extendedNumbers(c *tlv.Codec, v *[]nas.ExtendedEmergencyNumber) {
	tlv.List(c, v, 1, Most(c, 4), extendedNumber)
}

func extendedNumber(c *tlv.Codec, v *nas.ExtendedEmergencyNumber) {
	tlv.Field(c, "Digits", &v.Digits, sizedDigits)
	tlv.Field(c, "SubServices", &v.SubServices, sizedSubServices)
}

func sizedDigits(c *tlv.Codec, v *nas.Digits) { tlv.Sized(c, tlv.LV(1, 255), v, Digits) }

func sizedSubServices(c *tlv.Codec, v *[]byte) { tlv.Sized(c, tlv.LV(0, 255), v, subServices) }

func subServices(c *tlv.Codec, v *[]byte) { tlv.Opaque(c, v, "e7f01c") } // "gas"
