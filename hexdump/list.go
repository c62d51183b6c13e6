package hexdump

import (
	"bytes"
	"cmp"
	"strconv"

	"github.com/cellcodec/cellcodec"
)

// list is numbers in brackets. Whether bare ones are hex or decimal shows only
// from all of them, so they are converted at the closing bracket.
type list struct {
	value
	from     *line // where it opens
	closer   byte
	maxSize  int
	elements []element

	program bool // in a program's syntax, where bare numbers are decimal
	inHex   bool // a letter or a leading zero shows that they are not
	filled  bool // a leading zero shows that each has two digits
	marked  bool // some have 0x
	odd     bool // some cannot be hex octets
	wide    bool // some have more than three digits
	commas  bool
}

type element struct {
	*line
	start  int
	digits []byte
	marked bool
}

// readList reads a list that opens at i, and returns where to go on.
func (s *scanner) readList(i int) int {
	t := &list{from: s.line, closer: "]})>"[bytes.IndexByte([]byte("[{(<"), s.text[i])], maxSize: s.maxSize}
	t.value = value{label: s.labelBefore(i), start: i, closed: true}
	t.program = t.json || t.is(types) && t.mark != ':' || t.mark == ')'
	start := i + 1
	switch {
	case s.has(i, "<Buffer "):
		start, t.inHex, t.program, t.key = i+len("<Buffer "), true, true, names|types
	case s.has(i, "<< ") || s.has(i, "< "):
		return start // an arrow
	case s.has(i, "<<"):
		start, t.program, t.key = i+2, true, names|types
	}
	end, closed := t.read(s.line, start)
	// A list that has begun well is damaged, and not something else in brackets.
	n := len(t.elements)
	if !closed && end < len(s.text) && !t.wide && (n >= 6 || t.marked && t.commas || n >= 2 && (t.program || t.first && t.closer != ')')) {
		end, closed = t.spoil(s.line, end)
	}
	if !closed && end == len(s.text) {
		s.open = t
		return end
	}
	declared := t.program && oneOf(t.closer, "}>") || t.first && oneOf(t.closer, "]}")
	if !closed || t.err == nil && (n == 0 || n == 1 && (t.wide || !declared)) {
		return start // what is inside is read as any other text
	}
	switch t.end, t.titled = end, t.mark != 0 || t.inHex; {
	case t.wide && t.marked, t.closer == ')' && !t.marked && !t.inHex && !t.program:
		t.form = number // the words of a stack trace, or a tuple
	case !t.marked && (!t.program || !t.is(types)):
		t.form = digits
	}
	if t.err != nil || s.accepts(&t.value, n) {
		data, err := t.finish()
		t.text, t.err = inHex(data), err
		s.values = append(s.values, new(t.value))
	} else if t.wide {
		return start
	}
	return end
}

// read takes the elements of a line from i on. It stops after the closing bracket,
// at the line's end, or at what is no number.
func (t *list) read(l *line, i int) (end int, closed bool) {
	for ; i < len(l.text) && !l.commentAt(i); i = end {
		end = i + 1
		switch c := l.text[i]; {
		case c == t.closer:
			return end, true
		case oneOf(c, " \t,;") || c == '\\' && end == len(l.text):
			t.commas = t.commas || c == ','
		case l.has(i, "/*"):
			if end, closed = l.commentEnd(i + 2); !closed {
				return i, false
			}
		case l.has(i, "(byte)"):
			end, t.program = i+len("(byte)"), true
		default:
			if end = t.add(l, i); end == i {
				return i, false
			}
		}
	}
	return len(l.text), false
}

