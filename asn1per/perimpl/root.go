package perimpl

import (
	"bytes"
	"encoding"
	"math/rand/v2"
	"reflect"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// SetJSON replaces what v points to by a value in JSON, unless that is null.
//
//go:noinline
func (root *Root) SetJSON(text []byte, v encoding.BinaryUnmarshaler) error {
	if !reflect.ValueOf(v).IsNil() && string(bytes.Trim(text, " \t\r\n")) == "null" {
		return nil
	}
	if err := root.clear(v); err != nil {
		return err
	}
	return root.ReadJSON(text, v)
}

// SetSample replaces what v points to by a valid random value.
//
//go:noinline
func (root *Root) SetSample(rng *rand.Rand, v encoding.BinaryUnmarshaler) error {
	if err := root.clear(v); err != nil {
		return err
	}
	return root.Sample(rng, v)
}

// SetNamed is SetSample for the message of a given name.
//
//go:noinline
func (root *Root) SetNamed(rng *rand.Rand, name string, v encoding.BinaryUnmarshaler) error {
	if err := root.clear(v); err != nil {
		return err
	}
	tree, err := schema.SampleNamed(schema.Root(*root.Schema()), rng, root.heights(), name)
	if err != nil {
		return err
	}
	return root.set(&tree, v)
}

// clear sets what v points to to zero.
func (root *Root) clear(v any) error {
	p := reflect.ValueOf(v)
	if p.IsNil() {
		return NilRoot(root)
	}
	p.Elem().SetZero()
	return nil
}

// Names returns the names of the messages that the root can hold.
//
//go:noinline
func (root *Root) Names() []string { return schema.Names(schema.Root(*root.Schema())) }

// TypeName returns the name of the type that a message points to, or "" for nil.
func TypeName(message any) string {
	if t := reflect.TypeOf(message); t != nil && t.Kind() == reflect.Pointer {
		return t.Elem().Name()
	}
	return ""
}

// MessageName returns the name of the message in the channel that v points to.
//
//go:noinline
func (root *Root) MessageName(v any) string {
	n := outline(root.Schema().Type, 0, reflect.ValueOf(v).Elem(), true)
	return schema.MessageName(&n)
}

// outline returns as much of v as names its message: the last member of the channel
// at the top, and the alternatives that are chosen from there.
func outline(t *schema.Type, index int, v reflect.Value, top bool) schema.Node {
	n := schema.Node{Type: t, Index: index}
	for i, m := range t.Members {
		if t.Kind != schema.Choice && (!top || i < len(t.Members)-1) {
			continue
		}
		if field := v.FieldByName(m.GoName); field.IsValid() && (!field.IsZero() || top && !m.Optional) {
			n.Kids = []schema.Node{outline(m.Type, i, reflect.Indirect(field), false)}
			break
		}
	}
	return n
}
