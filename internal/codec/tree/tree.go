// Package tree shows a decoded message as indented text for a person to read.
package tree

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// Node is one line of the text, and the lines under it.
type Node struct {
	Name, Value string
	Kids        []Node
	// From is the value that the line shows, if that may hold another message.
	From *schema.Node
}

// Text returns a title with the fields under it, and no line break at the end.
func Text(title string, fields []Node) string {
	text := Append(nil, []Node{{Name: title, Kids: fields}}, 0)
	return string(text[:len(text)-1])
}

// Append appends the nodes, one a line, each indented by two spaces more than its
// parent. Control characters are escaped.
func Append(dst []byte, nodes []Node, depth int) []byte {
	for i := range nodes {
		n := &nodes[i]
		for range depth {
			dst = append(dst, "  "...)
		}
		if dst = append(dst, Escape(n.Name)...); n.Value != "" {
			dst = append(append(dst, ": "...), Escape(n.Value)...)
		}
		dst = Append(append(dst, '\n'), n.Kids, depth+1)
	}
	return dst
}

// Escape returns s with Go escapes for all that could drive a terminal, break a
// line or reorder it, and for octets that are not UTF-8.
func Escape(s string) string {
	i := 0
	for i < len(s) && s[i] >= ' ' && s[i] <= '~' {
		i++
	}
	if i == len(s) {
		return s
	}
	var b strings.Builder
	for b.WriteString(s[:i]); i < len(s); {
		r, size := utf8.DecodeRuneInString(s[i:])
		char := s[i : i+size]
		if r == utf8.RuneError && size == 1 || !unicode.IsGraphic(r) {
			quoted := strconv.Quote(char)
			char = quoted[1 : len(quoted)-1]
		}
		b.WriteString(char)
		i += size
	}
	return b.String()
}

// Quote returns text from the wire in quotes, with Go escapes.
func Quote(text string) string { return strconv.QuoteToGraphic(text) }

// addList gives n the elements of a list. A few short values share its line.
func (n *Node) addList(elements []Node) {
	const maxInline = 72
	values, width := make([]string, 0, len(elements)), 0
	for _, e := range elements {
		if width += len(e.Value) + len(", "); e.Kids != nil || e.From != nil || e.Value == "" || width > maxInline {
			n.Kids = elements
			return
		}
		values = append(values, e.Value)
	}
	n.Value = "[" + strings.Join(values, ", ") + "]"
}

func indexName(i int) string { return "[" + strconv.Itoa(i) + "]" }

// setHex shows octets, given as digits. A long string goes in rows under its length.
func (n *Node) setHex(digits string) {
	const perRow = 64
	if n.Value = digits; digits == "" {
		n.Value = "(empty)"
	} else if len(digits) > perRow {
		n.Value = strconv.Itoa(len(digits)/2) + " octets"
		for ; digits != ""; digits = digits[min(perRow, len(digits)):] {
			n.Kids = append(n.Kids, Node{Name: digits[:min(perRow, len(digits))]})
		}
	}
}
