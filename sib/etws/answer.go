package etws

import (
	"reflect"

	"github.com/cellcodec/cellcodec/ngap"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sbcap"
)

// cellsIn returns the cells that an answer lists, each once, with the number of its
// broadcasts if that is stated. The three protocols have some twenty forms of such a list
// between them, and in all a cell's identity is followed by its number.
func cellsIn(list any) (out []match) {
	seen, last := map[place]bool{}, -1
	add := func(cell place) {
		if last = -1; !seen[cell] {
			seen[cell], last, out = true, len(out), append(out, match{cell: cell})
		}
	}
	var walk func(v reflect.Value)
	walk = func(v reflect.Value) {
		if !v.IsValid() || !v.CanInterface() {
			return
		}
		switch x := v.Interface().(type) {
		case s1ap.EUTRANCGI:
			add(s1apCell(x))
		case sbcap.EUTRANCGI:
			add(sbcapCell(x))
		case ngap.NRCGI:
			add(ngapCell(x))
		case s1ap.NumberOfBroadcasts:
			if last >= 0 {
				out[last].sent = uint16(x)
			}
		default:
			switch v.Kind() {
			case reflect.Pointer:
				walk(v.Elem())
			case reflect.Slice:
				for i := range v.Len() {
					walk(v.Index(i))
				}
			case reflect.Struct:
				for i := range v.NumField() {
					walk(v.Field(i))
				}
			}
		}
	}
	walk(reflect.ValueOf(list))
	return out
}
