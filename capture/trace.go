package capture

import (
	"bufio"
	"bytes"
	"encoding/hex"
	"encoding/xml"
	"errors"
	"hash/maphash"
	"io"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/cellcodec/cellcodec"
)

const traceRoot = "traceCollecFile"

func isTrace(r *bufio.Reader) bool { return rootElement(r) == traceRoot }

// traceFile reads the XML of TS 32.423 annex A. Each msg element is a frame.
type traceFile struct {
	decoder *xml.Decoder
	in      *asciiReader
	open    bool // the root has not ended

	begin      time.Time
	system     string              // of its RRC, as far as is known: "lte", "nr", "umts" or ""
	channels   map[string][]string // rrcNames by name
	seed       maphash.Seed
	sessions   recent[uint64, int]
	session    [2]string // the reference of the current one, and its mobile
	sessionSeq int       // stands for a missing reference
}

// traceMessage is a msg element.
type traceMessage struct {
	name, function, protocol, changeTime string
	initiator, target, raw               []byte
}

func openTrace(r *bufio.Reader, maxFrame int) format {
	f := &traceFile{seed: maphash.MakeSeed(), sessions: recent[uint64, int]{limit: maxConnectionEnds}}
	f.decoder, f.in = newXML(r, r.ReadByte, 3*maxFrame)
	return f
}

func (f *traceFile) token() (xml.Token, error) {
	token, err := f.decoder.RawToken()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok && strings.HasPrefix(syntax.Msg, "unexpected EOF") || f.open && errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return token, err
}

func (f *traceFile) next(d *Dissector) error {
	f.in.left = f.in.limit
	token, err := f.token()
	switch e := token.(type) {
	case xml.EndElement:
		f.open = f.open && e.Name.Local != traceRoot
	case xml.StartElement:
		return f.element(d, &e)
	}
	return err
}

func (f *traceFile) element(d *Dissector, e *xml.StartElement) error {
	switch e.Name.Local {
	case traceRoot:
		f.open, f.begin, f.system = true, time.Time{}, ""
	case "fileSender":
		f.system = systemOf(attribute(e, "elementType"))
	case "traceCollec":
		if text := strings.TrimSpace(attribute(e, "beginTime")); text != "" {
			f.begin = traceTime(text)
		}
	case "traceRecSession":
		if f.session = [2]string{attribute(e, "traceRecSessionRef")}; f.session[0] == "" {
			f.sessionSeq++
			f.session[0] = "#" + strconv.Itoa(f.sessionSeq)
		}
	case "ue":
		f.session[1] = attribute(e, "idValue")
	case "msg":
		m, err := f.readMessage(e)
		if err != nil {
			return err
		}
		d.begin(d.stats.Frames+1, time.Time{})
		f.message(d, m)
		d.end()
	}
	return nil
}

// readMessage reads up to the end of a msg element, all within one token's limit.
func (f *traceFile) readMessage(start *xml.StartElement) (*traceMessage, error) {
	m := &traceMessage{name: attribute(start, "name"), function: attribute(start, "function"), changeTime: attribute(start, "changeTime")}
	var text *[]byte
	for {
		token, err := f.token()
		switch e := token.(type) {
		case nil:
			return nil, unexpected(err)
		case xml.StartElement:
			switch text = nil; e.Name.Local {
			case "msg":
				line, _ := f.decoder.InputPos()
				return nil, errorf(cellcodec.ErrInvalid, "line %d: a msg element begins inside another", line)
			case "initiator":
				text = &m.initiator
			case "target":
				text = &m.target
			case "rawMsg":
				text, m.protocol = &m.raw, attribute(&e, "protocol")
			}
		case xml.CharData:
			if text != nil {
				*text = append(*text, e...)
			}
		case xml.EndElement:
			if text = nil; e.Name.Local == "msg" {
				return m, nil
			}
		}
	}
}

func (f *traceFile) message(d *Dissector, m *traceMessage) {
	if offset, err := time.ParseDuration(strings.TrimSpace(m.changeTime) + "s"); err == nil && !f.begin.IsZero() {
		d.at.Time = f.begin.Add(offset)
	}
	d.at.Src, d.at.Dst = traceEndpoint(m.initiator), traceEndpoint(m.target)
	key := maphash.Comparable(f.seed, f.session)
	if d.at.Connection, _ = f.sessions.get(key); d.at.Connection == 0 {
		d.connections++
		d.at.Connection = d.connections
		f.sessions.put(key, d.connections)
	}
	digits := bytes.Join(bytes.Fields(m.raw), nil)
	if len(digits) == 0 {
		d.reason = "messages without raw octets"
		return
	}
	data, err := hex.AppendDecode(nil, digits)
	if err != nil {
		line, _ := f.decoder.InputPos()
		d.fail(cellcodec.ErrInvalid, "the rawMsg before line %d is not whole octets in hex", line+1)
		return
	}
	protocol := squeeze(m.protocol)
	if protocol == "" {
		protocol = squeeze(m.function)
	}
	switch {
	case slices.Contains(protocolTypes[:], protocol):
		if f.system == "" {
			f.system = systemOf(protocol)
		}
		d.emit(protocol, data)
	case protocol == "bssgp", protocol == "gtp" && isRelocationCancel(data):
		d.emit(protocol, data)
	case strings.Contains(protocol, "nas"):
		d.read(nasType(data), data)
	case strings.Contains(protocol, "rrc"):
		f.rrc(d, m, data)
	}
}

// squeeze drops the case, spaces and punctuation in which vendors differ.
func squeeze(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, s)
}

// traceTime reads an XML dateTime, and takes one without a zone as UTC. It returns
// zero for anything else.
func traceTime(text string) time.Time {
	for _, layout := range [...]string{time.RFC3339, "2006-01-02T15:04:05Z0700", "2006-01-02T15:04:05"} {
		if t, err := time.Parse(layout, strings.Replace(text, " ", "T", 1)); err == nil {
			return t.UTC()
		}
	}
	return time.Time{}
}

// traceEndpoint finds an address in the free text that names a party, such as
// "Address=192.0.2.1,Port=36412".
func traceEndpoint(text []byte) netip.AddrPort {
	words := strings.FieldsFunc(strings.ToLower(string(text)), func(r rune) bool { return r <= ' ' || strings.ContainsRune("=,;{}[]", r) })
	value := func(key string) string {
		if i := slices.Index(words, key); i >= 0 {
			return pick(words, i+1)
		}
		return ""
	}
	addr, err := netip.ParseAddr(value("address"))
	if err != nil {
		return netip.AddrPort{}
	}
	port, err := strconv.ParseUint(value("port"), 10, 16)
	if err != nil {
		port = 0
	}
	return netip.AddrPortFrom(addr.WithZone(""), uint16(port))
}
