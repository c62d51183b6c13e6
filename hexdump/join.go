package hexdump

import (
	"bytes"
	"cmp"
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

// note makes v the value above the next line.
func (r *Reader) note(l *line, v *value) {
	r.above = above{line: l.number, width: len(l.text), base64: v.base64}
	inColumn := v.groups > 1 || v.cell != 0 || r.opts.Join && len(v.text) >= 2*minWrap
	if v.err == nil && (v.base64 || !v.first && inColumn) {
		r.above.start = v.start
	}
}

// readValues reads a line without an offset, and those that its last value runs on to.
func (r *Reader) readValues(l *line) bool {
	if l.isEmpty() {
		return false
	}
	values, open := r.scan(l, false)
	if n := len(values); n > 0 && r.opts.Join && values[n-1].isOpenString() {
		r.glue(l, values[n-1].unclosed)
		values, open = r.scan(l, false)
	}
	if len(values) == 0 && (r.readDecoding(l) || r.readLoneBase64(l)) {
		return true
	}
	for _, v := range values {
		r.join(l, v, len(values) == 1 && open == nil)
	}
	return open != nil && r.finishList(open) || len(values) > 0
}

// opensValue reports whether text ends where a program's value is about to start.
func opensValue(text []byte) bool {
	l := line{text: bytes.TrimRight(text, "\"'`b \t\\")}
	return l.endsWith("(") || l.endsWith("[") || l.endsWith(" =")
}

// join delivers the message that starts with v. If v is the only value of its line,
// or a string that is still open, the message may go on in the lines below.
func (r *Reader) join(l *line, v *value, only bool) {
	m := Message{Line: l.number, Wrapped: v.first && r.above.wraps(l.number, len(l.text))}
	first, firstLine, quote := v, l, v.unclosed
	inProgram := only && v.quoted && (r.opened || opensValue(l.text[:v.start]))
	text, err := bytes.Clone(v.text), v.err
	for r.opened = false; !v.isOpenString(); {
		r.note(l, v)
		if quote == 0 && (!only || !r.goesOn(l, v, inProgram)) {
			break
		}
		next := r.peek()
		piece := r.piece(next, v, quote)
		if piece == nil || quote == 0 && inProgram && !piece.quoted && !r.opts.Join {
			break
		}
		if len(text)%2 == 1 && piece.groups > 1 {
			err = cmp.Or(err, l.invalid(v.start, oddDigits))
		}
		r.skip()
		l, v, m.Wrapped, err = next, piece, false, cmp.Or(err, piece.err)
		if text = append(text, v.text...); len(text) > 2*r.opts.MaxSize+2 {
			err, text = cmp.Or(err, tooLong(l.number, r.opts.MaxSize)), nil
		}
		if quote != 0 && bytes.IndexByte(l.text[v.end:], quote) >= 0 {
			quote, only = 0, false
		}
	}
	switch {
	case err != nil:
	case quote != 0 && (!first.first || first.isOpenString()):
		err = firstLine.errorf(first.start-1, cellcodec.ErrTruncated, "the string has no closing quote"+joinHint)
	case first.base64:
		if m.Data = decodeBase64(text); m.Data == nil {
			err = firstLine.invalid(first.start, "damaged or incomplete base64"+joinHint)
		}
	case len(text)%2 == 1:
		err = l.invalid(v.start, oddDigits)
	default:
		m.Data = appendOctets(text[:0], text)
	}
	if err != nil && r.opts.Join {
		err.Detail = strings.TrimSuffix(err.Detail, joinHint)
	}
	r.deliver(m, err)
}

// goesOn reports whether the next line may add to v.
func (r *Reader) goesOn(l *line, v *value, inProgram bool) bool {
	switch tail, ends := l.tail(v.end); {
	case v.closed:
		return false
	case tail == `\` || tail == "+" || tail == ":":
		return true
	case v.quoted:
		return ends && tail == "" && (inProgram || r.opts.Join)
	}
	return r.opts.Join
}

// piece returns what l adds to the message that before is a part of, or nil. quote
// is that of the string that they are in.
func (r *Reader) piece(l *line, before *value, quote byte) *value {
	if l == nil || l.isEmpty() || l.startsDump() {
		return nil
	}
	inside := *l
	if n := bytes.IndexByte(l.text[l.start:], quote); quote != 0 && n >= 0 {
		inside.text = l.text[:l.start+n]
	}
	text := inside.text[l.start:]
	v := &value{label: label{first: true}, start: l.start, end: len(inside.text), text: text, base64: before.base64}
	switch {
	case l.err != nil:
	case len(text) == 0 && isHex(l.at(l.start+1)), before.base64 && bytes.HasSuffix(before.text, []byte("=")):
		return nil // another string starts, or padding has ended the base64
	case before.base64 && !l.has(l.start, "--") && len(l.base64Word(l.start)) == len(text):
		if l.at(l.start-1) == '+' && before.start == l.start-1 {
			v.text = inside.text[l.start-1:] // not a diff's "+"
		}
		return v
	case len(text) == 0:
		return v
	}
	values, open := r.scan(&inside, true)
	if len(values) != 1 || open != nil {
		return nil
	}
	v = values[0]
	samePlace := v.first || r.opts.Join && !before.first && quote == 0
	if v.closed || v.unclosed != 0 || !samePlace || v.base64 != before.base64 && v.err == nil {
		return nil
	}
	return v
}
