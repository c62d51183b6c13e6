package hexdump

import (
	"bytes"
	"cmp"
	"fmt"
	"strconv"

	"github.com/cellcodec/cellcodec"
)

// list is numbers in brackets. Whether bare ones are hex or decimal shows only
// from all of them, so both readings are kept up to the closing bracket.
type list struct {
	label
	from     *line // where it opens
	closer   byte
	maxSize  int
	elements int

	hex, decimal            []byte
	notHex, notDecimal, err *Error // the first element that one reading refuses, or both
	single                  *Error // the first element of one digit

	program bool // in a program's syntax, where bare numbers are decimal
	inHex   bool // a letter, a leading zero or the syntax shows that they are not
	filled  bool // the same shows that each has two digits

	marked, commas, long, comment bool // what else it holds; long is more than 3 digits
}

// list reads a list that opens at i. It returns where to go on, and the list if
// it is still open at the end of the line.
func (s *scanner) list(i, maxSize int) (int, *list) {
	t := &list{label: s.labelBefore(i, s.body), from: s.line, closer: "]})>"[bytes.IndexByte([]byte("[{(<"), s.text[i])], maxSize: maxSize}
	t.program = t.json || t.is(types) && t.mark != ':' || t.mark == ')'
	start := i + 1
	if s.has(i, "<Buffer ") {
		start, t.inHex, t.filled, t.key = i+len("<Buffer "), true, true, names|insists
	} else if s.has(i, "<<") {
		start, t.program, t.key = i+2, true, names
	}
	end, closed := t.read(s.line, start)
	// A list that has begun well is damaged, not something else in brackets.
	begun := t.marked && t.commas && !t.long && (t.program || t.closer == '}') || t.closer == '>' && t.is(insists) && t.filled ||
		t.elements >= 6 || t.elements >= 2 && (t.marked || t.alone && t.closer != ')' && !t.long || t.program && t.commas)
	if !closed && end < len(s.text) && begun {
		end, closed = t.spoil(s.line, end)
	}
	switch {
	case !closed && end == len(s.text) && s.has(i, "<< "):
		return start, nil // an arrow
	case !closed && end == len(s.text):
		return end, t
	case closed && (t.err != nil || t.elements > 0 && t.elements >= t.least(s.endsAt(end))):
		data, err := t.finish()
		s.finds, s.previous = append(s.finds, &find{label: t.label, start: i, end: end, data: data, err: err, whole: true}), run{}
	case !t.comment && (!closed || t.elements < 2 || t.long):
		return i + 1, nil // what is inside is read as any other text
	}
	return end, nil
}

// least is [scanner.least] for a list, which could be an index or a few numbers of a log.
func (t *list) least(ends bool) int {
	switch {
	case t.long && (t.elements == 1 || t.elements <= 3 && t.marked && !t.alone):
		return long
	case t.closer == '>' && t.is(insists) && t.filled, ends && t.closer != ')' && (t.alone && t.closer != '>' || t.program && t.closer != ']'):
		return 1
	case t.alone && ends:
		return 2
	case t.is(secret|sizes) || t.closer == ')' && !t.marked && !t.inHex && !t.program:
	case t.is(names) || t.marked && t.closer != ')':
		return 2
	case ends && (t.mark != 0 || t.inHex):
		return 3
	}
	return long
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
			t.comment = true
			if end, closed = l.commentEnd(i + 2); !closed {
				return i, false
			}
		case l.has(i, "(byte)"):
			end, t.program = i+len("(byte)"), true
		case oneOf(c, ":-") && l != t.from && isHex(l.at(i-1)) && isHex(l.at(i+1)):
			t.inHex, t.filled = true, true
		default:
			if end = t.element(l, i); end == i {
				return i, false
			}
		}
	}
	return len(l.text), false
}

