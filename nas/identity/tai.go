package identity

import "encoding/binary"

const (
	taiForm   = "an MCC, an MNC and a TAC of 16 bits, such as 001-01-7"
	tai5GForm = "an MCC, an MNC and a TAC of 24 bits, such as 001-01-7"
)

// TAI is a tracking area identity of EPS (TS 24.301 9.9.3.32).
type TAI struct {
	PLMN PLMN
	TAC  uint16 // tracking area code
}

// ParseTAI reads a PLMN as [ParsePLMN] does, a dash and a decimal TAC.
func ParseTAI(text string) (TAI, error) {
	t, ok := parseTAI(text)
	if !ok || !t.PLMN.IsDecimal() {
		return TAI{}, badText("TAI", text, taiForm)
	}
	return t, nil
}

// MustParseTAI is [ParseTAI] for constants: it panics on an error.
func MustParseTAI(text string) TAI { return must(ParseTAI(text)) }

// String returns the form 001-01-7.
func (t TAI) String() string { return string(t.appendText(make([]byte, 0, 32))) }

// AppendText appends the form of [TAI.String]. It never fails.
func (t TAI) AppendText(dst []byte) ([]byte, error) { return t.appendText(dst), nil }

// MarshalText returns the form of [TAI.String]. It never fails.
func (t TAI) MarshalText() ([]byte, error) { return t.AppendText(nil) }

// UnmarshalText reads all that [TAI.String] can print; see [PLMN.UnmarshalText].
func (t *TAI) UnmarshalText(text []byte) error {
	return unmarshal(t, text, parseTAI, "TAI", taiForm)
}

func parseTAI(text string) (TAI, bool) {
	l, ok := parseLAI(text)
	return TAI{l.PLMN, l.LAC}, ok
}

func (t TAI) appendText(dst []byte) []byte { return appendCode(t.PLMN.appendText(dst), t.TAC) }

// DecodeTAI reads exactly five octets.
func DecodeTAI(b []byte) (TAI, error) {
	if len(b) != 5 {
		return TAI{}, badSize("TAI", 5, len(b))
	}
	return TAI{PLMN(b), binary.BigEndian.Uint16(b[3:])}, nil
}

// Append appends the five octets of the wire form.
func (t TAI) Append(dst []byte) []byte { return LAI{t.PLMN, t.TAC}.Append(dst) }

// TAI5G is a tracking area identity of 5GS (TS 24.501 9.11.3.8).
type TAI5G struct {
	PLMN PLMN
	TAC  uint32 // tracking area code, of 24 bits
}

// ParseTAI5G reads a PLMN as [ParsePLMN] does, a dash and a decimal TAC.
func ParseTAI5G(text string) (TAI5G, error) {
	t, ok := parseTAI5G(text)
	if !ok || !t.PLMN.IsDecimal() {
		return TAI5G{}, badText("TAI5G", text, tai5GForm)
	}
	return t, nil
}

// MustParseTAI5G is [ParseTAI5G] for constants: it panics on an error.
func MustParseTAI5G(text string) TAI5G { return must(ParseTAI5G(text)) }

// String returns the form 001-01-7.
func (t TAI5G) String() string { return string(t.appendText(make([]byte, 0, 32))) }

// AppendText appends the form of [TAI5G.String]. It never fails.
func (t TAI5G) AppendText(dst []byte) ([]byte, error) { return t.appendText(dst), nil }

// MarshalText returns the form of [TAI5G.String]. It never fails.
func (t TAI5G) MarshalText() ([]byte, error) { return t.AppendText(nil) }

// UnmarshalText reads all that [TAI5G.String] can print; see [PLMN.UnmarshalText].
func (t *TAI5G) UnmarshalText(text []byte) error {
	return unmarshal(t, text, parseTAI5G, "TAI5G", tai5GForm)
}

func parseTAI5G(text string) (TAI5G, bool) {
	head, tac, ok := cutCode(text, 24)
	plmn, plmnOK := parsePLMN(head)
	return TAI5G{plmn, uint32(tac)}, ok && plmnOK
}

func (t TAI5G) appendText(dst []byte) []byte { return appendCode(t.PLMN.appendText(dst), t.TAC) }

// DecodeTAI5G reads exactly six octets.
func DecodeTAI5G(b []byte) (TAI5G, error) {
	if len(b) != 6 {
		return TAI5G{}, badSize("TAI5G", 6, len(b))
	}
	return TAI5G{PLMN(b), binary.BigEndian.Uint32(b[2:]) & maxTAC5G}, nil
}

const maxTAC5G = 1<<24 - 1

// Append appends the six octets of the wire form. If the TAC is too large, it
// returns dst unchanged and an error.
func (t TAI5G) Append(dst []byte) ([]byte, error) {
	if t.TAC > maxTAC5G {
		return dst, tooLarge("TAI5G.TAC", t.TAC, maxTAC5G)
	}
	return append(dst, t.PLMN[0], t.PLMN[1], t.PLMN[2], byte(t.TAC>>16), byte(t.TAC>>8), byte(t.TAC)), nil
}
