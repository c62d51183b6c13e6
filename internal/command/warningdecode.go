package command

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/etws"
	"github.com/cellcodec/cellcodec/sib/lte"
)

func init() {
	register(command{
		name: "warning decode", args: "[-join] [FILE...]",
		summary: "Read S1AP, SIB10, SIB11 or SIB12 in any order, and write one line of JSON for each complete warning.",
		setup:   setupWarningDecode,
	})
}

func setupWarningDecode(a *app, flags *flag.FlagSet) func([]string) error {
	var opts inputOptions
	opts.declare(flags)
	limit := flags.Int("max-warnings", 4096, "how many incomplete warnings are held, and how many complete ones are remembered")
	return func(files []string) error {
		if *limit < 1 || *limit > 1<<20 {
			return usagef("-max-warnings is from 1 to %d", 1<<20)
		}
		r := warningReader{app: a, limit: *limit, printed: map[warningID][sha256.Size]byte{}}
		r.segments.Limits = etws.Limits{MaxPending: *limit, MaxDelivered: 2 * *limit}
		a.read(files, opts, r.message)
		return r.finish()
	}
}

// warningLine is the JSON of a warning. Its text is empty if only the primary
// notification came.
type warningLine struct {
	Text        string `json:"text"`
	ID          uint16 `json:"message_identifier"`
	Serial      uint16 `json:"serial_number"`
	WarningType string `json:"warning_type,omitempty"`
	Type        string `json:"type,omitempty"`
	UserAlert   *bool  `json:"user_alert,omitempty"`
	Popup       *bool  `json:"popup,omitempty"`
	Scheme      *uint8 `json:"data_coding_scheme,omitempty"`
	Language    string `json:"language,omitempty"`
	CMAS        bool   `json:"cmas,omitempty"`
	Coordinates string `json:"coordinates,omitempty"`
}

type warningID struct {
	id     sib.MessageID
	serial sib.Serial
}

// warningReader joins the forms in which a warning comes into one line.
type warningReader struct {
	*app
	limit    int
	decoder  asn1per.Decoder
	segments etws.Reassembler
	waiting  []etws.Warning                  // primary notifications whose text has not come
	printed  map[warningID][sha256.Size]byte // with the text's hash
	order    []warningID                     // the keys of printed, oldest first
}

func (r *warningReader) message(m *message) {
	warnings, err := r.find(m)
	if errors.Is(err, cellcodec.ErrLimit) && strings.Contains(err.Error(), "MaxPending") {
		err = fmt.Errorf("%w; raise -max-warnings", err)
	}
	if err != nil {
		r.fail(m.at, err)
	}
	for _, w := range warnings {
		if err := r.take(w); err != nil {
			r.fail(m.at, err)
		}
	}
}

// find returns the warnings that a message completes. Without a type, a message is
// S1AP if it is that to its last octet: 0024 starts both a request and SIB11.
func (r *warningReader) find(m *message) ([]etws.Warning, error) {
	var asS1AP error
	if m.Type == "s1ap" || m.Type == "" {
		var pdu s1ap.PDU
		asS1AP = r.decoder.Decode(m.Data, &pdu)
		_, unknown := pdu.Message.(*s1ap.UnknownMessage)
		if m.Type != "" || asS1AP == nil && !unknown && r.usedAll(m.Data) {
			return requestedWarning(&pdu, asS1AP)
		}
	}
	if m.Type != "" && !strings.HasPrefix(m.Type, "lte-bcch-dl-sch") {
		return nil, nil
	}
	var si lte.BCCHDLSCHMessage
	err := r.decoder.Decode(m.Data, &si)
	// A request cut short also reads as a segment, of a warning with an identifier below 256.
	if asS1AP != nil && bytes.HasPrefix(m.Data, []byte{0, 0x24, 0}) && (err != nil || !r.usedAll(m.Data)) {
		return nil, asS1AP
	}
	if err != nil && m.Type == "" {
		return nil, fmt.Errorf("neither S1AP nor LTE system information (%w)", err)
	}
	if err != nil {
		return nil, err
	}
	return r.segments.Add(&si)
}

