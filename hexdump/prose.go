package hexdump

import "bytes"

// form is how unlike the ordinary contents of a text a value looks.
type form uint8

const (
	literal form = iota // '0C40'H, b"\x0c", []byte{12}, base64
	octets              // 0c 40 80
	digits              // 0c4080, 0c:40:80, [12 64 128]
	integer             // 0x0c4080
	number              // 124080, 12 40 80, facade
	address             // 2001:0db8:cafe
	other               // a name, a date or a UUID, which is never a message
)

// place is how plainly a line says that a value is a message.
type place uint8

const (
	alone      place = iota // it fills the line
	asData                  // data: 0c40
	asMessage               // rx: 0c40
	labelled                // anything: 0c4080, or in a table's cell
	anywhere                // the rest of prose
	identifier              // imsi: 0c4080
)

// long is the octets from which hex is a message in any prose.
const long = 9

// least is the rule for prose: the octets that a value needs to be taken for a
// message, by form and place.
var least = [...][identifier + 1]int{
	literal: {0, 0, 0, 0, 0, 0},
	octets:  {0, 2, 2, 3, 4, 4},
	digits:  {0, 2, 2, 3, long, 33},
	integer: {0, 2, 5, long, long, 33},
	number:  {0, 2, long, long, long, 33},
	address: {0, 2, 33, 33, 33, 33},
}

// accepts applies the rule for prose to a value of size octets.
func (s *scanner) accepts(v *value, size int) bool {
	return v.form != other && size >= least[v.form][s.placeOf(v)]
}

func (s *scanner) placeOf(v *value) place {
	ends, next := s.endsAt(v.end), s.at(s.skip(v.end, " \"'`*"))
	keyed := v.mark != 0 || v.quoted || v.closed || v.groups > 2
	switch {
	case v.first && ends, v.is(insists) && v.quoted, s.isBelow(v):
		return alone
	case v.is(insists) && keyed:
		return asData
	case v.is(names) && keyed:
		return asMessage
	case v.is(identifies), v.first && v.groups == 1 && next == ':':
		return identifier
	case v.is(insists),
		ends && (v.titled || v.cell != 0),
		v.cell == '|' && next == '|' && len(s.values) == 0,
		v.quoted && v.mark == 0 && (v.first || v.cell != 0) && next != ':', // one of several strings
		v.form == octets && (v.first || v.mark != 0 || oneOf(s.at(v.start), "$%")):
		return labelled
	}
	return anywhere
}

// isBelow reports whether a value ends its line directly under a message after a label.
func (s *scanner) isBelow(v *value) bool {
	return v.start > 0 && v.start == s.above.start && v.end > v.start+1 && !v.is(identifies|sizes) && s.endsAt(v.end)
}

func formOf(r *run, b label) form {
	const maxDecimal = 20 // the digits of 64 bits
	text, punctuated := r.text[r.from:r.end], oneOf(r.sep, ":-")
	decimal := !r.marked && count(text, isLetter) == 0 && (text[0] != '0' || punctuated)
	wordy := count(text, isDigit) == 0
	switch {
	case isName(text),
		r.bad >= 0 && len(r.data) == 0 && (!nearHex(r.word(r.from)) || r.groups > 1 && !b.first),
		r.bad >= 0 && wordy && r.groups > 1 && r.digits < 16,
		!r.isEven() && r.sep == '-' && r.groups <= 8:
		return other
	case r.sep == ':' && r.width == 4 && r.groups <= 8, // IPv6
		decimal && r.groups == 5 && r.at(r.from+2) == '.', // IPv4 with a port
		decimal && r.groups == 1 && r.bad >= 0 && r.digits < maxDecimal:
		return address
	case r.isPacked():
		return literal
	case r.groups == 1 && r.marked:
		return integer
	case r.groups == 1 && wordy && (!b.is(names) || b.mark == 0 && !b.quoted),
		decimal && (punctuated || r.groups < 8 && (r.groups < 3 || !b.is(names))):
		return number
	case r.groups >= 3 && r.last.width == 2 && !punctuated:
		return octets
	}
	return digits
}

// label is what leads up to a value in a line.
type label struct {
	first  bool // nothing does but quotes, brackets, a bullet or a line's number
	quoted bool // the value is in quotes
	mark   byte // the punctuation between key and value, or 0
	cell   byte // the tab, comma, bar or other string that sets the value off, or 0
	json   bool // the key is in quotes
	titled bool // the value is what the line is about, not one field of many
	worded bool // the key starts with a letter
	key    meaning
}

func (b label) is(m meaning) bool { return b.key&m != 0 }

// labelBefore reads backwards from a value at i.
func (s *scanner) labelBefore(i int) (b label) {
	const reach = 80
	limit := max(s.body, i-reach)
	if b.quoted = i > s.body && oneOf(s.text[i-1], "\"'`"); b.quoted {
		if i--; s.at(i-1) == 'b' && !isAlnum(s.at(i-2)) {
			i--
		}
	}
	for ; i > limit && !isAlnum(s.text[i-1]); i-- {
		switch c := s.text[i-1]; {
		case c == '"' && b.mark == ':':
			b.json = true
		case oneOf(c, "\t|"), oneOf(c, ",;") && !isBlank(s.at(i)), b.quoted && b.mark == 0 && oneOf(c, `"'[`):
			b.cell = c
		case oneOf(c, ":=>])") && b.mark == 0:
			b.mark = c
		}
	}
	end := i
	for i > limit && isAlnum(s.text[i-1]) && (i == end || !isUpper(s.text[i]) || !isLower(s.text[i-1])) {
		i-- // to the start of the key's last word, as in nasPdu
	}
	onlyKey := i-s.body < reach && !bytes.ContainsAny(s.text[s.body:max(i, s.body)], "=,")
	b.titled = !b.json && (b.mark == ':' || b.quoted) || b.mark == '=' && onlyKey
	b.first, b.worded, b.key = end <= s.body && b.mark == 0, i < end && isLetter(s.text[i]), meaningOf(s.text[i:end])
	return b
}
