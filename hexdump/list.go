package hexdump

import (
	"bytes"
	"strconv"

	"github.com/cellcodec/cellcodec"
)

// list is numbers in brackets. Whether bare ones are hex or decimal shows only
// from all of them, so both readings are kept up to the closing bracket.
type list struct {
	label
	closer   byte
	line     int
	quotes   int // the depth of mail quoting at the opening bracket
	maxSize  int
	hexOnly  bool // <Buffer ...>
	program  bool // in a program's syntax, where bare numbers are decimal
	elements int

	hex, decimal       []byte
	notHex, notDecimal *Error // the first element that each reading refuses
	single, long       *Error // the first element of one digit, and of more than three
	err                *Error

	marked, commas, letters, zeros, comment bool
}

type listState int

const (
	listOpen listState = iota
	listClosed
	listBroken // something that is not a number stands in it
)

// list reads a list that opens at i. It returns where to go on, and the list if
// it is still open at the end of the line.
func (s *scanner) list(i, maxSize int) (int, *list) {
	t := &list{label: s.labelBefore(i), closer: "]})>"[bytes.IndexByte([]byte("[{(<"), s.text[i])], line: s.number, quotes: s.quotes, maxSize: maxSize}
	from := i + 1
	switch {
	case s.has(i, "<Buffer "):
		from, t.hexOnly, t.key = i+len("<Buffer "), true, dataKey
	case s.has(i, "<<"):
		from, t.program, t.key = i+2, true, typeKey
	default:
		t.program = t.json || t.key == typeKey && t.mark != ':' || t.mark == ')'
	}
	end, state := t.read(s.line, from)
	f := find{label: t.label, start: i, end: end, whole: true}
	switch {
	case state == listOpen:
		return end, t
	case state == listBroken && t.substantial():
		if t.err = t.junk(s.line, end); bytes.IndexByte(s.text[end:], t.closer) < 0 {
			return len(s.text), t
		}
		f.end, f.err = end+bytes.IndexByte(s.text[end:], t.closer)+1, t.err
	case state == listClosed && t.isMessage(s.endsAt(end)):
		f.data, f.err = t.finish()
	case t.comment || state == listClosed && t.elements > 1 && t.long == nil:
		return end, nil
	default:
		return i + 1, nil
	}
	s.finds, s.previous = append(s.finds, f), run{}
	return f.end, nil
}

func (t *list) substantial() bool {
	return t.elements >= 6 || t.elements == 1 && t.marked && t.commas && t.long == nil && (t.program || t.closer == '}') || t.elements >= 2 && (t.marked || t.hexOnly || t.alone && t.closer != ')' && t.long == nil || t.program && t.commas)
}

// isMessage tells a message from an index or a few numbers in a log line.
func (t *list) isMessage(atEnd bool) bool {
	switch {
	case t.elements == 0 || t.long != nil && (t.elements == 1 || t.elements <= 3 && t.marked && !t.alone):
		return false
	case t.elements == 1:
		return t.hexOnly || atEnd && t.closer != ')' && (t.alone && t.closer != '>' || t.program && t.closer != ']')
	case t.elements > 8 || t.alone && atEnd:
		return true
	case t.key == idKey || t.key == lengthKey || t.closer == ')' && !t.marked && !t.letters && !t.program:
		return false
	}
	return t.named() || t.marked && t.closer != ')' || t.elements >= 3 && atEnd && (t.mark != 0 || t.letters)
}

// read takes the elements of a line from i on, and returns where it stopped.
func (t *list) read(l *line, i int) (int, listState) {
	for i < len(l.text) && !l.commentAt(i) {
		switch c := l.text[i]; {
		case c == t.closer:
			return i + 1, listClosed
		case isBlank(c) || c == ',' || c == ';' || c == '\\' && i+1 == len(l.text):
			t.commas = t.commas || c == ','
			i++
		case l.has(i, "/*"):
			end := l.blockCommentEnd(i + 2)
			if t.comment = true; end < 0 {
				return i, listBroken
			}
			i = end
		case l.has(i, ".toByte()"):
			i += len(".toByte()")
		case oneOf(c, `"'`) && l.isQuotedOctet(i):
			t.hexOnly = true
			i = t.element(l, i+1) + 1
		case l.has(i, "(byte)"):
			t.program = true
			i += len("(byte)")
		case (c == ':' || c == '-') && l.number > t.line && isHex(l.at(i-1)) && isHex(l.at(i+1)):
			t.hexOnly = true
			i++
		default:
			end := t.element(l, i)
			if end == i {
				return i, listBroken
			}
			i = end
		}
	}
	return len(l.text), listOpen
}

// isQuotedOctet reports whether a string such as "0c" or '0xc' starts at i.
func (l *line) isQuotedOctet(i int) bool {
	token := l.token(i + 1)
	digits, marked := cutBase(token)
	return (len(digits) == 2 || marked && len(digits) == 1) && allHex(digits) && l.at(i+1+len(token)) == l.text[i]
}

