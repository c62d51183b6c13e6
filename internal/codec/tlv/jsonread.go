package tlv

import (
	"encoding/hex"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/jsonin"
)

// ReadJSON reads the form that [AppendJSON] writes into the pointer v. An unknown,
// repeated or missing key is an error; null stands for a member that is left out.
// types holds a pointer, which may be nil, of each type that an interface within v
// can hold. On failure *v is zero.
func ReadJSON(pkg string, text []byte, v any, types ...any) error {
	r := reader{Reader: jsonin.New(text), types: types}
	root := reflect.ValueOf(v).Elem()
	root.SetZero()
	r.next(root, "", false)
	if r.End(); r.Err() != nil {
		root.SetZero()
		r.Err().Package = pkg
		return r.Err()
	}
	return nil
}

func fault(kind error, format string, args ...any) *cellcodec.Error {
	return &cellcodec.Error{Bit: cellcodec.NoOffset, Kind: kind, Detail: fmt.Sprintf(format, args...)}
}

// foreign restates an error of another package.
func foreign(err error) *cellcodec.Error {
	if e, ok := errors.AsType[*cellcodec.Error](err); ok {
		return fault(e.Kind, "%s", e.Detail)
	}
	return fault(cellcodec.ErrInvalid, "%v", err)
}

// within puts name at the front of the path of err, which may be nil.
func within(name string, err *cellcodec.Error) *cellcodec.Error {
	if err != nil && name != "" {
		err.Path = join(name, err.Path)
	}
	return err
}

type reader struct {
	jsonin.Reader
	types []any
	depth int
	// How many items of lists and octets of strings the whole value has had so far.
	items, octetsOfText int
}

// next reads the next JSON value into v, which is addressable and zero. A fault in it
// gets name as a step of its path.
func (r *reader) next(v reflect.Value, name string, optional bool) {
	switch isNull := r.Peek() == jsonin.Null; {
	case isNull && optional:
		r.Null()
	case isNull:
		r.Failf(cellcodec.ErrMissing, "null where a value is required")
	case r.depth == cellcodec.DefaultMaxDepth:
		r.Failf(cellcodec.ErrLimit, "nested deeper than MaxDepth, which is %d", r.depth)
	default:
		r.depth++
		r.value(v)
		r.depth--
	}
	_ = within(name, r.Err())
}

func (r *reader) value(v reflect.Value) {
	if t, ok := v.Addr().Interface().(textual); ok && (r.Peek() != jsonin.Number || !v.CanUint()) {
		if text := r.text(); r.Err() == nil {
			if err := t.UnmarshalText(text); err != nil {
				r.Failf(foreign(err).Kind, "%s", foreign(err).Detail)
			}
		}
		return
	}
	switch kind := v.Kind(); {
	case kind == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		r.value(v.Elem())
	case kind == reflect.Bool:
		v.SetBool(r.Bool())
	case v.CanUint(), v.CanInt():
		r.integer(v)
	case kind == reflect.String:
		v.SetString(string(r.text()))
	case isOctets(v.Type()):
		r.octets(v)
	case kind == reflect.Slice, kind == reflect.Array:
		r.list(v)
	case kind == reflect.Interface:
		r.choice(v)
	case isEnvelope(v.Type()):
		r.choice(v.Field(0))
	default:
		r.object(v)
	}
}

// text reads a string that a message of the longest size could hold, in hex.
func (r *reader) text() []byte {
	text := r.Text()
	switch r.octetsOfText += len(text); {
	case len(text) > 2*cellcodec.DefaultMaxSize:
		r.Failf(cellcodec.ErrLimit, "a string of %d octets, and MaxSize is %d", len(text), cellcodec.DefaultMaxSize)
	case r.octetsOfText > jsonin.MaxText:
		r.Failf(cellcodec.ErrLimit, "strings of %d octets in all, and MaxSize is %d", r.octetsOfText, cellcodec.DefaultMaxSize)
	default:
		return text
	}
	return nil
}

