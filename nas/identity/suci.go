package identity

import (
	"encoding/hex"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec"
)

const (
	suciForm   = "a SUCI such as suci-0-001-01-0-0-0-0123456789"
	suciPrefix = "suci-0-" // the 0 says that the SUCI conceals an IMSI
	suciHead   = 7         // the octets before the output
	maxScheme  = 15
)

// SUCI is an IMSI as a mobile sends it in 5GS: the home network in the clear, and
// the rest concealed unless the scheme is 0 (TS 23.003 2.2B). It holds a slice, so
// use its String as a map key.
type SUCI struct {
	PLMN PLMN
	// Routing is the routing indicator as on the wire: one to four digits, the
	// earlier one in the low nibble, filled with F. The zero value is 0000.
	Routing [2]byte
	Scheme  uint8  // 0 for none, 1 and 2 for the ECIES profiles A and B; up to 15
	KeyID   uint8  // of the home network's public key
	Output  []byte // the scheme's output; for scheme 0 the MSIN, packed as Routing is
}

// ParseSUCI reads the form that the 5G core uses: "suci-0-", then the PLMN, routing
// indicator, scheme, key and output, with dashes between them. The output is the
// digits of the MSIN for scheme 0, and otherwise hex.
func ParseSUCI(text string) (SUCI, error) {
	s, ok := parseSUCI(text)
	if !ok || !s.isDecimal() {
		return SUCI{}, badText("SUCI", text, suciForm)
	}
	return s, nil
}

// MustParseSUCI is [ParseSUCI] for constants: it panics on an error.
func MustParseSUCI(text string) SUCI { return must(ParseSUCI(text)) }

// String returns the form suci-0-001-01-0-0-0-0123456789.
func (s SUCI) String() string { return string(s.appendText(make([]byte, 0, 32))) }

// AppendText appends the form of [SUCI.String]. It never fails.
func (s SUCI) AppendText(dst []byte) ([]byte, error) { return s.appendText(dst), nil }

// MarshalText returns the form of [SUCI.String]. It never fails.
func (s SUCI) MarshalText() ([]byte, error) { return s.AppendText(nil) }

// UnmarshalText reads all that [SUCI.String] can print; see [PLMN.UnmarshalText].
func (s *SUCI) UnmarshalText(text []byte) error {
	return unmarshal(s, text, parseSUCI, "SUCI", suciForm)
}

func parseSUCI(text string) (SUCI, bool) {
	rest, ok := strings.CutPrefix(text, suciPrefix)
	parts := strings.SplitN(rest, "-", 6)
	if !ok || len(parts) != 6 || parts[2] == "" || len(parts[2]) > 4 {
		return SUCI{}, false
	}
	plmn, ok := parsePLMN(parts[0] + "-" + parts[1])
	routing, routingErr := packNibbles((parts[2] + "fff")[:4])
	scheme, schemeErr := strconv.ParseUint(parts[3], 16, 4)
	key, keyErr := strconv.ParseUint(parts[4], 10, 8)
	read := hex.DecodeString
	if scheme == 0 {
		read = packNibbles
	}
	output, err := read(parts[5])
	if !ok || routingErr != nil || schemeErr != nil || keyErr != nil || err != nil || len(output) == 0 {
		return SUCI{}, false
	}
	return SUCI{plmn, [2]byte(routing), uint8(scheme), uint8(key), output}, true
}

// isDecimal reports whether all that should be digits are.
func (s SUCI) isDecimal() bool {
	_, routingOK := parseDigits(string(appendNibbles(nil, s.Routing[:], 3)), 1, 4)
	_, imsiOK := s.IMSI()
	return s.PLMN.IsDecimal() && routingOK && (s.Scheme != 0 || imsiOK)
}

func (s SUCI) appendText(dst []byte) []byte {
	dst = append(s.PLMN.appendText(append(dst, suciPrefix...)), '-')
	dst = append(appendNibbles(dst, s.Routing[:], 3), '-')
	dst = append(appendCode(strconv.AppendUint(dst, uint64(s.Scheme), 16), s.KeyID), '-')
	if s.Scheme == 0 {
		return appendNibbles(dst, s.Output, 1)
	}
	return hex.AppendEncode(dst, s.Output)
}

// appendNibbles appends a hex digit for each nibble, low ones first, less up to
// fill fillers at the end.
func appendNibbles(dst, packed []byte, fill int) []byte {
	for _, octet := range packed {
		dst = append(dst, hexDigits[octet&0xF], hexDigits[octet>>4])
	}
	for ; fill > 0 && len(packed) > 0 && dst[len(dst)-1] == 'f'; fill-- {
		dst = dst[:len(dst)-1]
	}
	return dst
}

// packNibbles is the inverse of appendNibbles.
func packNibbles(text string) ([]byte, error) {
	packed, err := hex.DecodeString(text + "f"[:len(text)%2])
	for i, octet := range packed {
		packed[i] = octet<<4 | octet>>4
	}
	return packed, err
}

// IMSI returns the IMSI of a SUCI that does not conceal it. It reports false for
// a scheme other than 0, and for digits that make no IMSI.
func (s SUCI) IMSI() (IMSI, bool) {
	if s.Scheme != 0 || len(s.Output) == 0 {
		return IMSI{}, false
	}
	text := s.PLMN.appendText(make([]byte, 0, 24))
	text = append(text[:3], text[4:]...) // without the dash
	d, ok := parseDigits(string(appendNibbles(text, s.Output, 1)), minIMSI, maxIMSI)
	return IMSI{d}, ok
}

// DecodeSUCI reads the octets that follow the type of a 5GS mobile identity whose
// SUPI format is IMSI. It ignores the spare bits above the scheme. The output
// points into b.
func DecodeSUCI(b []byte) (SUCI, error) {
	if len(b) <= suciHead {
		return SUCI{}, badSize("SUCI", suciHead+1, len(b))
	}
	return SUCI{PLMN(b), [2]byte(b[3:]), b[5] & maxScheme, b[6], b[suciHead:len(b):len(b)]}, nil
}

// Append appends the octets that [DecodeSUCI] reads. On an error it returns dst
// unchanged.
func (s SUCI) Append(dst []byte) ([]byte, error) {
	switch {
	case s.Scheme > maxScheme:
		return dst, tooLarge("SUCI.Scheme", uint32(s.Scheme), maxScheme)
	case len(s.Output) == 0:
		return dst, fault("SUCI.Output", cellcodec.NoOffset, cellcodec.ErrMissing, "no octets")
	}
	dst = append(dst, s.PLMN[0], s.PLMN[1], s.PLMN[2], s.Routing[0], s.Routing[1], s.Scheme, s.KeyID)
	return append(dst, s.Output...), nil
}
