package mirror

import (
	"encoding/hex"
	"reflect"
	"strings"
)

// Brief returns v on one line, under the name of its type:
//
//	UEContextReleaseRequest{MMEUES1APID:1 ENBUES1APID:2 Cause:{RadioNetwork:user-inactivity}}
//
// It follows pointers, shows octets in hex, and leaves out the fields that are
// absent or false. It uses the String methods of the values inside v, but not that
// of v, which may therefore call it.
func Brief(v any) string {
	var b brief
	b.named(reflect.ValueOf(v))
	return b.String()
}

type brief struct{ strings.Builder }

func (b *brief) named(v reflect.Value) {
	for v.Kind() == reflect.Pointer {
		v = v.Elem()
	}
	if v.Kind() == reflect.Struct {
		b.WriteString(v.Type().Name())
	}
	b.contents(v)
}

// value writes a value that stands inside another.
func (b *brief) value(v reflect.Value) {
	switch v.Kind() {
	case reflect.Interface:
		b.named(v.Elem())
		return
	case reflect.Pointer:
		b.value(v.Elem())
		return
	case reflect.Invalid:
	default:
		if text, ok := ownText(v); ok && !strings.Contains(text, "\n") {
			if fields, ok := strings.CutPrefix(text, v.Type().Name()+"{"); ok {
				text = "{" + fields // the field's name says enough
			}
			b.WriteString(text)
			return
		}
	}
	b.contents(v)
}

func (b *brief) contents(v reflect.Value) {
	switch {
	case !v.IsValid():
		b.WriteString("<nil>")
	case v.Kind() == reflect.Struct:
		b.fields(v)
	case isOctets(v.Type()):
		b.WriteString(hex.EncodeToString(octets(v)))
	case isList(v.Type()):
		b.WriteByte('[')
		for i := range v.Len() {
			if i > 0 {
				b.WriteByte(' ')
			}
			b.value(v.Index(i))
		}
		b.WriteByte(']')
	default:
		b.WriteString(scalar(v))
	}
}

func (b *brief) fields(v reflect.Value) {
	b.WriteByte('{')
	gap := ""
	for i := range v.NumField() {
		if f := v.Type().Field(i); f.IsExported() && !isAbsent(v.Field(i)) {
			b.WriteString(gap + f.Name + ":")
			b.value(v.Field(i))
			gap = " "
		}
	}
	b.WriteByte('}')
}

// isAbsent reports whether a field says nothing. A number that is zero does.
func isAbsent(v reflect.Value) bool {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface, reflect.Slice, reflect.Bool, reflect.String:
		return v.IsZero()
	}
	return isOpaque(v.Type()) && v.IsZero()
}
