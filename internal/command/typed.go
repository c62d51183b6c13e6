package command

//go:generate go run ../compiler/shipped/generate internal/command

import (
	"fmt"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/dissect"
)

// typedValue returns a message as the root of a typed package, or nil if its type has none.
func typedValue(t *dissect.Tree) (cellcodec.Root, error) {
	if t.Err != nil || t.Value() != nil {
		return t.Value(), t.Err
	}
	v := newTyped(t.Type)
	if v == nil {
		return nil, nil
	}
	return v, v.UnmarshalBinary(t.Data[:max((t.Bits+7)/8, 1)])
}

// writeLiteral writes a message as a Go expression.
func (a *app) writeLiteral(t *dissect.Tree, _ *message) error {
	v, err := typedValue(t)
	if v == nil && err == nil {
		err = fmt.Errorf("%s has no typed package here; write one with pergen -protocol, and print its values with %%#v", t.Type)
	}
	if err == nil {
		fmt.Fprintf(a.out, "%#v\n", v)
	}
	return err
}
