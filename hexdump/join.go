package hexdump

import (
	"bytes"

	"github.com/cellcodec/cellcodec"
)

// minWrap is the narrowest line that wrapping is suspected of.
const minWrap = 16

// joined is a message without offsets that further lines may add to.
type joined struct {
	active  bool
	message Message
	base64  []byte // the text, if the message is in base64
	column  int    // where that starts
	odd     *Error // the last digit is half an octet
	bare    bool   // the last line had no label
	broken  bool   // an error has been returned for it
}

// take returns what scan found in a line, or adds it to the message before.
func (r *Reader) take(l *line, finds []find) {
	for i := range finds {
		f := &finds[i]
		if isHex := f.data != nil || f.digits != nil; f.unclosed != 0 && !r.regluing && (r.opts.Join || isHex) {
			r.flushJoined()
			r.glued = &glued{line: l.clone(), quote: f.unclosed, isHex: isHex, spaced: f.spaced}
			return
		}
		if r.regluing && f.unclosed != 0 && f.err == nil && !f.alone {
			f.err = l.errorf(f.start-1, cellcodec.ErrTruncated, "the string has no closing quote")
		}
		if !f.alone && f.err == nil && (f.spaced || r.opts.Join && (len(f.data) >= minWrap || f.base64 != nil)) {
			r.labelled = indent{l.number, f.start, f.base64 != nil}
		}
		single := len(finds) == 1 && !f.whole
		if j := &r.joined; !single || !f.alone && (j.bare || !r.opts.Join) || (f.base64 != nil) != (j.base64 != nil) && f.err == nil {
			r.flushJoined()
		}
		// Source code continues a string after \ or +, and inside ( ) or after =.
		tail := string(bytes.Trim(l.text[f.end:], " \t\"'`"))
		enclosed := f.quoted && (r.enclosed || !f.alone && opensValue(l.text[:f.start]))
		more := single && (tail == `\` || tail == "+" || tail == ":" || tail == "" && enclosed)
		r.add(l, f, r.opts.Join && single || more)
		if r.enclosed = more && enclosed; !more && (!single || !r.opts.Join || f.quoted && tail != "") {
			r.flushJoined()
		}
	}
}

// opensValue reports whether text ends where a program's value is about to start.
func opensValue(text []byte) bool {
	text = bytes.TrimRight(text, " \t\"'`\\")
	return bytes.HasSuffix(text, []byte("(")) || bytes.HasSuffix(text, []byte(" ="))
}

// add appends a find to the joined message. open says that more may follow.
func (r *Reader) add(l *line, f *find, open bool) {
	j := &r.joined
	if !j.active {
		*j = joined{active: true, message: Message{Line: l.number}, column: f.start + 1}
		j.message.Wrapped = !open && r.wrapped(l.number, len(l.text), f.alone)
	}
	j.bare = f.alone
	err := f.err
	switch {
	case j.broken:
		return
	case f.digits != nil && (open || len(j.message.Data) > 0):
		digits := f.digits
		if j.odd != nil {
			j.message.Data[len(j.message.Data)-1] |= nibble(digits[0])
			digits, j.odd = digits[1:], nil
		}
		even := len(digits) &^ 1
		if j.message.Data, err = appendOctets(j.message.Data, digits[:even]), nil; even < len(digits) {
			j.message.Data = append(j.message.Data, nibble(digits[even])<<4)
			j.odd = l.errorf(f.end-1, cellcodec.ErrInvalid, "odd number of hex digits")
		}
	case err != nil:
	case j.odd != nil:
		err = j.odd
	case f.base64 != nil:
		j.base64 = append(j.base64, f.base64...)
	default:
		j.message.Data = append(j.message.Data, f.data...)
	}
	if err == nil && max(len(j.message.Data), len(j.base64)/4*3-2) > r.opts.MaxSize {
		err = tooLong(l.number, r.opts.MaxSize)
	}
	if j.broken = err != nil; j.broken {
		if r.opts.Join {
			err.Detail = string(bytes.TrimSuffix([]byte(err.Detail), []byte(joinHint)))
		}
		r.fail(err)
	}
}

// wrapped notes a line without an offset, and reports whether it seems to
// continue the one before.
func (r *Reader) wrapped(number, width int, bare bool) bool {
	wrapped := bare && number == r.plainLine+1 && r.plainWidth >= max(width, minWrap)
	r.plainLine, r.plainWidth = number, width
	return wrapped
}

// readContinuation takes a line that only makes sense after the one before: more
// digits after half an octet, or more base64.
func (r *Reader) readContinuation(l *line) bool {
	f, j := find{label: label{alone: true}, start: l.start}, &r.joined
	switch text := l.text[l.start:]; {
	case !j.active && r.base64Line == l.number-1 && r.base64Line > 0 && !allHex(text) && len(l.base64Token(l.start)) == len(text) &&
		(isBase64(text, true) || len(l.text) == r.plainWidth):
		f.base64 = text
	case j.active && j.base64 == nil && isDamagedTail(bytes.Trim(text, `"',;)`)):
		f.err = l.damage(l.skip(l.start, `"'`))
	case !j.active || !r.opts.Join:
		return false
	case j.base64 != nil && j.base64[len(j.base64)-1] != '=' && !l.has(l.start, "--") && len(l.base64Token(l.start)) == len(text):
		f.base64 = text
	case j.base64 != nil && j.base64[len(j.base64)-1] == '=':
		r.flushJoined()
		return false
	case j.odd != nil && allHex(text):
		f.digits = text
	default:
		return false
	}
	f.end = len(l.text)
	r.take(l, []find{f})
	return true
}

// isDamagedTail reports whether a last line, too short to be judged alone, is hex
// but for one character.
func isDamagedTail(text []byte) bool {
	return len(text)%2 == 0 && oneOff(text) || len(text) == 2 && count(text, isHex) == 1 && count(text, isAlnum) == 2
}

func (r *Reader) flushJoined() {
	j := r.joined
	r.joined = joined{}
	switch {
	case !j.active || j.broken:
	case j.odd != nil:
		r.fail(j.odd)
	case j.base64 != nil:
		var ok bool
		if j.message.Data, ok = decodeBase64(j.base64); ok {
			r.emit(j.message)
		} else if r.opts.Join {
			r.fail(&Error{j.message.Line, j.column, cellcodec.ErrInvalid, "damaged or incomplete base64"})
		} else {
			r.fail(&Error{j.message.Line, j.column, cellcodec.ErrInvalid, "damaged or incomplete base64" + joinHint})
		}
		r.base64Line = j.message.Line
	default:
		r.emit(j.message)
	}
}
