package command

import (
	"encoding"
	"encoding/hex"
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/cellcodec/cellcodec/ngap"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sbcap"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/etws"
)

func init() {
	register(command{
		name: "warning encode", args: "-id N -serial N -text TEXT [...]",
		summary: "Write a warning as lines of hex: the S1AP request, SIB10, and each segment of SIB11 (SIB12 for CMAS). -only also gives SBc-AP, NGAP and NR's blocks.",
		setup:   setupWarningEncode,
	})
}

// warningKinds are the choices of -only. Without it, the first four are written.
var warningKinds = []string{"s1ap", "sib10", "sib11", "sib12", "sbcap", "ngap", "sib6", "sib7", "sib8"}

// warningFlags are the flags of "warning encode". A nil number was not given.
type warningFlags struct {
	id, serial, scheme, kind *uint64
	text                     *string
	areas                    s1ap.EmergencyAreaIDList
	period, count, segment   *uint64
	only                     string
	label                    bool
}

// declareNumber declares a flag that is decimal, or hex after 0x.
func declareNumber(flags *flag.FlagSet, dst **uint64, name string, most uint64, usage string) {
	flags.Func(name, usage, func(text string) error {
		digits, isHex := strings.CutPrefix(strings.ToLower(text), "0x")
		base := 10
		if isHex {
			base = 16
		}
		n, err := strconv.ParseUint(digits, base, 64)
		if err != nil || n > most {
			return fmt.Errorf("want a number from 0 to %d, in decimal or after 0x", most)
		}
		*dst = &n
		return nil
	})
}

func setupWarningEncode(a *app, flags *flag.FlagSet) func([]string) error {
	f := warningFlags{period: new(uint64(10)), count: new(uint64(3)), segment: new(uint64(etws.DefaultSegmentSize))}
	declareNumber(flags, &f.id, "id", 0xffff, "the message identifier, a `number`: 0x1100 earthquake, 0x1101 tsunami, 0x1102 both,\n0x1103 test, 0x1104 other; 0x1112 to 0x18ff are CMAS")
	declareNumber(flags, &f.serial, "serial", 0xffff, "the serial `number`; its bits 0x2000 and 0x1000 also set user alert and popup")
	declareNumber(flags, &f.scheme, "scheme", 0xff, "the data coding scheme, a `number` such as 1 for English\n(default 0x0f if GSM 7-bit has all the characters, else 0x48)")
	declareNumber(flags, &f.kind, "warning-type", 127, "the warning type in SIB10 or SIB6, a `number` (default that of the identifier)")
	declareNumber(flags, &f.period, "period", 131071, "the `seconds` between broadcasts (default 10)")
	declareNumber(flags, &f.count, "count", 0xffff, "the `number` of broadcasts (default 3)")
	declareNumber(flags, &f.segment, "segment-size", 9600, "the most `octets` of text in a segment (default 200)")
	flags.Func("text", "the `text`, or - to read it from standard input; empty for the primary notification alone", func(text string) error {
		f.text = &text
		return nil
	})
	flags.Func("area", "emergency area `ids` of 6 hex digits, with commas (default all cells)", func(list string) error {
		for word := range strings.SplitSeq(list, ",") {
			id, err := hex.DecodeString(word)
			if err != nil || len(id) != 3 {
				return errors.New("an area is 6 hex digits")
			}
			f.areas = append(f.areas, s1ap.EmergencyAreaID(id))
		}
		return nil
	})
	flags.StringVar(&f.only, "only", "", "write one `kind` of message: "+strings.Join(warningKinds, ", "))
	flags.BoolVar(&f.label, "label", false, "put a comment with its kind before each line")
	return func(args []string) error {
		switch {
		case len(args) > 0:
			return usagef("warning encode takes no file, but got %q; put the text in quotes", args[0])
		case f.id == nil || f.serial == nil || f.text == nil:
			return usagef("warning encode needs -id, -serial and -text")
		case f.only != "" && !slices.Contains(warningKinds, f.only):
			return usagef("-only is one of %s, not %q", strings.Join(warningKinds, ", "), f.only)
		}
		w, err := f.warning(a.stdin)
		if err != nil {
			return err
		}
		return a.writeWarning(w, f)
	}
}

