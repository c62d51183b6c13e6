package ap

import (
	"reflect"
	"strings"
	"sync"
)

// UEID finds one of the ids of a mobile in any message of a protocol. After the first
// message of a type it allocates nothing.
type UEID struct {
	Places []Place

	routes sync.Map // by the type of a message, a []route
}

// Place is where a message may have the id.
type Place struct {
	IE   uint16
	Path string // the names of fields from the message down, joined by dots
}

// A route is a Place in one type of message.
type route struct {
	ie     uint16
	fields []int
}

// Of returns the id in a message, which is a pointer to a struct or nil.
func (u *UEID) Of(message any) (id uint64, ok bool) {
	m := reflect.Indirect(reflect.ValueOf(message))
	if !m.IsValid() {
		return 0, false
	}
	for _, r := range u.routesOf(m.Type()) {
		v := m
		for i := 0; i < len(r.fields) && v.IsValid(); i++ {
			v = reflect.Indirect(v.Field(r.fields[i]))
		}
		if v.IsValid() && (v.Uint() != 0 || !isMissing(m, r.ie)) {
			return v.Uint(), true
		}
	}
	return 0, false
}

func (u *UEID) routesOf(message reflect.Type) []route {
	if routes, ok := u.routes.Load(message); ok {
		return routes.([]route)
	}
	var routes []route
	for _, place := range u.Places {
		if fields := follow(message, place.Path); fields != nil {
			routes = append(routes, route{place.IE, fields})
		}
	}
	u.routes.Store(message, routes)
	return routes
}

// follow returns the index of each field of a path, or nil if t has no such path.
func follow(t reflect.Type, path string) (fields []int) {
	for name := range strings.SplitSeq(path, ".") {
		f, ok := t.FieldByName(name)
		if !ok {
			return nil
		}
		if fields, t = append(fields, f.Index[0]), f.Type; t.Kind() == reflect.Pointer {
			t = t.Elem()
		}
	}
	return fields
}
