// Package schema describes resolved ASN.1 types, and drives the cold paths from
// that description: finding the field at fault, JSON, text and sampling.
//
// These paths work on encoded bits and a tree of [Node], never on generated
// structs. So they need no reflection, and they are a second PER implementation
// that the tests hold against the generated one.
package schema

import (
	"slices"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec/asn1per"
)

// Kind is the ASN.1 type class. The values are part of the table format.
type Kind int

// The kinds.
const (
	Null Kind = iota
	Boolean
	Integer
	Enumerated
	BitString
	OctetString
	Characters // a string of a known alphabet
	UTF8String
	OID
	Sequence
	Choice
	List
	Containing  // an octet or bit string that holds the encoding of Elem
	Open        // a member whose type a sibling's value selects
	Placeholder // an empty SEQUENCE in last place
	Real
	WideString // a BMPString or a UniversalString
	RelativeOID
)

// Role marks a type that is part of the IE-container pattern. The values are
// part of the table format.
type Role int

// The roles.
const (
	Plain Role = iota
	// Field is a SEQUENCE of id, criticality and open value.
	Field
	// Container is a list of Field in which each id stands once.
	Container
	// Envelope is a CHOICE of SEQUENCEs of procedure code, criticality and message.
	Envelope
)

// MaxContainerIEs is the largest object set that makes a Field.
const MaxContainerIEs = 256

// The members of a Field, and of each alternative of an Envelope.
const (
	KeyMember = iota
	CriticalityMember
	ValueMember
)

// Type is a resolved type.
type Type struct {
	Kind       Kind
	Role       Role
	Name       string // its ASN.1 name, if it has one
	Extensible bool   // Enumerated, Sequence, Choice
	Recursive  bool   // counts towards the depth limit

	Bounds    Bounds           // the values of an Integer, the sizes of a string or List
	Alphabet  asn1per.Alphabet // Characters
	NamedBits bool             // BitString
	InBits    bool             // Containing: a bit string
	Decimal   bool             // Real: sent in base 10
	Codes     []Interval       // WideString: its alphabet, in order

	UTCTime, GeneralizedTime bool // Characters

	Items   []string // Enumerated, in index order
	Members []Member // Sequence, Choice: the root, then the additions
	Root    int      // how many Items or Members are in the root
	Elem    *Type    // List, Containing
	// Holds is the type inside an OctetString or BitString that is relayed as it is.
	// Unlike a fault in a Containing, one in here is none of the message's.
	Holds *Type

	Key   int    // Open: the sibling member that selects the case
	Cases []Case // Open
	// Keys lists the values that select cases, for a key that is no Integer or
	// Enumerated. A Case.Key is then a place in it.
	Keys []Node
}

// Member is a component of a SEQUENCE or an alternative of a CHOICE.
type Member struct {
	Name     string
	GoName   string // its step in an error's path; empty if it has no field of its own
	Type     *Type
	Optional bool // OPTIONAL or DEFAULT
	Default  *Node
	Addition int  // Sequence: which addition it is or belongs to, from 0
	Grouped  bool // in an extension group
}

// Case is one object of the set that constrains an open type.
type Case struct {
	Key       int64
	Name      string // of the key's value reference, without "id-"
	GoName    string
	Type      *Type
	Mandatory bool
	Fixed     []Fixed
}

// Fixed is the value that an object gives to a sibling of the open type.
type Fixed struct {
	Member int
	Value  int64
}

// Criticality returns the criticality of a case of a Field or an Envelope.
func (c *Case) Criticality() int64 { return c.Fixed[0].Value }

// Case returns the index of the case with the given key, or -1.
func (t *Type) Case(key int64) int { return CaseOf(t.Cases, key) }

// CaseOf returns the index of the case with the given key, or -1.
func CaseOf(cases []Case, key int64) int {
	for i := range cases {
		if cases[i].Key == key {
			return i
		}
	}
	return -1
}

// IEs returns the cases of a Field or a Container.
func (t *Type) IEs() []Case {
	if t.Role == Container {
		t = t.Elem
	}
	return t.Members[ValueMember].Type.Cases
}

// Kinds returns the alternatives of an Envelope that carry messages. A last one may
// instead be an IE that the schema leaves to later versions.
func (t *Type) Kinds() []Member {
	last := len(t.Members) - 1
	if ie := t.Members[last].Type; ie.Role == Field && len(ie.IEs()) == 0 {
		return t.Members[:last]
	}
	return t.Members
}

