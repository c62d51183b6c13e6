package hexdump

import "github.com/cellcodec/cellcodec"

// pairs reads octets of two digits each whose marks or separators do not end a
// word, such as %00%0c%40, $00 $0C $40, 0x000x0c0x40 and 00.0c.40.80.9f. Ordinary
// text has short things of these shapes, so it takes several octets to count.
func (l *line) pairs(i int) (f find, ok bool) {
	if isAlnum(l.at(i - 1)) {
		return f, false
	}
	lead, least := "", 5
	switch {
	case oneOf(l.at(i), "%$"):
		lead, least = string(l.text[i]), 3
	case l.has(i, "0x") && l.has(i+4, "0x"):
		lead, least = "0x", 2
	case !oneOf(l.at(i+2), ".;_"):
		return f, false
	}
	first := i + len(lead)
	if !isHex(l.at(first)) || !isHex(l.at(first+1)) {
		return f, false
	}
	between := string(l.at(first + 2))
	if lead != "" {
		between = string(l.text[first+2:l.skip(first+2, " ,")]) + lead
	}
	f = find{label: l.labelBefore(i), start: i}
	for at := first; ; at = f.end + len(between) {
		digits := l.text[at : at+span(l.text[at:min(at+2, len(l.text))], isHex)]
		f.end = at + len(digits)
		more := l.has(f.end, between) && isAlnum(l.at(f.end+len(between)))
		if len(digits) < 2 || !more && (isAlnum(l.at(f.end)) || l.has(f.end, between+between)) {
			f.err, f.end = l.errorf(at, cellcodec.ErrInvalid, "an octet needs two hex digits"), len(l.text)
			return f, len(f.data) >= least
		}
		if f.data = appendOctets(f.data, digits); !more {
			if before := l.tokenBefore(i); before < i && len(l.token(before)) > 1 && l.text[before] == l.text[i] && lead != "" ||
				l.at(i-1) == between[0] && l.at(i-4) == between[0] {
				f.err = l.errorf(i-1, cellcodec.ErrInvalid, "an octet needs two hex digits")
			}
			return f, len(f.data) >= least
		}
	}
}

// bitString reads ASN.1's '0101'B, whose opening quote is at i.
func (l *line) bitString(i int) (f find, ok bool) {
	end := l.skip(i+1, "01 ")
	if !l.has(end, "'B") || isAlnum(l.at(end+2)) {
		return f, false
	}
	f = find{label: l.labelBefore(i + 1), start: i, end: end + 2, whole: true}
	n := 0
	for _, c := range l.text[i+1 : end] {
		if c == ' ' {
			continue
		}
		if n%8 == 0 {
			f.data = append(f.data, 0)
		}
		f.data[n/8] |= (c - '0') << (7 - n%8)
		n++
	}
	return f, true
}

// mayBeBits reports whether groups of this width, read as hex into data, look
// more like octets in binary.
func mayBeBits(data []byte, width int) bool {
	var seen byte
	for _, c := range data {
		seen |= c
	}
	return width == 8 && len(data) >= 8 && len(data)%4 == 0 && seen != 0 && seen&^0x11 == 0
}

const bitsOrHex = "groups of eight 0s and 1s may be binary or hex; dump single octets in hex"
