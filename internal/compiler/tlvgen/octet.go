package main

import (
	"cmp"
	"fmt"
	"go/ast"
	"regexp"
	"strings"
)

// octet is the source of an octet and its fields.
type octet struct {
	spare string // its mask, or "0"
	odd   string // decoding: the spare bits that are not as the standard has them, or "0"
	sets  string // decoding: the statements that set the fields
	value string // encoding: the octet
}

// parseOctet returns the octet at the start of list, and how many statements that stands for.
func (t *twin) parseOctet(list []ast.Stmt) (o octet, n int) {
	name, args := t.call(list[0])
	if name != "c.Octet" && name != "c.Filled" {
		return o, 0
	}
	var parts []string
	o.spare, o.odd = t.text(args[0]), "octet"
	if name == "c.Filled" {
		parts, o.odd = []string{t.text(args[1])}, "(octet^("+t.text(args[1])+"))"
	}
	if o.odd += "&(" + o.spare + ") "; o.spare == "0" || o.spare == "0x00" {
		o.spare, o.odd = "0", "0"
	}
fields:
	for n = 1; n < len(list); n++ {
		switch name, args := t.call(list[n]); name {
		case "c.Bit":
			v, mask := t.target(args[0]), t.text(args[1])
			o.sets += fmt.Sprintf("%s = octet&(%s) != 0\n", v, mask)
			parts = append(parts, fmt.Sprintf("tlv.When(%s, %s)", v, mask))
		case "tlv.Bits", "tlv.Enum":
			o.sets += fmt.Sprintf("tlv.Cut(%s, octet, %s)\n", t.text(args[2]), t.text(args[3]))
			parts = append(parts, fmt.Sprintf("c.Fit(uint8(%s), %s)", t.target(args[2]), t.text(args[3])))
		default:
			break fields
		}
	}
	o.odd, o.sets = plainMask.ReplaceAllString(o.odd, "&$1 "), plainMask.ReplaceAllString(o.sets, "&$1 ")
	o.value = cmp.Or(strings.Join(parts, " |\n"), "0")
	return o, n
}

var plainMask = regexp.MustCompile(`&\((\w+)\) `)

// octet returns the twin of an octet and its fields at the start of list, and how
// many statements that stands for.
func (t *twin) octet(list []ast.Stmt) (text string, n int) {
	o, n := t.parseOctet(list)
	switch {
	case !t.decoding() && o.spare == "0":
		return "c.Put(" + o.value + ")", n
	case !t.decoding():
		return "c.Give(" + o.spare + ", " + o.value + ")", n
	case o.spare != "0":
		o.sets = "if odd := " + o.odd + "; odd != 0 {\nc.Spare(odd)\n}\n" + o.sets
	case o.sets == "":
		return "c.Byte()", n
	}
	return braced("octet := c.Byte()\n" + o.sets), n
}

// Half of all elements have a value of one octet. A walker of no more than that has an
// octet twin, which takes or returns the octet, and so spares its row the work of framing.

// octetTwin returns the octet twin of d, a declaration of p, or "" if it has none.
func (t *twin) octetTwin(p *pkg, d decl) string {
	fn := d.walker()
	if fn == nil || fn.Recv != nil || fn.Type.Results != nil || fn.Type.Params.NumFields() != 2 {
		return ""
	}
	trial := twin{pkg: p, suffix: t.suffix, mode: t.mode, file: d.file, queued: map[ast.Decl]bool{}, octetTwins: map[string]string{}}
	var list []ast.Stmt
	for _, s := range fn.Body.List {
		if trial.text(s) != "" {
			list = append(list, s)
		}
	}
	if list == nil {
		return ""
	}
	v := fn.Type.Params.List[1].Names[0].Name
	o, n := trial.parseOctet(list)
	if trial.list(list) == "tlv.U8"+t.suffix+"(c, "+v+")\n" {
		o = octet{spare: "0", odd: "0", sets: "tlv.Cut(" + v + ", octet, 0xFF)\n", value: "uint8(*" + v + ")"}
	} else if n < len(list) {
		return ""
	}
	trial.signature(fn)
	head := "\nfunc " + fn.Name.Name + t.suffix + "Octet" + d.file.between(fn.Name.End(), fn.Type.Params.Closing)
	if t.decoding() {
		return head + ", octet uint8) (odd uint8) " + braced(o.sets+"return "+o.odd+"\n") + "\n"
	}
	return head + ") (octet, spare uint8) " + braced("return "+o.value+", "+o.spare+"\n") + "\n"
}

// octetTwinFor returns the name of the octet twin that serves a row, or "" if none does.
func (t *twin) octetTwinFor(r row, walker ast.Expr) string {
	if r.size != "1" && (r.size != "1, 1" || r.length != "8" || r.id == "") {
		return ""
	}
	name := t.file.source(walker) + t.suffix + "Octet"
	switch x := walker.(type) {
	case *ast.Ident:
		if text := t.octetTwin(t.pkg, t.names[x.Name]); text != "" && !t.file.local(x) {
			t.octetTwins[x.Name] = text
			return name
		}
	case *ast.SelectorExpr:
		if other := t.internal(x.X); other != nil {
			if _, ok := other.names[x.Sel.Name+t.suffix+"Octet"]; ok || other.generated && t.octetTwin(other, other.names[x.Sel.Name]) != "" {
				return name
			}
		}
	}
	return ""
}

// octetRow returns the twin of a row whose walker has the octet twin of this name.
func (t *twin) octetRow(optional bool, r row, v ast.Expr, name string) string {
	if !t.decoding() {
		return t.writeOctetRow(optional, r, v, name)
	}
	test, id := r.test()
	value := t.text(v)
	if optional {
		value = "tlv.Point(c, " + value + ")"
	}
	if test += fmt.Sprintf("c.One(%d) ", id); r.length != "" {
		test = strings.TrimSuffix(test, "(1) ") + "8() "
	}
	text := "if " + test + braced(fmt.Sprintf("if odd := %s(c, %s, c.Last()); c.OddOctet(odd) {\nc.JotOctet(%s, %s, %t, odd)\n}\nnextID = c.Next()\n",
		name, value, t.extra, r.name, r.id != ""))
	if !optional && r.id != "" {
		text += " else {\nc.Quit()\n}"
	}
	return text
}

func (t *twin) writeOctetRow(optional bool, r row, v ast.Expr, name string) string {
	value, test, put := t.text(v), "", "c.Put(octet)"
	if optional {
		value, test = t.target(v), "if "+t.target(v)+" != nil "
	}
	switch {
	case r.half:
		put = "c.Put(" + r.id + " | c.Fit(octet, 0x0F))"
	case r.length != "":
		put = "c.Put3(" + r.id + ", 1, octet)"
	case r.id != "":
		put = "c.Put2(" + r.id + ", octet)"
	}
	return test + braced(fmt.Sprintf("octet, spare := %s(c, %s)\nif c.Noting() {\noctet = c.RecallOctet(%s, %t, octet, spare)\n}\n%s\n",
		name, value, r.name, r.id != "", put))
}
