package hexdump

import (
	"bytes"
	"cmp"
	"encoding/hex"
	"strings"

	"github.com/cellcodec/cellcodec"
)

// minWrap is the narrowest line that wrapping is suspected of.
const minWrap = 16

// above is the last line that held a value. The same form in the same column of
// the next line is a message too, however short.
type above struct {
	line, width int
	start       int // of a value after a label, or 0
	base64      bool
}

// wraps reports whether a line seems to continue the one above.
func (a above) wraps(line, width int) bool { return line == a.line+1 && a.width >= max(width, minWrap) }

// note makes f the value above the next line.
func (r *Reader) note(l *line, f *find) {
	r.above = above{line: l.number, width: len(l.text), base64: f.base64}
	if f.err == nil && (f.base64 || !f.alone && (f.spaced || r.opts.Join && len(f.data) >= minWrap)) {
		r.above.start = f.start
	}
}

// values is scan with what the line above says.
func (r *Reader) values(l *line) ([]*find, *list) {
	if r.above.line > 0 && r.above.line == l.number-1 {
		if l.above = r.above; string(l.text[l.start:]) == "*" {
			err := l.errorf(l.start, cellcodec.ErrInvalid, `without offsets, the number of rows that "*" stands for is unknown; dump every row (od -v)`)
			return []*find{{label: label{alone: true}, err: err}}, nil
		}
	}
	return l.scan(r.opts.MaxSize)
}

// readValues reads a line without an offset, and those that its last value runs on to.
func (r *Reader) readValues(l *line) bool {
	if l.isEmpty() {
		return false
	}
	finds, open := r.values(l)
	if n := len(finds); n > 0 && finds[n-1].escaped && r.opts.Join {
		r.glue(l, finds[n-1].unclosed)
		finds, open = l.scan(r.opts.MaxSize)
	}
	if len(finds) == 0 && r.skipDecoding(l) {
		return true
	}
	if len(finds) == 0 && open == nil && l.number == 1 && isLoneBase64(l.text[l.start:]) {
		for r.peek() != nil && r.peek().isEmpty() {
			r.skip()
		}
		if r.peek() == nil {
			finds = []*find{{text: l.text[l.start:], base64: true, whole: true}}
		}
	}
	for i := range finds {
		r.join(l, *finds[i], len(finds) == 1 && open == nil)
	}
	if open != nil {
		return r.readList(open) || len(finds) > 0
	}
	return len(finds) > 0
}

// glue adds the rest of a wrapped string with escapes to its first line.
func (r *Reader) glue(l *line, quote byte) {
	for next := r.raw(0); next != nil && len(next.text) > 0 && len(l.raw) <= r.lines.maxLine; next = r.raw(0) {
		r.skip()
		from, more := len(l.raw), next.raw
		if l.quotes > 0 && next.quotes > 0 {
			more = more[next.start:]
		}
		if l.raw = append(l.raw, more...); closingQuote(l.raw, from, quote) >= 0 {
			break
		}
	}
	l.text = bytes.TrimRight(l.raw, blanks)
}

// opensValue reports whether text ends where a program's value is about to start.
func opensValue(text []byte) bool {
	text = bytes.TrimRight(bytes.TrimSuffix(bytes.TrimRight(text, "\"'`"), []byte("b")), " \t\\")
	return bytes.HasSuffix(text, []byte("(")) || bytes.HasSuffix(text, []byte("[")) || bytes.HasSuffix(text, []byte(" ="))
}

