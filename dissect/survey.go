package dissect

import (
	"errors"
	"slices"
	"sync"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// survey goes once over a decoded ASN.1 value, which is kid i of its parent. It finds
// the containers, the problems, and the evidence that the type is the right one.
func (d *Decoder) survey(t *Tree, n *schema.Node, i int) {
	typ := n.Type
	if typ == nil {
		t.evidence.unknown++
		return
	}
	d.route, d.elements = append(d.route, n), append(d.elements, i)
	switch {
	case typ.Role == schema.Container:
		d.surveyIEs(t, n)
	case typ.Role == schema.Field:
		d.surveyIE(t, n, nil)
	case len(n.Kids) > 0:
		for i := range n.Kids {
			d.survey(t, &n.Kids[i], i)
		}
	case typ.Holds != nil:
		d.damaged(t, n)
	case typ.Kind == schema.OctetString && !typ.Bounds.Fixed() && len(n.Bytes) > 0 && !d.OuterOnly:
		d.hold(t, n)
	case typ.Kind == schema.Characters && slices.ContainsFunc(n.Bytes, func(c byte) bool { return !typ.Alphabet.Contains(c) }):
		d.problem(t, cellcodec.ErrRange, "a name has a character that PrintableString lacks")
	case typ.Kind == schema.Enumerated && int(n.Int) >= len(typ.Items), typ.Kind == schema.Placeholder && len(d.route) > 1 && (n.Int > 0 || d.route[len(d.route)-2].Type.Kind == schema.Choice):
		t.evidence.unknown++
	}
	d.route, d.elements = d.route[:len(d.route)-1], d.elements[:len(d.elements)-1]
}

func (d *Decoder) problem(t *Tree, kind error, format string, args ...any) {
	err := refusal(t.kind.root.Package, kind, format, args...)
	err.Path = d.path()
	t.Problems = append(t.Problems, err)
}

func (d *Decoder) surveyIEs(t *Tree, list *schema.Node) {
	var seen [schema.MaxContainerIEs]bool
	for i := range list.Kids {
		d.route, d.elements = append(d.route, &list.Kids[i]), append(d.elements, i)
		d.surveyIE(t, &list.Kids[i], &seen)
		d.route, d.elements = d.route[:len(d.route)-1], d.elements[:len(d.elements)-1]
	}
	// Only a container that is always there, and may be empty, can lack an IE.
	if list.Type.Bounds.Lo > 0 {
		return
	}
	if len(d.route) > 1 {
		if parent := d.route[len(d.route)-2].Type; parent.Kind == schema.Sequence && list.Index < parent.Root && parent.Members[list.Index].Optional {
			return
		}
	}
	cases := list.Type.IEs()
	for i := range cases {
		if c := &cases[i]; c.Mandatory && !seen[i] {
			d.badIE(t, asn1per.MissingIE, list.Type.Elem, c.Key, c.Criticality())
		}
	}
}

// surveyIE looks at an IE, after those of its container in seen if it has one.
func (d *Decoder) surveyIE(t *Tree, ie *schema.Node, seen *[schema.MaxContainerIEs]bool) {
	id, criticality, open := ie.Kids[schema.KeyMember].Int, ie.Kids[schema.CriticalityMember].Int, &ie.Kids[schema.ValueMember]
	switch i := open.Kids[0].Index; {
	case i < 0:
		d.badIE(t, asn1per.UnknownIE, ie.Type, id, criticality)
	case seen != nil && seen[i]:
		d.badIE(t, asn1per.RepeatedIE, ie.Type, id, criticality)
	default:
		if t.evidence.ies++; criticality != open.Type.Cases[i].Criticality() {
			t.evidence.odd++
		}
		if seen != nil {
			seen[i] = true
		}
		d.survey(t, open, schema.ValueMember)
	}
}

func (d *Decoder) badIE(t *Tree, what asn1per.ProblemKind, field *schema.Type, id, criticality int64) {
	kind := cellcodec.ErrInvalid
	if t.evidence.badIEs++; what == asn1per.MissingIE {
		kind = cellcodec.ErrMissing
	}
	d.problem(t, kind, "%s%s (id %d, criticality %s)", what, t.kind.ieName(id), id, field.Members[schema.CriticalityMember].Type.Items[criticality])
}

// ieNames has the names of the IEs of a type, by id, made when one is first needed.
type ieNames struct {
	once sync.Once
	byID map[int64]string
}

// ieName returns a space and the name of an IE, or "" if the schema has none.
func (k *kind) ieName(id int64) string {
	k.ies.once.Do(func() {
		k.ies.byID = make(map[int64]string)
		for _, t := range schema.Reachable(k.root.Type) {
			if t.Role == schema.Field {
				for _, c := range t.IEs() {
					k.ies.byID[c.Key] = " " + c.Name
				}
			}
		}
	})
	return k.ies.byID[id]
}

// damaged tells why a string does not hold the value that its type promises.
func (d *Decoder) damaged(t *Tree, n *schema.Node) {
	root := t.kind.root
	root.Type, root.Name = n.Type.Holds, schema.GoName(n.Type.Holds.Name)
	t.evidence.odd++
	if e, ok := errors.AsType[*cellcodec.Error](root.Check(n.Bytes, d.Limits)); ok {
		d.problem(t, cellcodec.ErrInvalid, "the container is damaged: %s at its bit %d: %s", e.Path, e.Bit, e.Detail)
	} else {
		d.problem(t, cellcodec.ErrInvalid, "the container is damaged: it is not exactly one %s", root.Type.Name)
	}
}
