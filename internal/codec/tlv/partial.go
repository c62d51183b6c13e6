package tlv

import (
	"errors"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec"
)

// Holder is a protocol's own Decoder. It embeds a [Decoder] under an unexported
// alias, so that the command can reach that and users cannot.
type Holder interface{ held() *Decoder }

func (d *Decoder) held() *Decoder { return d }

// Tolerated reports whether h's last Decode kept a malformed element in Extra, so
// that the root's Faults has something to list.
func Tolerated(h Holder) bool { return Interpreted(h) && h.held().careful.excused > 0 }

// Interpret makes h decode without the twins, so that a test can compare the two.
func Interpret(h Holder) { h.held().interpret = true }

// Interpreted reports whether the twins left h's last Decode to the walk.
func Interpreted(h Holder) bool { return !h.held().codec.hasty }

// PartialJSON calls decode, which uses h to decode into the pointer v. If that
// fails, it returns the JSON form of what was read before the fault, and leaves v
// zero. Otherwise, or if nothing was read, it returns nil.
func PartialJSON(h Holder, v any, decode func() error) []byte {
	c := &h.held().careful
	c.partial, c.gap = true, false
	err, failed := errors.AsType[*cellcodec.Error](decode())
	if c.partial = false; !failed {
		return nil
	}
	root := reflect.ValueOf(v).Elem()
	defer root.SetZero()
	if err.Bit <= 0 {
		return nil
	}
	path := strings.FieldsFunc(err.Path, func(r rune) bool { return r == '.' || r == '[' || r == ']' })
	if len(path) == 0 { // the message is whole, and its frame is at fault
		text, _ := appendJSON(nil, root)
		return text
	}
	return c.partialJSON(root, path)
}

// partialJSON returns the part of v that comes before the fault at path within it.
func (c *careful) partialJSON(v reflect.Value, path []string) []byte {
	if _, ok := v.Addr().Interface().(textual); ok || len(path) == 0 {
		return nil
	}
	switch kind := v.Kind(); {
	case isEnvelope(v.Type()):
		return c.partialJSON(v.Field(0), path)
	case kind == reflect.Struct:
		return c.partialObject(v, path)
	case kind == reflect.Slice:
		return c.partialList(v, path)
	case kind == reflect.Pointer && !v.IsNil():
		return c.partialJSON(v.Elem(), path)
	case typeName(v) == path[0]:
		inner := c.partialJSON(v.Elem().Elem(), path[1:])
		if inner == nil {
			inner = []byte("{}")
		}
		return slices.Concat([]byte(`{"`+path[0]+`":`), inner, []byte("}"))
	}
	return nil
}

// typeName returns the name of the type that an interface points to, if v is one.
func typeName(v reflect.Value) string {
	if v.Kind() != reflect.Interface || v.IsNil() {
		return ""
	}
	return v.Elem().Type().Elem().Name()
}

// partialObject takes a struct's fields to be in the order of the wire. Where the
// fault is in none of them, it cannot tell a zero that was read, and shows none.
func (c *careful) partialObject(v reflect.Value, path []string) []byte {
	all := membersOf(v.Type())
	at := slices.IndexFunc(all, func(m member) bool { return m.name == path[0] || typeName(v.Field(m.index)) == path[0] })
	var parts [][]byte
	for i, m := range all {
		var text []byte
		switch field := v.Field(m.index); {
		case i == at && m.name == path[0]:
			text = c.partialJSON(field, path[1:])
		case i == at:
			text = c.partialJSON(field, path)
		case at >= 0 && i > at, at < 0 && field.Kind() == reflect.Interface: // not reached
		case !field.IsZero() || at >= 0 && !m.optional && !c.gap:
			text, _ = appendJSON(nil, field) // one that has no text is left out
		}
		if text != nil {
			parts = append(parts, append([]byte(`"`+m.key+`":`), text...))
		}
	}
	return enclose('{', parts, '}')
}

func (c *careful) partialList(v reflect.Value, path []string) []byte {
	at, err := strconv.Atoi(path[0])
	if err != nil || at >= v.Len() {
		return nil
	}
	var parts [][]byte
	for i := range at {
		text, fault := appendJSON(nil, v.Index(i))
		if fault != nil {
			return nil
		}
		parts = append(parts, text)
	}
	if text := c.partialJSON(v.Index(at), path[1:]); text != nil {
		parts = append(parts, text)
	}
	return enclose('[', parts, ']')
}

func enclose(open byte, parts [][]byte, end byte) (out []byte) {
	for _, part := range parts {
		out, open = append(append(out, open), part...), ','
	}
	if out == nil {
		return nil
	}
	return append(out, end)
}
