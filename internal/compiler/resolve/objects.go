package resolve

import (
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
)

type class struct {
	*syntax.Class
	module *module
}

// object is an information object. Its settings are evaluated when a type needs them.
type object struct {
	pos      syntax.Pos
	settings map[string]setting
}

type setting struct {
	typ   *syntax.Type
	value syntax.Value
	scope scope
}

type objectSet struct {
	name    string
	objects []*object
}

// checkObjects parses every object and object set, so that a syntax error in one
// is reported even if no root needs it.
func (r *resolver) checkObjects() {
	for _, m := range r.order {
		for _, a := range m.Assignments {
			if a.Governor == nil || a.Governor.Builtin != "" || a.Params != nil {
				continue
			}
			if governor, _, _ := r.find(a.Governor.Ref, m); governor != nil && governor.Class != nil {
				r.named(a, m)
			}
		}
	}
}

func (r *resolver) class(written *syntax.Type, m *module) class {
	if written.Builtin != "" {
		written.Failf("unsupported: a set of values of %s", written.Builtin)
	}
	a, m := r.lookup(written.Pos, written.Ref, m)
	if a.Class == nil || a.Params != nil {
		written.Failf("unsupported: %s is not a plain CLASS", a.Name)
	}
	return class{a.Class, m}
}

func (c class) field(pos syntax.Pos, name string) *syntax.ClassField {
	i := slices.IndexFunc(c.Fields, func(f syntax.ClassField) bool { return f.Name == name })
	if i < 0 {
		pos.Failf("the class has no field %s", name)
	}
	return &c.Fields[i]
}

// named returns an object set, or an object as a set of one.
func (r *resolver) named(a *syntax.Assignment, m *module) *objectSet {
	if set := r.sets[a]; set != nil {
		return set
	}
	r.enter(a.Pos)
	defer r.leave()
	if a.Governor == nil || a.Params != nil {
		a.Failf("unsupported: %s is not an object or a set without parameters", a.Name)
	}
	c, s := r.class(a.Governor, m), scope{module: m}
	set := &objectSet{name: a.Name}
	switch {
	case a.Value.Braces == nil:
		set.objects = r.named(r.lookup(a.Pos, syntax.Reference{Module: a.Value.Module, Name: a.Value.Text}, m)).objects
	case a.Name[0] >= 'a':
		set.objects = []*object{r.object(a.Value.Braces, c, s)}
	default:
		set.objects = r.objectSet(a.Value.Braces, c, s).objects
	}
	r.sets[a] = set
	return set
}

// objectSet reads a set. Braces around just a set's name give that same set.
func (r *resolver) objectSet(tokens []syntax.Token, c class, s scope) *objectSet {
	var parts []*objectSet
	p := syntax.NewParser(tokens)
	p.Expect("{")
	for more := !p.Peek(0).Is("}"); more; more = p.Accept("|") || p.Accept("UNION") || p.Accept(",") {
		switch next := p.Peek(0); {
		case p.Accept("..."):
		case next.Is("{"):
			parts = append(parts, &objectSet{objects: []*object{r.object(p.Braces(), c, s)}})
		default:
			ref := p.Reference()
			if arg := s.param(ref); arg != nil && arg.set != nil {
				parts = append(parts, arg.set)
			} else {
				parts = append(parts, r.named(r.lookup(next.Pos, ref, s.module)))
			}
		}
	}
	if !p.Accept("}") {
		p.Unexpected(`"|", "," or "}"`)
	}
	if len(parts) == 1 {
		return parts[0]
	}
	set, seen := new(objectSet), make(map[*object]bool)
	for _, part := range parts {
		for _, o := range part.objects {
			if !seen[o] {
				seen[o], set.objects = true, append(set.objects, o)
			}
		}
	}
	return set
}

func (r *resolver) object(tokens []syntax.Token, c class, s scope) *object {
	o := &object{tokens[0].Pos, make(map[string]setting)}
	p := syntax.NewParser(tokens)
	p.Expect("{")
	if c.Syntax != nil {
		o.match(p, c.Syntax[1:len(c.Syntax)-1], c, s)
	}
	for more := c.Syntax == nil; more && p.Peek(0).Kind == syntax.FieldName; more = p.Accept(",") {
		name := p.Next()
		o.set(p, c.field(name.Pos, name.Text), s)
	}
	p.Expect("}")
	for i := range c.Fields {
		f := &c.Fields[i]
		switch _, ok := o.settings[f.Name]; {
		case ok || f.Optional:
		case f.Default == nil:
			o.pos.Failf("the object does not set %s", f.Name)
		default:
			o.set(syntax.NewParser(f.Default), f, scope{module: c.module})
		}
	}
	return o
}

