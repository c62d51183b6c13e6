package resolve

import (
	"slices"
	"strings"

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

// classOf returns the class that is written, if that is one and not a type.
func (r *resolver) classOf(written *syntax.Type, s scope) (class, bool) {
	for range maxDepth {
		if written == nil || written.Builtin != "" || written.Field != "" || written.Args != nil || written.Constraints != nil {
			break
		}
		if arg := s.param(written.Ref); arg != nil {
			if arg.class == nil {
				break
			}
			return *arg.class, true
		}
		a, m, _ := r.find(written.Ref, s.module)
		if a == nil || a.Params != nil {
			break
		}
		if a.Class != nil {
			return class{a.Class, m}, true
		}
		if a.Name != strings.ToUpper(a.Name) { // so it is no other name of a class (X.681 7.1)
			break
		}
		written, s = a.Type, scope{module: m}
	}
	return class{}, false
}

func (r *resolver) isClass(written *syntax.Type, s scope) bool {
	_, ok := r.classOf(written, s)
	return ok
}

// class returns the class that a type names, or has a field of.
func (r *resolver) class(written *syntax.Type, s scope) class {
	c, ok := r.classOf(&syntax.Type{Builtin: written.Builtin, Ref: written.Ref, Args: written.Args}, s)
	if !ok {
		if written.Builtin == "" && s.param(written.Ref) == nil {
			r.lookup(written.Pos, written.Ref, s.module)
		}
		written.Failf("unsupported: %s%s is not a CLASS without parameters", written.Builtin, written.Ref.Name)
	}
	return c
}

func (c class) field(pos syntax.Pos, name string) *syntax.ClassField {
	i := slices.IndexFunc(c.Fields, func(f syntax.ClassField) bool { return f.Name == name })
	if i < 0 {
		if strings.Contains(name, ".") {
			pos.Failf("unsupported: a field of a field of a class")
		}
		pos.Failf("the class has no field %s", name)
	}
	return &c.Fields[i]
}

// named returns an object set, or an object as a set of one.
func (r *resolver) named(a *syntax.Assignment, m *module) *objectSet {
	if set := r.sets[a]; set != nil {
		return set
	}
	defer r.within(a)()
	r.enter(a.Pos)
	defer r.leave()
	if a.Governor == nil || a.Params != nil {
		a.Failf("unsupported: %s is not an object or a set without parameters", a.Name)
	}
	s := scope{module: m}
	c := r.class(a.Governor, s)
	set := &objectSet{name: a.Name}
	switch {
	case !a.Value.Is("{"):
		set.objects = r.objectsOf(a.Value, c, s).objects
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
		if !p.Accept("...") {
			parts = append(parts, r.setElement(p, c, s))
		}
	}
	if next := p.Peek(0); next.Is("^") || next.Is("INTERSECTION") || next.Is("EXCEPT") {
		next.Failf("unsupported: %s in an object set", next.Text)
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

// setElement reads an object, or the name of an object or a set.
func (r *resolver) setElement(p *syntax.Parser, c class, s scope) *objectSet {
	v := p.Value()
	if v.Kind == syntax.Word && p.Peek(0).Is("{") {
		v.Braces = p.Braces()
	}
	return r.objectsOf(v, c, s)
}

func (r *resolver) objectsOf(v syntax.Value, c class, s scope) *objectSet {
	switch {
	case v.Is("{"):
		return &objectSet{objects: []*object{r.object(v.Braces, c, s)}}
	case v.Kind != syntax.Word:
		v.Failf("syntax error: want an object or a set, found %q", v.Text)
	case v.Braces != nil || v.Field != "":
		v.Failf("unsupported: an object or a set that has parameters, or is a field of another")
	}
	return r.namedObjects(v.Pos, syntax.Reference{Module: v.Module, Name: v.Text}, s)
}

func (r *resolver) namedObjects(pos syntax.Pos, ref syntax.Reference, s scope) *objectSet {
	if arg := s.param(ref); arg != nil && arg.set != nil {
		return arg.set
	}
	return r.named(r.lookup(pos, ref, s.module))
}

// settingOf returns a field of a named object.
func (r *resolver) settingOf(pos syntax.Pos, ref syntax.Reference, field string, s scope) setting {
	objects := r.namedObjects(pos, ref, s).objects
	if len(objects) == 1 {
		if set, ok := objects[0].settings[field]; ok {
			return set
		}
	}
	pos.Failf("%s is not one object that sets %s", ref.Name, field)
	return setting{}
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
	if f.IsType {
		o.settings[f.Name] = setting{typ: p.Type(), scope: s}
	} else {
		o.settings[f.Name] = setting{value: p.Value(), scope: s}
	}
}
