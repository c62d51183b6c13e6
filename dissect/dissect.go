// Package dissect reads any message by the name of its type, with the messages
// inside it. It is what the cellcodec command runs on.
//
// A type is a name from [Types], such as "ngap", "lte-dl-dcch" or "nas-5gs", or any
// named ASN.1 type as PROTOCOL:ASN1Name, such as "nr-rrc:UE-NR-Capability". The ASN.1
// protocols are read by tables, so they need no generated package. To work with a
// message's fields as Go values, use a typed package such as ngap.
package dissect

import (
	"bytes"
	"fmt"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// MaxNesting is how many levels of messages inside messages are read.
const MaxNesting = 8

// Tree is a message, and the messages inside it. It prints as the command's text,
// and its JSON is the bare value, in which inner messages are hex.
type Tree struct {
	Type string // as [Types] spells it, or PROTOCOL:ASN1Name
	// Name is the message's Go name. It starts with "Unknown" only for a message that
	// is not known, and is empty if a fault comes before the message is named. A
	// protected NAS message whose payload can be read has the name of that payload.
	Name string
	Path string // for an inner message, the field that holds it
	Data []byte
	Bits int // how many leading bits of Data are the message
	// Err is the fault that stopped the reading. One in an inner message is that
	// message's alone.
	Err error
	// Problems are faults that were read past, each a *[cellcodec.Error]: an IE that
	// is unknown, missing, repeated or malformed, or a container that is damaged.
	Problems []error
	// Notes are reasons to doubt that Data is one whole message of this type.
	Notes []string
	// Ciphered says that the message holds another that cannot be read without a key.
	Ciphered bool
	// Inner has the messages inside this one, in the order of their fields.
	Inner []*Tree

	kind       *kind
	limits     cellcodec.Limits
	node       schema.Node  // for ASN.1
	value      otherRoot    // for the others
	from       *schema.Node // the outer message's field, if that is of ASN.1
	ciphered   []place      // the fields that hold a ciphered message
	evidence   evidence
	containers []container // the fields that hold Inner
}

// place is a field that holds a message.
type place struct {
	path string
	node *schema.Node // nil outside ASN.1
}

// Decode reads one message, and keeps no reference to data. After an error in the
// message, which is a *[cellcodec.Error], the tree has what was read up to the fault.
// The tree is nil only for a type that is not known.
func Decode(typeName string, data []byte) (*Tree, error) {
	d := Decoder{owning: true}
	return d.Decode(typeName, bytes.Clone(data))
}

// Decoder decodes with storage that it reuses, which is faster over a stream. The
// zero value is ready. A Decoder serves one goroutine at a time.
type Decoder struct {
	// Limits bounds each message. The zero value gives the defaults.
	Limits cellcodec.Limits
	// OuterOnly leaves the messages inside a message unread, which is faster. A
	// protected NAS message then keeps its own name.
	OuterOnly bool

	owning bool // it decodes one message, so storage for reuse would be wasted
	walker schema.Walker
	pools  []readerPool
	trees  []*Tree // of which the first used are in use
	used   int
	// A survey's way from the root to the node at hand, the place of each node among
	// its parent's kids, and the message below the root.
	route    []*schema.Node
	elements []int
	message  *schema.Node
}

// Decode is [Decode], but the tree points into data and d, and is valid until the
// next call.
func (d *Decoder) Decode(typeName string, data []byte) (*Tree, error) {
	k, err := find(typeName)
	if err != nil {
		return nil, err
	}
	d.reuse()
	t := d.read(k, data)
	if !d.OuterOnly {
		d.nest(t, 0)
	}
	return t, t.Err
}

// reuse lets the next message take the memory of those so far.
func (d *Decoder) reuse() {
	d.walker.Reuse()
	d.used = 0
	for i := range d.pools {
		d.pools[i].used = 0
	}
}

// read decodes a message, but not those inside it.
func (d *Decoder) read(k *kind, data []byte) *Tree {
	if d.used++; d.used > len(d.trees) {
		d.trees = append(d.trees, new(Tree))
	}
	t := d.trees[d.used-1]
	*t = Tree{Type: k.name, Data: data, kind: k, limits: d.Limits, containers: t.containers[:0]}
	if k.isASN1() {
		d.readASN1(t)
	} else {
		d.readOther(t)
	}
	if t.Err == nil {
		t.Notes = t.doubts()
	}
	return t
}

func (d *Decoder) readASN1(t *Tree) {
	d.walker.Limits, d.walker.Stray = d.Limits, t.kind.stray
	t.node, t.Bits, t.Err = d.walker.Decode(t.kind.root, t.Data)
	if d.message = schema.Message(&t.node); d.message != nil {
		t.Name = t.kind.goName(d.message.Type)
	} else if t.Err == nil {
		t.Name = schema.UnknownName
	}
	if t.Err == nil {
		d.survey(t, &t.node, 0)
	}
}

// MarshalJSON returns the message's value, or t.Err.
func (t *Tree) MarshalJSON() ([]byte, error) { return t.AppendJSON(nil) }

// AppendJSON appends what [Tree.MarshalJSON] returns to dst.
func (t *Tree) AppendJSON(dst []byte) ([]byte, error) {
	if err := t.fault(); err != nil {
		return dst, err
	}
	if t.kind.isASN1() {
		return t.node.AppendJSON(dst), nil
	}
	return tlv.AppendJSON(dst, t.value)
}

// fault returns why t has no value, or nil.
func (t *Tree) fault() error {
	if t == nil || t.kind == nil {
		return refusal("dissect", cellcodec.ErrMissing, "the tree does not come from Decode")
	}
	return t.Err
}

func refusal(pkg string, kind error, format string, args ...any) *cellcodec.Error {
	return &cellcodec.Error{Package: pkg, Bit: cellcodec.NoOffset, Kind: kind, Detail: fmt.Sprintf(format, args...)}
}

// Encode returns the canonical encoding of a message in the form of [Tree.MarshalJSON].
// It accepts what [Decode] would list in Problems.
func Encode(typeName string, json []byte) ([]byte, error) {
	k, err := find(typeName)
	if err != nil {
		return nil, err
	}
	if !k.isASN1() {
		v := k.new()
		if err := v.UnmarshalJSON(json); err != nil {
			return nil, err
		}
		return v.MarshalBinary()
	}
	n, err := k.root.ReadJSON(json)
	if err != nil {
		return nil, err
	}
	data, err := k.root.Encode(&n)
	if err == nil {
		err = k.root.Check(data, cellcodec.Limits{}) // what was given as hex must decode too
	}
	if err != nil {
		return nil, err
	}
	return data, nil
}
