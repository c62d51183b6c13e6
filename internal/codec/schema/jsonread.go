package schema

import (
	"encoding/hex"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
)

// jsonReader checks the shape of JSON against a type. Ranges and sizes are left
// to the encoder.
type jsonReader struct{ tracer }

// ReadJSON reads the JSON form of a message into a tree.
func (root Root) ReadJSON(text []byte) (Node, error) {
	var j jsonReader
	var n Node
	if v, err := parseJSON(text); err != nil {
		j.refuse(cellcodec.ErrInvalid, "not JSON: %v", err)
	} else {
		n = j.value(root.Type, &v)
	}
	return n, j.result(root)
}

func (j *jsonReader) refuse(kind error, format string, args ...any) {
	j.fail(cellcodec.NoOffset, kind, format, args...)
}

func (j *jsonReader) is(v *jsonValue, kind jsonKind) bool {
	if v.kind != kind {
		j.refuse(cellcodec.ErrInvalid, "want %s, got %s", kind, v.kind)
	}
	return j.err == nil
}

// exactly reports whether v is an object of just these keys.
func (j *jsonReader) exactly(v *jsonValue, keys ...string) bool {
	if j.is(v, jsonObject) && (len(v.items) != len(keys) || slices.ContainsFunc(keys, func(k string) bool { return v.get(k) == nil })) {
		j.refuse(cellcodec.ErrInvalid, "want an object of just %q", keys)
	}
	return j.err == nil
}

func (j *jsonReader) value(t *Type, v *jsonValue) Node {
	n := Node{Type: t}
	switch t.Kind {
	case Null:
		j.is(v, jsonNull)
	case Boolean:
		if j.is(v, jsonBool) && v.text != "" {
			n.Int = 1
		}
	case Integer:
		n.Int = j.integer(t.Bounds, v)
	case Enumerated:
		n.Int = int64(j.item(t, v))
	case BitString:
		if t.Bounds.Fixed() && (!t.Bounds.Extensible || v.kind == jsonString) {
			n.Bytes, n.Int = j.bitsOf(v, t.Bounds.Lo)
		} else {
			n.Bytes, n.Int = j.bits(v)
		}
	case OctetString:
		n.Bytes = j.hex(v)
	case Characters, UTF8String, OID:
		j.is(v, jsonString)
		n.Bytes = []byte(v.text)
	case Sequence:
		n.Kids = j.sequence(t, v)
	case Choice:
		n.Kids = j.choice(t, v)
	case List:
		for i := 0; j.is(v, jsonArray) && i < len(v.items); i++ {
			n.Kids = append(n.Kids, j.value(t.Elem, &v.items[i]))
			j.failedAt(t, i)
		}
	case Containing:
		if j.exactly(v, "containing") {
			n.Kids = []Node{j.value(t.Elem, &v.items[0])}
		}
	case Placeholder:
		if j.is(v, jsonObject) && len(v.items) > 0 && j.exactly(v, restKey) {
			n.Bytes, n.Int = j.bits(&v.items[0])
		}
	}
	return n
}

func (j *jsonReader) integer(b Bounds, v *jsonValue) int64 {
	if !j.is(v, jsonNumber) {
		return 0
	}
	n, err := strconv.ParseInt(v.text, 10, 64)
	if b.Unsigned && n < 0 {
		err = strconv.ErrRange
	} else if b.Unsigned && n > 0 {
		var u uint64
		u, err = strconv.ParseUint(v.text, 10, 64)
		n = int64(u)
	}
	switch {
	case errors.Is(err, strconv.ErrRange) && b.HasLo && b.HasHi:
		j.refuse(cellcodec.ErrRange, "%.40s is outside %s", v.text, b)
	case errors.Is(err, strconv.ErrRange):
		j.refuse(cellcodec.ErrRange, "%.40s does not fit the type's 64 bits", v.text)
	case err != nil:
		j.refuse(cellcodec.ErrInvalid, "%.40s is not a whole number", v.text)
	}
	return n
}

// extNumber returns the number in the name of an unknown addition of t, or -1.
func extNumber(t *Type, name string, most int) int {
	digits, ok := strings.CutPrefix(name, extPrefix)
	n, err := strconv.Atoi(digits)
	if !ok || !t.Extensible || err != nil || n < 0 || n > most {
		return -1
	}
	return n
}

func (j *jsonReader) item(t *Type, v *jsonValue) int {
	if !j.is(v, jsonString) {
		return 0
	}
	if i := slices.Index(t.Items, v.text); i >= 0 {
		return i
	}
	a := extNumber(t, v.text, asn1per.MaxIndex-t.Root)
	if a < 0 {
		j.refuse(cellcodec.ErrRange, "%.60q is not one of %s", v.text, strings.Join(t.Items, ", "))
	}
	return t.Root + a
}

func (j *jsonReader) hex(v *jsonValue) []byte {
	if !j.is(v, jsonString) {
		return nil
	}
	b, err := hex.DecodeString(v.text)
	if err != nil {
		j.refuse(cellcodec.ErrInvalid, "%.60q is not whole octets in hex", v.text)
	}
	return b
}