// match reads an object by its class's WITH SYNTAX. A group in square brackets is
// there if its first word is.
func (o *object) match(p *syntax.Parser, pattern []syntax.Token, c class, s scope) {
	skipping := 0 // how deep in absent groups
	for i, t := range pattern {
		switch {
		case t.Is("["):
			if skipping > 0 || i+1 == len(pattern) || !p.Peek(0).Is(pattern[i+1].Text) {
				skipping++
			}
		case t.Is("]"):
			skipping = max(0, skipping-1)
		case skipping > 0:
		case t.Kind == syntax.FieldName:
			o.set(p, c.field(t.Pos, t.Text), s)
		default:
			p.Expect(t.Text)
		}
	}
}

func (o *object) set(p *syntax.Parser, f *syntax.ClassField, s scope) {
	if f.Type == nil {
		o.settings[f.Name] = setting{typ: p.Type(), scope: s}
	} else {
		o.settings[f.Name] = setting{value: p.Value(), scope: s}
	}
}

// fieldType returns the type of a value field of a class.
func (r *resolver) fieldType(written *syntax.Type, s scope) *schema.Type {
	c := r.class(written, s.module)
	f := c.field(written.Pos, written.Field)
	if f.Type == nil {
		written.Failf("unsupported: an open type that is not a member of a SEQUENCE")
	}
	if r.fields[f] == nil {
		r.fields[f] = r.typeOf(f.Type, scope{module: c.module})
	}
	return r.fields[f]
}

func (r *resolver) isOpen(c component) bool {
	return c.Type.Field != "" && r.class(c.Type, c.scope.module).field(c.Pos, c.Type.Field).Type == nil
}

func tableOf(c component) *syntax.Constraint {
	for _, constraint := range c.Type.Constraints {
		if constraint.Table != nil {
			return constraint
		}
	}
	return new(syntax.Constraint)
}

// openType returns the type of all[i], given the members before it in t.
func (r *resolver) openType(t *schema.Type, all []component, i int) *schema.Type {
	c, table := all[i], tableOf(all[i])
	open := r.newType(c.Pos, "")
	if table.At == "" {
		if len(c.Type.Constraints) > 0 && table.Table == nil {
			c.Failf("unsupported: this constraint on an open type")
		}
		open.Kind, open.Bounds.HasLo = schema.OctetString, true // nothing tells its type
		return open
	}
	open.Kind = schema.Open
	keyName, relative := strings.CutPrefix(table.At, ".")
	open.Key = slices.IndexFunc(all[:i], func(k component) bool { return k.Name == keyName })
	if open.Key < 0 || i >= t.Root || t.Members[open.Key].Optional || all[open.Key].Type.Field == "" || !relative && t.Name == "" {
		table.Failf("unsupported: @%s must name an earlier mandatory member of the same SEQUENCE's root", table.At)
	}
	for _, o := range r.objectSet(table.Table, r.class(c.Type, c.scope.module), c.scope).objects {
		if _, ok := o.settings[c.Type.Field]; !ok {
			continue
		}
		next := r.openCase(o, t, all[:i], open.Key, c.Type.Field)
		if twin := open.Case(next.Key); twin < 0 {
			open.Cases = append(open.Cases, next)
		} else if open.Cases[twin].Type != next.Type {
			o.pos.Failf("the set has two types for %d", next.Key)
		}
	}
	return open
}

func (r *resolver) openCase(o *object, t *schema.Type, before []component, key int, field string) schema.Case {
	valueOf := func(i int) int64 {
		set, ok := o.settings[before[i].Type.Field]
		if kind := t.Members[i].Type.Kind; !ok || kind != schema.Integer && kind != schema.Enumerated {
			o.pos.Failf("unsupported: %s must be set, and be an INTEGER or an ENUMERATED", before[i].Type.Field)
		}
		return r.scalar(t.Members[i].Type, set.value, set.scope)
	}
	typ := o.settings[field]
	c := schema.Case{Key: valueOf(key), Type: r.typeOf(typ.typ, typ.scope)}
	if id := o.settings[before[key].Type.Field]; id.value.Lower() {
		c.Name = strings.TrimPrefix(id.value.Text, "id-")
		if c.Name != id.value.Text {
			r.keys[c.Name] = r.number(id.value, t.Members[key].Type, id.scope)
		}
	} else if c.Name = c.Type.Name; c.Name == "" {
		c.Name = "value" + id.value.Text
	}
	for i, sibling := range before {
		_, set := o.settings[sibling.Type.Field]
		kind := t.Members[i].Type.Kind
		if set && (kind == schema.Integer || kind == schema.Enumerated) && strings.TrimPrefix(tableOf(sibling).At, ".") == before[key].Name {
			c.Fixed = append(c.Fixed, schema.Fixed{Member: i, Value: valueOf(i)})
		}
	}
	for _, set := range o.settings {
		c.Mandatory = c.Mandatory || set.value.Is("mandatory")
	}
	return c
}