// IECount returns how many IEs a Field or a Container can have.
func (t *Type) IECount() Bounds {
	if t.Role == Field {
		return Bounds{Lo: 1, Hi: 1, HasLo: true, HasHi: true}
	}
	return t.Bounds
}

// Additions returns the number of extension additions of a Sequence.
func (t *Type) Additions() int {
	if len(t.Members) == t.Root {
		return 0
	}
	return t.Members[len(t.Members)-1].Addition + 1
}

// Addition returns the range of members that make up addition a of a Sequence.
func (t *Type) Addition(a int) (from, to int) {
	from = t.Root + a // each addition before it has a member
	for t.Members[from].Addition != a {
		from++
	}
	for to = from; to < len(t.Members) && t.Members[to].Addition == a; {
		to++
	}
	return from, to
}

// Children returns the types that t is directly made of.
func (t *Type) Children() []*Type {
	var out []*Type
	for _, m := range t.Members {
		out = append(out, m.Type)
	}
	for _, c := range t.Cases {
		out = append(out, c.Type)
	}
	if t.Elem != nil {
		out = append(out, t.Elem)
	}
	return out
}

// Empty reports whether t has one value, which takes no bits. The elements of
// a list of such a type cost the sender nothing.
func (t *Type) Empty() bool {
	if t.Extensible || t.Bounds.Extensible {
		return false
	}
	switch t.Kind {
	case Null, Placeholder:
		return true
	case Integer:
		return t.Bounds.Fixed()
	case Enumerated:
		return t.Root == 1
	case BitString, OctetString, Characters:
		return t.Bounds.Fixed() && t.Bounds.Lo == 0
	case List:
		return t.Bounds.Fixed() && t.Bounds.Lo < 1<<16 && (t.Bounds.Lo == 0 || t.Elem.Empty())
	case Choice:
		return t.Root == 1 && t.Members[0].Type.Empty()
	case Sequence:
		return !slices.ContainsFunc(t.Members, func(m Member) bool { return m.Optional || !m.Type.Empty() })
	}
	return false
}

// Interval is a closed range of numbers.
type Interval struct{ Lo, Hi int64 }

// Bounds is the root of a value range or a size constraint.
type Bounds struct {
	Lo, Hi       int64
	HasLo, HasHi bool
	Extensible   bool
	// Unsigned says that Lo, Hi and every value are the bits of a uint64.
	Unsigned bool
	// Parts lists the permitted ranges where they leave holes between Lo and Hi.
	Parts []Interval
}

// Fixed reports whether the root has one value.
func (b Bounds) Fixed() bool { return b.HasLo && b.HasHi && b.Lo == b.Hi }

// Span returns Hi - Lo.
func (b Bounds) Span() uint64 { return uint64(b.Hi) - uint64(b.Lo) }

func (b Bounds) less(x, y int64) bool {
	if b.Unsigned {
		return uint64(x) < uint64(y)
	}
	return x < y
}

// InRoot reports whether v is between the bounds, which decides its encoding.
func (b Bounds) InRoot(v int64) bool {
	return (!b.HasLo || !b.less(v, b.Lo)) && (!b.HasHi || !b.less(b.Hi, v))
}

// Permits reports whether v is a value of the type, in this version or a later one.
func (b Bounds) Permits(v int64) bool {
	if b.Extensible {
		return true
	}
	for _, p := range b.Parts {
		if !b.less(v, p.Lo) && !b.less(p.Hi, v) {
			return true
		}
	}
	return b.Parts == nil && b.InRoot(v)
}

// Size returns the bounds as a size constraint.
func (b Bounds) Size() asn1per.Size {
	size := asn1per.Size{Min: int(b.Lo), Max: asn1per.Unbounded, Extensible: b.Extensible}
	if b.HasHi {
		size.Max = int(b.Hi)
	}
	return size
}

// Format prints a value of the type.
func (b Bounds) Format(v int64) string {
	if b.Unsigned {
		return strconv.FormatUint(uint64(v), 10)
	}
	return strconv.FormatInt(v, 10)
}

// String prints the root in ASN.1 notation.
func (b Bounds) String() string {
	parts := b.Parts
	if parts == nil {
		parts = []Interval{{b.Lo, b.Hi}}
	}
	texts := make([]string, len(parts))
	for i, p := range parts {
		lo, hi := b.Format(p.Lo), b.Format(p.Hi)
		if i == 0 && !b.HasLo {
			lo = "MIN"
		}
		if i == len(parts)-1 && !b.HasHi {
			hi = "MAX"
		}
		if texts[i] = lo; hi != lo {
			texts[i] += ".." + hi
		}
	}
	return strings.Join(texts, " | ")
}
