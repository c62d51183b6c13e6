package hexdump

import "bytes"

// label is what leads up to a value in a line.
type label struct {
	alone  bool // nothing does but quotes, brackets or a bullet
	quoted bool // the value is in quotes
	mark   byte // the punctuation between key and value, or 0
	json   bool // the key is in quotes
	first  bool // the key starts the line
	cell   bool // a tab, a comma or a bar sets the value off
	key    keyKind
}

// keyKind is what a key's last word says of the value.
type keyKind int

const (
	otherKey  keyKind = iota
	dataKey           // it is a message
	countKey          // it is a message, unless it looks like a number
	typeKey           // it is a literal in a program
	idKey             // it is a name or a secret, not a message
	lengthKey         // it is a number, which a message may follow
)

func (b label) named() bool { return b.key == dataKey || b.key == countKey || b.key == typeKey }

// labelBefore reads backwards from i.
func (l *line) labelBefore(i int) (b label) {
	const reach = 80
	limit := max(l.start, i-reach)
	b.quoted = i > l.start && oneOf(l.text[i-1], "\"'`")
	for ; i > limit && !isAlnum(l.text[i-1]); i-- {
		switch c := l.text[i-1]; {
		case oneOf(c, "\t|") || c == ',' && !isBlank(l.at(i)):
			b.cell = true
		case c == '"' && b.mark == ':':
			b.json = true
		case oneOf(c, ":=>])") && b.mark == 0:
			b.mark = c
		}
	}
	end := i
	for i > limit && isAlnum(l.text[i-1]) && (i == end || !isUpper(l.text[i]) || !isLower(l.text[i-1])) {
		i--
	}
	b.alone = end == l.start && b.mark == 0
	b.first = i-l.start < reach && !bytes.ContainsAny(l.text[l.start:max(i, l.start)], "=,")
	b.key = kindOfKey(string(bytes.ToLower(l.text[i:end])))
	return b
}

func kindOfKey(word string) keyKind {
	switch word {
	case "hex", "fromhex", "unhexlify", "hexdump", "dump", "data", "payload", "pdu", "sdu", "apdu", "raw", "buf", "buffer",
		"base64", "b64", "b64decode", "encoded", "nas", "s1ap", "rrc", "bssgp", "l3", "mib", "sib", "sib1", "bch", "pcch":
		return dataKey
	case "msg", "message", "packet", "pkt", "octets", "rx", "tx", "ul", "dl", "in", "sent", "send", "received", "recv":
		return countKey
	case "byte", "bytes", "bytearray", "uint8", "u8", "vec", "array", "of":
		return typeKey
	case "id", "teid", "uuid", "guid", "pid", "tid", "thread", "imsi", "imei", "imeisv", "iccid", "msisdn", "tmsi", "ptmsi", "tlli",
		"guti", "plmn", "rnti", "key", "kasme", "kenb", "opc", "rand", "autn", "hash", "md5", "sha1", "sha256", "commit",
		"checksum", "crc", "tag", "addr", "address", "ptr", "time", "date":
		return idKey
	case "len", "length", "size":
		return lengthKey
	}
	return otherKey
}
