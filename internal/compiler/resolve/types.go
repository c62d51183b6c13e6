package resolve

import (
	"fmt"
	"slices"
	"strings"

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
	defer r.within(a)()
	s := scope{module: m}
	if a.Type == nil {
		if a.Governor == nil || a.Value.Braces == nil || r.isClass(a.Governor, s) {
			a.Failf("%s is used as a type, but is not one", a.Name)
		}
		t := r.valueSet(a.Governor, s, a.Value.Braces, s)
		t.Name, r.types[a] = a.Name, t
		return t
	}
	if r.isBuiltin(a.Type, s) || a.Type.Args != nil && a.Type.Field == "" {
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
	t.Name, t.Keys, r.notes[t].Numbers = name, nil, r.notes[base].Numbers
	if r.opaque[base] {
		r.opaque[t] = true
	}
}

// typeOf returns the type of a type as written. A bare reference shares its target.
func (r *resolver) typeOf(written *syntax.Type, s scope) *schema.Type {
	r.enter(written.Pos)
	defer r.leave()
	if r.isBuiltin(written, s) {
		t := r.newType(written.Pos, "")
		r.fill(t, written, s)
		return t
	}
	base := r.referenced(written, s)
	if !slices.ContainsFunc(written.Constraints, visible) || !r.constrainable(base) && (!r.unfilled[base] || base.Kind == schema.Sequence || base.Kind == schema.Choice) {
		return base
	}
	t := r.copyOf(base, written.Pos)
	r.constrain(t, written.Constraints, s)
	return t
}

// isBuiltin reports whether a type is spelled out, and not taken from elsewhere.
func (r *resolver) isBuiltin(written *syntax.Type, s scope) bool {
	return written.Builtin != "" && written.Select == "" || r.isOpen(written, s)
}

// valueSet returns the type that a set of values stands for.
func (r *resolver) valueSet(governor *syntax.Type, outer scope, braces []syntax.Token, s scope) *schema.Type {
	t := r.typeOf(governor, outer)
	t = r.copyOf(t, braces[0].Pos)
	r.constrain(t, []*syntax.Constraint{syntax.NewParser(braces).ValueSet()}, s)
	return t
}

func (r *resolver) referenced(written *syntax.Type, s scope) *schema.Type {
	if written.Select != "" {
		choice := r.typeOf(written.Elem, s)
		i := memberIndex(choice, written.Select)
		if choice.Kind != schema.Choice || i < 0 {
			written.Failf("%s is not an alternative of this type", written.Select)
		}
		return choice.Members[i].Type
	}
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
		arg := r.argument(p, formal, inner, s)
		switch {
		case arg.class != nil:
			key += fmt.Sprintf(" %p", arg.class.Class)
		case arg.typ != nil:
			key += fmt.Sprintf(" %p", arg.typ)
			name = strings.TrimSuffix(name+"-"+arg.typ.Name, "-")
		case arg.value != nil:
			key += fmt.Sprintf(" %v %q %p %p", arg.value.number, arg.value.Text, arg.value.Braces, arg.value.Chosen)
		default:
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

// argument evaluates an actual parameter, which is written in s. Its governor can
// be one of the parameters before it, which are in inner.
func (r *resolver) argument(p *syntax.Parser, formal syntax.Param, inner, s scope) *argument {
	if formal.Governor == nil {
		written := p.Type()
		if c, ok := r.classOf(written, s); ok {
			return &argument{class: &c}
		}
		return &argument{typ: r.typeOf(written, s), written: written, scope: s}
	}
	switch c, isClass := r.classOf(formal.Governor, inner); {
	case isClass && formal.Name[0] >= 'a':
		return &argument{set: r.setElement(p, c, s)}
	case isClass:
		return &argument{set: r.objectSet(p.Braces(), c, s)}
	case formal.Name[0] < 'a':
		return &argument{typ: r.valueSet(formal.Governor, inner, p.Braces(), s), written: formal.Governor, scope: inner}
	}
	v := p.Value()
	var governor *schema.Type
	if ref := (syntax.Reference{Module: v.Module, Name: v.Text}); v.Lower() && s.param(ref) == nil {
		if a, _, _ := r.find(ref, s.module); a == nil { // an item or a named number
			governor = r.typeOf(formal.Governor, inner)
		}
	}
	return &argument{value: new(r.value(v, governor, s))}
}

func (r *resolver) instantiate(t *schema.Type, a *syntax.Assignment, inner scope) {
	r.fill(t, a.Type, inner)
	if len(a.Params) == 1 && inner.params[a.Params[0].Name].set != nil && a.Type.Elem != nil {
		markContainer(t)
	}
}

// fill makes t the type that is written. Its parts may already refer to it.
func (r *resolver) fill(t *schema.Type, written *syntax.Type, s scope) {
	r.unfilled[t] = true
	switch {
	case r.isBuiltin(written, s):
		r.builtin(t, written, s)
	case written.Args != nil && written.Field == "":
		r.enter(written.Pos)
		a, inner, _, _ := r.bind(written, s)
		r.instantiate(t, a, inner)
		r.leave()
	default:
		r.enter(written.Pos)
		r.become(t, r.referenced(written, s))
		r.leave()
	}
	r.constrain(t, written.Constraints, s)
	delete(r.unfilled, t)
}
