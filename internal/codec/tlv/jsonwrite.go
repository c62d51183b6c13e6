package tlv

import (
	"encoding"
	"encoding/hex"
	"encoding/json"
	"path"
	"reflect"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/cellcodec/cellcodec"
)

// AppendJSON appends the JSON form of what the pointer v points to. It does not check
// that the value encodes, so it is for one that was decoded. On failure it returns dst.
//
//   - A struct is an object. A key is the field's name with its first word in
//     lower case (oldLAI, lai, ptmsiSignature), or the name in its json tag.
//   - A nil pointer, slice or interface and a false are left out, as is the zero
//     value of a field tagged omitzero. All other members are required.
//   - A type with MarshalText and UnmarshalText is a string.
//   - A slice or array of plain bytes is a string of hex digits.
//   - An interface is an object of one member, named after the type it points to.
//   - A struct whose only field is an interface, such as a PDU, is that interface.
func AppendJSON(dst []byte, v any) ([]byte, error) {
	root := reflect.ValueOf(v).Elem()
	out, err := appendJSON(dst, root)
	if err != nil {
		err.Package = path.Base(root.Type().PkgPath())
		return dst, err
	}
	return out, nil
}

// textual is a type that JSON holds as a string.
type textual interface {
	encoding.TextMarshaler
	encoding.TextUnmarshaler
}

// writer appends v, which is addressable. On failure it returns nil.
type writer func(out []byte, v reflect.Value) ([]byte, *cellcodec.Error)

// writers caches the writer of each type.
var writers sync.Map

func appendJSON(out []byte, v reflect.Value) ([]byte, *cellcodec.Error) {
	return writerOf(v.Type())(out, v)
}

// writerOf is for a type that holds itself only through an interface, if at all.
func writerOf(t reflect.Type) writer {
	w, ok := writers.Load(t)
	if !ok {
		w, _ = writers.LoadOrStore(t, newWriter(t))
	}
	return w.(writer)
}

func newWriter(t reflect.Type) writer {
	switch kind := t.Kind(); {
	case reflect.PointerTo(t).Implements(reflect.TypeFor[textual]()):
		return appendText
	case isOctets(t):
		return func(out []byte, v reflect.Value) ([]byte, *cellcodec.Error) {
			return append(hex.AppendEncode(append(out, '"'), v.Bytes()), '"'), nil
		}
	case kind == reflect.Slice, kind == reflect.Array:
		return listWriter(writerOf(t.Elem()))
	case isEnvelope(t):
		return func(out []byte, v reflect.Value) ([]byte, *cellcodec.Error) { return appendChoice(out, v.Field(0)) }
	case kind == reflect.Struct:
		return objectWriter(t)
	case kind == reflect.Interface:
		return appendChoice
	case kind == reflect.Pointer:
		write := writerOf(t.Elem())
		return func(out []byte, v reflect.Value) ([]byte, *cellcodec.Error) {
			if v.IsNil() {
				return nil, noValue()
			}
			return write(out, v.Elem())
		}
	}
	return appendScalar
}

func noValue() *cellcodec.Error { return fault(cellcodec.ErrMissing, "there is no value") }

func appendScalar(out []byte, v reflect.Value) ([]byte, *cellcodec.Error) {
	switch {
	case v.CanUint():
		return strconv.AppendUint(out, v.Uint(), 10), nil
	case v.CanInt():
		return strconv.AppendInt(out, v.Int(), 10), nil
	case v.Kind() == reflect.Bool:
		return strconv.AppendBool(out, v.Bool()), nil
	}
	return quoted(append(append(out, '"'), v.String()...), len(out)), nil
}

func appendText(out []byte, v reflect.Value) ([]byte, *cellcodec.Error) {
	start := len(out)
	out = append(out, '"')
	var err error
	switch t := v.Addr().Interface().(type) {
	case encoding.TextAppender:
		out, err = t.AppendText(out)
	case encoding.TextMarshaler:
		var text []byte
		text, err = t.MarshalText()
		out = append(out, text...)
	}
	if err != nil {
		return nil, foreign(err)
	}
	return quoted(out, start), nil
}

// quoted ends the string whose opening quote is out[start], and escapes it as
// encoding/json does.
func quoted(out []byte, start int) []byte {
	for _, char := range out[start+1:] {
		if char < ' ' || char > '~' || char == '"' || char == '\\' || char == '<' || char == '>' || char == '&' {
			text, _ := json.Marshal(string(out[start+1:])) // a string always marshals
			return append(out[:start], text...)
		}
	}
	return append(out, '"')
}

func appendChoice(out []byte, v reflect.Value) ([]byte, *cellcodec.Error) {
	if v = v.Elem(); v.Kind() != reflect.Pointer || v.IsNil() {
		return nil, noValue()
	}
	name := v.Type().Elem().Name()
	out, err := appendJSON(append(append(append(out, '{', '"'), name...), '"', ':'), v.Elem())
	if err != nil {
		return nil, within(name, err)
	}
	return append(out, '}'), nil
}

func listWriter(write writer) writer {
	return func(out []byte, v reflect.Value) (_ []byte, err *cellcodec.Error) {
		out = append(out, '[')
		for i := range v.Len() {
			if i > 0 {
				out = append(out, ',')
			}
			if out, err = write(out, v.Index(i)); err != nil {
				return nil, within(index(i), err)
			}
		}
		return append(out, ']'), nil
	}
}

func objectWriter(t reflect.Type) writer {
	list := membersOf(t)
	write := make([]writer, len(list))
	for i, m := range list {
		write[i] = writerOf(t.Field(m.index).Type)
	}
	return func(out []byte, v reflect.Value) (_ []byte, err *cellcodec.Error) {
		out = append(out, '{')
		empty := len(out)
		for i := range list {
			m := &list[i]
			field := v.Field(m.index)
			if m.optional && field.IsZero() {
				continue
			}
			if len(out) > empty {
				out = append(out, ',')
			}
			out = append(append(append(out, '"'), m.key...), '"', ':')
			if out, err = write[i](out, field); err != nil {
				return nil, within(m.name, err)
			}
		}
		return append(out, '}'), nil
	}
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