// element takes the number at start, and returns its end, or start if it is none.
func (t *list) element(l *line, start int) int {
	negative, quoted, i := l.text[start] == '-', oneOf(l.text[start], `"'`), start
	if negative || quoted {
		i++
	}
	word := l.word(i)
	end := i + len(word)
	for _, suffix := range [...]string{".toByte", "u8", "_", "u", "U"} {
		word = bytes.TrimSuffix(word, []byte(suffix))
	}
	digits, marked := cutBase(word)
	switch {
	case len(digits) == 0 || !allHex(digits) || negative && isAlnum(l.at(start-1)) || l.at(end) == ':' && (l == t.from || !isHex(l.at(end+1))),
		quoted && (l.at(end) != l.text[start] || len(digits) > 2 || len(digits) == 1 && !marked):
		return start
	case quoted:
		end++
	case l.has(end, "()"):
		end += len("()")
	}
	refuse := func(first **Error, kind error, detail string) {
		if *first == nil {
			*first = l.errorf(start, kind, "%.24s %s", l.text[start:end], detail)
		}
	}
	base, filled := 10, !marked && (quoted || len(digits) > 1 && digits[0] == '0')
	if marked {
		base = 16
	}
	v, err := strconv.ParseUint(string(digits[:min(len(digits), 8)]), base, 8)
	if filled || !marked && !allDigits(digits) {
		t.inHex = true
		refuse(&t.notDecimal, cellcodec.ErrInvalid, "is not a plain decimal number, as others in the list are")
	} else if err != nil || negative && v > 128 || marked && len(digits) > 2 {
		refuse(&t.notDecimal, cellcodec.ErrRange, "is not an octet")
	} else if negative {
		v = -v
	}
	if len(digits) == 1 {
		refuse(&t.single, cellcodec.ErrInvalid, "has an odd number of hex digits")
	}
	if negative || len(digits) > 1 && len(digits)%2 == 1 {
		refuse(&t.notHex, cellcodec.ErrInvalid, "has an odd number of hex digits")
	} else if len(digits) > 3 && (t.commas || l.at(end) == ',') {
		refuse(&t.notHex, cellcodec.ErrRange, "is not an octet")
	}
	t.elements, t.marked, t.long, t.filled = t.elements+1, t.marked || marked, t.long || len(digits) > 3, t.filled || filled
	if t.err == nil {
		t.hex, t.decimal = appendOctets(t.hex, digits), append(t.decimal, byte(v))
	}
	if len(t.hex) > 2*t.maxSize {
		t.err = cmp.Or(t.err, tooLong(l.number, t.maxSize))
	}
	return end
}

// spoil notes what stands at i in place of a number, and moves past the closing bracket.
func (t *list) spoil(l *line, i int) (end int, closed bool) {
	if t.err == nil && l.has(i, "...") {
		t.err = l.errorf(i, cellcodec.ErrTruncated, "the list is cut short by an ellipsis")
	} else if t.err == nil {
		t.err = l.errorf(i, cellcodec.ErrInvalid, "expected a number or %q, not %.24q", t.closer, l.text[i:i+max(len(l.word(i)), 1)])
	}
	if n := bytes.IndexByte(l.text[i:], t.closer); n >= 0 {
		return i + n + 1, true
	}
	return len(l.text), false
}

// finish picks the one reading that fits.
func (t *list) finish() ([]byte, *Error) {
	switch {
	case t.err != nil || t.elements == 0:
		return nil, t.err
	case t.inHex && !t.marked && (t.filled || t.long):
		return t.hex, cmp.Or(t.notHex, t.single)
	case t.inHex && !t.marked:
		return t.hex, t.notHex
	case t.marked || t.program || t.closer == '}' && t.commas || cmp.Or(t.notDecimal, t.notHex, t.single) != nil:
		return t.decimal, t.notDecimal
	}
	return nil, &Error{t.from.number, 1, cellcodec.ErrInvalid, "the numbers in the list may be hex or decimal; write 0x before hex, or []byte{...} around decimal"}
}

// readList reads the further lines of an open list, and reports whether it was one
// of octets. What follows the closing bracket is left for the next layout.
func (r *Reader) readList(t *list) bool {
	for l := r.peek(); l != nil && l.err == nil && (t.err == nil || !l.isEmpty()); l = r.peek() {
		if t.elements == 0 && l.startsDump() {
			break
		}
		before := t.elements
		end, closed := t.read(l, l.start)
		if t.closer == '>' && l.quotes > t.from.quotes && l.endsAt(l.start) { // not mail quoting after all
			end, closed = len(l.text), true
		}
		if !closed && end < len(l.text) {
			word := l.word(end)
			statement := t.elements == before && !nearHex(word) && (len(word) > 2 || bytes.IndexByte(l.text, ',') < 0)
			if t.elements < 2 && t.err == nil && (statement || t.elements == 0 && !nearHex(word) || l.at(end+len(word)) == ':') {
				return false // the brackets hold something else
			} else if statement && isLetter(l.at(end)) {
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
	if t.elements > 0 || t.err != nil {
		r.fail(cmp.Or(t.err, &Error{t.from.number, 1, cellcodec.ErrTruncated, fmt.Sprintf("the list that opens in this line has no closing %q", t.closer)}))
	}
	return t.elements > 0 || t.err != nil
}
