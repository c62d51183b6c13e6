package hexdump

// meaning is what a word says of the hex beside it.
type meaning uint8

const (
	names      meaning = 1 << iota // it is a message, unless it looks like a number
	insists                        // it is a message even then
	types                          // it is a literal in a program
	identifies                     // it is an identifier or a key, not a message
	sizes                          // it is a length, which a message may follow
	numbers                        // it starts with a serial number
	links                          // no number of the word's own stands between them
)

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
	case "msg", "message", "packet", "pkt", "rx", "tx", "ul", "dl":
		return names
	case "byte", "bytes":
		return names | types | links
	case "octets", "in", "sent", "send", "received", "recv":
		return names | links
	case "bytearray", "uint8", "u8", "vec", "array", "of":
		return names | types | links
	case "id", "teid", "uuid", "guid", "pid", "tid", "thread", "imsi", "imei", "imeisv", "iccid", "msisdn", "tmsi", "ptmsi", "tlli",
		"guti", "plmn", "rnti", "key", "kasme", "kenb", "opc", "rand", "autn", "hash", "md5", "sha1", "sha256", "commit",
		"checksum", "crc", "tag", "addr", "address", "ptr", "time", "date":
		return identifies
	case "len", "length", "size":
		return sizes
	case "frame", "subframe", "sfn", "slot", "seq", "line", "no", "number", "index", "cell", "ue":
		return numbers
	case "is", "was", "are", "as", "and", "but", "or", "from", "to", "on", "for", "with", "which", "that", "this", "it", "when",
		"decode", "got", "get", "sending", "debug", "info", "trace", "s1", "x2", "n1", "n2":
		return links
	}
	return 0
}