// join delivers the message that starts with f. If f is the only value of its line,
// or a string that is still open, the message may go on in the lines below.
func (r *Reader) join(l *line, f find, only bool) {
	m := Message{Line: l.number, Wrapped: f.alone && r.above.wraps(l.number, len(l.text))}
	first, firstLine, quote := f, l, f.unclosed
	opened := only && f.quoted && (r.opened || opensValue(l.text[:f.start]))
	var text []byte // hex digits or base64
	var err *Error
	for r.opened = false; ; r.skip() {
		if f.text == nil {
			err, text = cmp.Or(err, f.err), hex.AppendEncode(text, f.data)
		} else {
			text = append(text, f.text...)
		}
		if len(text) > 2*r.opts.MaxSize+2 {
			err, text = cmp.Or(err, tooLong(l.number, r.opts.MaxSize)), nil
		}
		r.note(l, &f)
		if l != firstLine && quote != 0 && bytes.IndexByte(l.text[f.end:], quote) >= 0 {
			quote = 0
			break
		}
		tail, ends := l.tail(f.end)
		inCode := ends && (tail == `\` || tail == "+" || tail == ":" || tail == "" && opened && f.quoted)
		if quote == 0 && (f.whole || !only || !inCode && (!r.opts.Join || f.quoted && (tail != "" || !ends))) || f.escaped {
			break
		}
		next := r.peek()
		piece, ok := r.piece(next, &f, quote, len(text)%2 == 1)
		if !ok || quote == 0 && !r.opts.Join && opened && !piece.quoted {
			break
		}
		l, f, m.Wrapped = next, piece, false
	}
	switch {
	case err != nil:
	case quote != 0 && !first.alone:
		err = firstLine.errorf(first.start-1, cellcodec.ErrTruncated, "the string has no closing quote")
	case first.base64:
		if m.Data = decodeBase64(text); m.Data == nil {
			err = firstLine.errorf(first.start, cellcodec.ErrInvalid, "damaged or incomplete base64"+joinHint)
		}
	case len(text)%2 == 1:
		err = cmp.Or(f.err, l.errorf(f.end-1, cellcodec.ErrInvalid, "odd number of hex digits"))
	default:
		m.Data = appendOctets(make([]byte, 0, len(text)/2), text)
	}
	if err != nil && r.opts.Join {
		err.Detail = strings.TrimSuffix(err.Detail, joinHint)
	}
	r.deliver(m, err)
}

// piece returns what l adds to the message that before is a part of. quote is that
// of the string that they are in, and odd says that an octet is half done.
func (r *Reader) piece(l *line, before *find, quote byte, odd bool) (f find, ok bool) {
	if l == nil || l.isEmpty() || l.isDissection() || l.startsDump() {
		return f, false
	}
	f = find{label: label{alone: true}, start: l.start, end: len(l.text)}
	text := l.text[l.start:]
	if quote != 0 && l.err == nil {
		if text, _, _ = bytes.Cut(text, []byte{quote}); len(text) == 0 {
			f.end = l.start
			return f, !isHex(l.at(l.start + 1))
		}
		f.end = l.start + len(text)
	}
	switch raw := bytes.TrimLeft(l.text, " \t>"); {
	case l.err != nil:
	case before.base64 && bytes.HasSuffix(before.text, []byte("=")):
		return f, false
	case before.base64 && !l.has(l.start, "--") && len(l.base64Word(l.start)) == len(text):
		if f.base64, f.text = true, text; raw[0] == '+' && len(raw) == len(text)+1 && before.start == l.start-1 {
			f.text = raw // not a diff's "+"
		}
		return f, true
	case allHex(text) && !isName(text) && (odd || !mayBeBits(text) || before.err == nil && before.alone):
		f.text = text
		return f, true
	case !before.base64 && isDamagedTail(bytes.Trim(text, `"',;)`)):
		f.err = l.damage(l.skip(l.start, `"'`))
		return f, true
	}
	whole := *l
	whole.text, whole.joining = l.text[:f.end], true
	finds, open := r.values(&whole)
	if len(finds) != 1 || open != nil {
		return f, false
	}
	f = *finds[0]
	if odd && f.text == nil && f.err == nil {
		f.err = cmp.Or(before.err, l.errorf(f.start, cellcodec.ErrInvalid, "odd number of hex digits before this"))
	}
	return f, !f.whole && f.unclosed == 0 && (f.alone || r.opts.Join && !before.alone && quote == 0) && (f.base64 == before.base64 || f.err != nil)
}

// isDamagedTail reports whether a last line, too short to be judged alone, is hex
// but for one character.
func isDamagedTail(text []byte) bool {
	return len(text)%2 == 0 && oneOff(text) || len(text) == 2 && count(text, isHex) == 1 && count(text, isAlnum) == 2
}