func (f warningFlags) warning(stdin io.Reader) (etws.Warning, error) {
	text := *f.text
	if text == "-" {
		const most = 1 << 16 // far more than fits
		data, err := io.ReadAll(io.LimitReader(stdin, most))
		if err != nil {
			return etws.Warning{}, err
		}
		if len(data) == most {
			return etws.Warning{}, errors.New("the text is too long: a warning has at most 1395 characters")
		}
		text = strings.TrimRight(strings.TrimPrefix(string(data), "\ufeff"), "\r\n")
	}
	w, err := etws.NewWarning(sib.MessageID(*f.id), sib.Serial(*f.serial), text)
	if err != nil {
		return w, err
	}
	if f.kind != nil {
		w.Primary = &sib.Primary{Type: sib.WarningType(*f.kind), UserAlert: w.Serial&sib.SerialUserAlert != 0, Popup: w.Serial&sib.SerialPopup != 0}
	}
	if f.scheme != nil && w.Content != nil {
		*w.Content, err = etws.EncodeTextAs(etws.Scheme(*f.scheme), text)
	}
	return w, err
}

// request returns the warning in one of the three protocols.
func (f warningFlags) request(w etws.Warning, protocol string) (encoding.BinaryMarshaler, error) {
	period, count := time.Duration(*f.period)*time.Second, uint16(*f.count)
	switch protocol {
	case "sbcap":
		m, err := w.SBcAPRequest(period, count)
		if err == nil && f.areas != nil {
			m.WarningAreaList = &sbcap.WarningAreaList{EmergencyAreaIDList: areaIDs[sbcap.EmergencyAreaID](f.areas)}
		}
		return &sbcap.PDU{Message: m}, err
	case "ngap":
		m, err := w.NGAPRequest(period, count)
		if err == nil && f.areas != nil {
			m.WarningAreaList = &ngap.WarningAreaList{EmergencyAreaIDList: areaIDs[ngap.EmergencyAreaID](f.areas)}
		}
		return &ngap.PDU{Message: m}, err
	}
	m, err := w.Request(period, count)
	if err == nil && f.areas != nil {
		m.WarningAreaList = &s1ap.WarningAreaList{EmergencyAreaIDList: f.areas}
	}
	return &s1ap.PDU{Message: m}, err
}

func areaIDs[ID ~[3]byte](areas s1ap.EmergencyAreaIDList) (out []ID) {
	for _, id := range areas {
		out = append(out, ID(id))
	}
	return out
}

// messages returns a request and the blocks, in the generation that -only is of.
func (f warningFlags) messages(w etws.Warning) (kinds []string, messages []encoding.BinaryMarshaler, err error) {
	kinds, messages = []string{"s1ap"}, make([]encoding.BinaryMarshaler, 1)
	if f.only == "sbcap" || f.only == "ngap" {
		kinds[0] = f.only
	}
	if messages[0], err = f.request(w, kinds[0]); err != nil {
		return nil, nil, err
	}
	primary := 10 // the number of its block, which those of the two texts follow
	if slices.Contains([]string{"sib6", "sib7", "sib8"}, f.only) {
		primary = 6
		messages, err = appendBlocks(messages, w.NRMessages, int(*f.segment))
	} else {
		messages, err = appendBlocks(messages, w.Messages, int(*f.segment))
	}
	for i := range len(messages) - 1 {
		number := primary + 1
		if w.CMAS {
			number++
		} else if i == 0 && w.Primary != nil {
			number--
		}
		kinds = append(kinds, "sib"+strconv.Itoa(number))
	}
	return kinds, messages, err
}

func appendBlocks[M any, P interface {
	*M
	encoding.BinaryMarshaler
}](messages []encoding.BinaryMarshaler, cut func(int) ([]M, error), size int) ([]encoding.BinaryMarshaler, error) {
	blocks, err := cut(size)
	for i := range blocks {
		messages = append(messages, P(&blocks[i]))
	}
	return messages, err
}

func (a *app) writeWarning(w etws.Warning, f warningFlags) error {
	kinds, messages, err := f.messages(w)
	if err != nil {
		return err
	}
	if f.only != "" && !slices.Contains(kinds, f.only) {
		return fmt.Errorf("this warning has no %s", f.only)
	}
	for i, m := range messages {
		if f.only != "" && f.only != kinds[i] {
			continue
		}
		data, err := m.MarshalBinary()
		if err != nil {
			return err
		}
		if f.label {
			a.printf("# %s", kinds[i])
		}
		if err := a.writeHex(data); err != nil {
			return err
		}
	}
	return nil
}
