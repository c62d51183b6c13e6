package resolve

import (
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/compiler/syntax"
)

func ofObject(written *syntax.Type) bool { return written.Ref.Name[0] >= 'a' }

// fieldType returns the type of a value field of a class, or a type of an object.
func (r *resolver) fieldType(written *syntax.Type, s scope) *schema.Type {
	if ofObject(written) {
		set := r.settingOf(written.Pos, written.Ref, written.Field, s)
		if set.typ == nil {
			written.Failf("%s is not a type", written.Field)
		}
		return r.typeOf(set.typ, set.scope)
	}
	c := r.class(written, s)
	f := c.field(written.Pos, written.Field)
	if r.fields[f] == nil {
		r.fields[f] = r.typeOf(f.Type, scope{module: c.module})
	}
	return r.fields[f]
}

func (r *resolver) isOpen(written *syntax.Type, s scope) bool {
	return written.Field != "" && !ofObject(written) && r.class(written, s).field(written.Pos, written.Field).Type == nil
}

func tableOf(c component) *syntax.Constraint {
	for _, constraint := range c.Type.Constraints {
		if constraint.Table != nil {
			return constraint
		}
	}
	return new(syntax.Constraint)
}

// keyedType returns the type of all[i] if it is an open type in the root of t that
// an earlier mandatory member selects, and else nil.
func (r *resolver) keyedType(t *schema.Type, all []component, i int) *schema.Type {
	c, table := all[i], tableOf(all[i])
	if table.At == "" || !r.isOpen(c.Type, c.scope) {
		return nil
	}
	keyName, relative := strings.CutPrefix(table.At, ".")
	key := slices.IndexFunc(all, func(k component) bool { return k.Name == keyName })
	if !relative && t.Name == "" || strings.Contains(keyName, ".") { // the key is in another type
		return nil
	}
	if key < 0 {
		table.Failf("@%s names no member of this SEQUENCE", table.At)
	}
	class := r.class(c.Type, c.scope)
	if key >= i || i >= t.Root || t.Members[key].Optional || all[key].Type.Field == "" || !class.field(c.Pos, c.Type.Field).IsType {
		return nil
	}
	open := r.newType(c.Pos, "")
	open.Kind, open.Key = schema.Open, key
	types := make(map[int64]*schema.Type)
	for _, o := range r.objectSet(table.Table, class, c.scope).objects {
		if _, ok := o.settings[c.Type.Field]; !ok {
			continue
		}
		next := r.openCase(o, t, all[:i], key, c.Type.Field)
		if twin := types[next.Key]; twin == nil {
			open.Cases, types[next.Key] = append(open.Cases, next), next.Type
		} else if twin != next.Type {
			o.pos.Failf("the set has two types for the %s of this object", keyName)
		}
	}
	return open
}

func isScalar(t *schema.Type) bool { return t.Kind == schema.Integer || t.Kind == schema.Enumerated }

// keyOf returns the number that stands for a value of a key: the value itself, or
// its place in the type's Keys.
func (r *resolver) keyOf(t *schema.Type, set setting) int64 {
	n := r.node(t, set.value, set.scope)
	switch t.Kind {
	case schema.Integer, schema.Enumerated:
		return n.Int
	case schema.Boolean, schema.BitString, schema.Null, schema.Real:
		set.value.Failf("unsupported: a BOOLEAN, BIT STRING, NULL or REAL as the key of an open type")
	}
	id := keyID{t, string(n.AppendJSON(nil))}
	if _, ok := r.places[id]; !ok {
		r.places[id], t.Keys = int64(len(t.Keys)), append(t.Keys, n)
	}
	return r.places[id]
}

// keyID is a value of a type, by its JSON.
type keyID struct {
	typ  *schema.Type
	json string
}

func (r *resolver) openCase(o *object, t *schema.Type, before []component, key int, field string) schema.Case {
	id, ok := o.settings[before[key].Type.Field]
	if !ok || id.typ != nil {
		o.pos.Failf("the object sets no value for %s", before[key].Type.Field)
	}
	typ, keyType := o.settings[field], t.Members[key].Type
	c := schema.Case{Key: r.keyOf(keyType, id), Type: r.typeOf(typ.typ, typ.scope)}
	switch {
	case id.value.Lower() && id.value.Chosen == nil && id.value.Field == "":
		c.Name = strings.TrimPrefix(id.value.Text, "id-")
		if c.Name != id.value.Text && isScalar(keyType) {
			r.keys[c.Name] = r.number(id.value, keyType, id.scope)
		}
	case c.Type.Name != "":
		c.Name = c.Type.Name
	case id.value.Kind == syntax.Number:
		c.Name = "value" + id.value.Text
	default:
		c.Name = "value" + keyType.Bounds.Format(c.Key)
	}
	for i, sibling := range before {
		set, ok := o.settings[sibling.Type.Field]
		if member := t.Members[i].Type; ok && isScalar(member) && strings.TrimPrefix(tableOf(sibling).At, ".") == before[key].Name {
			c.Fixed = append(c.Fixed, schema.Fixed{Member: i, Value: r.scalar(member, set.value, set.scope)})
		}
	}
	for _, set := range o.settings {
		c.Mandatory = c.Mandatory || set.value.Is("mandatory")
	}
	return c
}
