package etws

import (
	"bytes"
	"fmt"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/lte"
)

// Warning is a public warning. ID and Serial together identify it.
type Warning struct {
	ID     sib.MessageID
	Serial sib.Serial
	// Primary is the primary notification of ETWS, which goes in SIB10, or nil.
	Primary *sib.Primary
	// Content is the text, or nil. ETWS calls it the secondary notification.
	Content *Content
	// CMAS says that the text goes in SIB12 beside other warnings, and not in SIB11
	// in place of the one before. Such a warning has no Primary.
	CMAS bool
	// Coordinates is the coded area of a CMAS warning, or nil.
	Coordinates []byte
}

// The identifiers that TS 23.041 9.4.1.2.2 gives to CMAS and the systems like it.
const firstCMAS, lastCMAS sib.MessageID = 0x1112, 0x18ff

// NewWarning returns a warning with a text coded by [EncodeText]. For the five ETWS
// identifiers it adds the primary notification, with the user alert and popup
// flags of the serial number; the text may then be empty. For the identifiers from
// 0x1112 to 0x18ff it sets CMAS.
func NewWarning(id sib.MessageID, serial sib.Serial, text string) (Warning, error) {
	w := Warning{ID: id, Serial: serial, CMAS: id >= firstCMAS && id <= lastCMAS}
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

func (k key) String() string { return fmt.Sprintf("%#04x/%#04x", uint16(k.id), uint16(k.serial)) }

// The most octets that S1AP takes.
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

// The longest repetition period in each of S1AP's two forms, in seconds.
const maxPeriod, maxExtendedPeriod = 4095, 131071

// Request returns the S1AP request to broadcast the warning count times, one period
// apart, in all cells. Set its WarningAreaList to narrow that. The period is whole
// seconds, up to 131071. The request shares no memory with w.
func (w Warning) Request(period time.Duration, count uint16) (*s1ap.WriteReplaceWarningRequest, error) {
	if err := w.check(); err != nil {
		return nil, err
	}
	seconds := period / time.Second
	if period < 0 || period%time.Second != 0 || seconds > maxExtendedPeriod {
		return nil, fault("Period", cellcodec.ErrRange, "%v is not a whole number of seconds in 0..%d", period, maxExtendedPeriod)
	}
	m := &s1ap.WriteReplaceWarningRequest{
		MessageIdentifier:        s1ap.MessageIdentifier(w.ID),
		SerialNumber:             s1ap.SerialNumber(w.Serial),
		RepetitionPeriod:         s1ap.RepetitionPeriod(min(seconds, maxPeriod)),
		NumberofBroadcastRequest: s1ap.NumberofBroadcastRequest(count),
	}
	if seconds > maxPeriod {
		m.ExtendedRepetitionPeriod = new(s1ap.ExtendedRepetitionPeriod(seconds))
	}
	if w.Primary != nil {
		m.WarningType = new(s1ap.WarningType)
		if err := w.Primary.Apply((*[2]byte)(m.WarningType)); err != nil {
			return nil, err
		}
	}
	if w.Content != nil {
		m.DataCodingScheme, m.WarningMessageContents = new(s1ap.DataCodingScheme(w.Content.Scheme)), bytes.Clone(w.Content.Data)
	}
	if w.CMAS {
		m.ConcurrentWarningMessageIndicator = new(s1ap.ConcurrentWarningMessageIndicatorTrue)
	}
	if len(w.Coordinates) > 0 {
		m.WarningAreaCoordinates = bytes.Clone(w.Coordinates)
	}
	return m, nil
}

// WarningFrom returns the warning in an S1AP request, and shares no memory with it.
// It does not look into the text. A request with a warning type is ETWS, even if it
// has the concurrent indicator of CMAS.
func WarningFrom(m *s1ap.WriteReplaceWarningRequest) (Warning, error) {
	w := Warning{ID: sib.MessageID(m.MessageIdentifier), Serial: sib.Serial(m.SerialNumber)}
	if m.WarningType != nil {
		w.Primary = new(sib.PrimaryFrom(*m.WarningType))
	} else if m.ConcurrentWarningMessageIndicator != nil {
		w.CMAS, w.Coordinates = true, bytes.Clone(m.WarningAreaCoordinates)
	}
	if m.WarningMessageContents != nil {
		if m.DataCodingScheme == nil {
			return Warning{}, fault("WriteReplaceWarningRequest.DataCodingScheme", cellcodec.ErrMissing, "the contents cannot be read without it")
		}
		w.Content = &Content{Scheme(*m.DataCodingScheme), bytes.Clone(m.WarningMessageContents)}
	}
	if err := w.check(); err != nil {
		return Warning{}, err
	}
	return w, nil
}

// DefaultSegmentSize lets a segment with its header fit into 217 octets, the lower
// of the two limits on a System Information message.
const DefaultSegmentSize = 200

// Messages returns what a cell broadcasts of the warning: SIB10 if it has a primary
// notification, and then the text in segments of SIB11 or SIB12, each in a message
// of its own. A segment has up to segmentSize octets of text and coordinates; 0
// means [DefaultSegmentSize]. Needing more than 64 segments is an error.
func (w Warning) Messages(segmentSize int) ([]lte.BCCHDLSCHMessage, error) {
	if err := w.check(); err != nil {
		return nil, err
	}
	var out []lte.BCCHDLSCHMessage
	if w.Primary != nil {
		block := lte.SystemInformationR8IEsSibTypeAndInfoItem{Sib10: new(lte.SystemInformationBlockType10)}
		if err := (&sib.SIB10{ID: w.ID, Serial: w.Serial, Primary: *w.Primary}).Apply(block.Sib10); err != nil {
			return nil, err
		}
		out = append(out, systemInformation(block))
	}
	if w.Content == nil {
		return out, nil
	}
	text, area := w.Content.Data, w.Coordinates
	count, size, err := countSegments(len(text)+len(area), segmentSize)
	if err != nil {
		return nil, err
	}
	scheme := new(uint8(w.Content.Scheme))
	for i := range count {
		// The coordinates are spread evenly, since a receiver may look for them in each segment.
		share := (len(area) + count - i - 1) / (count - i)
		n := min(len(text), size-share)
		view := sib.SIB12{ID: w.ID, Serial: w.Serial, Segment: uint8(i), Last: i == count-1, Scheme: scheme, Data: text[:n]}
		if share > 0 {
			view.Coordinates = area[:share]
		}
		block, err := segmentBlock(view, w.CMAS)
		if err != nil {
			return nil, err
		}
		out, text, area, scheme = append(out, systemInformation(block)), text[n:], area[share:], nil
	}
	return out, nil
}

// countSegments returns how many segments some octets need, and the size of one.
func countSegments(octets, segmentSize int) (count, size int, err error) {
	if segmentSize < 0 {
		return 0, 0, fault("SegmentSize", cellcodec.ErrRange, "%d is negative", segmentSize)
	}
	size = orDefault(segmentSize, DefaultSegmentSize)
	if count = 1 + (octets-1)/size; count > sib.MaxWarningSegments {
		return 0, 0, fault("SegmentSize", cellcodec.ErrRange, "%d octets need %d segments of %d, and the most is %d", octets, count, size, sib.MaxWarningSegments)
	}
	return count, size, nil
}

func segmentBlock(v sib.SIB12, cmas bool) (block lte.SystemInformationR8IEsSibTypeAndInfoItem, err error) {
	if cmas {
		block.Sib12V920 = new(lte.SystemInformationBlockType12R9)
		return block, v.Apply(block.Sib12V920)
	}
	block.Sib11 = new(lte.SystemInformationBlockType11)
	return block, (&sib.SIB11{ID: v.ID, Serial: v.Serial, Segment: v.Segment, Last: v.Last, Scheme: v.Scheme, Data: v.Data}).Apply(block.Sib11)
}

func systemInformation(block lte.SystemInformationR8IEsSibTypeAndInfoItem) lte.BCCHDLSCHMessage {
	var si lte.SystemInformation
	si.CriticalExtensions.SystemInformationR8 = &lte.SystemInformationR8IEs{SibTypeAndInfo: []lte.SystemInformationR8IEsSibTypeAndInfoItem{block}}
	return lte.BCCHDLSCHMessage{Message: lte.BCCHDLSCHMessageType{C1: &lte.BCCHDLSCHMessageTypeC1{SystemInformation: &si}}}
}

// blocksOf returns the blocks in a SystemInformation message.
func blocksOf(m *lte.BCCHDLSCHMessage) []lte.SystemInformationR8IEsSibTypeAndInfoItem {
	if c1 := m.Message.C1; c1 != nil && c1.SystemInformation != nil {
		if r8 := c1.SystemInformation.CriticalExtensions.SystemInformationR8; r8 != nil {
			return r8.SibTypeAndInfo
		}
	}
	return nil
}
