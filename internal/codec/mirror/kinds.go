package mirror

import (
	"fmt"
	"reflect"
	"strconv"
)

func isNumber(t reflect.Type) bool { return t.Kind() >= reflect.Int && t.Kind() <= reflect.Uint64 }

func isList(t reflect.Type) bool { return t.Kind() == reflect.Slice || t.Kind() == reflect.Array }

func isOctets(t reflect.Type) bool { return isList(t) && t.Elem() == reflect.TypeFor[byte]() }

// isOpaque reports whether t is a struct that has fields and exports none.
func isOpaque(t reflect.Type) bool {
	if t.Kind() != reflect.Struct {
		return false
	}
	for i := range t.NumField() {
		if t.Field(i).IsExported() {
			return false
		}
	}
	return t.NumField() > 0
}

// scalar returns a number, a bool or a string as an untyped Go constant.
func scalar(v reflect.Value) string {
	switch {
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10)
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10)
	case v.CanFloat():
		return strconv.FormatFloat(v.Float(), 'g', -1, 64)
	case v.Kind() == reflect.Bool:
		return strconv.FormatBool(v.Bool())
	case v.Kind() == reflect.String:
		return strconv.Quote(v.String())
	}
	return fmt.Sprintf("%#v", v)
}

// octets returns the contents of a slice or an array of bytes.
func octets(v reflect.Value) []byte {
	b := make([]byte, v.Len())
	reflect.Copy(reflect.ValueOf(b), v)
	return b
}

// root is a type whose String is a tree of many lines.
type root interface {
	fmt.GoStringer
	MarshalJSON() ([]byte, error)
}

// ownText returns what v's String method gives, unless v is a root.
func ownText(v reflect.Value) (string, bool) {
	switch s := v.Interface().(type) {
	case root:
		if s, ok := s.(fmt.Stringer); ok && (isNumber(v.Type()) || isOpaque(v.Type())) {
			return s.String(), true
		}
	case fmt.Stringer:
		return s.String(), true
	}
	return "", false
}
