package identity

import (
	"encoding/binary"
	"math/bits"
	"strconv"

	"github.com/cellcodec/cellcodec"
)

// Format is a wire form of an [IMSI] or an [IMEI]. All pack two digits to an
// octet, the earlier one in the low nibble, and fill with F.
type Format uint8

const (
	// NAS is the value of a Mobile Identity of TS 24.008 10.5.1.4, which BSSGP
	// uses too. The first nibble holds the type and says if the count is odd.
	NAS Format = iota
	// IOS is the value of a cdma2000 A1 or A9 Mobile Identity. It is NAS with
	// another type code, and has no IMEI.
	IOS
	// TBCD is eight octets of digits and fill alone, as in GTPv1-C.
	TBCD
)

// The type codes in the low three bits of a Mobile Identity.
const (
	typeIMSI    = 1
	typeIMEI    = 2
	typeIMEISV  = 3
	typeTMSI    = 4
	typeIOSIMSI = 6

	typeMask = 7
	oddFlag  = 8
)

// digits is a string of up to 16 decimal digits.
type digits struct {
	bcd uint64 // the first digit in the lowest nibble, and zero past the last
	n   uint8
}

func parseDigits(s string, least, most int) (digits, bool) {
	if len(s) < least || len(s) > most {
		return digits{}, false
	}
	d := digits{n: uint8(len(s))}
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return digits{}, false
		}
		d.bcd |= uint64(s[i]-'0') << (4 * i)
	}
	return d, true
}

func (d digits) at(i int) uint8 { return uint8(d.bcd>>(4*i)) & 0xF }

func (d digits) appendText(dst []byte) []byte {
	for i := range int(d.n) {
		dst = append(dst, '0'+d.at(i))
	}
	return dst
}

func (d digits) text() string { return string(d.appendText(make([]byte, 0, 16))) }

// goText returns a Go expression for the identity of the named type.
func (d digits) goText(name string) string {
	if d.n == 0 {
		return "identity." + name + "{}"
	}
	return "identity.MustParse" + name + `("` + d.text() + `")`
}

// filled returns the digits with F in every nibble past the last.
func (d digits) filled() uint64 { return d.bcd | ^uint64(0)<<(4*d.n) }

func (d digits) appendTBCD(dst []byte) []byte {
	return binary.LittleEndian.AppendUint64(dst, d.filled())
}

// appendTyped appends a Mobile Identity value.
func (d digits) appendTyped(dst []byte, typ uint8) []byte {
	var b [9]byte
	b[0] = d.at(0)<<4 | d.n&1*oddFlag | typ
	binary.LittleEndian.PutUint64(b[1:], d.filled()>>4|filler<<60)
	return append(dst, b[:d.n/2+1]...)
}

// nibbleBit returns the offset in bits of the i-th nibble, low nibbles first.
func nibbleBit(i int) int { return 4 * (i ^ 1) }

// firstNonDecimal returns the index of the lowest nibble above 9, or 16.
func firstNonDecimal(w uint64) int {
	return bits.TrailingZeros64(w&(w<<1|w<<2)&0x8888888888888888) / 4
}

func decodeTBCD(path string, b []byte, least, most int) (digits, error) {
	if len(b) != 8 {
		return digits{}, badSize(path, 8, len(b))
	}
	w := binary.LittleEndian.Uint64(b)
	n := firstNonDecimal(w)
	d := digits{w &^ (^uint64(0) << (4 * n)), uint8(n)}
	if d.filled() != w {
		return digits{}, badDigit(path, n)
	}
	if n < least || n > most {
		return digits{}, badCount(path, n, least, most)
	}
	return d, nil
}

// decodeTyped reads a Mobile Identity value of type typ.
func decodeTyped(path string, b []byte, typ uint8, least, most int) (digits, error) {
	if err := checkType(path, b, typ); err != nil {
		return digits{}, err
	}
	even := b[0]&oddFlag == 0
	n := 2*len(b) - 1
	if even {
		n--
	}
	if n < least || n > most {
		return digits{}, badCount(path, n, least, most)
	}
	if even && b[len(b)-1]>>4 != filler {
		return digits{}, fault(path, nibbleBit(n+1), cellcodec.ErrInvalid, "an even count of digits does not end with the filler F")
	}
	var w uint64
	for i := len(b) - 1; i > 0; i-- {
		w = w<<8 | uint64(b[i])
	}
	w = (w<<4 | uint64(b[0]>>4)) &^ (^uint64(0) << (4 * n))
	if i := firstNonDecimal(w); i < n {
		return digits{}, badDigit(path, i+1)
	}
	return digits{w, uint8(n)}, nil
}

func checkType(path string, b []byte, typ uint8) error {
	if len(b) == 0 {
		return fault(path, 0, cellcodec.ErrTruncated, "no octets")
	}
	if got := b[0] & typeMask; got != typ {
		return fault(path, 5, cellcodec.ErrInvalid, "type of identity is "+strconv.Itoa(int(got))+", need "+strconv.Itoa(int(typ)))
	}
	return nil
}

func badDigit(path string, nibble int) error {
	return fault(path, nibbleBit(nibble), cellcodec.ErrInvalid, "a digit is not decimal")
}

func badCount(path string, n, least, most int) error {
	want := strconv.Itoa(least)
	if most != least {
		want += " to " + strconv.Itoa(most)
	}
	return fault(path, 0, cellcodec.ErrRange, "need "+want+" digits, have "+strconv.Itoa(n))
}

func badFormat(path string, f Format) error {
	return fault(path, cellcodec.NoOffset, cellcodec.ErrInvalid, "cannot be coded in format "+strconv.Itoa(int(f)))
}

func noDigits(path string) error {
	return fault(path, cellcodec.NoOffset, cellcodec.ErrMissing, "no digits")
}
