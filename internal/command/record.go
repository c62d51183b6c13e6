package command

import (
	"encoding/hex"
	"encoding/json"
	"strconv"
	"time"

	"github.com/cellcodec/cellcodec/dissect"
)

// appendRecordLine appends a message as a line of JSON, with where it came from and
// the messages inside it.
func appendRecordLine(b []byte, t *dissect.Tree, m *message) []byte {
	b = appendText(append(b, '{'), "file", m.at.file)
	if m.at.frame > 0 {
		b = strconv.AppendInt(appendKey(b, "frame"), int64(m.at.frame), 10)
	} else if m.at.line > 0 {
		b = strconv.AppendInt(appendKey(b, "line"), int64(m.at.line), 10)
	}
	if !m.Time.IsZero() {
		b = append(m.Time.UTC().AppendFormat(append(appendKey(b, "time"), '"'), time.RFC3339Nano), '"')
	}
	if m.Src.IsValid() && m.Dst.IsValid() {
		b = append(m.Src.AppendTo(append(appendKey(b, "source"), '"')), '"')
		b = append(m.Dst.AppendTo(append(appendKey(b, "destination"), '"')), '"')
	}
	if m.Direction != 0 {
		b = appendText(b, "direction", m.Direction.String())
	}
	if m.reassembled {
		b = append(appendKey(b, "reassembled"), "true"...)
	}
	return append(appendRecord(b, t), '\n')
}

// appendRecord appends the members that outer and inner messages share, and closes the object.
func appendRecord(b []byte, t *dissect.Tree) []byte {
	b = appendText(appendText(appendText(b, "path", t.Path), "type", t.Type), "name", t.Name)
	b = append(hex.AppendEncode(append(appendKey(b, "hex"), '"'), t.Data), '"')
	if withValue, err := t.AppendJSON(appendKey(b, "value")); err == nil {
		b = withValue
	} else {
		b = appendText(b, "error", err.Error())
	}
	if t.Ciphered {
		b = append(appendKey(b, "ciphered"), "true"...)
	}
	b = appendList(b, "problems", t.Problems, func(b []byte, p error) []byte { return appendQuoted(b, p.Error()) })
	b = appendList(b, "notes", t.Notes, appendQuoted)
	b = appendList(b, "inner", t.Inner, func(b []byte, inner *dissect.Tree) []byte { return appendRecord(append(b, '{'), inner) })
	return append(b, '}')
}

func appendKey(b []byte, key string) []byte {
	if b[len(b)-1] != '{' {
		b = append(b, ',')
	}
	return append(append(append(b, '"'), key...), '"', ':')
}

// appendText appends a member, unless its text is empty.
func appendText(b []byte, key, text string) []byte {
	if text == "" {
		return b
	}
	return appendQuoted(appendKey(b, key), text)
}

// appendList appends a member, unless its list is empty.
func appendList[T any](b []byte, key string, list []T, appendItem func([]byte, T) []byte) []byte {
	if len(list) == 0 {
		return b
	}
	b = append(appendKey(b, key), '[')
	for _, item := range list {
		b = append(appendItem(b, item), ',')
	}
	b[len(b)-1] = ']'
	return b
}

func appendQuoted(b []byte, text string) []byte {
	for _, c := range []byte(text) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' {
			quoted, _ := json.Marshal(text) // a string always does
			return append(b, quoted...)
		}
	}
	return append(append(append(b, '"'), text...), '"')
}
