package dissect

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/codec/tree"
)

// Field is a line of a message's text, and the lines under it. Text from the wire is
// quoted. The form of the text may change from one release to the next; JSON does not.
type Field struct {
	Name, Value string
	Fields      []Field
}

// Fields returns the lines of [Tree.String] after the first.
func (t *Tree) Fields() []Field {
	_, lines := t.lines()
	return fields(lines)
}

func fields(lines []tree.Node) []Field {
	if len(lines) == 0 {
		return nil
	}
	out := make([]Field, len(lines))
	for i, line := range lines {
		out[i] = Field{tree.Escape(line.Name), tree.Escape(line.Value), fields(line.Kids)}
	}
	return out
}

// String returns a title, and under it a line for each field. Inner messages stand in
// their places, and a fault comes after what was read.
func (t *Tree) String() string { return tree.Text(t.lines()) }

func (t *Tree) lines() (title string, lines []tree.Node) {
	switch {
	case t == nil || t.kind == nil:
		return "no message", nil
	case t.kind.isASN1():
		title, lines = tree.FromPER(&t.node)
	default:
		title, lines = t.otherLines()
	}
	if t.Err != nil {
		return title, append(lines, faultLine(t.Data, t.Err))
	}
	if t.Inner != nil || t.Ciphered {
		lines = t.placeInner(lines)
	}
	var problems []tree.Node
	for _, p := range t.Problems {
		problems = append(problems, errorLine("PROBLEM", p))
	}
	for _, note := range t.Notes {
		lines = append(lines, tree.Node{Name: "NOTE", Value: note})
	}
	return title, slices.Concat(problems, lines)
}

// placeInner puts each inner message under the line of its field, or else at the end.
func (t *Tree) placeInner(lines []tree.Node) []tree.Node {
	byNode := make(map[*schema.Node]*tree.Node)
	byName := make(map[string]*tree.Node)
	var index func(lines []tree.Node, top bool)
	index = func(lines []tree.Node, top bool) {
		for i := range lines {
			if line := &lines[i]; line.From != nil {
				byNode[line.From] = line
			} else if index(line.Kids, false); top {
				byName[strings.ToLower(line.Name)] = line
			}
		}
	}
	index(lines, true)
	var last []tree.Node
	put := func(at place, line tree.Node) {
		under := byNode[at.node]
		if at.node == nil {
			under = byName[strings.ToLower(at.path)]
		}
		if under == nil {
			last = append(last, line)
		} else {
			under.Kids = append(under.Kids, line)
		}
	}
	for _, inner := range t.Inner {
		title, kids := inner.lines()
		protocol, _, _ := strings.Cut(inner.Type, ":")
		put(place{inner.Path, inner.from}, tree.Node{Name: strings.TrimSpace(protocol + " " + title), Kids: kids})
	}
	for _, at := range t.ciphered {
		put(at, tree.Node{Name: "(ciphered)"})
	}
	return append(lines, last...)
}

func errorLine(label string, err error) tree.Node {
	e, ok := errors.AsType[*cellcodec.Error](err)
	switch {
	case !ok:
		return tree.Node{Name: label, Value: err.Error()}
	case e.Path != "":
		label += " in " + e.Path
	}
	return tree.Node{Name: label, Value: e.Detail}
}

func faultLine(data []byte, fault error) tree.Node {
	line := errorLine("FAULT", fault)
	if e, ok := errors.AsType[*cellcodec.Error](fault); ok && e.Bit >= 0 {
		line.Kids = tree.Pointer(data, e.Bit)
	}
	return line
}

// Summary returns the message's name, and in brackets the summaries of those inside
// it, as in "InitialUEMessage (AttachRequest (PDNConnectivityRequest))". System
// information has the names of its blocks there.
func (t *Tree) Summary() string {
	if t == nil {
		return ""
	}
	if len(t.Inner) == 1 && t.Inner[0].Type == t.Type && t.Inner[0].Name == t.Name {
		return t.Inner[0].Summary() // a protected message, which has its payload's name
	}
	var inside []string
	if strings.HasPrefix(t.Name, "SystemInformation") && !strings.HasPrefix(t.Name, "SystemInformationBlock") {
		inside = tree.Contents(nil, &t.node)
	}
	for _, inner := range t.Inner {
		inside = append(inside, inner.Summary())
	}
	if t.Ciphered {
		inside = append(inside, "ciphered")
	}
	name := t.Name
	if t.Err != nil {
		name = "malformed " + cmp.Or(name, t.Type)
	}
	if inside == nil {
		return name
	}
	return name + " (" + strings.Join(inside, ", ") + ")"
}
