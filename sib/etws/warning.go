package etws

import (
	"fmt"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/sib"
)

// Warning is a public warning. ID and Serial together identify it.
type Warning struct {
	ID     sib.MessageID
	Serial sib.Serial
	// Primary is the primary notification of ETWS, or nil. It goes in SIB10 of
	// LTE and SIB6 of NR.
	Primary *sib.Primary
	// Content is the text, or nil. ETWS calls it the secondary notification.
	Content *Content
	// CMAS says that the text goes in SIB12 or SIB8 beside other warnings, and not
	// in SIB11 or SIB7 in place of the one before. Such a warning has no Primary.
	CMAS bool
	// Coordinates is the coded area of a CMAS warning, or nil.
	Coordinates []byte
}

// isETWSID reports whether TS 23.041 9.4.1.2.2 gives an identifier to ETWS. The second
// range is for devices without a user interface.
func isETWSID(id sib.MessageID) bool {
	return id >= 0x1100 && id <= 0x1107 || id >= 0x113c && id <= 0x1146
}

// isCMASID is isETWSID for CMAS and the systems like it.
func isCMASID(id sib.MessageID) bool { return id >= 0x1112 && id <= 0x18ff && !isETWSID(id) }

// NewWarning returns a warning with a text coded by [EncodeText]. For the five ETWS
// identifiers it adds the primary notification, with the user alert and popup
// flags of the serial number; the text may then be empty. For the identifiers from
// 0x1112 to 0x18ff it sets CMAS, except for 0x113c to 0x1146, which belong to ETWS.
func NewWarning(id sib.MessageID, serial sib.Serial, text string) (Warning, error) {
	w := Warning{ID: id, Serial: serial, CMAS: isCMASID(id)}
	if t, ok := id.WarningType(); ok {
		w.Primary = &sib.Primary{Type: t, UserAlert: serial&sib.SerialUserAlert != 0, Popup: serial&sib.SerialPopup != 0}
	}
	if text != "" || w.Primary == nil {
		content, err := EncodeText(text)
		if err != nil {
			return Warning{}, err
		}
		w.Content = &content
	}
	return w, nil
}

// Text returns the warning's text as [Content.Text] does, or "" if it has none.
func (w Warning) Text() (string, error) {
	if w.Content == nil {
		return "", nil
	}
	return w.Content.Text()
}

// String returns the identifier, the serial number, the type and the text.
func (w Warning) String() string {
	s := w.key().String()
	if w.Primary != nil {
		s += " " + w.Primary.Type.String()
	}
	if text, err := w.Text(); err != nil {
		s += fmt.Sprintf(" (%d octets in scheme %#02x)", len(w.Content.Data), uint8(w.Content.Scheme))
	} else if w.Content != nil {
		s += fmt.Sprintf(" %q", text)
	}
	return s
}

// key identifies a warning.
type key struct {
	id     sib.MessageID
	serial sib.Serial
}

func (w Warning) key() key { return key{w.ID, w.Serial} }

func keyOf[ID, Serial ~uint16](id ID, serial Serial) key {
	return key{sib.MessageID(id), sib.Serial(serial)}
}

func (k key) String() string { return fmt.Sprintf("%#04x/%#04x", uint16(k.id), uint16(k.serial)) }

// The most octets that a request takes.
const maxContent, maxCoordinates = 9600, 1024

func (w Warning) check() error {
	switch {
	case w.Primary == nil && w.Content == nil:
		return fault("Warning", cellcodec.ErrMissing, "it has neither a primary notification nor a text")
	case w.Primary != nil && w.CMAS:
		return fault("Warning.Primary", cellcodec.ErrInvalid, "a CMAS warning has none")
	case w.Content != nil && (len(w.Content.Data) == 0 || len(w.Content.Data) > maxContent):
		return fault("Warning.Content", cellcodec.ErrRange, "%d octets are not in 1..%d", len(w.Content.Data), maxContent)
	case len(w.Coordinates) > 0 && !w.CMAS:
		return fault("Warning.Coordinates", cellcodec.ErrInvalid, "only a CMAS warning has them")
	case len(w.Coordinates) > maxCoordinates:
		return fault("Warning.Coordinates", cellcodec.ErrRange, "%d octets are more than %d", len(w.Coordinates), maxCoordinates)
	case w.Primary != nil:
		return w.Primary.Apply(new([2]byte))
	}
	return nil
}