func (r *reader) integer(v reflect.Value) {
	const longest = 40 // more digits than any value has
	digits, size := r.Number(), v.Type().Bits()
	number := string(digits[:min(len(digits), longest)])
	if v.CanUint() {
		n, err := strconv.ParseUint(number, 10, size)
		if v.SetUint(n); err != nil {
			r.Failf(cellcodec.ErrRange, "%s is not a whole number in 0..%d", number, uint64(1)<<size-1)
		}
		return
	}
	n, err := strconv.ParseInt(number, 10, size)
	if v.SetInt(n); err != nil {
		r.Failf(cellcodec.ErrRange, "%s is not a whole number of %d bits", number, size)
	}
}

func (r *reader) octets(v reflect.Value) {
	text := r.text()
	octets, err := hex.AppendDecode([]byte{}, text)
	switch {
	case err != nil:
		r.Failf(cellcodec.ErrInvalid, "want pairs of hex digits, got %.40q", text)
	case v.Kind() == reflect.Slice:
		v.SetBytes(octets)
	case len(octets) != v.Len():
		r.Failf(cellcodec.ErrRange, "%d octets, want %d", len(octets), v.Len())
	default:
		copy(v.Bytes(), octets)
	}
}

func (r *reader) list(v reflect.Value) {
	fixed := v.Kind() == reflect.Array
	if !fixed {
		v.Set(reflect.MakeSlice(v.Type(), 0, 0))
	}
	n := 0
	for r.Open(jsonin.Array); r.Item(); n++ {
		switch {
		case fixed && n == v.Len():
			r.Failf(cellcodec.ErrRange, "more than %d items", n)
			return
		case r.items == cellcodec.DefaultMaxElements:
			r.Failf(cellcodec.ErrLimit, "the lists together are longer than MaxElements, which is %d", r.items)
			return
		case !fixed:
			r.items++
			v.Grow(1)
			v.SetLen(n + 1)
		}
		r.next(v.Index(n), index(n), false)
	}
	if n < v.Len() {
		r.Failf(cellcodec.ErrRange, "%d items, want %d", n, v.Len())
	}
}

func (r *reader) object(v reflect.Value) {
	list := membersOf(v.Type())
	seen := make([]bool, len(list))
	r.Open(jsonin.Object)
	for key, more := r.Key(); more; key, more = r.Key() {
		switch i := slices.IndexFunc(list, func(m member) bool { return m.key == string(key) }); {
		case i < 0:
			r.Failf(cellcodec.ErrInvalid, "unknown key %.40q", key)
		case seen[i]:
			r.Failf(cellcodec.ErrInvalid, "the key %q is repeated", key)
		default:
			seen[i] = true
			r.next(v.Field(list[i].index), list[i].name, list[i].optional)
		}
	}
	for i, m := range list {
		if r.Err() == nil && !seen[i] && !m.optional {
			r.Failf(cellcodec.ErrMissing, "the key %q is required", m.key)
			_ = within(m.name, r.Err())
		}
	}
}

// choice reads an object of one member into the interface v.
func (r *reader) choice(v reflect.Value) {
	r.Open(jsonin.Object)
	name, ok := r.Key()
	if !ok {
		r.Failf(cellcodec.ErrMissing, "want one member, named after the type of message")
		return
	}
	for _, each := range r.types {
		if t := reflect.TypeOf(each); t.Elem().Name() == string(name) && t.Implements(v.Type()) {
			v.Set(reflect.New(t.Elem()))
			r.next(v.Elem().Elem(), string(name), false)
			if _, more := r.Key(); more {
				r.Failf(cellcodec.ErrInvalid, "want %q as the only member", name)
			}
			return
		}
	}
	r.Failf(cellcodec.ErrInvalid, "unknown type %.40q", name)
}
