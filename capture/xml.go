package capture

import (
	"bufio"
	"encoding/xml"
	"io"

	"github.com/cellcodec/cellcodec"
)

// asciiReader gives the characters of an XML file in UTF-8, UTF-16 or any encoding
// of one octet. A trace's names and numbers are ASCII, so all else becomes '?'.
// It also bounds a token, which encoding/xml holds in memory whole.
type asciiReader struct {
	octet       func() (byte, error)
	width, low  int // the octets of a character, and which is the low one
	limit, left int
}

// newXML returns a decoder of the octets that next gives, which begin as r does.
func newXML(r *bufio.Reader, next func() (byte, error), limit int) (*xml.Decoder, *asciiReader) {
	in := &asciiReader{octet: next, width: 1, limit: limit, left: limit}
	switch {
	case startsWith(r, "\xff\xfe") || startsWith(r, "<\x00"):
		in.width = 2
	case startsWith(r, "\xfe\xff") || startsWith(r, "\x00<"):
		in.width, in.low = 2, 1
	}
	decoder := xml.NewDecoder(in)
	decoder.Strict = false // a stray & in a name costs no message
	decoder.CharsetReader = func(string, io.Reader) (io.Reader, error) { return in, nil }
	return decoder, in
}

func (a *asciiReader) ReadByte() (byte, error) {
	if a.left--; a.left < 0 {
		return 0, errorf(cellcodec.ErrLimit, "a text or tag is longer than the %d characters that MaxSize allows", a.limit)
	}
	var unit [2]byte
	for i := range a.width {
		b, err := a.octet()
		if err != nil {
			return 0, err
		}
		unit[i] = b
	}
	if unit[1-a.low] != 0 || unit[a.low] >= 0x80 {
		return '?', nil
	}
	return unit[a.low], nil
}

// Read is there for the type that xml.NewDecoder takes. It calls ReadByte only.
func (a *asciiReader) Read(p []byte) (n int, err error) {
	if len(p) == 0 {
		return 0, nil
	}
	if p[0], err = a.ReadByte(); err != nil {
		return 0, err
	}
	return 1, nil
}

// rootElement returns the name of the root if r starts with XML, and else "". It
// consumes nothing, and stops at the first character that rules XML out.
func rootElement(r *bufio.Reader) string {
	at, inMarkup := 0, false
	decoder, _ := newXML(r, func() (byte, error) {
		head, err := r.Peek(at + 1)
		if err != nil {
			return 0, err
		}
		b := head[at]
		if at, inMarkup = at+1, inMarkup || b == '<'; !inMarkup && b > ' ' && b < 0x80 { // neither space nor a byte-order mark
			return 0, io.EOF
		}
		return b, nil
	}, r.Size())
	for {
		token, err := decoder.RawToken()
		if err != nil {
			return ""
		}
		if start, ok := token.(xml.StartElement); ok {
			return start.Name.Local
		}
	}
}

func attribute(e *xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
