package nastest

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// Fields says under which of Wireshark's fields each value of a message is shown.
//
// The keys that are tried for a value are: the ends of its path, which starts with
// the message's name; the type of its struct with its name there; its type; and its
// name. What has no key fails the test, unless it is octets or a bare uint8 that is a
// whole IE. The field "-" stands for a value that is not compared, and a+b for one
// that is in either field. A set has a field for each member, with spaces between them.
type Fields map[string]string

// view holds the values that Wireshark is to show, by field.
type view struct {
	tb     testing.TB
	fields Fields
	want   map[string][]string
}

func (w *view) field(path, member, typ string) (string, bool) {
	var keys []string
	for strings.Contains(path, ".") {
		keys = append(keys, path)
		_, path, _ = strings.Cut(path, ".")
	}
	for _, key := range append(keys, member, typ, path) {
		if field, ok := w.fields[key]; ok {
			return field, true
		}
	}
	return "", false
}

// add takes the value v at path. member is its struct's type and its name there.
func (w *view) add(v reflect.Value, path, member string) {
	if v = reflect.Indirect(v); !v.IsValid() || v.Kind() == reflect.Slice && v.IsNil() {
		return
	}
	octets := (v.Kind() == reflect.Slice || v.Kind() == reflect.Array) && v.Type().Elem().Kind() == reflect.Uint8
	switch field, known := w.field(path, member, v.Type().Name()); {
	case field == "-":
	case known && (octets || v.Kind() != reflect.Slice):
		w.leaf(v, strings.Fields(field))
	case v.Kind() == reflect.Struct:
		for f, part := range v.Fields() {
			if !part.IsZero() || !strings.Contains(string(f.Tag), "omitzero") {
				w.add(part, path+"."+f.Name, v.Type().Name()+"."+f.Name)
			}
		}
	case v.Kind() == reflect.Slice && !octets:
		for i := range v.Len() {
			if i > 0 && strings.HasSuffix(path, ".TAIs") && v.Index(i).Field(0).Equal(v.Index(i-1).Field(0)) {
				w.nextTAI(v.Index(i).Field(1), v.Index(i-1).Field(1), path)
			} else {
				w.add(v.Index(i), path, member)
			}
		}
	case member == "" && v.Type() == reflect.TypeFor[uint8]():
	case !octets || v.Type().Name() != "":
		w.tb.Fatalf("no field of Wireshark's for %s (%s)", path, member)
	}
}

// nextTAI takes a TAI that has the PLMN of the one before, which is not shown again.
// Nor are the consecutive TACs of 5GS.
func (w *view) nextTAI(tac, before reflect.Value, path string) {
	if tac.Kind() != reflect.Uint32 || tac.Uint() != before.Uint()+1 {
		w.add(tac, path+".TAC", "")
	}
}

func (w *view) leaf(v reflect.Value, fields []string) {
	var values []any
	switch x := v.Interface().(type) {
	case interface{ Has(uint8) bool }:
		for n := range fields {
			values = append(values, x.Has(uint8(n)))
		}
	case nas.Option:
		// The fields are those of the id, the MTU and the four kinds of address.
		values = []any{uint16(x.ID)}
		at := slices.Index([]nas.OptionID{nas.OptionIPv4MTU, nas.OptionDNSIPv4, nas.OptionDNSIPv6, nas.OptionPCSCFIPv4, nas.OptionPCSCFIPv6}, x.ID)
		if fields = []string{fields[0], fields[at+1]}; x.MTU != 0 {
			values = append(values, x.MTU)
		} else if x.Address != nil {
			values = append(values, x.Address)
		}
	case identity.PLMN:
		values = []any{x.MCC(), x.MNC()}
	case identity.SUCI:
		parts := strings.Split(x.String(), "-")
		values = []any{parts[2], parts[3], parts[4], parts[5], parts[6]}
		if x.Scheme == 0 {
			values = append(values, parts[7])
		}
	case identity.IMEI:
		values, fields = []any{x}, fields[min(len(fields)-1, len(x.String())-15):]
	case nas.IP:
		values, fields = []any{x}, fields[min(len(fields)-1, len(x)/16):]
	case nas.Time:
		values = []any{x.Local().UTC().Format("Jan _2, 2006 15:04:05.000000000 UTC")}
	case []byte, [2]byte, [3]byte, [4]byte, [16]byte:
		values = []any{fmt.Sprintf("0x%x", x)}
	default:
		if values = []any{x}; v.CanUint() {
			values[0] = v.Uint()
		}
	}
	for i, value := range values {
		if fields[i] != "-" {
			w.want[fields[i]] = append(w.want[fields[i]], fmt.Sprint(value))
		}
	}
}

// same reports whether a value that Wireshark shows is ours, in any of its notations.
func same(ours, shown string) bool {
	if ours == shown || ours == "0x"+strings.ReplaceAll(shown, ":", "") {
		return true
	}
	number := func(text string) (uint64, error) {
		if digits, isHex := strings.CutPrefix(text, "0x"); isHex {
			return strconv.ParseUint(digits, 16, 64)
		}
		return strconv.ParseUint(strings.NewReplacer("true", "1", "false", "0").Replace(text), 10, 64)
	}
	a, errA := number(ours)
	b, errB := number(shown)
	return errA == nil && errB == nil && a == b && len(ours) < 11 // longer digits are an identity, whose zeros count
}

// shows reports whether a field has all of ours in their order, or whether the fields
// of a+b have them between them. They may have more, from what we keep as octets.
func shows(frame tshark.Frame, fields string, ours []string) bool {
	var lists [][]string
	for field := range strings.SplitSeq(fields, "+") {
		lists = append(lists, frame.Fields[field])
	}
	return merges(ours, lists)
}

func merges(ours []string, lists [][]string) bool {
	if len(ours) == 0 {
		return true
	}
	for i, list := range lists {
		if at := slices.IndexFunc(list, func(shown string) bool { return same(ours[0], shown) }); at >= 0 {
			rest := slices.Clone(lists)
			if rest[i] = list[at+1:]; merges(ours[1:], rest) {
				return true
			}
		}
	}
	return false
}