// element takes the number at i, and returns its end, or i if it is none.
func (t *list) element(l *line, i int) int {
	start, negative := i, l.text[i] == '-'
	if negative {
		i++
	}
	token := bytes.TrimSuffix(l.token(i), []byte(".toByte"))
	end := i + len(token)
	digits, marked := cutBase(bytes.TrimSuffix(bytes.TrimSuffix(token, []byte("u8")), []byte("_")))
	if n := len(digits); marked && n > 1 && digits[n-1]|0x20 == 'u' {
		digits = digits[:n-1]
	}
	if len(digits) == 0 || !allHex(digits) || negative && isAlnum(l.at(start-1)) || l.at(end) == ':' && (l.number == t.line || !isHex(l.at(end+1))) {
		return start
	}
	t.elements++
	if t.err != nil {
		return end
	}
	refuse := func(first **Error, kind error, detail string) {
		if *first == nil {
			*first = l.errorf(start, kind, "%.24s %s", l.text[start:end], detail)
		}
	}

	base, padded := 10, !marked && len(digits) > 1 && digits[0] == '0'
	if marked {
		base = 16
	}
	switch v, err := strconv.ParseUint(string(digits[:min(len(digits), 8)]), base, 8); {
	case padded || !marked && !allDigits(digits):
		refuse(&t.notDecimal, cellcodec.ErrInvalid, "is not a plain decimal number, as others in the list are")
	case err != nil || negative && v > 128 || marked && len(digits) > 2:
		refuse(&t.notDecimal, cellcodec.ErrRange, "is not an octet")
	case negative:
		t.decimal = append(t.decimal, -byte(v))
	default:
		t.decimal = append(t.decimal, byte(v))
	}

	if negative || len(digits) > 1 && len(digits)%2 == 1 {
		refuse(&t.notHex, cellcodec.ErrInvalid, "has an odd number of hex digits")
	} else {
		t.hex = appendOctets(t.hex, digits)
	}
	if len(digits) == 1 {
		refuse(&t.single, cellcodec.ErrInvalid, "has an odd number of hex digits")
	} else if len(digits) > 3 {
		refuse(&t.long, cellcodec.ErrRange, "is not an octet")
	}
	t.marked, t.zeros, t.letters = t.marked || marked, t.zeros || padded, t.letters || !allDigits(digits)
	if max(len(t.hex), len(t.decimal)) > t.maxSize {
		t.err = tooLong(l.number, t.maxSize)
	}
	return end
}

// junk describes what stands at i in place of a number.
func (t *list) junk(l *line, i int) *Error {
	switch {
	case t.err != nil:
		return t.err
	case l.has(i, "..."):
		return l.errorf(i, cellcodec.ErrTruncated, "the list is cut short by an ellipsis")
	}
	return l.errorf(i, cellcodec.ErrInvalid, "expected a number or %q, not %.24q", t.closer, l.text[i:i+max(len(l.token(i)), 1)])
}

// finish picks the one reading that fits.
func (t *list) finish() ([]byte, *Error) {
	switch {
	case t.err != nil:
		return nil, t.err
	case t.marked:
		return t.decimal, t.notDecimal
	case t.hexOnly || t.notHex == nil && (t.letters || t.zeros):
		switch {
		case t.notHex != nil:
			return nil, t.notHex
		case t.single != nil && (t.zeros || t.hexOnly || t.long != nil):
			return nil, t.single
		case t.long != nil && t.commas:
			return nil, t.long
		}
		return t.hex, nil
	case t.notHex != nil && t.notDecimal != nil && t.single == nil && (t.letters || t.zeros):
		return nil, t.notHex
	case t.notDecimal != nil || t.notHex != nil || t.single != nil || t.program || t.closer == '}' && t.commas:
		return t.decimal, t.notDecimal
	}
	return nil, &Error{t.line, 1, cellcodec.ErrInvalid, "the numbers in the list may be hex or decimal; write 0x before hex, or []byte{...} around decimal"}
}

func (t *list) unclosed() *Error {
	if t.err != nil {
		return t.err
	}
	return &Error{t.line, 1, cellcodec.ErrTruncated, "the list that opens in this line has no closing " + strconv.QuoteRune(rune(t.closer))}
}

// readList gives a line to the open list. It reports whether that used it up; if
// not, l.start is where the rest begins.
func (r *Reader) readList(l *line) bool {
	t := r.list
	before := t.elements
	end, state := t.read(l, l.start)
	if t.closer == '>' && l.quotes > t.quotes && l.endsAt(l.start) { // not mail quoting after all
		end, state = len(l.text), listClosed
	}
	if state == listBroken {
		statement := t.elements == before && !nearHex(l.token(end)) && (len(l.token(end)) > 2 || bytes.IndexByte(l.text, ',') < 0)
		if t.elements < 2 && t.err == nil && (statement || t.elements == 0 && !nearHex(l.token(end)) || l.at(end+len(l.token(end))) == ':') {
			r.list = nil // the brackets hold something else
			return false
		}
		if statement && isLetter(l.at(end)) {
			r.dropList()
			return false
		}
		t.err = t.junk(l, end)
		if n := bytes.IndexByte(l.text[end:], t.closer); n >= 0 {
			end, state = end+n+1, listClosed
		}
	}
	if state != listClosed {
		return true
	}
	r.list, l.start = nil, end
	if t.elements > 0 || t.err != nil {
		r.closeDump()
		r.flushJoined()
		if data, err := t.finish(); err != nil {
			r.fail(err)
		} else {
			r.emit(Message{Data: data, Line: t.line})
		}
	}
	return l.endsAt(end)
}

// dropList gives up a list that was never closed.
func (r *Reader) dropList() {
	if t := r.list; t != nil && (t.elements > 0 || t.err != nil) {
		r.closeDump()
		r.flushJoined()
		r.fail(t.unclosed())
	}
	r.list = nil
}
