package nas

import "strconv"

// NetworkName is the name that a network wants a mobile to show (TS 24.008 10.5.3.5a).
type NetworkName struct {
	Text Text
	// UCS2 sends Text in UTF-16. Otherwise it must be in the GSM 7-bit alphabet.
	UCS2 bool
	// AddCountry asks the mobile to add the country's initials.
	AddCountry bool
}

// String returns the text.
func (n NetworkName) String() string { return string(n.Text) }

// Text is UTF-8, such as Text("Example"). It is not a string so that a [Decoder] can
// reuse it.
type Text []byte

// String returns the text.
func (t Text) String() string { return string(t) }

// GoString returns a Go expression of the same value.
func (t Text) GoString() string { return "nas.Text(" + strconv.Quote(string(t)) + ")" }

// AppendText appends the text.
func (t Text) AppendText(dst []byte) ([]byte, error) { return append(dst, t...), nil }

// MarshalText returns the text.
func (t Text) MarshalText() ([]byte, error) { return t.AppendText([]byte{}) }

// UnmarshalText copies text. Encoding checks its characters.
func (t *Text) UnmarshalText(text []byte) error {
	*t = append(Text(nil), text...)
	return nil
}
