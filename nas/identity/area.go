package identity

import "encoding/binary"

const (
	laiForm = "an MCC, an MNC and a LAC, such as 001-01-23"
	raiForm = "an MCC, an MNC, a LAC and a RAC, such as 001-01-23-4"
)

// LAI is a location area identification (TS 24.008 10.5.1.3).
type LAI struct {
	PLMN PLMN
	LAC  uint16 // location area code
}

// ParseLAI reads a PLMN as [ParsePLMN] does, a dash and a decimal LAC.
func ParseLAI(s string) (LAI, error) {
	l, ok := parseLAI(s)
	if !ok || !l.PLMN.IsDecimal() {
		return LAI{}, badText("LAI", s, laiForm)
	}
	return l, nil
}

// MustParseLAI is [ParseLAI] for constants: it panics on an error.
func MustParseLAI(s string) LAI { return must(ParseLAI(s)) }

func parseLAI(s string) (LAI, bool) {
	head, lac, ok := cutCode(s, 16)
	plmn, plmnOK := parsePLMN(head)
	if !ok || !plmnOK {
		return LAI{}, false
	}
	return LAI{plmn, uint16(lac)}, true
}

// DecodeLAI reads exactly five octets.
func DecodeLAI(b []byte) (LAI, error) {
	if len(b) != 5 {
		return LAI{}, badSize("LAI", 5, len(b))
	}
	return LAI{PLMN(b), binary.BigEndian.Uint16(b[3:])}, nil
}

// Append appends the five octets of the wire form.
func (l LAI) Append(dst []byte) []byte {
	return append(dst, l.PLMN[0], l.PLMN[1], l.PLMN[2], byte(l.LAC>>8), byte(l.LAC))
}

// IsDeleted reports whether the LAC is 0 or 0xFFFE, by which a mobile says that
// it holds no valid location area.
func (l LAI) IsDeleted() bool { return l.LAC == 0 || l.LAC == 0xFFFE }

// String returns the form 001-01-23.
func (l LAI) String() string { return string(l.appendText(make([]byte, 0, 16))) }

func (l LAI) appendText(dst []byte) []byte {
	return appendCode(l.PLMN.appendText(dst), l.LAC)
}

// AppendText appends the form of [LAI.String]. It never fails.
func (l LAI) AppendText(dst []byte) ([]byte, error) { return l.appendText(dst), nil }

// MarshalText returns the form of [LAI.String]. It never fails.
func (l LAI) MarshalText() ([]byte, error) { return l.AppendText(nil) }

// UnmarshalText reads all that [LAI.String] can print; see [PLMN.UnmarshalText].
func (l *LAI) UnmarshalText(text []byte) error {
	return unmarshal(l, text, parseLAI, "LAI", laiForm)
}

// RAI is a routing area identification (TS 24.008 10.5.5.15).
type RAI struct {
	PLMN PLMN
	LAC  uint16 // location area code
	RAC  uint8  // routing area code
}

// ParseRAI reads a LAI as [ParseLAI] does, a dash and a decimal RAC.
func ParseRAI(s string) (RAI, error) {
	r, ok := parseRAI(s)
	if !ok || !r.PLMN.IsDecimal() {
		return RAI{}, badText("RAI", s, raiForm)
	}
	return r, nil
}

// MustParseRAI is [ParseRAI] for constants: it panics on an error.
func MustParseRAI(s string) RAI { return must(ParseRAI(s)) }

func parseRAI(s string) (RAI, bool) {
	head, rac, ok := cutCode(s, 8)
	lai, laiOK := parseLAI(head)
	if !ok || !laiOK {
		return RAI{}, false
	}
	return RAI{lai.PLMN, lai.LAC, uint8(rac)}, true
}

// DecodeRAI reads exactly six octets.
func DecodeRAI(b []byte) (RAI, error) {
	if len(b) != 6 {
		return RAI{}, badSize("RAI", 6, len(b))
	}
	return RAI{PLMN(b), binary.BigEndian.Uint16(b[3:]), b[5]}, nil
}

// Append appends the six octets of the wire form.
func (r RAI) Append(dst []byte) []byte { return append(r.LAI().Append(dst), r.RAC) }

// LAI returns the location area that the routing area lies in.
func (r RAI) LAI() LAI { return LAI{r.PLMN, r.LAC} }

// String returns the form 001-01-23-4.
func (r RAI) String() string { return string(r.appendText(make([]byte, 0, 24))) }

func (r RAI) appendText(dst []byte) []byte {
	return appendCode(r.LAI().appendText(dst), r.RAC)
}

// AppendText appends the form of [RAI.String]. It never fails.
func (r RAI) AppendText(dst []byte) ([]byte, error) { return r.appendText(dst), nil }

// MarshalText returns the form of [RAI.String]. It never fails.
func (r RAI) MarshalText() ([]byte, error) { return r.AppendText(nil) }

// UnmarshalText reads all that [RAI.String] can print; see [PLMN.UnmarshalText].
func (r *RAI) UnmarshalText(text []byte) error {
	return unmarshal(r, text, parseRAI, "RAI", raiForm)
}
