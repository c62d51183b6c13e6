package hexdump

import (
	"bytes"
	"slices"
	"unicode/utf8"
)

const (
	maxRow     = 256 // the most octets in a row that has a text column
	maxPadding = 72  // the most characters that fill and frame a short row's column
)

func isGraphic(c byte) bool { return c > ' ' && c <= '~' }

// isColumn reports whether rest, all that follows some hex on a line, is the text
// column of data. width is the digits in a group of that hex.
func isColumn(rest, data []byte, width int) bool {
	text := bytes.TrimLeft(rest, blanks)
	if len(data) > maxRow || len(text) == 0 || len(text) > 4*len(data)+maxPadding {
		return false
	}
	apart, framed := len(rest)-len(text) >= 2 || rest[0] == '\t', oneOf(text[0], "|>[*\"';#:<(")
	if !apart && !framed && len(text)-bytes.Count(text, []byte(" "))-bytes.Count(text, []byte("|")) > len(data) {
		return false
	}
	// Tools split and frame a column with spaces and bars, so neither counts.
	bare, bareData, inner := without(text, " |"), without(data, " |"), bytes.Trim(text, " |")
	switch {
	case len(bare) > 0 && allHex(bare): // it could be more hex, so only a perfect likeness will do
		if span(inner, isHex) == width {
			bare, bareData = inner, bytes.Trim(data, " ") // it starts like a group, so its spaces count
		}
		return (apart || len(text) > width) && bytes.Equal(bare, bareData) || apart && width > 2 && bytes.Equal(text, swapped(data, width/2))
	case !apart && !framed:
		return bytes.Equal(bare, dotted(bareData))
	}
	// Tools differ in what they print for a space and for what is not ASCII.
	shown, room := utf8.RuneCount(bare), len(data)
	if framed {
		room += 2
	}
	if shown < count(bareData, isGraphic) || shown > room || shown == 0 && len(bareData) > 0 && len(text) <= len(data) {
		return false
	}
	// A column of the right length may be stale, after an edit of the hex.
	extra := func(text []byte, c string) int { return bytes.Count(text, []byte(c)) - bytes.Count(data, []byte(c)) }
	notAlnum := func(c byte) bool { return !isAlnum(c) }
	return shown >= len(bareData) && bytes.ContainsAny(text, ".|") && extra(text, "|") <= 3 && extra(inner, " ") <= 1 ||
		bytes.Equal(slices.DeleteFunc(bare, notAlnum), slices.DeleteFunc(bareData, notAlnum))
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
