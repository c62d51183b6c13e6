package schema

import (
	"slices"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/jsonin"
)

// jsonReader reads JSON against a type as the text comes. Most ranges and sizes
// are left to the encoder.
type jsonReader struct {
	tracer
	in    jsonin.Reader
	depth int

	values, octets int // how many have been read, the octets being those given in hex
	// sink takes the elements that are checked and not kept. It is nil if all are kept.
	sink    *encoder
	dropped bool
}

// mostOnTrust is how many values are kept before the rest of the text is known to be right.
const mostOnTrust = cellcodec.DefaultMaxElements

// ReadJSON reads the JSON form of a message into a tree. A tree is several times the
// size of its text, so a text of very many values is first checked to its end, with
// the later elements of its lists dropped.
func (root Root) ReadJSON(text []byte) (Node, error) {
	sink := encoder{w: asn1per.NewWriter(nil, root.Variant), variant: root.Variant, lax: root.lax()}
	j := jsonReader{in: jsonin.New(text), sink: &sink}
	n, err := j.message(root)
	if err != nil || !j.dropped {
		return n, err
	}
	if _, err := root.Encode(&n); err != nil {
		return Node{}, err
	}
	j = jsonReader{in: jsonin.New(text)}
	return j.message(root)
}

func (j *jsonReader) message(root Root) (Node, error) {
	n := j.value(root.Type, 0)
	j.in.End()
	j.ok()
	return n, j.result(root)
}

func (j *jsonReader) refuse(kind error, format string, args ...any) {
	j.in.Failf(kind, format, args...)
}

// ok reports whether there is no fault so far.
func (j *jsonReader) ok() bool {
	j.err = j.in.Err()
	return j.err == nil
}

func (j *jsonReader) value(t *Type, index int) Node {
	if t.Recursive {
		if j.depth++; j.depth > cellcodec.DefaultMaxDepth {
			j.refuse(cellcodec.ErrLimit, "nested deeper than Limits.MaxDepth, %d", cellcodec.DefaultMaxDepth)
		}
		defer func() { j.depth-- }()
	}
	n := Node{Type: t, Index: index}
	j.values++
	switch {
	case t.Kind == Sequence:
		n.Kids = j.sequence(t)
	case t.Kind == Choice:
		n.Kids = j.choice(t)
	case t.Kind == List:
		n.Kids = j.list(t)
	case t.Kind == Containing:
		j.only(containingKey, func() { n.Kids = []Node{j.value(t.Elem, 0)} })
	case t.Holds != nil && j.firstKey() == containingKey:
		sink := j.sink
		if hasSize(t) {
			j.sink = nil // a part of the value might be too short
		}
		j.only(containingKey, func() { n.Kids = []Node{j.value(t.Holds, 0)} })
		j.sink = sink
	case t.Kind == Placeholder && j.firstKey() == "":
		j.in.Open(jsonin.Object)
		if key, more := j.in.Key(); more {
			j.refuse(cellcodec.ErrInvalid, "%q is not %q", key, restKey)
		}
	case t.Kind == Placeholder:
		j.only(restKey, func() { n.Bytes, n.Int = j.bits() })
	default:
		j.leaf(&n)
	}
	j.ok()
	return n
}

// firstKey returns the first key of the next value, or "" if it is no object or has none.
func (j *jsonReader) firstKey() string {
	ahead := j.in
	if ahead.Peek() != jsonin.Object {
		return ""
	}
	ahead.Open(jsonin.Object)
	key, _ := ahead.Key()
	return string(key)
}

// only reads an object of one member.
func (j *jsonReader) only(name string, read func()) {
	j.in.Open(jsonin.Object)
	key, ok := j.in.Key()
	if ok = ok && string(key) == name; ok {
		read()
	}
	if _, more := j.in.Key(); more || !ok {
		j.refuse(cellcodec.ErrInvalid, "want an object of just %q", name)
	}
}

func (j *jsonReader) list(t *Type) (kids []Node) {
	j.in.Open(jsonin.Array)
	for i := 0; j.in.Item(); i++ {
		switch b := t.Bounds; {
		case b.HasHi && !b.Extensible && int64(i) == b.Hi:
			j.refuse(cellcodec.ErrRange, "more than %d elements are outside SIZE(%s)", b.Hi, b)
		case i == cellcodec.DefaultMaxElements:
			j.refuse(cellcodec.ErrLimit, "the elements are more than Limits.MaxElements, %d", i)
		case j.values > mostOnTrust && j.sink != nil && b.Permits(int64(len(kids))):
			j.drop(j.value(t.Elem, 0))
			j.failedAt(t, i)
		default:
			kids = append(kids, j.value(t.Elem, 0))
			j.failedAt(t, i)
		}
	}
	return kids
}

// drop checks that an element encodes, and that those so far can be part of one message.
func (j *jsonReader) drop(n Node) {
	if j.dropped = true; !j.ok() {
		return
	}
	e := j.sink
	e.restEnd = 0
	if e.value(&n); e.err != nil {
		j.refuse(e.err.Kind, "%s", e.err.Detail)
		j.steps = e.steps
	} else if e.w.Len()/8 > 2*cellcodec.DefaultMaxSize { // out of its place, padding may double it
		j.refuse(cellcodec.ErrLimit, "the message is longer than Limits.MaxSize, %d", cellcodec.DefaultMaxSize)
	}
	j.ok()
}

