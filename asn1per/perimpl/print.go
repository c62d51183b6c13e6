package perimpl

import (
	"encoding"
	"fmt"
	"math"
	"reflect"
	"strings"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/mirror"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/codec/tree"
)

// Generated packages call these from thousands of one-line methods. Inlined, they would
// be compiled as many times.

// Tree returns v as a tree of lines. A value that does not encode is on one line,
// with the reason.
//
//go:noinline
func (root *Root) Tree(v encoding.BinaryAppender) string {
	data, err := v.AppendBinary(nil)
	if err != nil {
		return Brief(v) + " (" + err.Error() + ")"
	}
	return tree.OfPER(schema.Root(*root.Schema()), data)
}

// Brief returns a value on one line.
//
//go:noinline
func Brief(v any) string { return mirror.Brief(v) }

// Clone returns a copy of v that shares no memory with it.
//
//go:noinline
func Clone(v any) any { return mirror.Clone(v) }

// Literal returns a Go expression that equals v.
//
//go:noinline
func Literal(v any) string { return mirror.GoLiteralWith(v, constant) }

// constant returns the name of the constant of an enumeration that equals v, or "".
// That is the type's name and the item's, unless the type has a GoString.
func constant(v reflect.Value) string {
	value, ok := v.Interface().(fmt.Stringer)
	if !ok || !v.CanUint() {
		return ""
	}
	item, name := value.String(), v.Type().Name()
	if strings.HasSuffix(item, ")") {
		return ""
	}
	if _, ok := value.(asn1per.ProblemKind); ok {
		return schema.GoName(strings.ReplaceAll(item, " ", "-"))
	}
	// Any number may have been given a String by hand, but not that of Item.
	beyond := reflect.New(v.Type()).Elem()
	beyond.SetUint(math.MaxUint64)
	if !strings.HasPrefix(beyond.Interface().(fmt.Stringer).String(), name+"(") {
		return ""
	}
	return name + schema.GoName(item)
}
