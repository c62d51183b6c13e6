package nas

import (
	"strings"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// EmergencyNumber is a local number for emergency calls (TS 24.008 10.5.3.13). A
// list of them has 3 to 48 octets: two for each number, and one for two digits.
type EmergencyNumber struct {
	Services EmergencyServices
	Digits   Digits
}

// EmergencyServices is the set of services that a number reaches.
type EmergencyServices uint8

// The emergency services, to be combined with |.
const (
	Police EmergencyServices = 1 << iota
	Ambulance
	FireBrigade
	MarineGuard
	MountainRescue
)

// Digits is a dialled number as text, such as Digits("112"), of the characters 0
// to 9, *, #, a, b and c. It is not a string so that a [Decoder] can reuse it.
type Digits []byte

// String returns the text.
func (d Digits) String() string { return string(d) }

// AppendText appends the text.
func (d Digits) AppendText(dst []byte) ([]byte, error) { return append(dst, d...), nil }

// MarshalText returns the text.
func (d Digits) MarshalText() ([]byte, error) { return d.AppendText([]byte{}) }

// UnmarshalText copies text. Encoding checks its characters.
func (d *Digits) UnmarshalText(text []byte) error {
	*d = append(Digits(nil), text...)
	return nil
}

// dialled holds the character of each nibble but the filler (TS 24.008 10.5.4.7).
const (
	dialled = "0123456789*#abc"
	filler  = 0x0F
)

func emergencyNumbers(c *tlv.Codec, v *[]EmergencyNumber) {
	most := 24 // of two octets each
	if c.Mode() == tlv.Sampling {
		most = 8 // of up to six
	}
	tlv.List(c, v, 1, most, emergencyEntry)
}

func emergencyEntry(c *tlv.Codec, v *EmergencyNumber) {
	tlv.Sized(c, tlv.LV(1, 47), v, emergencyNumber)
}

func emergencyNumber(c *tlv.Codec, v *EmergencyNumber) {
	c.Octet(0xE0)
	tlv.Bits(c, "Services", &v.Services, 0x1F)
	tlv.Field(c, "Digits", &v.Digits, digits)
}

// digits has two to an octet, the earlier one in the low nibble.
func digits(c *tlv.Codec, v *Digits) {
	switch c.Mode() {
	case tlv.Decoding:
		readDigits(c, v)
	case tlv.Encoding:
		writeDigits(c, *v)
	case tlv.Sampling:
		*v = Digits(tlv.Digits(c.Rand(), tlv.Pick(c.Rand(), 1, 8)))
	}
}

func readDigits(c *tlv.Codec, v *Digits) {
	at := c.Offset()
	packed := c.Read(len(c.Peek()))
	if len(packed) == 0 {
		return
	}
	n := 2 * len(packed)
	if packed[len(packed)-1]>>4 == filler {
		n--
	}
	*v = tlv.Make[byte](c, n)
	for i := range n {
		nibble := packed[i/2] >> (i % 2 * 4) & 0x0F
		if nibble == filler {
			c.FailAt(at+i/2, cellcodec.ErrInvalid, "the filler F comes before the last nibble")
			return
		}
		(*v)[i] = dialled[nibble]
	}
}

func writeDigits(c *tlv.Codec, text Digits) {
	var low byte
	for i, char := range text {
		nibble := strings.IndexByte(dialled, char)
		if nibble < 0 {
			c.Fail(cellcodec.ErrRange, "%q is not one of %s", char, dialled)
			return
		}
		if i%2 == 0 {
			low = byte(nibble)
		} else {
			c.Write(byte(nibble)<<4 | low)
		}
	}
	if len(text)%2 == 1 {
		c.Write(filler<<4 | low)
	}
}
