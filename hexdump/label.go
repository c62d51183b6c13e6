package hexdump

import "bytes"

// label is what leads up to a value in a line.
type label struct {
	alone  bool // nothing does but quotes, brackets, a bullet or a line's number
	quoted bool // the value is in quotes
	mark   byte // the punctuation between key and value, or 0
	json   bool // the key is in quotes
	first  bool // the key starts the line
	cell   byte // the tab, comma, bar or other string that sets the value off, or 0
	worded bool // the key starts with a letter
	key    meaning
}

// meaning is what a word says of the hex beside it.
type meaning uint8

const (
	names   meaning = 1 << iota // it is a message, unless it looks like a number
	insists                     // it is a message even then
	types                       // it is a literal in a program
	secret                      // it is an identifier or a key, not a message
	sizes                       // it is a length, which a message may follow
	numbers                     // it starts with a serial number, perhaps filled with zeros
	units                       // it may follow a number that counts them
	links                       // no number of the word's own stands between them
)

func (b label) is(m meaning) bool { return b.key&m != 0 }

// labelBefore reads backwards from i, as far as body, where the line's text starts.
func (l *line) labelBefore(i, body int) (b label) {
	const reach = 80
	limit := max(body, i-reach)
	if b.quoted = i > body && oneOf(l.text[i-1], "\"'`"); b.quoted {
		if i--; l.at(i-1) == 'b' && !isAlnum(l.at(i-2)) {
			i--
		}
	}
	for ; i > limit && !isAlnum(l.text[i-1]); i-- {
		switch c := l.text[i-1]; {
		case c == '"' && b.mark == ':':
			b.json = true
		case oneOf(c, "\t|") || oneOf(c, ",;") && !isBlank(l.at(i)) || b.quoted && b.mark == 0 && oneOf(c, `"'[`):
			b.cell = c
		case oneOf(c, ":=>])") && b.mark == 0:
			b.mark = c
		}
	}
	end := i
	for i > limit && isAlnum(l.text[i-1]) && (i == end || !isUpper(l.text[i]) || !isLower(l.text[i-1])) {
		i--
	}
	b.alone, b.worded = end <= body && b.mark == 0, i < end && isLetter(l.text[i])
	b.first = i-body < reach && !bytes.ContainsAny(l.text[body:max(i, body)], "=,")
	b.key = meaningOf(l.text[i:end])
	return b
}

func meaningOf(word []byte) meaning {
	var lower [12]byte
	if len(word) > len(lower) {
		return 0
	}
	for i, c := range word {
		lower[i] = c | 0x20
	}
	switch string(lower[:len(word)]) {
	case "hex", "fromhex", "unhexlify", "hexdump", "dump", "data", "payload", "raw", "buf", "buffer", "base64", "b64", "b64decode",
		"encoded", "nas", "s1ap", "ngap", "rrc", "bssgp", "l3", "mib", "sib1", "bch", "pcch":
		return names | insists | links
	case "pdu", "sdu", "apdu", "sib":
		return names | insists
	case "msg", "message", "packet", "pkt":
		return names
	case "octet", "octets":
		return names | units | links
	case "byte", "bytes":
		return names | types | units | links
	case "rx", "tx", "ul", "dl", "in", "sent", "send", "received", "recv":
		return names | links
	case "bytearray", "uint8", "u8", "vec", "array", "of":
		return names | types | links
	case "id", "teid", "uuid", "guid", "pid", "tid", "thread", "imsi", "imei", "imeisv", "iccid", "msisdn", "tmsi", "ptmsi", "tlli",
		"guti", "plmn", "rnti", "key", "kasme", "kenb", "opc", "rand", "autn", "hash", "md5", "sha1", "sha256", "commit",
		"checksum", "crc", "tag", "addr", "address", "ptr", "time", "date":
		return secret
	case "len", "length", "size":
		return sizes
	case "frame", "subframe", "sfn", "slot", "seq", "line", "no", "number", "index", "cell":
		return numbers
	case "is", "was", "are", "as", "and", "but", "or", "from", "to", "on", "for", "with", "which", "that", "this", "it", "when",
		"decode", "got", "get", "sending", "debug", "info", "trace":
		return links
	}
	return 0
}
