package identity

import (
	"encoding/binary"
	"strconv"
)

const (
	guti5GForm  = "an MCC, an MNC, an AMF region, set and pointer, and 8 hex digits, such as 001-01-2-1-0-c0000001"
	stmsi5GForm = "an AMF set, an AMF pointer and 8 hex digits, such as 1-0-c0000001"

	amfSetBits     = 10
	amfPointerBits = 6
)

// GUTI5G is a 5G-GUTI: the temporary identity that an AMF gives a mobile
// (TS 23.003 2.10).
type GUTI5G struct {
	PLMN       PLMN
	AMFRegion  uint8
	AMFSet     uint16 // 0 to 1023
	AMFPointer uint8  // 0 to 63
	TMSI       TMSI   // the 5G-TMSI
}

// ParseGUTI5G reads a PLMN, the AMF region, set and pointer in decimal, and the
// 5G-TMSI in hex, with dashes between them.
func ParseGUTI5G(text string) (GUTI5G, error) {
	g, ok := parseGUTI5G(text)
	if !ok || !g.PLMN.IsDecimal() {
		return GUTI5G{}, badText("GUTI5G", text, guti5GForm)
	}
	return g, nil
}

// MustParseGUTI5G is [ParseGUTI5G] for constants: it panics on an error.
func MustParseGUTI5G(text string) GUTI5G { return must(ParseGUTI5G(text)) }

// String returns the form 001-01-2-1-0-c0000001.
func (g GUTI5G) String() string { return string(g.appendText(make([]byte, 0, 32))) }

// AppendText appends the form of [GUTI5G.String]. It never fails.
func (g GUTI5G) AppendText(dst []byte) ([]byte, error) { return g.appendText(dst), nil }

// MarshalText returns the form of [GUTI5G.String]. It never fails.
func (g GUTI5G) MarshalText() ([]byte, error) { return g.AppendText(nil) }

// UnmarshalText reads all that [GUTI5G.String] can print; see [PLMN.UnmarshalText].
func (g *GUTI5G) UnmarshalText(text []byte) error {
	return unmarshal(g, text, parseGUTI5G, "GUTI5G", guti5GForm)
}

func parseGUTI5G(text string) (GUTI5G, bool) {
	head, tmsi, tmsiOK := cutTMSI(text)
	head, pointer, pointerOK := cutCode(head, amfPointerBits)
	head, set, setOK := cutCode(head, amfSetBits)
	head, region, regionOK := cutCode(head, 8)
	plmn, ok := parsePLMN(head)
	return GUTI5G{plmn, uint8(region), uint16(set), uint8(pointer), tmsi}, ok && regionOK && setOK && pointerOK && tmsiOK
}

func (g GUTI5G) appendText(dst []byte) []byte {
	return g.STMSI().appendText(append(appendCode(g.PLMN.appendText(dst), g.AMFRegion), '-'))
}

// DecodeGUTI5G reads exactly ten octets: those that follow the type of a 5GS
// mobile identity.
func DecodeGUTI5G(b []byte) (GUTI5G, error) {
	if len(b) != 10 {
		return GUTI5G{}, badSize("GUTI5G", 10, len(b))
	}
	s := stmsi5G(b[4:])
	return GUTI5G{PLMN(b), b[3], s.AMFSet, s.AMFPointer, s.TMSI}, nil
}

// Append appends the ten octets that [DecodeGUTI5G] reads. If a field is too
// large, it returns dst unchanged and an error.
func (g GUTI5G) Append(dst []byte) ([]byte, error) {
	if err := g.STMSI().check("GUTI5G"); err != nil {
		return dst, err
	}
	return g.STMSI().appendWire(append(dst, g.PLMN[0], g.PLMN[1], g.PLMN[2], g.AMFRegion)), nil
}

// STMSI returns the short form.
func (g GUTI5G) STMSI() STMSI5G { return STMSI5G{g.AMFSet, g.AMFPointer, g.TMSI} }

