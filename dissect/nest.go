package dissect

import (
	"slices"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// container is a field with a message in it that has not been read yet.
type container struct {
	place
	data  []byte
	types string
	pdcp  bool
}

// nest reads the messages inside t, which is depth levels down.
func (d *Decoder) nest(t *Tree, depth int) {
	for _, c := range t.containers {
		inner := d.readContainer(c, depth)
		if inner == nil {
			t.Ciphered, t.ciphered = true, append(t.ciphered, c.place)
			continue
		}
		inner.Path, inner.from, t.Inner = c.path, c.node, append(t.Inner, inner)
		d.nest(inner, depth+1)
	}
	if t.Name == protectedName && len(t.Inner) == 1 && t.Inner[0].Name != "" {
		t.Name = t.Inner[0].Name
	}
}

// readContainer returns the message in c, or nil if that is ciphered.
func (d *Decoder) readContainer(c container, depth int) (first *Tree) {
	// PDCP has two octets before a message of NR's signalling, and its MAC after it
	// (TS 38.323 6.2.2.1). The MAC is ciphered with the message, so one of zeros shows
	// that neither is. Otherwise nothing tells but how the message decodes.
	const header, mac = 2, 4
	mayBeCiphered := c.pdcp
	if end := len(c.data) - mac; c.pdcp && end > header {
		c.data, mayBeCiphered = c.data[header:end], !isZero(c.data[end:])
	}
	for name := range strings.FieldsSeq(c.types) {
		k, _ := find(name) // a test finds every type of the table
		if depth == MaxNesting {
			err := refusal("dissect", cellcodec.ErrLimit, "messages nest deeper than MaxNesting, %d", MaxNesting)
			return &Tree{Type: name, Data: c.data, Err: err, kind: k}
		}
		t := d.read(k, c.data)
		if t.fitsExactly() {
			return t
		}
		if first == nil && !mayBeCiphered {
			first = t
		}
	}
	return first
}

// hold notes the string at the end of d.route as a container, if the table has it.
func (d *Decoder) hold(t *Tree, n *schema.Node) {
	for _, name := range [...]string{d.stepName(len(d.route) - 1), n.Type.Name} {
		for _, h := range t.kind.holders[name] {
			if d.stands(h.where) {
				t.containers = append(t.containers, container{place{d.path(), n}, n.Bytes, h.holds, h.pdcp})
				return
			}
		}
	}
}

// stands reports whether the end of d.route is where a line of the table asks for.
func (d *Decoder) stands(where string) bool {
	name, values, byValue := strings.Cut(where, "=")
	if !byValue {
		return where == "" || slices.ContainsFunc(d.route, func(n *schema.Node) bool { return n.Type.Name == where })
	}
	for _, around := range slices.Backward(d.route) {
		if n := fieldOf(around, name); n != nil {
			value := strconv.FormatInt(n.Int, 10)
			if n.Type.Kind == schema.Enumerated {
				value = n.ItemName()
			}
			return slices.Contains(strings.Split(values, "|"), value)
		}
	}
	return false
}

// fieldOf returns the member or the IE of n that has a name, or nil.
func fieldOf(n *schema.Node, name string) *schema.Node {
	for i := range n.Kids {
		switch kid := &n.Kids[i]; {
		case kid.Type == nil:
		case n.Type.Kind == schema.Sequence && n.Type.Members[kid.Index].Name == name:
			return kid
		case n.Type.Role == schema.Container:
			if value := &kid.Member(schema.ValueMember).Kids[0]; value.Type != nil && n.Type.IEs()[value.Index].Name == name {
				return value
			}
		}
	}
	return nil
}

// stepName returns the name under which d.route[i] stands in its parent. It is
// empty for the wrappers of messages and IEs, and for the elements of a list.
func (d *Decoder) stepName(i int) string {
	if i == 0 {
		return ""
	}
	switch parent, n := d.route[i-1].Type, d.route[i]; {
	case n.Type.Role == schema.Container, n.Type.Kind == schema.Open:
	case parent.Kind == schema.Open:
		return parent.Cases[n.Index].Name
	case parent.Members != nil:
		return parent.Members[n.Index].Name
	}
	return ""
}

// path returns the names along d.route, from the message down.
func (d *Decoder) path() string {
	var room [16]string
	steps := room[:0]
	for i, n := range d.route {
		if name := d.stepName(i); name != "" {
			steps = append(steps, name)
		} else if i > 0 && d.route[i-1].Type.Kind == schema.List && d.route[i-1].Type.Role == schema.Plain {
			steps = append(steps, "["+strconv.Itoa(d.elements[i])+"]")
		}
		if n == d.message {
			steps = steps[:0]
		}
	}
	if len(steps) == 1 {
		return steps[0]
	}
	return schema.JoinPath(steps)
}
