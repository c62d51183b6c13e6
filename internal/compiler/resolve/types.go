package resolve

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
)

func (r *resolver) newType(pos syntax.Pos, name string) *schema.Type {
	t := &schema.Type{Name: name}
	r.notes[t] = &Notes{Pos: pos}
	return t
}

// assigned returns the type of an assignment that has no parameters.
func (r *resolver) assigned(a *syntax.Assignment, m *module) *schema.Type {
	if t := r.types[a]; t != nil {
		return t
	}
	r.enter(a.Pos)
	defer r.leave()
	if a.Type == nil {
		a.Failf("unsupported: %s is used as a type, but is a class or a set", a.Name)
	}
	s := scope{module: m}
	if a.Type.Builtin != "" || a.Type.Args != nil {
		t := r.newType(a.Pos, a.Name)
		r.types[a] = t
		r.fill(t, a.Type, s)
		return t
	}
	t := r.typeOf(a.Type, s)
	switch {
	case r.types[a] != nil: // met again on the way
		return r.types[a]
	case t.Name == "":
		t.Name = a.Name
	case !r.unfilled[t] && t.Members == nil && t.Items == nil && t.Elem == nil:
		t = r.copyOf(t, a.Pos) // PLMNidentity is worth a name apart from TBCD-STRING
		t.Name = a.Name
	default:
		r.notes[t].Aliases = append(r.notes[t].Aliases, a.Name)
	}
	r.types[a] = t
	return t
}

// copyOf returns a nameless type like base.
func (r *resolver) copyOf(base *schema.Type, pos syntax.Pos) *schema.Type {
	t := r.newType(pos, "")
	r.become(t, base)
	return t
}

func (r *resolver) become(t, base *schema.Type) {
	if r.unfilled[base] {
		r.notes[t].Pos.Failf("unsupported: %s is constrained or renamed inside its own definition", base.Name)
	}
	name := t.Name
	*t = *base
	t.Name, r.tags[t], r.notes[t].Numbers = name, r.tags[base], r.notes[base].Numbers
}

// typeOf returns the type of a type as written. A bare reference shares its target.
func (r *resolver) typeOf(written *syntax.Type, s scope) *schema.Type {
	r.enter(written.Pos)
	defer r.leave()
	if written.Builtin != "" {
		t := r.newType(written.Pos, "")
		r.fill(t, written, s)
		return t
	}
	base := r.referenced(written, s)
	if !slices.ContainsFunc(written.Constraints, visible) || !r.unfilled[base] && !constrainable(base) {
		return base
	}
	t := r.copyOf(base, written.Pos)
	r.constrain(t, written.Constraints, s)
	return t
}

func (r *resolver) referenced(written *syntax.Type, s scope) *schema.Type {
	if written.Field != "" {
		return r.fieldType(written, s)
	}
	if arg := s.param(written.Ref); arg != nil {
		if arg.typ == nil {
			written.Failf("parameter %s is not a type", written.Ref.Name)
		}
		return arg.typ
	}
	if written.Args == nil {
		a, m := r.lookup(written.Pos, written.Ref, s.module)
		if a.Params != nil {
			written.Failf("%s needs %d parameters", a.Name, len(a.Params))
		}
		return r.assigned(a, m)
	}
	a, inner, key, name := r.bind(written, s)
	t := r.instances[key]
	if t == nil {
		t = r.newType(written.Pos, name)
		r.instances[key] = t
		r.instantiate(t, a, inner)
	}
	return t
}

// bind evaluates actual parameters. It returns the scope of the body, a key that
// equal instances share, and a name for the instance.
func (r *resolver) bind(written *syntax.Type, s scope) (a *syntax.Assignment, inner scope, key, name string) {
	a, m := r.lookup(written.Pos, written.Ref, s.module)
	if a.Type == nil || len(a.Params) != len(written.Args) {
		written.Failf("%s is not a type with %d parameters", a.Name, len(written.Args))
	}
	inner = scope{m, make(map[string]*argument)}
	key, name = fmt.Sprintf("%p", a), a.Name
	for i, formal := range a.Params {
		p := syntax.NewParser(written.Args[i])
		arg := new(argument)
		switch {
		case formal.Governor == nil:
			arg.typ = r.typeOf(p.Type(), s)
			key += fmt.Sprintf(" %p", arg.typ)
			name = strings.TrimSuffix(name+"-"+arg.typ.Name, "-")
		case formal.Name[0] >= 'a':
			arg.value = new(r.value(p.Value(), nil, s))
			key += fmt.Sprintf(" %v %q", arg.value.number, arg.value.Text)
		default:
			arg.set = r.objectSet(p.Braces(), r.class(formal.Governor, m), s)
			key += fmt.Sprintf(" %p", arg.set)
			if arg.set.name != "" {
				name = arg.set.name
			}
		}
		p.ExpectEnd()
		inner.params[formal.Name] = arg
	}
	return a, inner, key, name
}

