package hexdump

import (
	"bytes"
	"iter"
	"strconv"
)

// maxPrefix is how far into a line an offset is looked for.
const maxPrefix = 512

// row is a line of a dump with offsets: any prefix, the offset, the octets, and a
// text column or nothing.
type row struct {
	*line
	offset   []byte // its digits
	from, to int    // where the offset starts, and where the octets would
	gap      int    // characters between the two
	field    int    // how many words come before it
	marked   bool   // a colon, a bar or a bracket sets it off
	based    bool   // it has 0x or the like
	symbol   bool   // a debugger's <name+8> follows
	octets   run
	kind     rowKind
}

// rowKind is the way in which a row could start a dump.
type rowKind uint8

const (
	noStart rowKind = iota // its offset is just a number before some hex
	sure                   // its offset is 0 or an address
	weak                   // its 0 could as well be the first group of plain hex
	stray                  // it is plainly a later row, so those before it are missing
)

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
			word := l.word(i)
			if len(word) == 0 {
				i++
				continue
			}
			r := row{line: l, from: i, field: field}
			r.offset, r.based = cutBase(word)
			// A group in the middle of plain hex is no offset.
			inside := afterHex && l.at(i-1) == ' ' && isAlnum(l.at(i-2))
			isHex := len(r.offset) > 0 && allHex(r.offset)
			if isHex && r.setOff(i+len(word)) && (r.marked || !inside) && !yield(r) {
				return
			}
			i, field, afterHex = i+len(word), field+1, isHex && !oneOf(l.at(i-1), "=:-")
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
	return width <= 16 && (width >= 4 || r.from == r.start || oneOf(r.at(r.from-1), " \t[(<|")) &&
		(r.isBare() || bytes.ContainsAny(gap, blanks) || width >= 4 && string(gap) == ":")
}

// read reads the octets, and reports whether there are any, sound or not.
func (r *row) read() bool {
	r.octets = r.run(r.to, inRow)
	return len(r.octets.data) > 0 || r.octets.groups > 0 && r.isOd() && allNumbers(r.text[r.to:])
}

// isOd reports whether the offset is in the style of od and hexdump.
func (r *row) isOd() bool { return !r.marked && (len(r.offset) == 6 || len(r.offset) == 7) }

// isDistinct reports whether the offset looks different from the groups after it.
func (r *row) isDistinct() bool {
	g, width := &r.octets, len(r.offset)
	return r.marked || g.column != nil || width%2 == 1 || r.based != g.marked || r.gap > max(g.gap, 1) || g.groups > 1 && width != g.width
}

// firstRow returns the row with which l would start a dump, or nil. One that is
// sound to the end of the line is preferred to any that stands before it.
func (l *line) firstRow() (damaged *row) {
	for r := range l.rows() {
		within := damaged != nil && !r.marked && r.from < damaged.octets.end
		if within || r.isBare() || len(r.offset) < 4 && !r.isZero() || !r.read() {
			continue
		}
		if r.kind = r.kindOf(); r.kind != noStart && r.kind != stray && r.fault() == nil {
			return new(r)
		} else if r.kind != noStart && damaged == nil {
			damaged = new(r)
		}
	}
	return damaged
}

// startsDump reports whether l is surely the first row of a dump.
func (l *line) startsDump() bool {
	r := l.firstRow()
	return r != nil && r.kind != weak
}

func (r *row) kindOf() rowKind {
	g, short := &r.octets, len(r.offset) < 4
	column, decimal := g.column != nil, !r.based && isNumber(r.offset)
	several, setOff := g.groups > 1 || column, r.marked || r.gap > max(g.gap, 1)
	switch address, _ := r.value(16); {
	case short && (!several || !setOff):
		return noStart
	case r.isZero() && (!r.isDistinct() || short && !r.marked):
		return weak
	case r.isZero() || r.symbol:
		return sure
	case !r.isDistinct() || !several:
		return noStart
	case address >= 0x10000 && (column && len(r.offset) >= 8 || !decimal && (setOff || column || r.based)):
		return sure
	case g.isEven() && (r.offset[0] == '0' && (setOff || g.groups >= 4) || column && !r.marked):
		return stray
	}
	return noStart
}

// fault returns what is wrong with the row itself, or nil.
func (r *row) fault() *Error {
	g := &r.octets
	switch {
	case r.isZero() && g.width == 8 && !shows(g.column, g.data) && mayBeBits(r.text[g.from:g.end]):
		return r.invalid(0, bitsOrHex)
	case r.isOd() && (g.bad >= 0 || g.gap > 1 && g.column == nil) && allNumbers(r.text[r.to:]):
		return r.invalid(r.to, notInHex)
	case r.symbol && g.bad < 0 && g.width > 2:
		return r.invalid(r.to, wordOrder)
	case g.groups == 0 || g.bad < 0 && !g.isEven():
		return r.damage(r.to)
	}
	if err := g.fault(); err != nil || g.column != nil || r.endsAt(g.end) {
		return err
	}
	return g.trailing()
}
