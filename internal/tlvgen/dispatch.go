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
	var (
		cases  strings.Builder
		halves uint16
	)
	for i, o := range options {
		if o.half {
			halves |= 1 << (o.id >> 4)
		}
		// A row's twin is "if c.Next == ID && ... {...}", and the case stands for its first test.
		test, body, _ := strings.Cut(t.text(list[first+i]), "{\n")
		_, test, _ = strings.Cut(test, " && ")
		fmt.Fprintf(&cases, "case 0x%02X:\nif row <= %d && %s {\n%srow = %d\ncontinue\n}\n", o.id, i, test, strings.TrimSuffix(body, "}"), i+1)
	}
	return fmt.Sprintf("%sfor row := 0; c.Next >= 0; {\nswitch c.Key(0x%04X) {\n%s}\nbreak\n}\n", t.list(list[:first]), halves, &cases)
}