// add takes the number at start, and returns its end, or start if it is none.
func (t *list) add(l *line, start int) int {
	i, quoted := start, oneOf(l.text[start], `"'`)
	if quoted || l.text[i] == '-' && !isAlnum(l.at(i-1)) {
		i++
	}
	word := l.word(i)
	end := i + len(word)
	for _, suffix := range [...]string{".toByte", "u8", "_", "u", "U"} {
		word = bytes.TrimSuffix(word, []byte(suffix))
	}
	digits, marked := cutBase(word)
	switch {
	case len(digits) == 0 || !allHex(digits), quoted && (l.at(end) != l.text[start] || len(digits) > 2 || len(word) == 1):
		return start
	case quoted:
		end++
	case l.has(end, "()"):
		end += len("()")
	}
	filled := len(digits) > 1 && (quoted || digits[0] == '0')
	t.marked, t.wide, t.filled = t.marked || marked, t.wide || len(digits) > 3, t.filled || filled
	t.inHex = t.inHex || !marked && (filled || !allDigits(digits))
	t.odd = t.odd || len(digits) != 2 || l.text[start] == '-'
	if len(t.elements) > t.maxSize {
		t.err = cmp.Or(t.err, tooLong(l.number, t.maxSize))
	} else {
		t.elements = append(t.elements, element{l, start, digits, marked})
	}
	return end
}

// spoil notes what stands at i in place of a number, and moves past the closing bracket.
func (t *list) spoil(l *line, i int) (end int, closed bool) {
	if l.has(i, "...") {
		t.err = cmp.Or(t.err, l.cutShort(i))
	}
	t.err = cmp.Or(t.err, l.invalid(i, "expected a number or %q, not %.24q", t.closer, l.text[i:i+max(len(l.word(i)), 1)]))
	if n := bytes.IndexByte(l.text[i:], t.closer); n >= 0 {
		return i + n + 1, true
	}
	return len(l.text), false
}

// finish converts the elements in the one base that fits.
func (t *list) finish() (data []byte, _ *Error) {
	bareHex := t.inHex && !t.marked
	switch {
	case t.err != nil || len(t.elements) == 0:
		return nil, t.err
	case !t.inHex && !t.marked && !t.odd && !t.program && (t.closer != '}' || !t.commas):
		return nil, t.from.invalid(0, "the numbers in the list may be hex or decimal; write 0x before hex, or []byte{...} around decimal")
	}
	for _, e := range t.elements {
		base, n, negative := 10, len(e.digits), e.text[e.start] == '-'
		if e.marked || bareHex {
			base = 16
		}
		v, err := strconv.ParseUint(string(e.digits[:min(n, 8)]), base, 8)
		switch {
		case bareHex && n%2 == 1 && (n > 1 || t.filled):
			return nil, e.invalid(e.start, "odd number of hex digits")
		case bareHex && !negative && !t.commas:
			data = appendOctets(data, e.digits)
		case err != nil, base == 16 && n > 2, base == 10 && n > 1 && e.digits[0] == '0', negative && (v > 128 || bareHex):
			return nil, e.errorf(e.start, cellcodec.ErrRange, "%.24s is not an octet in base %d", e.digits, base)
		case negative:
			data = append(data, -byte(v))
		default:
			data = append(data, byte(v))
		}
	}
	return data, nil
}

// finishList reads the further lines of an open list, and reports whether it was one
// of octets. What follows the closing bracket is left for the next layout.
func (r *Reader) finishList(t *list) bool {
	for l := r.peek(); l != nil && l.err == nil && (t.err == nil || !l.isEmpty()); l = r.peek() {
		before := len(t.elements)
		if before == 0 && l.startsDump() {
			break
		}
		end, closed := t.read(l, l.start)
		if t.closer == '>' && l.has(l.start-2, ">>") && l.endsAt(l.start) { // not mail quoting after all
			end, closed = len(l.text), true
		}
		if !closed && end < len(l.text) {
			word := l.word(end)
			statement := len(t.elements) == before && !nearHex(word) && (len(word) > 2 || bytes.IndexByte(l.text, ',') < 0)
			if t.err == nil && len(t.elements) < 2 && (!nearHex(word) || l.at(end+len(word)) == ':') {
				return false // the brackets hold something else
			} else if statement {
				break
			}
			end, closed = t.spoil(l, end)
		}
		if l.start = end; l.endsAt(end) {
			r.skip()
		}
		if closed {
			data, err := t.finish()
			r.deliver(Message{Data: data, Line: t.from.number}, err)
			return true
		}
	}
	if len(t.elements) > 0 {
		t.err = cmp.Or(t.err, t.from.errorf(0, cellcodec.ErrTruncated, "the list that opens in this line has no closing %q", t.closer))
	}
	r.deliver(Message{}, t.err)
	return t.err != nil
}