func (j *jsonReader) bits(v *jsonValue) ([]byte, int64) {
	if !j.exactly(v, "value", "length") {
		return nil, 0
	}
	return j.bitsOf(v.get("value"), j.integer(Bounds{HasLo: true, HasHi: true, Hi: 8 * SizeCeiling}, v.get("length")))
}

// bitsOf reads n bits, left-aligned in hex.
func (j *jsonReader) bitsOf(v *jsonValue, n int64) ([]byte, int64) {
	b := j.hex(v)
	if unused := 8*int64(len(b)) - n; n < 0 || unused < 0 || unused > 7 {
		j.refuse(cellcodec.ErrRange, "%d hex digits do not hold exactly %d bits", 2*len(b), n)
	} else if unused > 0 && b[len(b)-1]<<(8-unused) != 0 {
		j.refuse(cellcodec.ErrRange, "%.60q has bits set after the first %d; bit strings are left-aligned", v.text, n)
	}
	return b, n
}

func memberIndex(t *Type, name string) int {
	return slices.IndexFunc(t.Members, func(m Member) bool { return m.Name == name })
}

func (j *jsonReader) unknownName(t *Type, name string) {
	names := make([]string, len(t.Members))
	for i, m := range t.Members {
		names[i] = m.Name
	}
	j.refuse(cellcodec.ErrInvalid, "%.60q is not one of %s", name, strings.Join(names, ", "))
}

func (j *jsonReader) choice(t *Type, v *jsonValue) []Node {
	if j.is(v, jsonObject) && len(v.items) != 1 {
		j.refuse(cellcodec.ErrInvalid, "want one alternative, got %d", len(v.items))
	}
	if j.err != nil {
		return nil
	}
	item := &v.items[0]
	if i := memberIndex(t, item.key); i >= 0 {
		kid := j.value(t.Members[i].Type, item)
		kid.Index = i
		j.failedIn(t.Members[i].GoName)
		return []Node{kid}
	}
	a := extNumber(t, item.key, asn1per.MaxIndex-t.Root)
	if a < 0 {
		j.unknownName(t, item.key)
	}
	return []Node{{Index: a, Bytes: j.hex(item)}}
}

// maxAddition is the last addition of the longest bitmap that needs no fragments.
const maxAddition = 16<<10 - 2

func (j *jsonReader) sequence(t *Type, v *jsonValue) []Node {
	if !j.is(v, jsonObject) {
		return nil
	}
	unknown := j.unknownAdditions(t, v)
	n := Node{Type: t}
	for i := 0; i < len(t.Members) && j.err == nil; i++ {
		m := &t.Members[i]
		item := v.get(m.Name)
		switch {
		case item == nil && !m.Optional && i < t.Root:
			j.refuse(cellcodec.ErrMissing, "the mandatory member %q is missing", m.Name)
		case item == nil:
			continue
		case i >= t.Root && slices.ContainsFunc(unknown, func(u Node) bool { return u.Index == m.Addition }):
			j.refuse(cellcodec.ErrInvalid, "%q is also given as %q", m.Name, ExtName(m.Addition))
		case m.Type.Kind == Open:
			n.Kids = append(n.Kids, j.open(m.Type, n.Member(m.Type.Key), item))
		default:
			n.Kids = append(n.Kids, j.value(m.Type, item))
		}
		if !j.failedIn(m.GoName) {
			n.Kids[len(n.Kids)-1].Index = i
		}
	}
	return append(n.Kids, unknown...)
}

// unknownAdditions checks the keys of an object, and returns the additions that it
// gives by number, in order.
func (j *jsonReader) unknownAdditions(t *Type, v *jsonValue) []Node {
	var unknown []Node
	for i := 0; i < len(v.items) && j.err == nil; i++ {
		item := &v.items[i]
		switch a := extNumber(t, item.key, maxAddition); {
		case a >= 0:
			unknown = append(unknown, Node{Index: a, Bytes: j.hex(item)})
		case memberIndex(t, item.key) < 0:
			j.unknownName(t, item.key)
		case v.get(item.key) != item:
			j.refuse(cellcodec.ErrInvalid, "%q is given twice", item.key)
		}
	}
	slices.SortFunc(unknown, func(a, b Node) int { return a.Index - b.Index })
	for i := 1; i < len(unknown); i++ {
		if unknown[i].Index == unknown[i-1].Index {
			j.refuse(cellcodec.ErrInvalid, "%q is given twice", ExtName(unknown[i].Index))
		}
	}
	return unknown
}

func (j *jsonReader) open(t *Type, key *Node, v *jsonValue) Node {
	kid := Node{Index: -1}
	if len(t.Cases) > 0 {
		kid.Index = t.Case(key.Int)
	}
	switch i := kid.Index; {
	case v.kind == jsonObject && len(v.items) == 1 && v.items[0].key == rawKey:
		kid.Bytes = j.hex(&v.items[0])
	case i >= 0:
		kid = j.value(t.Cases[i].Type, v)
		kid.Index = i
		j.failedIn(t.Cases[i].GoName)
	case v.kind != jsonString && len(t.Cases) > 0:
		j.refuse(cellcodec.ErrInvalid, "the schema has no type for %d here, so its value must be hex", key.Int)
	default:
		kid.Bytes = j.hex(v)
	}
	return Node{Type: t, Kids: []Node{kid}}
}
