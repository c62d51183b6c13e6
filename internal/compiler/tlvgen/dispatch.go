package main

import (
	"fmt"
	"go/ast"
	"slices"
	"strconv"
	"strings"
)

// leastCases is the fewest optional rows for which a switch beats testing each.
const leastCases = 8

// option is an optional row whose id is a number, and that has no condition.
type option struct {
	id   uint64
	half bool
}

func (t *twin) option(s ast.Stmt) (option, bool) {
	var r row
	switch name, args := t.call(s); name {
	case "tlv.Flag":
		r.id = t.text(args[1])
	case "tlv.Opt", "tlv.OptSlice":
		r, _ = t.row(args[1])
	}
	id, err := strconv.ParseUint(r.id, 0, 8)
	return option{id, r.half}, err == nil && r.cond == ""
}

func (a option) overlaps(b option) bool {
	return a.id == b.id || (a.half || b.half) && a.id>>4 == b.id>>4
}

// rows returns the decoding twin of a table. If that ends in many optional rows, a switch
// on the next id takes their elements for as long as they are in order.
func (t *twin) rows(list []ast.Stmt) string {
	var options []option
	for _, s := range slices.Backward(list) {
		o, ok := t.option(s)
		if !ok || slices.ContainsFunc(options, o.overlaps) {
			break
		}
		options = append(options, o)
	}
	if len(options) < leastCases {
		return t.list(list)
	}
	slices.Reverse(options)
	first := len(list) - len(options)
	var cases strings.Builder
	for i, o := range options {
		ids := fmt.Sprintf("0x%02X", o.id)
		for low := uint64(1); o.half && low <= 0x0F; low++ {
			ids += fmt.Sprintf(", 0x%02X", o.id+low)
		}
		// A row's twin is "if nextID == ID && ... {...}", and the case stands for its first test.
		test, body, _ := strings.Cut(t.text(list[first+i]), "{\n")
		_, test, _ = strings.Cut(test, " && ")
		fmt.Fprintf(&cases, "case %s:\nif row <= %d && %s {\n%srow = %d\ncontinue\n}\n", ids, i, test, strings.TrimSuffix(body, "}"), i+1)
	}
	return fmt.Sprintf("%sfor row := 0; nextID >= 0; {\nswitch nextID {\n%s}\nbreak\n}\n", t.list(list[:first]), &cases)
}

// groupSize is how many optional rows an encoding twin passes with one jump.
const groupSize = 6

// groups returns the encoding twin of a table. Most optional rows are absent, and one
// test of several is faster than a jump over each.
func (t *twin) groups(list []ast.Stmt) string {
	var out strings.Builder
	for len(list) > 0 {
		var tests []string
		for _, s := range list[:min(len(list), groupSize)] {
			name, args := t.call(s)
			if name != "tlv.Opt" && name != "tlv.OptSlice" {
				break
			}
			tests = append(tests, "tlv.Word(unsafe.Pointer("+t.text(args[3])+"))")
		}
		n := max(len(tests), 1)
		if text := t.list(list[:n]); n > 2 {
			out.WriteString("if " + strings.Join(tests, " |\n") + " != 0 " + braced(text) + "\n")
		} else {
			out.WriteString(text)
		}
		list = list[n:]
	}
	return out.String()
}