// extNumber returns the number in the name of an unknown addition of t, or -1.
func extNumber(t *Type, name []byte, most int) int {
	digits, ok := strings.CutPrefix(string(name), extPrefix)
	n, err := strconv.Atoi(digits)
	if !ok || !t.Extensible || err != nil || n < 0 || n > most {
		return -1
	}
	return n
}

func memberIndex(t *Type, name []byte) int {
	return slices.IndexFunc(t.Members, func(m Member) bool { return m.Name == string(name) })
}

// unknown reads the addition that a key gives by number, which it must.
func (j *jsonReader) unknown(t *Type, key []byte, most int) Node {
	a := extNumber(t, key, most)
	if a < 0 {
		names := make([]string, len(t.Members))
		for i, m := range t.Members {
			names[i] = m.Name
		}
		j.refuse(cellcodec.ErrInvalid, "%.60q is not one of %s", key, strings.Join(names, ", "))
	}
	return Node{Index: a, Bytes: j.hex()}
}

func (j *jsonReader) choice(t *Type) []Node {
	j.in.Open(jsonin.Object)
	key, ok := j.in.Key()
	var kid Node
	switch i := memberIndex(t, key); {
	case !ok:
		j.refuse(cellcodec.ErrInvalid, "want one alternative, got none")
	case i < 0:
		kid = j.unknown(t, key, asn1per.MaxIndex-t.Root)
	default:
		kid = j.value(t.Members[i].Type, i)
		j.failedIn(t.Members[i].GoName)
	}
	if second, more := j.in.Key(); more {
		j.refuse(cellcodec.ErrInvalid, "want one alternative, got %.60q and %.60q", key, second)
	}
	return []Node{kid}
}

// maxAddition is the last addition of the longest bitmap that needs no fragments.
const maxAddition = 16<<10 - 2

func (j *jsonReader) sequence(t *Type) []Node {
	type postponed struct {
		member int
		at     jsonin.Reader
	}
	var (
		n       = Node{Type: t}
		unknown []Node
		later   []postponed // open types that came before their keys
	)
	j.in.Open(jsonin.Object)
	for key, more := j.in.Key(); more; key, more = j.in.Key() {
		switch i := memberIndex(t, key); {
		case i < 0 && len(unknown) > maxAddition:
			j.refuse(cellcodec.ErrInvalid, "an addition is given twice")
		case i < 0:
			unknown = append(unknown, j.unknown(t, key, maxAddition))
		case n.Member(i) != nil || slices.ContainsFunc(later, func(p postponed) bool { return p.member == i }):
			j.refuse(cellcodec.ErrInvalid, "%q is given twice", key)
		case t.Members[i].Type.Kind == Open && n.Member(t.Members[i].Type.Key) == nil:
			later = append(later, postponed{i, j.in})
			j.in.Skip()
		default:
			j.member(&n, i)
		}
	}
	for _, p := range later {
		if end := j.in; j.ok() && n.Member(t.Members[p.member].Type.Key) != nil {
			j.in = p.at
			if j.member(&n, p.member); j.ok() {
				j.in = end
			}
		}
	}
	byIndex := func(a, b Node) int { return a.Index - b.Index }
	slices.SortFunc(n.Kids, byIndex)
	slices.SortFunc(unknown, byIndex)
	j.complete(&n, unknown)
	return append(n.Kids, unknown...)
}

func (j *jsonReader) member(n *Node, i int) {
	m := &n.Type.Members[i]
	if m.Type.Kind == Open {
		n.Kids = append(n.Kids, Node{Type: m.Type, Index: i, Kids: []Node{j.open(m.Type, n.Member(m.Type.Key))}})
	} else {
		n.Kids = append(n.Kids, j.value(m.Type, i))
	}
	j.ok()
	j.failedIn(m.GoName)
}

// complete checks that a Sequence lacks nothing, and has no addition twice.
func (j *jsonReader) complete(n *Node, unknown []Node) {
	for i := 1; i < len(unknown); i++ {
		if unknown[i].Index == unknown[i-1].Index {
			j.refuse(cellcodec.ErrInvalid, "%q is given twice", ExtName(unknown[i].Index))
		}
	}
	for i := 0; i < len(n.Type.Members) && j.ok(); i++ {
		switch m, given := &n.Type.Members[i], n.Member(i) != nil; {
		case i < n.Type.Root && !given && !m.Optional:
			j.refuse(cellcodec.ErrMissing, "the mandatory member %q is missing", m.Name)
		case i >= n.Type.Root && given && slices.ContainsFunc(unknown, func(u Node) bool { return u.Index == m.Addition }):
			j.refuse(cellcodec.ErrInvalid, "%q is also given as %q", m.Name, ExtName(m.Addition))
		}
		j.ok()
		j.failedIn(n.Type.Members[i].GoName)
	}
}

func (j *jsonReader) open(t *Type, key *Node) Node {
	kid := Node{Index: t.Case(KeyNumber(key))}
	switch i := kid.Index; {
	case j.firstKey() == rawKey:
		j.only(rawKey, func() { kid.Bytes = j.hex() })
	case i >= 0:
		kid = j.value(t.Cases[i].Type, i)
		j.failedIn(t.Cases[i].GoName)
	case j.in.Peek() != jsonin.String && len(t.Cases) > 0:
		j.refuse(cellcodec.ErrInvalid, "the schema has no type for %.200s here, so its value must be hex", key.AppendJSON(nil))
	default:
		kid.Bytes = j.hex()
	}
	return kid
}
