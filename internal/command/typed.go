package command

//go:generate go run ../compiler/shipped/generate internal/command

import (
	"bytes"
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
func (p *pipeline) writeLiteral(t *dissect.Tree, m *message) error {
	v, err := typedValue(t)
	if err != nil {
		return err
	}
	if v == nil {
		return fmt.Errorf("%s is no root of a typed package here; make it one with pergen -protocol, and print its values with %%#v", t.Type)
	}
	fmt.Fprintf(p.out, "%#v\n", v)
	if again, err := v.MarshalBinary(); err != nil || !bytes.HasPrefix(t.Data, again) {
		if remark, err := t.Check(); remark != "" || err != nil { // and not only the padding differs
			p.note(m, `the literal encodes to other octets; "cellcodec check" says why`)
		}
	}
	return nil
}
