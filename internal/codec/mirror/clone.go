// Package mirror copies and prints message values by reflection, so that no type
// needs code of its own for that. It is for cold paths, and for values that are
// trees: a pointer cycle has no end here, as it has none on the wire.
package mirror

import "reflect"

// Clone returns a copy of v that shares no memory with it. A nil slice stays nil,
// and an empty one empty. Unexported fields are copied as they are.
func Clone[T any](v T) T {
	detach(reflect.ValueOf(&v).Elem())
	return v
}

// detach replaces all that v refers to by copies.
func detach(v reflect.Value) {
	switch kind := v.Kind(); {
	case kind == reflect.Struct:
		for i := range v.NumField() {
			detach(v.Field(i))
		}
	case kind == reflect.Array:
		detachElements(v)
	case !v.CanSet():
	case kind == reflect.Slice && !v.IsNil():
		list := reflect.MakeSlice(v.Type(), v.Len(), v.Len())
		reflect.Copy(list, v)
		detachElements(list)
		v.Set(list)
	case kind == reflect.Pointer && !v.IsNil():
		v.Set(copyOf(v.Elem()))
	case kind == reflect.Interface && !v.IsNil():
		v.Set(copyOf(v.Elem()).Elem())
	}
}

func detachElements(v reflect.Value) {
	if isNumber(v.Type().Elem()) {
		return
	}
	for i := range v.Len() {
		detach(v.Index(i))
	}
}

// copyOf returns a pointer to a clone of v.
func copyOf(v reflect.Value) reflect.Value {
	p := reflect.New(v.Type())
	p.Elem().Set(v)
	detach(p.Elem())
	return p
}
