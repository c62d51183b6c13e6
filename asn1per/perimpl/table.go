package perimpl

import (
	"encoding"
	"math/rand/v2"
	"strconv"
	"strings"
	"sync"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
	released "github.com/cellcodec/cellcodec/internal/schema"
)

// Table describes a generated package. Its text is parsed on first use.
type Table struct {
	Package string
	Variant asn1per.Variant
	Slabs   int // how many types have a slab, counting from FirstSlab
	Text    string

	// Shared takes the place of Text in the packages that come with this module.
	Shared *string

	Layouts *Layouts // or nil

	once sync.Once
	lazy schema.Table
}

func (t *Table) types() *schema.Table {
	t.once.Do(func() {
		if t.lazy.Text = t.Text; t.Shared != nil {
			t.lazy.Text = *t.Shared
		}
	})
	return &t.lazy
}

func (t *Table) typeAt(i int) *schema.Type { return t.types().Type(i) }

func (root *Root) heights() schema.Heights {
	return root.Table.types().Heights(root.Table.typeAt(root.Type))
}

// Root describes a root type.
type Root struct {
	Table    *Table
	Name     string
	Type     int // its line in the table
	Envelope bool
}

// Schema is a root's ASN.1 type, for the use of the cellcodec command.
type Schema = released.Root

// Schema returns the root's ASN.1 type.
func (root *Root) Schema() *Schema {
	return &Schema{Package: root.Table.Package, Name: root.Name, Type: root.Table.typeAt(root.Type), Variant: root.Table.Variant}
}

// AppendJSON appends the JSON form of v.
func (root *Root) AppendJSON(dst []byte, v encoding.BinaryAppender) ([]byte, error) {
	data, err := v.AppendBinary(nil)
	if err != nil {
		return dst, err
	}
	tree, err := root.Schema().Decode(data, schema.Unlimited())
	if err != nil {
		return dst, err
	}
	return tree.AppendJSON(dst), nil
}

// ReadJSON sets v, which is zero, from its JSON form.
func (root *Root) ReadJSON(text []byte, v encoding.BinaryUnmarshaler) error {
	tree, err := root.Schema().ReadJSON(text)
	if err != nil {
		return err
	}
	return root.set(&tree, v)
}

// Sample sets v, which is zero, to a valid random value.
func (root *Root) Sample(rng *rand.Rand, v encoding.BinaryUnmarshaler) error {
	tree, err := root.Schema().Sample(rng, root.heights())
	if err != nil {
		return err
	}
	return root.set(&tree, v)
}

func (root *Root) set(tree *schema.Node, v encoding.BinaryUnmarshaler) error {
	data, err := root.Schema().Encode(tree)
	if err != nil {
		return err
	}
	return v.UnmarshalBinary(data)
}

// Item returns word i of items, the names of an enumeration, or "typeName(i)".
func Item(typeName, items string, i int) string {
	for left := i; items != ""; left-- {
		var name string
		if name, items, _ = strings.Cut(items, " "); left == 0 {
			return name
		}
	}
	return typeName + "(" + strconv.Itoa(i) + ")"
}
