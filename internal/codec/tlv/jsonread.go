package tlv

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strconv"

	"github.com/cellcodec/cellcodec"
)

// UnmarshalJSON reads the form that [MarshalJSON] writes, and checks that the
// value encodes. An unknown, repeated or missing key is an error; null stands for
// a member that is left out. types holds a pointer, which may be nil, of each
// type that an interface within v can hold. On failure v is zero.
func UnmarshalJSON[T any](s *Syntax, text []byte, v *T, walk func(*Codec, *T), types ...any) error {
	if err := ReadJSON(s.Package, text, v, types...); err != nil {
		return err
	}
	data, err := Append(s, nil, v, walk)
	if len(data) > cellcodec.DefaultMaxSize {
		tooLong := fault(cellcodec.ErrLimit, "%d octets, and MaxSize is %d", len(data), cellcodec.DefaultMaxSize)
		tooLong.Package = s.Package
		err = tooLong
	}
	if err != nil {
		*v = *new(T)
	}
	return err
}

// ReadJSON is [UnmarshalJSON] without the check, for any pointer v.
func ReadJSON(pkg string, text []byte, v any, types ...any) error {
	r := reader{Decoder: json.NewDecoder(bytes.NewReader(text)), types: types}
	r.UseNumber()
	root := reflect.ValueOf(v).Elem()
	root.SetZero()
	err := r.next(root, false)
	if err == nil {
		if _, end := r.Token(); !errors.Is(end, io.EOF) {
			err = fault(cellcodec.ErrInvalid, "text follows the JSON value")
		}
	}
	if err != nil {
		root.SetZero()
		err.Package = pkg
		return err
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
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return fault(cellcodec.ErrTruncated, "the JSON ends early")
	}
	return fault(cellcodec.ErrInvalid, "%v", err)
}

// within puts name at the front of the path of err, which may be nil.
func within(name string, err *cellcodec.Error) *cellcodec.Error {
	if err != nil {
		err.Path = join(name, err.Path)
	}
	return err
}

type reader struct {
	*json.Decoder
	types []any
	depth int
}

// next reads the next JSON value into v, which is addressable and zero.
func (r *reader) next(v reflect.Value, optional bool) *cellcodec.Error {
	token, err := r.Token()
	switch {
	case err != nil:
		return foreign(err)
	case token == nil && optional:
		return nil
	case token == nil:
		return fault(cellcodec.ErrMissing, "null where a value is required")
	case r.depth == cellcodec.DefaultMaxDepth:
		return fault(cellcodec.ErrLimit, "nested deeper than MaxDepth, which is %d", r.depth)
	}
	r.depth++
	defer func() { r.depth-- }()
	return r.value(v, token)
}

func (r *reader) value(v reflect.Value, token json.Token) *cellcodec.Error {
	text, isString := token.(string)
	number, isNumber := token.(json.Number)
	if t, ok := v.Addr().Interface().(textual); ok && (!isNumber || !v.CanUint()) {
		if !isString {
			return want("a string", token)
		}
		if err := t.UnmarshalText([]byte(text)); err != nil {
			return foreign(err)
		}
		return nil
	}
	switch kind := v.Kind(); {
	case kind == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		return r.value(v.Elem(), token)
	case kind == reflect.Bool:
		set, ok := token.(bool)
		if !ok {
			return want("true or false", token)
		}
		v.SetBool(set)
		return nil
	case v.CanUint(), v.CanInt():
		if !isNumber {
			return want("a number", token)
		}
		return setInteger(v, string(number))
	case kind == reflect.String, isOctets(v.Type()):
		if !isString {
			return want("a string", token)
		}
		return setString(v, text)
	case kind == reflect.Slice, kind == reflect.Array:
		if token != json.Delim('[') {
			return want("an array", token)
		}
		return r.list(v)
	case token != json.Delim('{'):
		return want("an object", token)
	case kind == reflect.Interface:
		return r.choice(v)
	case isEnvelope(v.Type()):
		return r.choice(v.Field(0))
	}
	return r.object(v)
}

func want(what string, got json.Token) *cellcodec.Error {
	if text, ok := got.(string); ok {
		got = strconv.Quote(text)
	}
	return fault(cellcodec.ErrInvalid, "want %s, have %.40s", what, fmt.Sprint(got))
}

