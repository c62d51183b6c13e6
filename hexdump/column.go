package hexdump

import (
	"bytes"
	"slices"
	"unicode/utf8"
)

// maxRow is the most octets in a row that has a text column.
const maxRow = 256

// Characters that may frame a text column.
const (
	columnOpeners = "|>[*\"';#:<("
	columnClosers = "|<]*\"'>)"
)

func isGraphic(c byte) bool { return c > ' ' && c <= '~' }

// isColumn reports whether rest, all that follows some hex on a line, is the text
// column of data. width is the digits in a group of that hex.
func isColumn(rest, data []byte, width int) bool {
	text := bytes.TrimLeft(rest, blanks)
	if len(data) > maxRow || len(text) == 0 || len(text) > 4*len(data)+8 {
		return false
	}
	apart := len(rest)-len(text) >= 2 || rest[0] == '\t'
	if span(text, func(c byte) bool { return isHex(c) || c == ' ' }) == len(text) {
		// It could be more hex, so only a perfect likeness will do.
		return (apart || len(text) > width) && bytes.Equal(text, bytes.Trim(data, " "))
	}
	if !apart && !oneOf(text[0], columnOpeners) {
		return len(text) == len(data) && shows(text, data)
	}

	// Tools differ in what they print for a space and for what is not ASCII.
	shown := utf8.RuneCount(text) - bytes.Count(text, []byte(" "))
	frame := 0
	if oneOf(text[0], columnOpeners) {
		frame++
	}
	if oneOf(text[len(text)-1], columnClosers) {
		frame++
	}
	if shown < count(data, isGraphic) || shown-frame > len(data) {
		return false
	}
	// A column of the right length may be stale, after an edit of the hex.
	stale := shown >= len(data)-bytes.Count(data, []byte(" ")) && bytes.ContainsAny(text, ".|") &&
		bytes.Count(text, []byte(" ")) <= bytes.Count(data, []byte(" "))+1
	return stale || bytes.Equal(alnums(text), alnums(data))
}

func alnums(text []byte) []byte {
	return slices.DeleteFunc(bytes.Clone(text), func(c byte) bool { return !isAlnum(c) })
}

// shows reports whether a text column has data's characters in data's order.
func shows(column, data []byte) bool { return bytes.Contains(dotted(column), dotted(data)) }

func dotted(text []byte) []byte {
	out := bytes.Clone(text)
	for i, c := range out {
		if !isGraphic(c) {
			out[i] = '.'
		}
	}
	return out
}

// swapped returns data with each word of size octets reversed.
func swapped(data []byte, size int) []byte {
	out := bytes.Clone(data)
	for word := range slices.Chunk(out, size) {
		slices.Reverse(word)
	}
	return out
}
