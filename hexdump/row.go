package hexdump

import (
	"bytes"
	"iter"
	"strconv"

	"github.com/cellcodec/cellcodec"
)

// maxPrefix is how far into a line an offset is looked for.
const maxPrefix = 512

// row is a line of a dump with offsets: any prefix, the offset, the octets, and a
// text column or nothing.
type row struct {
	*line
	offset   []byte // its digits, or "*"
	from, to int    // where the offset starts, and where the octets would
	gap      int    // characters between the two
	field    int    // how many words come before it
	marked   bool   // a colon, a bar or a bracket sets it off
	based    bool   // it has 0x or the like
	symbol   bool   // a debugger's <name+8> follows
	octets   run

	weak  bool // the offset could as well be the first group of plain hex
	stray bool // it is neither 0 nor an address, so the rows before it are missing
}

func (r *row) value(base int) (uint64, bool) {
	v, err := strconv.ParseUint(string(r.offset), base, 64)
	return v, err == nil
}

func (r *row) isZero() bool { return len(bytes.TrimLeft(r.offset, "0")) == 0 }

// isBare reports whether the offset ends its line.
func (r *row) isBare() bool { return r.to == len(r.text) }

// rows yields a row for each word that could be an offset. Its octets are not read.
func (l *line) rows() iter.Seq[row] {
	return func(yield func(row) bool) {
		afterHex := false
		for i, field := l.start, 0; i < min(len(l.text), l.start+maxPrefix) && !l.commentAt(i); {
			if end := l.stampEnd(i); end > i {
				i, field, afterHex = end, field+1, false
				continue
			}
			word := l.word(i)
			if len(word) == 0 {
				if i++; l.text[i-1] == '*' && i == len(l.text) {
					yield(row{line: l, offset: l.text[i-1:], from: i - 1, to: i, field: field})
				}
				continue
			}
			r := row{line: l, from: i, field: field}
			r.offset, r.based = cutBase(word)
			// A group in the middle of plain hex is no offset.
			inside := afterHex && l.at(i-1) == ' ' && isAlnum(l.at(i-2))
			isHex := allHex(r.offset) || len(word) >= 4 && oneOff(word) && bytes.Count(word, []byte("0")) >= 2
			if isHex && r.setOff(i+len(word)) && (r.marked || !inside) && !yield(r) {
				return
			}
			i, field, afterHex = i+len(word), field+1, isHex && l.at(i-1) != '='
		}
	}
}

// setOff reads what follows the offset, which ends at end, and reports whether
// that parts it from octets.
func (r *row) setOff(end int) bool {
	if r.has(end, " <") {
		if n := bytes.Index(r.text[end:min(end+maxPrefix, len(r.text))], []byte(">:")); n >= 0 {
			end, r.symbol = end+n+1, true
		}
	}
	r.to = r.skip(end, " \t:|])>-")
	gap, width := r.text[end:r.to], len(r.offset)
	r.gap, r.marked = len(gap), len(bytes.Trim(gap, blanks)) > 0
	return width > 0 && width <= 16 && (width >= 4 || r.from == r.start || oneOf(r.at(r.from-1), " \t[(<|")) &&
		(r.isBare() || bytes.ContainsAny(gap, blanks) || width >= 4 && string(gap) == ":")
}

// read reads the octets, and reports whether there are any, sound or not.
func (r *row) read() bool {
	r.octets = r.run(r.to, inRow)
	return len(r.octets.data) > 0 || r.octets.groups > 0 && nearHex(r.word(r.to)) && (r.octets.groups > 1 || r.isOd() && r.octets.end == len(r.text))
}

// isOd reports whether the offset is in the style of od and hexdump.
func (r *row) isOd() bool { return !r.marked && (len(r.offset) == 6 || len(r.offset) == 7) }

// isDistinct reports whether the offset looks different from the groups after it.
func (r *row) isDistinct() bool {
	g, width := &r.octets, len(r.offset)
	return r.marked || g.column != nil || width%2 == 1 || r.based != g.marked ||
		g.groups > 1 && (width != g.width || r.gap > g.gap) || g.groups == 1 && r.gap > 1
}

// firstRow returns the row with which l would start a dump, or nil. One that is
// sound to the end of the line is preferred to any that stands before it.
func (l *line) firstRow() (best *row) {
	for r := range l.rows() {
		within := best != nil && best.marked && !r.marked && r.from < best.octets.end && best.octets.uneven < 0
		if within || r.isBare() || len(r.offset) < 4 && (!r.isZero() || !r.marked && r.gap < 2) || !r.read() || !r.starts() {
			continue
		}
		if r.symbol || (r.isZero() || r.octets.column != nil) && r.fault() == nil {
			return new(r)
		}
		if best == nil || best.fault() != nil && !r.stray {
			best = new(r)
		}
	}
	return best
}

// startsDump reports whether l is surely the first row of a dump.
func (l *line) startsDump() bool {
	r := l.firstRow()
	return r != nil && !r.weak
}

// starts reports whether the offset is 0, an address, or plainly that of a later
// row, and not just a number before some hex.
func (r *row) starts() bool {
	g, short := &r.octets, len(r.offset) < 4
	several, wide := g.groups > 1 || g.column != nil, r.marked || r.gap > g.gap
	switch address, _ := r.value(16); {
	case r.isZero():
		r.weak = !r.isDistinct() || short && !r.marked
		return !short || several && wide && (g.groups == 1 || isBlank(g.sep) || g.sep == '|' && r.gap > g.gap) && (r.marked || len(r.offset) > 1)
	case r.symbol:
		return true
	case !r.isDistinct() || !several:
		return false
	case address >= 0x10000 && (g.column != nil && len(r.offset) >= 8 || (r.based || !isNumber(r.offset)) && (r.marked || wide && r.gap > 1 || g.column != nil || r.based && !g.marked)):
		return true
	}
	r.stray = true
	if r.marked && allHex(r.offset) {
		return r.offset[0] == '0' && (g.uneven < 0 || g.groups >= 4)
	}
	return g.uneven < 0 && (g.column != nil || !isNumber(r.offset) && (g.groups >= 4 || wide && g.bad < 0 && isBlank(g.sep)))
}

// fault returns what is wrong with the row itself, or nil.
func (r *row) fault() *Error {
	g := &r.octets
	switch {
	case !allHex(r.offset):
		return r.damage(r.from)
	case g.groups == 0:
		return r.damage(r.to)
	case r.isOd() && (g.bad >= 0 || g.gap > 1 && g.column == nil) && isSmallNumbers(r.text[r.to:]):
		at := r.skip(g.end, " -")
		if g.bad >= 0 || at == len(r.text) {
			at = max(g.bad, r.to)
		}
		return r.errorf(at, cellcodec.ErrInvalid, "the numbers are octal or decimal, as od -b and od -t u1 print them"+dumpOctets)
	case r.symbol && g.bad < 0 && g.width > 2:
		return r.wordOrder(g.start)
	case g.bad < 0 && g.uneven >= 0:
		return r.damage(g.uneven)
	}
	if err := g.fault(r.line); err != nil || g.column != nil || r.endsAt(g.end) {
		return err
	}
	return r.trailing(g)
}
