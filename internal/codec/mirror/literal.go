package mirror

import (
	"cmp"
	"encoding"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// GoLiteral returns a gofmt-ed Go expression that equals v, with packages under
// their own names and without the fields that are zero. It never calls the
// GoString method of v itself, which may therefore call it.
//
// Reflection shows neither constants, aliases nor constructors, so the types
// inside v keep to these rules:
//
//   - A number is what its GoString gives, which must be typed. If it has none, it
//     is in decimal, and what its String gives stands in a comment.
//   - A type with both MarshalText and GoString is what the latter gives.
//   - A struct T that exports no field is what its GoString gives. If it has none,
//     its package has a function MustParseT, which reads what String gives.
//   - A type of an internal package has an alias of the same name in the package of
//     each type that holds it.
func GoLiteral(v any) string { return GoLiteralWith(v, nil) }

// GoLiteralWith is [GoLiteral] for a package that knows its constants. For a number
// of a named type that has no GoString, constant returns the name of the typed
// constant in the type's package that equals it, or "".
func GoLiteralWith(v any, constant func(number reflect.Value) string) string {
	value := reflect.ValueOf(v)
	if !value.IsValid() {
		return "nil"
	}
	s := scope{top: value.Type(), holder: value.Type(), constant: constant}
	if s.top.Kind() == reflect.Pointer {
		s.top = s.top.Elem()
	}
	for s.holder.PkgPath() == "" && (s.holder.Kind() == reflect.Pointer || isList(s.holder)) {
		s.holder = s.holder.Elem()
	}
	s.home = s.holder.PkgPath()
	return s.expression(value, typed).text
}

// A scope is what a literal depends on beside its value.
type scope struct {
	top      reflect.Type // of the whole value
	home     string       // the package of the whole value
	holder   reflect.Type // the nearest type around the value that a user can name
	constant func(reflect.Value) string
}

// A context says how much of its type an expression must state.
type context uint8

const (
	typed   context = iota // all of it: alone, in an interface or in new
	field                  // a composite literal's
	element                // none
)

func (s scope) expression(v reflect.Value, in context) expression {
	t := v.Type()
	if t.PkgPath() != "" && !s.isHidden(t) {
		s.holder = t
	}
	switch kind := t.Kind(); {
	case (kind == reflect.Pointer || kind == reflect.Interface || kind == reflect.Slice) && v.IsNil():
		if in == typed {
			return expression{text: "(" + s.typeName(t) + ")(nil)"}
		}
		return expression{text: "nil"}
	case kind == reflect.Interface:
		return s.expression(v.Elem(), typed)
	case kind == reflect.Pointer:
		return s.pointer(v.Elem(), in)
	case s.isComposite(v):
		e := s.composite(v)
		if in != element {
			e.text = s.typeName(t) + e.text
		}
		return e
	}
	return s.leaf(v, in)
}

// An identity is a value that is best written as its text.
type identity interface {
	fmt.GoStringer
	encoding.TextMarshaler
}

// isComposite reports whether v is written as a composite literal.
func (s scope) isComposite(v reflect.Value) bool {
	if v.Type() != s.top && v.Type().Implements(reflect.TypeFor[identity]()) {
		return false
	}
	switch v.Kind() {
	case reflect.Struct:
		return !isOpaque(v.Type()) || v.IsZero()
	case reflect.Slice:
		return !v.IsNil()
	}
	return v.Kind() == reflect.Array
}

func (s scope) pointer(to reflect.Value, in context) expression {
	if s.isComposite(to) && in == element {
		return s.expression(to, element)
	}
	e := s.expression(to, typed)
	if s.isComposite(to) {
		e.text = "&" + e.text
	} else {
		e.text = "new(" + e.text + ")"
	}
	return e
}

func (s scope) leaf(v reflect.Value, in context) expression {
	t := v.Type()
	if own, ok := v.Interface().(fmt.GoStringer); ok && t != s.top {
		return expression{text: own.GoString()}
	}
	if s.constant != nil && isNumber(t) && t.PkgPath() != "" {
		if name := s.constant(v); name != "" {
			return expression{text: s.qualifier(t) + name}
		}
	}
	if t.Kind() == reflect.Struct {
		text, _ := ownText(v)
		return expression{text: s.qualifier(t) + "MustParse" + t.Name() + "(" + strconv.Quote(text) + ")"}
	}
	e := expression{text: scalar(v)}
	if v.CanFloat() {
		e.text = cmp.Or(special(v.Float()), e.text)
	}
	if isNumber(t) {
		e.note = note(v, e.text)
	}
	if name := s.typeName(t); (in == typed || strings.HasPrefix(e.text, "math.")) && name != "bool" && name != "string" {
		e.text = name + "(" + e.text + ")"
	}
	return e
}

// special returns the call that gives f, or "" if a constant can.
func special(f float64) string {
	switch {
	case math.IsNaN(f):
		return "math.NaN()"
	case math.IsInf(f, 0):
		return fmt.Sprintf("math.Inf(%v)", math.Copysign(1, f))
	case f == 0 && math.Signbit(f):
		return "math.Copysign(0, -1)"
	}
	return ""
}

// isZero is [reflect.Value.IsZero], for which minus zero is not.
func isZero(v reflect.Value) bool {
	if v.Kind() == reflect.Struct {
		for i := range v.NumField() {
			if !isZero(v.Field(i)) {
				return false
			}
		}
	}
	return v.IsZero() && (!v.CanFloat() || !math.Signbit(v.Float()))
}

// note returns what v's String method adds to the plain text of v.
func note(v reflect.Value, plain string) string {
	text, _ := ownText(v)
	if text == plain || text == v.Type().Name()+"("+plain+")" || strconv.Quote(text) != `"`+text+`"` {
		return ""
	}
	return strings.TrimSpace(text)
}

// composite returns the braces of a composite literal.
func (s scope) composite(v reflect.Value) expression {
	t := v.Type()
	var items []expression
	switch {
	case t.Kind() == reflect.Struct:
		for i := range t.NumField() {
			if f := t.Field(i); f.IsExported() && !isZero(v.Field(i)) {
				e := s.expression(v.Field(i), field)
				e.key = f.Name
				items = append(items, e)
			}
		}
	case isOctets(t):
		var words []string
		for _, b := range octets(v) {
			words = append(words, fmt.Sprintf("%#02x", b))
		}
		return expression{text: rows(words), note: note(v, "")}
	default:
		var words []string
		for i := range v.Len() {
			e := s.expression(v.Index(i), element)
			if _, err := strconv.Atoi(e.text); err == nil && e.note == "" {
				words = append(words, e.text)
			}
			items = append(items, e)
		}
		if len(words) == len(items) {
			return expression{text: rows(words)}
		}
	}
	return expression{text: braces(items)}
}

func (s scope) typeName(t reflect.Type) string {
	switch {
	case t.PkgPath() != "":
		return s.qualifier(t) + t.Name()
	case t.Kind() == reflect.Pointer:
		return "*" + s.typeName(t.Elem())
	case isList(t):
		size, element := "", s.typeName(t.Elem())
		if t.Kind() == reflect.Array {
			size = strconv.Itoa(t.Len())
		}
		if isOctets(t) {
			element = "byte"
		}
		return "[" + size + "]" + element
	}
	return strings.Replace(t.String(), "struct {}", "struct{}", 1)
}

// qualifier returns the name of the package that has t, and a dot.
func (s scope) qualifier(t reflect.Type) string {
	if s.isHidden(t) {
		t = s.holder
	}
	name, _, _ := strings.Cut(t.String(), ".")
	return name + "."
}

// isHidden reports whether t is of an internal package, other than the one that the
// caller evidently can import.
func (s scope) isHidden(t reflect.Type) bool {
	return t.PkgPath() != s.home && slices.Contains(strings.Split(t.PkgPath(), "/"), "internal")
}