func (r *warningReader) usedAll(data []byte) bool {
	return len(bytes.TrimLeft(data[min((r.decoder.BitsUsed()+7)/8, len(data)):], "\x00")) == 0
}

func requestedWarning(pdu *s1ap.PDU, err error) ([]etws.Warning, error) {
	request, ok := pdu.Message.(*s1ap.WriteReplaceWarningRequest)
	if !ok {
		return nil, err
	}
	for _, p := range pdu.Problems {
		if p.Kind == asn1per.MissingIE && (p.ID == s1ap.IDMessageIdentifier || p.ID == s1ap.IDSerialNumber) {
			return nil, errors.New("the request lacks its message identifier or serial number")
		}
	}
	w, err := etws.WarningFrom(request)
	if err != nil {
		return nil, err
	}
	return []etws.Warning{w}, nil
}

// take prints a warning, or keeps a primary notification for its text.
func (r *warningReader) take(w etws.Warning) error {
	id := warningID{w.ID, w.Serial}
	i := slices.IndexFunc(r.waiting, func(p etws.Warning) bool { return id == warningID{p.ID, p.Serial} })
	if w.Content == nil {
		if _, done := r.printed[id]; done || i >= 0 {
			return nil
		}
		if r.waiting = append(r.waiting, w); len(r.waiting) <= r.limit {
			return nil
		}
		w, r.waiting = r.waiting[0], r.waiting[1:]
		return r.print(w)
	}
	if i >= 0 && w.Primary == nil {
		w.Primary = r.waiting[i].Primary
	}
	err := r.print(w)
	if i >= 0 && err == nil {
		r.waiting = slices.Delete(r.waiting, i, i+1)
	}
	return err
}

func (r *warningReader) print(w etws.Warning) error {
	text, err := w.Text()
	if err != nil {
		return err
	}
	id, hash := warningID{w.ID, w.Serial}, sha256.Sum256([]byte(text))
	if old, ok := r.printed[id]; ok && old == hash {
		return nil
	} else if !ok {
		if r.order = append(r.order, id); len(r.order) > r.limit {
			delete(r.printed, r.order[0])
			r.order = r.order[1:]
		}
	}
	r.printed[id] = hash

	line := warningLine{Text: text, ID: uint16(w.ID), Serial: uint16(w.Serial), CMAS: w.CMAS, Coordinates: hex.EncodeToString(w.Coordinates)}
	if p := w.Primary; p != nil {
		var octets [2]byte
		if err := p.Apply(&octets); err != nil {
			return err
		}
		line.WarningType, line.Type, line.UserAlert, line.Popup = hex.EncodeToString(octets[:]), p.Type.String(), &p.UserAlert, &p.Popup
	}
	if c := w.Content; c != nil {
		line.Scheme, line.Language = new(uint8(c.Scheme)), c.Language()
	}
	return r.writeLine(line)
}

// writeLine leaves letters readable, and escapes whatever could steer a terminal.
func (r *warningReader) writeLine(line warningLine) error {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(line); err != nil {
		return err
	}
	for _, c := range text.String() {
		if c != '\n' && (unicode.IsControl(c) || unicode.Is(unicode.Bidi_Control, c)) {
			fmt.Fprintf(r.out, `\u%04x`, c)
		} else {
			_, _ = r.out.WriteRune(c) // the error sticks
		}
	}
	_ = r.out.Flush() // a warning is urgent, and the input may be live
	return nil
}

func (r *warningReader) finish() error {
	for _, w := range r.waiting {
		if err := r.print(w); err != nil {
			return err
		}
	}
	empty := sha256.Sum256(nil)
	for _, in := range r.segments.Flush() {
		if hash, ok := r.printed[warningID{in.ID, in.Serial}]; !ok || hash == empty {
			r.report(fmt.Errorf("warning %#04x with serial number %#04x is incomplete: it lacks segments %v",
				uint16(in.ID), uint16(in.Serial), in.Missing))
		}
	}
	if len(r.printed) == 0 && r.status == exitOK {
		return errors.New("there is no warning in the input")
	}
	return nil
}
