package schema

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
)

// Node is a value of any type.
type Node struct {
	// Type is nil for an encoding that is not understood, which is then in Bytes.
	Type *Type
	// Index says what the node is to its parent: the member of a Sequence or Choice,
	// or the case of an Open. Where Type is nil it is the addition's number or, under
	// an Open, the case that Bytes stands in for, or -1.
	Index int
	// Int is a Boolean, an Integer, the index of an Enumerated, or the bit count of
	// a BitString, a Placeholder or the extension bitmap that a Sequence came with.
	Int int64
	// Bytes is a string's contents, the rest after a Placeholder, that bitmap, or an
	// OID or a Real as text. A WideString is in UTF-8.
	Bytes []byte
	// Kids are the members present, the elements, or the one value inside. A string
	// whose type Holds a value has it here if it is well formed.
	Kids []Node
}

// Member returns the kid that is member i of a Sequence, or nil.
func (n *Node) Member(i int) *Node {
	for k := range n.Kids {
		if kid := &n.Kids[k]; kid.Index == i && kid.Type != nil {
			return kid
		}
	}
	return nil
}

// sent returns member i of a Sequence, or nil if it is absent or has its DEFAULT.
func (n *Node) sent(i int) *Node {
	kid, def := n.Member(i), n.Type.Members[i].Default
	if kid != nil && def != nil && SameValue(kid.Type, kid, def) {
		return nil
	}
	return kid
}

func (n *Node) bitString() asn1per.BitString {
	return asn1per.BitString{Bytes: n.Bytes, Len: int(n.Int)}
}

// Root is a type that is sent as a whole message.
type Root struct {
	Package string
	Name    string // the Go type
	Type    *Type
	Variant asn1per.Variant
}

// lax reports whether a PrintableString may hold any visible character, which
// needs an envelope to report it in.
func (root Root) lax() bool { return root.Type.Role == Envelope }

func alphabet(t *Type, lax bool) asn1per.Alphabet {
	if lax && t.Alphabet == asn1per.Printable() {
		return asn1per.Visible()
	}
	return t.Alphabet
}

// tracer keeps the first fault of a walk, and collects its path on the way out.
type tracer struct {
	err   *cellcodec.Error
	steps []string // innermost first
}

func (t *tracer) fail(bit int, kind error, format string, args ...any) {
	if t.err == nil {
		t.err = &cellcodec.Error{Bit: bit, Kind: kind, Detail: fmt.Sprintf(format, args...)}
	}
}

// adopt takes over the fault of an asn1per.Reader or Writer.
func (t *tracer) adopt(err error) {
	if e, ok := err.(*cellcodec.Error); ok && t.err == nil { //nolint:errorlint // never wrapped
		t.err = e
	}
}

// failedIn reports whether there is a fault, and if so adds a step to its path.
func (t *tracer) failedIn(step string) bool {
	if t.err != nil && step != "" {
		t.steps = append(t.steps, step)
	}
	return t.err != nil
}

// failedAt is failedIn for element i of a list. An IE goes by its name alone.
func (t *tracer) failedAt(list *Type, i int) bool {
	if t.err != nil && list.Role != Container {
		t.failedIn("[" + strconv.Itoa(i) + "]")
	}
	return t.err != nil
}

func (t *tracer) result(root Root) error {
	if t.err == nil {
		return nil
	}
	if root.Type.Role != Envelope || len(t.steps) == 0 {
		t.failedIn(root.Name)
	}
	slices.Reverse(t.steps)
	t.err.Package, t.err.Path = root.Package, JoinPath(t.steps)
	return t.err
}

// JoinPath joins field names and "[i]" steps, outermost first. It leaves out the
// middle of a very deep path.
func JoinPath(steps []string) string {
	const ends = 24
	if len(steps) > 2*ends {
		steps = slices.Concat(steps[:ends], []string{"…"}, steps[len(steps)-ends:])
	}
	return strings.ReplaceAll(strings.Join(steps, "."), ".[", "[")
}
