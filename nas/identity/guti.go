package identity

import (
	"encoding/binary"
	"strconv"
)

const (
	gutiForm  = "an MCC, an MNC, an MME group, an MME code and 8 hex digits, such as 001-01-2-1-c0000001"
	stmsiForm = "an MME code and 8 hex digits, such as 1-c0000001"
)

// GUTI is the temporary identity that an MME gives a mobile (TS 23.003 2.8).
type GUTI struct {
	PLMN     PLMN
	MMEGroup uint16
	MMECode  uint8
	TMSI     TMSI // the M-TMSI
}

// ParseGUTI reads a PLMN, the MME group and code in decimal, and the M-TMSI in
// hex, with dashes between them.
func ParseGUTI(text string) (GUTI, error) {
	g, ok := parseGUTI(text)
	if !ok || !g.PLMN.IsDecimal() {
		return GUTI{}, badText("GUTI", text, gutiForm)
	}
	return g, nil
}

// MustParseGUTI is [ParseGUTI] for constants: it panics on an error.
func MustParseGUTI(text string) GUTI { return must(ParseGUTI(text)) }

// String returns the form 001-01-2-1-c0000001.
func (g GUTI) String() string { return string(g.appendText(make([]byte, 0, 32))) }

// AppendText appends the form of [GUTI.String]. It never fails.
func (g GUTI) AppendText(dst []byte) ([]byte, error) { return g.appendText(dst), nil }

// MarshalText returns the form of [GUTI.String]. It never fails.
func (g GUTI) MarshalText() ([]byte, error) { return g.AppendText(nil) }

// UnmarshalText reads all that [GUTI.String] can print; see [PLMN.UnmarshalText].
func (g *GUTI) UnmarshalText(text []byte) error {
	return unmarshal(g, text, parseGUTI, "GUTI", gutiForm)
}

func parseGUTI(text string) (GUTI, bool) {
	head, tmsi, ok := cutTMSI(text)
	r, headOK := parseRAI(head) // which has fields of the same sizes
	return GUTI{r.PLMN, r.LAC, r.RAC, tmsi}, ok && headOK
}

func (g GUTI) appendText(dst []byte) []byte {
	return g.STMSI().appendText(append(appendCode(g.PLMN.appendText(dst), g.MMEGroup), '-'))
}

// DecodeGUTI reads exactly ten octets: those that follow the type of an EPS
// mobile identity.
func DecodeGUTI(b []byte) (GUTI, error) {
	if len(b) != 10 {
		return GUTI{}, badSize("GUTI", 10, len(b))
	}
	return GUTI{PLMN(b), binary.BigEndian.Uint16(b[3:]), b[5], TMSI(binary.BigEndian.Uint32(b[6:]))}, nil
}

// Append appends the ten octets that [DecodeGUTI] reads.
func (g GUTI) Append(dst []byte) []byte {
	dst = append(dst, g.PLMN[0], g.PLMN[1], g.PLMN[2], byte(g.MMEGroup>>8), byte(g.MMEGroup), g.MMECode)
	return binary.BigEndian.AppendUint32(dst, uint32(g.TMSI))
}

// STMSI returns the short form.
func (g GUTI) STMSI() STMSI { return STMSI{g.MMECode, g.TMSI} }

// STMSI is the short form of a [GUTI], by which S1AP and RRC page and name a
// mobile (TS 23.003 2.9).
type STMSI struct {
	MMECode uint8
	TMSI    TMSI // the M-TMSI
}

// ParseSTMSI reads a decimal MME code, a dash, and the M-TMSI in hex.
func ParseSTMSI(text string) (STMSI, error) {
	s, ok := parseSTMSI(text)
	if !ok {
		return STMSI{}, badText("STMSI", text, stmsiForm)
	}
	return s, nil
}

// MustParseSTMSI is [ParseSTMSI] for constants: it panics on an error.
func MustParseSTMSI(text string) STMSI { return must(ParseSTMSI(text)) }

// String returns the form 1-c0000001.
func (s STMSI) String() string { return string(s.appendText(make([]byte, 0, 32))) }

// AppendText appends the form of [STMSI.String]. It never fails.
func (s STMSI) AppendText(dst []byte) ([]byte, error) { return s.appendText(dst), nil }

// MarshalText returns the form of [STMSI.String]. It never fails.
func (s STMSI) MarshalText() ([]byte, error) { return s.AppendText(nil) }

// UnmarshalText is [ParseSTMSI].
func (s *STMSI) UnmarshalText(text []byte) error {
	return unmarshal(s, text, parseSTMSI, "STMSI", stmsiForm)
}

func parseSTMSI(text string) (STMSI, bool) {
	head, tmsi, ok := cutTMSI(text)
	code, err := strconv.ParseUint(head, 10, 8)
	return STMSI{uint8(code), tmsi}, ok && err == nil
}

func (s STMSI) appendText(dst []byte) []byte {
	return s.TMSI.appendText(append(strconv.AppendUint(dst, uint64(s.MMECode), 10), '-'))
}
