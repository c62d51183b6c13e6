package mirror

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"
)

// A literal is laid out here as gofmt would, because go/format would add a parser
// and a printer to every program that imports a codec.

// An expression is an element of a composite literal.
type expression struct {
	key  string // the field's name, if any
	text string
	note string // a comment for the end of its line
}

func (e expression) isOneLine() bool { return !strings.Contains(e.text, "\n") }

// rows returns short words in braces, a dozen to a line.
func rows(words []string) string {
	const perRow = 12
	if len(words) <= perRow {
		return "{" + strings.Join(words, ", ") + "}"
	}
	var b strings.Builder
	for row := range slices.Chunk(words, perRow) {
		b.WriteString("\n\t" + strings.Join(row, ", ") + ",")
	}
	return "{" + b.String() + "\n}"
}

// braces returns items in braces, one to a line unless there is a short one alone.
func braces(items []expression) string {
	const short = 72
	if len(items) == 0 {
		return "{}"
	}
	if e := items[0]; len(items) == 1 && e.isOneLine() && e.note == "" && len(e.key)+len(e.text) <= short {
		return "{" + withKeys(items)[0] + "}"
	}
	var b strings.Builder
	for len(items) > 0 {
		n := sectionLen(items)
		for _, line := range withNotes(withKeys(items[:n]), items[:n]) {
			b.WriteString("\n\t" + strings.ReplaceAll(line, "\n", "\n\t"))
		}
		items = items[n:]
	}
	return "{" + b.String() + "\n}"
}

// sectionLen returns how many leading items gofmt aligns with each other. It stops
// at one of several lines, and at a long key that is out of proportion.
func sectionLen(items []expression) int {
	const small, ratio = 40, 2.5
	var logs float64
	previous := 0
	for i, e := range items {
		if !e.isOneLine() {
			return max(i, 1)
		}
		size := len(e.key)
		if size == 0 {
			size = len(e.text)
		}
		if i > 0 && max(previous, size) > small {
			if r := float64(size) / math.Exp(logs/float64(i)); ratio*r <= 1 || ratio <= r {
				return i
			}
		}
		logs, previous = logs+math.Log(float64(size)), size
	}
	return len(items)
}

// withKeys returns the text of each item, in a column after the keys.
func withKeys(items []expression) []string {
	width := 0
	for _, e := range items {
		width = max(width, utf8.RuneCountInString(e.key))
	}
	lines := make([]string, len(items))
	for i, e := range items {
		if lines[i] = e.text; e.key != "" {
			lines[i] = pad(e.key+":", width+2) + e.text
		}
	}
	return lines
}

// withNotes ends each line with a comma and its note. The notes of neighbours stand
// in a column.
func withNotes(lines []string, items []expression) []string {
	for i := 0; i < len(lines); {
		if items[i].note == "" || !items[i].isOneLine() {
			lines[i] += ","
			i++
			continue
		}
		end, width := i, 0
		for ; end < len(lines) && items[end].note != ""; end++ {
			width = max(width, utf8.RuneCountInString(lines[end]))
		}
		for ; i < end; i++ {
			lines[i] = pad(lines[i]+",", width+2) + "// " + items[i].note
		}
	}
	return lines
}

func pad(s string, width int) string {
	return s + strings.Repeat(" ", width-utf8.RuneCountInString(s))
}