func (r *resolver) instantiate(t *schema.Type, a *syntax.Assignment, inner scope) {
	r.fill(t, a.Type, inner)
	if len(a.Params) == 1 && inner.params[a.Params[0].Name].set != nil && a.Type.Elem != nil {
		markContainer(t)
	}
}

// fill makes t the type that is written. Its parts may already refer to it.
func (r *resolver) fill(t *schema.Type, written *syntax.Type, s scope) {
	r.enter(written.Pos)
	defer r.leave()
	r.unfilled[t] = true
	switch {
	case written.Args != nil:
		a, inner, _, _ := r.bind(written, s)
		r.instantiate(t, a, inner)
	case written.Builtin == "":
		r.become(t, r.referenced(written, s))
	default:
		r.builtin(t, written, s)
	}
	r.constrain(t, written.Constraints, s)
	delete(r.unfilled, t)
}

func (r *resolver) builtin(t *schema.Type, written *syntax.Type, s scope) {
	universal := 0
	sized := func(kind schema.Kind, tag int, alphabet asn1per.Alphabet) {
		t.Kind, t.Bounds.HasLo, t.Alphabet, universal = kind, true, alphabet, tag
	}
	var none asn1per.Alphabet
	switch written.Builtin {
	case "BOOLEAN":
		t.Kind, universal = schema.Boolean, 1
	case "INTEGER":
		t.Kind, universal = schema.Integer, 2
	case "BIT STRING":
		sized(schema.BitString, 3, none)
		t.NamedBits = written.Names != nil
	case "OCTET STRING":
		sized(schema.OctetString, 4, none)
	case "NULL":
		t.Kind, universal = schema.Null, 5
	case "OBJECT IDENTIFIER":
		t.Kind, universal = schema.OID, 6
	case "ENUMERATED":
		universal = 10
		r.enumerated(t, written, s)
	case "UTF8String":
		sized(schema.UTF8String, 12, none)
	case "SEQUENCE":
		universal = 16
		r.sequence(t, written, s)
	case "SET":
		universal = 17
		r.sequence(t, written, s)
	case "SEQUENCE OF":
		sized(schema.List, 16, none)
	case "SET OF":
		sized(schema.List, 17, none)
	case "CHOICE":
		r.choice(t, written, s)
	case "NumericString":
		sized(schema.Characters, 18, asn1per.Numeric())
	case "PrintableString":
		sized(schema.Characters, 19, asn1per.Printable())
	case "IA5String":
		sized(schema.Characters, 22, asn1per.IA5())
	case "VisibleString", "ISO646String":
		sized(schema.Characters, 26, asn1per.Visible())
	case "UTCTime": // PER sends a time as its text
		sized(schema.Characters, 23, asn1per.Visible())
	case "GeneralizedTime":
		sized(schema.Characters, 24, asn1per.Visible())
	default:
		written.Failf("unsupported: type %s", written.Builtin)
	}
	r.tags[t] = tag{number: int64(universal)}
	if written.Elem != nil {
		t.Elem = r.typeOf(written.Elem, s)
	}
	for _, n := range written.Names {
		if t.Kind != schema.Enumerated {
			r.notes[t].Numbers = append(r.notes[t].Numbers, Constant{n.Name, r.number(*n.Value, nil, s)})
		}
	}
}

// enumerated orders the root by value, as its indexes go (X.691 14.1).
func (r *resolver) enumerated(t *schema.Type, written *syntax.Type, s scope) {
	t.Kind, t.Extensible = schema.Enumerated, written.Extensible || s.Extensible
	values, taken := make(map[string]int64), make(map[int64]bool)
	for _, n := range written.Names {
		if _, twice := values[n.Name]; twice {
			written.Failf("item %s stands twice", n.Name)
		}
		values[n.Name] = 0
		if n.Value != nil && !n.Added {
			v := r.small(*n.Value, s)
			if taken[v] {
				n.Value.Failf("value %d stands twice", v)
			}
			values[n.Name], taken[v] = v, true
		}
	}
	next := int64(0)
	for _, n := range written.Names {
		if t.Items = append(t.Items, n.Name); n.Added {
			continue
		}
		if t.Root++; n.Value == nil {
			for taken[next] {
				next++
			}
			values[n.Name], taken[next] = next, true
		}
	}
	slices.SortFunc(t.Items[:t.Root], func(a, b string) int { return cmp.Compare(values[a], values[b]) })
	if len(t.Items) > asn1per.MaxIndex {
		written.Failf("unsupported: more than %d items", asn1per.MaxIndex)
	}
}