// STMSI5G is a 5G-S-TMSI: the short form of a [GUTI5G], for paging and service
// requests (TS 23.003 2.11).
type STMSI5G struct {
	AMFSet     uint16 // 0 to 1023
	AMFPointer uint8  // 0 to 63
	TMSI       TMSI   // the 5G-TMSI
}

// ParseSTMSI5G reads the AMF set and pointer in decimal, and the 5G-TMSI in hex,
// with dashes between them.
func ParseSTMSI5G(text string) (STMSI5G, error) {
	s, ok := parseSTMSI5G(text)
	if !ok {
		return STMSI5G{}, badText("STMSI5G", text, stmsi5GForm)
	}
	return s, nil
}

// MustParseSTMSI5G is [ParseSTMSI5G] for constants: it panics on an error.
func MustParseSTMSI5G(text string) STMSI5G { return must(ParseSTMSI5G(text)) }

// String returns the form 1-0-c0000001.
func (s STMSI5G) String() string { return string(s.appendText(make([]byte, 0, 32))) }

// AppendText appends the form of [STMSI5G.String]. It never fails.
func (s STMSI5G) AppendText(dst []byte) ([]byte, error) { return s.appendText(dst), nil }

// MarshalText returns the form of [STMSI5G.String]. It never fails.
func (s STMSI5G) MarshalText() ([]byte, error) { return s.AppendText(nil) }

// UnmarshalText is [ParseSTMSI5G].
func (s *STMSI5G) UnmarshalText(text []byte) error {
	return unmarshal(s, text, parseSTMSI5G, "STMSI5G", stmsi5GForm)
}

func parseSTMSI5G(text string) (STMSI5G, bool) {
	head, tmsi, tmsiOK := cutTMSI(text)
	head, pointer, ok := cutCode(head, amfPointerBits)
	set, err := strconv.ParseUint(head, 10, amfSetBits)
	return STMSI5G{uint16(set), uint8(pointer), tmsi}, ok && tmsiOK && err == nil
}

func (s STMSI5G) appendText(dst []byte) []byte {
	dst = appendCode(strconv.AppendUint(dst, uint64(s.AMFSet), 10), s.AMFPointer)
	return s.TMSI.appendText(append(dst, '-'))
}

// DecodeSTMSI5G reads exactly six octets: those that follow the type of a 5GS
// mobile identity, which are also the 48 bits of RRC.
func DecodeSTMSI5G(b []byte) (STMSI5G, error) {
	if len(b) != 6 {
		return STMSI5G{}, badSize("STMSI5G", 6, len(b))
	}
	return stmsi5G(b), nil
}

func stmsi5G(b []byte) STMSI5G {
	amf := binary.BigEndian.Uint16(b)
	return STMSI5G{amf >> amfPointerBits, uint8(amf) & (1<<amfPointerBits - 1), TMSI(binary.BigEndian.Uint32(b[2:]))}
}

// Append appends the six octets that [DecodeSTMSI5G] reads. If a field is too
// large, it returns dst unchanged and an error.
func (s STMSI5G) Append(dst []byte) ([]byte, error) {
	if err := s.check("STMSI5G"); err != nil {
		return dst, err
	}
	return s.appendWire(dst), nil
}

func (s STMSI5G) check(path string) error {
	switch {
	case s.AMFSet >= 1<<amfSetBits:
		return tooLarge(path+".AMFSet", uint32(s.AMFSet), 1<<amfSetBits-1)
	case s.AMFPointer >= 1<<amfPointerBits:
		return tooLarge(path+".AMFPointer", uint32(s.AMFPointer), 1<<amfPointerBits-1)
	}
	return nil
}

func (s STMSI5G) appendWire(dst []byte) []byte {
	dst = binary.BigEndian.AppendUint16(dst, s.AMFSet<<amfPointerBits|uint16(s.AMFPointer))
	return binary.BigEndian.AppendUint32(dst, uint32(s.TMSI))
}
