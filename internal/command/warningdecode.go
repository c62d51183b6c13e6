package command

import (
	"cmp"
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
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/etws"
)

func init() {
	register(command{
		name: "warning decode", args: "[-type T] [-join] [FILE...]",
		summary: "Read warning requests and the blocks of LTE or NR in any order, and write one line of JSON for each complete warning.",
		setup:   setupWarningDecode,
	})
}

// warningTypes are the types of message that hold warnings.
var warningTypes = []string{"s1ap", "sbcap", "ngap", "lte-bcch-dl-sch", "nr-bcch-dl-sch"}

func setupWarningDecode(a *app, flags *flag.FlagSet) func([]string) error {
	var opts inputOptions
	opts.declare(flags)
	flags.StringVar(&opts.only, "type", "", "the `type` of the messages: "+strings.Join(warningTypes, ", ")+"\n(default any in a capture, and in a dump any but nr-bcch-dl-sch)")
	limit := flags.Int("max-warnings", defaultMaxWarnings, "how many incomplete warnings are held for a cell, and how many complete ones are remembered")
	return func(files []string) error {
		if opts.only = strings.ToLower(opts.only); opts.only != "" && !slices.Contains(warningTypes, opts.only) {
			return usagef("-type is one of %s, not %q", strings.Join(warningTypes, ", "), opts.only)
		}
		if *limit < 1 || *limit > 1<<20 {
			return usagef("-max-warnings is from 1 to %d", 1<<20)
		}
		r := warningReader{app: a, only: opts.only, limit: *limit, printed: map[printedText]bool{}}
		r.finder.limits = etws.Limits{MaxPending: *limit, MaxDelivered: 2 * *limit}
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

// printedText is one text of a warning. Two cells may have different ones.
type printedText struct {
	warningID
	hash [sha256.Size]byte
}

// heldPrimary is a primary notification, for the texts that come after it.
type heldPrimary struct {
	etws.Warning
	used bool // a text has come
}

// warningReader joins the forms in which a warning comes into one line.
type warningReader struct {
	*app
	only      string
	limit     int
	decoder   asn1per.Decoder
	finder    warningFinder
	guessed   bool // a message had no type
	primaries []heldPrimary
	printed   map[printedText]bool
	order     []printedText // the keys of printed, oldest first
}

func (r *warningReader) message(m *message) {
	if r.only != "" && m.Type != "" && m.Type != r.only {
		return
	}
	var warnings []etws.Warning
	v, err := r.decode(cmp.Or(m.Type, r.only), m.Data)
	if err == nil {
		warnings, err = r.finder.find(v, m)
	}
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

// take prints a warning, or keeps a primary notification for its text.
func (r *warningReader) take(w etws.Warning) error {
	i := slices.IndexFunc(r.primaries, func(p heldPrimary) bool { return p.ID == w.ID && p.Serial == w.Serial })
	if w.Content == nil {
		if i >= 0 {
			return nil
		}
		if r.primaries = append(r.primaries, heldPrimary{w, r.hasText(warningID{w.ID, w.Serial})}); len(r.primaries) <= r.limit {
			return nil
		}
		oldest := r.primaries[0]
		r.primaries = r.primaries[1:]
		return r.printAlone(oldest)
	}
	if i < 0 {
		return r.print(w)
	}
	w.Primary = cmp.Or(w.Primary, r.primaries[i].Primary)
	err := r.print(w)
	r.primaries[i].used = r.primaries[i].used || err == nil
	return err
}

// hasText reports whether a warning has been printed with a text.
func (r *warningReader) hasText(id warningID) bool {
	empty := sha256.Sum256(nil)
	return slices.ContainsFunc(r.order, func(p printedText) bool { return p.warningID == id && p.hash != empty })
}

func (r *warningReader) printAlone(p heldPrimary) error {
	if p.used {
		return nil
	}
	return r.print(p.Warning)
}

func (r *warningReader) print(w etws.Warning) error {
	text, err := w.Text()
	if err != nil {
		return err
	}
	key := printedText{warningID{w.ID, w.Serial}, sha256.Sum256([]byte(text))}
	if r.printed[key] {
		return nil
	}
	if r.printed[key], r.order = true, append(r.order, key); len(r.order) > r.limit {
		delete(r.printed, r.order[0])
		r.order = r.order[1:]
	}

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
	for _, p := range r.primaries {
		if err := r.printAlone(p); err != nil {
			return err
		}
	}
	told := map[warningID]bool{}
	for _, in := range r.finder.incomplete() {
		if id := (warningID{in.ID, in.Serial}); !told[id] && !r.hasText(id) {
			told[id] = true
			r.report(fmt.Errorf("warning %#04x with serial number %#04x is incomplete: it lacks segments %v",
				uint16(in.ID), uint16(in.Serial), in.Missing))
		}
	}
	switch {
	case len(r.printed) > 0 || r.status != exitOK:
		return nil
	case r.guessed:
		return errors.New("there is no warning in the input" + nrHint)
	}
	return errors.New("there is no warning in the input")
}