func setInteger(v reflect.Value, number string) *cellcodec.Error {
	size := v.Type().Bits()
	if v.CanUint() {
		n, err := strconv.ParseUint(number, 10, size)
		if err != nil {
			return fault(cellcodec.ErrRange, "%.40s is not a whole number in 0..%d", number, uint64(1)<<size-1)
		}
		v.SetUint(n)
		return nil
	}
	n, err := strconv.ParseInt(number, 10, size)
	if err != nil {
		return fault(cellcodec.ErrRange, "%.40s is not a whole number of %d bits", number, size)
	}
	v.SetInt(n)
	return nil
}

func setString(v reflect.Value, text string) *cellcodec.Error {
	if v.Kind() == reflect.String {
		v.SetString(text)
		return nil
	}
	octets, err := hex.AppendDecode([]byte{}, []byte(text))
	switch {
	case err != nil:
		return want("pairs of hex digits", text)
	case v.Kind() == reflect.Slice:
		v.SetBytes(octets)
	case len(octets) != v.Len():
		return fault(cellcodec.ErrRange, "%d octets, want %d", len(octets), v.Len())
	default:
		copy(v.Bytes(), octets)
	}
	return nil
}

func (r *reader) list(v reflect.Value) *cellcodec.Error {
	fixed := v.Kind() == reflect.Array
	if !fixed {
		v.Set(reflect.MakeSlice(v.Type(), 0, 0))
	}
	n := 0
	for ; r.More(); n++ {
		switch {
		case fixed && n == v.Len():
			return fault(cellcodec.ErrRange, "more than %d items", n)
		case n == cellcodec.DefaultMaxElements:
			return fault(cellcodec.ErrLimit, "a list is longer than MaxElements, which is %d", n)
		case !fixed:
			v.Grow(1)
			v.SetLen(n + 1)
		}
		if err := r.next(v.Index(n), false); err != nil {
			return within(index(n), err)
		}
	}
	if n < v.Len() {
		return fault(cellcodec.ErrRange, "%d items, want %d", n, v.Len())
	}
	return r.close()
}

func (r *reader) object(v reflect.Value) *cellcodec.Error {
	list := membersOf(v.Type())
	seen := make([]bool, len(list))
	for r.More() {
		key, err := r.Token()
		if err != nil {
			return foreign(err)
		}
		i := slices.IndexFunc(list, func(m member) bool { return m.key == key })
		if i < 0 {
			return fault(cellcodec.ErrInvalid, "unknown key %.40q", key)
		}
		if seen[i] {
			return fault(cellcodec.ErrInvalid, "the key %q is repeated", key)
		}
		seen[i] = true
		if err := r.next(v.Field(list[i].index), list[i].optional); err != nil {
			return within(list[i].name, err)
		}
	}
	if err := r.close(); err != nil {
		return err
	}
	for i, m := range list {
		if !seen[i] && !m.optional {
			return within(m.name, fault(cellcodec.ErrMissing, "the key %q is required", m.key))
		}
	}
	return nil
}

// choice reads an object of one member into the interface v.
func (r *reader) choice(v reflect.Value) *cellcodec.Error {
	key, err := r.Token()
	if err != nil {
		return foreign(err)
	}
	name, ok := key.(string)
	if !ok {
		return fault(cellcodec.ErrMissing, "want one member, named after the type of message")
	}
	for _, each := range r.types {
		t := reflect.TypeOf(each)
		if t.Elem().Name() != name || !t.Implements(v.Type()) {
			continue
		}
		v.Set(reflect.New(t.Elem()))
		if err := r.next(v.Elem().Elem(), false); err != nil {
			return within(name, err)
		}
		if r.More() {
			return fault(cellcodec.ErrInvalid, "want %q as the only member", name)
		}
		return r.close()
	}
	return fault(cellcodec.ErrInvalid, "unknown type %.40q", name)
}

// close consumes the bracket that ends an array or an object.
func (r *reader) close() *cellcodec.Error {
	if _, err := r.Token(); err != nil {
		return foreign(err)
	}
	return nil
}
