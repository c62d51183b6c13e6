package tlv

import (
	"encoding"
	"encoding/hex"
	"encoding/json"
	"reflect"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/cellcodec/cellcodec"
)

// MarshalJSON checks that v encodes, and returns its JSON form:
//
//   - A struct is an object. A key is the field's name with its first word in
//     lower case (oldLAI, lai, ptmsiSignature), or the name in its json tag.
//   - A nil pointer, slice or interface and a false are left out, as is the zero
//     value of a field tagged omitzero. All other members are required.
//   - A type with MarshalText and UnmarshalText is a string.
//   - A slice or array of plain bytes is a string of hex digits.
//   - An interface is an object of one member, named after the type it points to.
//   - A struct whose only field is an interface, such as a PDU, is that interface.
func MarshalJSON[T any](s *Syntax, v *T, walk func(*Codec, *T)) ([]byte, error) {
	if _, err := Append(s, nil, v, walk); err != nil {
		return nil, err
	}
	return WriteJSON(s.Package, v)
}

// WriteJSON is [MarshalJSON] without the check, for any pointer v to a value that
// does not contain itself.
func WriteJSON(pkg string, v any) ([]byte, error) {
	out, err := appendJSON(nil, reflect.ValueOf(v).Elem())
	if err != nil {
		err.Package = pkg
		return nil, err
	}
	return out, nil
}

// textual is a type that JSON holds as a string.
type textual interface {
	encoding.TextMarshaler
	encoding.TextUnmarshaler
}

// appendJSON appends v, which is addressable. On failure it returns nil.
func appendJSON(out []byte, v reflect.Value) ([]byte, *cellcodec.Error) {
	if t, ok := v.Addr().Interface().(textual); ok {
		text, err := t.MarshalText()
		if err == nil {
			text, err = json.Marshal(string(text))
		}
		if err != nil {
			return nil, foreign(err)
		}
		return append(out, text...), nil
	}
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		return strconv.AppendBool(out, v.Bool()), nil
	case v.CanUint():
		return strconv.AppendUint(out, v.Uint(), 10), nil
	case v.CanInt():
		return strconv.AppendInt(out, v.Int(), 10), nil
	case kind == reflect.String:
		text, _ := json.Marshal(v.String()) // a string always marshals
		return append(out, text...), nil
	case isOctets(v.Type()):
		return append(hex.AppendEncode(append(out, '"'), v.Bytes()), '"'), nil
	case kind == reflect.Slice, kind == reflect.Array:
		return appendList(out, v)
	case isEnvelope(v.Type()):
		return appendJSON(out, v.Field(0))
	case kind == reflect.Struct:
		return appendObject(out, v)
	case kind == reflect.Pointer && !v.IsNil():
		return appendJSON(out, v.Elem())
	case kind == reflect.Interface && v.Elem().Kind() == reflect.Pointer && !v.Elem().IsNil():
		v = v.Elem().Elem()
		name := v.Type().Name()
		out, err := appendJSON(append(out, `{"`+name+`":`...), v)
		if err != nil {
			return nil, within(name, err)
		}
		return append(out, '}'), nil
	}
	return nil, fault(cellcodec.ErrMissing, "there is no value")
}

func appendList(out []byte, v reflect.Value) ([]byte, *cellcodec.Error) {
	out = append(out, '[')
	for i := range v.Len() {
		if i > 0 {
			out = append(out, ',')
		}
		var err *cellcodec.Error
		if out, err = appendJSON(out, v.Index(i)); err != nil {
			return nil, within(index(i), err)
		}
	}
	return append(out, ']'), nil
}

func appendObject(out []byte, v reflect.Value) ([]byte, *cellcodec.Error) {
	out = append(out, '{')
	empty := len(out)
	for _, m := range membersOf(v.Type()) {
		field := v.Field(m.index)
		if m.optional && field.IsZero() {
			continue
		}
		if len(out) > empty {
			out = append(out, ',')
		}
		out = append(append(append(out, '"'), m.key...), '"', ':')
		var err *cellcodec.Error
		if out, err = appendJSON(out, field); err != nil {
			return nil, within(m.name, err)
		}
	}
	return append(out, '}'), nil
}

func isOctets(t reflect.Type) bool {
	return (t.Kind() == reflect.Slice || t.Kind() == reflect.Array) && t.Elem() == reflect.TypeFor[byte]()
}

func isEnvelope(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && t.NumField() == 1 && t.Field(0).Type.Kind() == reflect.Interface
}

// member is a struct's field as JSON sees it.
type member struct {
	index     int
	name, key string
	optional  bool
}

// members caches the []member of each struct type.
var members sync.Map

func membersOf(t reflect.Type) []member {
	if cached, ok := members.Load(t); ok {
		return cached.([]member)
	}
	var list []member
	for i := range t.NumField() {
		f := t.Field(i)
		key, option, _ := strings.Cut(f.Tag.Get("json"), ",")
		if !f.IsExported() || key == "-" {
			continue
		}
		if key == "" {
			key = lowerFirstWord(f.Name)
		}
		m := member{index: i, name: f.Name, key: key, optional: option != ""}
		switch f.Type.Kind() {
		case reflect.Pointer, reflect.Slice, reflect.Interface, reflect.Bool:
			m.optional = true
		}
		list = append(list, m)
	}
	members.Store(t, list)
	return list
}

// lowerFirstWord turns OldLAI, LAI, PLMNs and PTMSIType into oldLAI, lai, plmns
// and ptmsiType.
func lowerFirstWord(name string) string {
	n := strings.IndexFunc(name, unicode.IsLower)
	switch {
	case n < 0:
		n = len(name)
	case n > 1 && (name[n] != 's' || n+1 < len(name) && unicode.IsLower(rune(name[n+1]))):
		n-- // the last capital starts the next word, unless a plural follows it
	}
	return strings.ToLower(name[:n]) + name[n:]
}
