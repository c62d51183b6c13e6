package hexdump_test

import (
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// payloads are model-built messages, chosen to trip a reader: short, with repeated
// rows, with a text column that looks like hex, and ending on and off a full row.
func payloads() [][]byte {
	all := [][]byte{
		[]byte("\x00\x11\x00\x1f\x00\x00\x03\x00\x3b\x00\x08\x00\x00\xf1\x10\xc0"),
		[]byte("\x05\x08\x70\x00\xf1\x10\xff\xfe\x33\x08\x09\x10\x10\x10\x32\x54\x00\x10"),
		[]byte("\x05\xf8deadbeef cafe 0011 22 33 44abcdef0123456789ab"),
		slices.Concat([]byte("\x20\xf1"), make([]byte, 70), []byte("\xb1\x9c\x7f")),
		[]byte("\xfe\x01|a| #b // c /* \"d\" 'e' \\ > <\x80\x81"),
	}
	rng := rand.NewChaCha8([32]byte{1})
	for _, n := range []int{12, 33, 48, 164, 300} {
		data := make([]byte, n)
		_, _ = rng.Read(data) // it never fails
		all = append(all, data)
	}
	return all
}

// A layout imitates how a program prints octets.
type layout struct {
	name  string
	print func(data []byte) string
}

func each(data []byte, format, separator string) string {
	words := make([]string, len(data))
	for i, c := range data {
		words[i] = fmt.Sprintf(format, c)
	}
	return strings.Join(words, separator)
}

func grouped(data []byte, size int, separator string) string {
	var words []string
	for word := range slices.Chunk(data, size) {
		words = append(words, hex.EncodeToString(word))
	}
	return strings.Join(words, separator)
}

// halves parts a row's octets after the eighth.
func halves(row []byte, middle string) string {
	if len(row) <= 8 {
		return grouped(row, 1, " ")
	}
	return grouped(row[:8], 1, " ") + middle + grouped(row[8:], 1, " ")
}

func ascii(row []byte) string {
	text := bytes.Clone(row)
	for i, c := range text {
		if c < ' ' || c > '~' {
			text[i] = '.'
		}
	}
	return string(text)
}

// rows prints size octets a row. In format, [1] is the offset, [2] the octets as
// words prints them, and [3] the text column.
func rows(head, format, foot string, size int, words func([]byte) string) func([]byte) string {
	return func(data []byte) string {
		text := head
		for at := 0; at < len(data); at += size {
			row := data[at:min(at+size, len(data))]
			text += fmt.Sprintf(format+"\n", at, words(row), ascii(row))
		}
		return text + foot
	}
}

func singles(row []byte) string { return grouped(row, 1, " ") }
func capital(row []byte) string { return strings.ToUpper(singles(row)) }
func parted(row []byte) string  { return halves(row, "  ") }
func dashed(row []byte) string  { return halves(row, "-") }
func twos(row []byte) string    { return grouped(row, 2, " ") }
func fours(row []byte) string   { return grouped(row, 4, " ") }
func inC(row []byte) string     { return each(row, "0x%02x", ", ") }
func escapes(row []byte) string { return each(row, `\x%02x`, "") }

const ruler = "00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F"

// withOffsets are the layouts whose rows stand alone, so a log may prefix each.
var withOffsets = []layout{
	{"Go hex.Dump", hex.Dump},
	{"Wireshark", rows("", "%04[1]x   %-47[2]s  %[3]s", "", 16, singles)},
	{"Wireshark without text", rows("", "%04[1]x   %[2]s", "", 16, singles)},
	{"tshark", rows("Frame (60 bytes):\n", "%04[1]x  %-47[2]s   %[3]s", "", 16, singles)},
	{"xxd", rows("", "%08[1]x: %-39[2]s  %[3]s", "", 16, twos)},
	{"xxd -c 10", rows("", "%08[1]x: %-24[2]s  %[3]s", "", 10, twos)},
	{"od", rows("", "%07[1]o %[2]s", "", 16, singles)},
	{"od -A x -t x1z", rows("", "%06[1]x %-47[2]s  >%[3]s<", "", 16, singles)},
	{"tcpdump", rows("", "\t0x%04[1]x:  %[2]s", "", 16, twos)},
	{"Open5GS", rows("", "%04[1]x: %-35[2]s   %[3]s", "", 16, fours)},
	{"decimal offsets", rows("", " %04[1]d | %-47[2]s |", "", 16, singles)},
	{"short decimal offsets", rows("", "%4[1]d: %[2]s", "", 10, singles)},
	{"Netty", rows("         |  0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f |\n+--------+---+\n", "|%08[1]x| %-47[2]s |%-16[3]s|", "+--------+---+\n", 16, singles)},
	{"OpenSSL", rows("", "%04[1]x - %-47[2]s   %[3]s", "", 16, dashed)},
	{"HxD", rows("Offset(h) "+ruler+"\n\n", "%08[1]X  %-47[2]s  %[3]s", "", 16, capital)},
	{"PowerShell 7", rows("                 "+ruler+"\n", "%016[1]X %-47[2]s %[3]s", "", 16, capital)},
	{"010 Editor", rows("", "%04[1]Xh: %-47[2]s  %[3]s", "", 16, capital)},
	{"strace", rows("", " | %05[1]x  %-48[2]s  %-16[3]s |", "", 16, parted)},
	{"hexyl", rows("", "│%08[1]x│ %-49[2]s │%-16[3]s│", "", 16, func(row []byte) string { return halves(row, " ┊ ") })},
	{"Samba", rows("", "[%04[1]X] %-48[2]s   %[3]s", "", 16, parted)},
	{"0x before each octet", rows("", "%04[1]x: %[2]s", "", 16, func(row []byte) string { return each(row, "0x%02x", " ") })},
	{"gdb", rows("", "0x4%03[1]x <buf+%[1]d>:\t%[2]s", "", 8, func(row []byte) string { return each(row, "0x%02x", "\t") })},
	{"lldb", rows("", "0x16fdff%03[1]x: %-47[2]s  %[3]s", "", 16, singles)},
	{"decimal-looking addresses", rows("", "10000%03[1]x: %-39[2]s  %[3]s", "", 16, twos)},
	{"spaces collapsed", rows("", "%04[1]x %[2]s %[3]s", "", 16, singles)},
}

func line(before string, words func([]byte) string, after string) func([]byte) string {
	return func(data []byte) string { return before + words(data) + after + "\n" }
}

func verb(format string) func([]byte) string {
	return func(data []byte) string { return fmt.Sprintf(format+"\n", data) }
}

func list(before, format, separator, after string) func([]byte) string {
	return line(before, func(data []byte) string { return each(data, format, separator) }, after)
}

var oneLine = []layout{
	{"plain", verb("%x")},
	{"capitals and spaces", verb("% X")},
	{"0x", verb("%#x")},
	{"0x and spaces", verb("%# x")},
	{"0x run together", list("", "0x%02x", "", "")},
	{"colons", list("", "%02x", ":", "")},
	{"dashes", list("", "%02X", "-", "")},
	{"commas", list("", "%02x", ",", "")},
	{"dots", list("", "%02x", ".", "")},
	{"bars", list("|", "%02x", "|", "|")},
	{"percent", list("", "%%%02X", "", "")},
	{"assembler", list("", "%02Xh", ", ", "")},
	{"groups of two", line("", twos, "")},
	{"ASN.1 hex", verb("nAS-PDU '%X'H,")},
	{"TTCN-3", verb("v_msg := '%X'O;")},
	{"Go %v", verb("%v")},
	{"Go %#v", verb("%#v")},
	{"Go struct", verb("{ID:3 Value:%v}")},
	{"escapes", line(`"`, escapes, `"`)},
	{"bare escapes", line("", escapes, "")},
	{"Python bytes", line("b'", escapes, "'")},
	{"Python hexlify", verb("b'%x'")},
	{"Python list of hex", list("[", "'%#x'", ", ", "]")},
	{"Python array", list("array('B', [", "%d", ", ", "])")},
	{"Rust {:02x?}", list("[", "%02x", ", ", "]")},
	{"Erlang", list("{ok,<<", "%d", ",", ">>}")},
	{"Erlang base 16", list("<<", "16#%X", ",", ">>")},
	{"Java source", list("byte[] m = {", "(byte) 0x%02x", ", ", "};")},
	{"Kotlin", list("byteArrayOf(", "0x%02x.toByte()", ", ", ")")},
	{"Java Arrays.toString", line("[", func(data []byte) string {
		words := make([]string, len(data))
		for i, c := range data {
			words[i] = fmt.Sprint(int8(c))
		}
		return strings.Join(words, ", ")
	}, "]")},
	{"Node.js", verb("<Buffer % x>")},
	{"JSON", verb(`{"ts":1700000000,"imsi":"001010123456789","payload":"%x"}`)},
	{"XML", verb("<msg><nAS-PDU>% X</nAS-PDU></msg>")},
	{"CSV", verb("1700000000.123,UL,%x")},
	{"slog", verb(`time=2024-01-06T09:46:52.421Z level=INFO msg="rx pdu" len=64 data=%x peer=10.0.0.1:36412`)},
	{"logcat", verb("01-06 09:46:52.421  1234  5678 D RILJ    : [0123]< RAW %x")},
	{"sentence", verb("I cannot decode %x, can you?")},
	{"comment", verb("%x  # attach request")},
	{"labelled base64", line("data: ", base64.StdEncoding.EncodeToString, "")},
	{"Python base64", line("b'", base64.StdEncoding.EncodeToString, "'")},
}

// enclosed are the layouts whose syntax holds several lines together.
var enclosed = []layout{
	{"C array", rows("unsigned char m[] = {\n", "  %[2]s,", "};\nunsigned int m_len = 164;\n", 12, inC)},
	{"Go source", rows("var m = []byte{\n", "\t%[2]s, // from %[1]d", "}\n", 8, inC)},
	{"Rust {:#?}", rows("[\n", "    %[2]s,", "]\n", 1, func(row []byte) string { return fmt.Sprint(row[0]) })},
	{"C strings", rows("const char m[] =\n", `  "%[2]s"`, ";\n", 12, escapes)},
	{"Wireshark escapes", rows("", `"%[2]s" \`, "\n", 16, escapes)},
	{"ASN.1 hex, wrapped", line("value '", func(data []byte) string { return grouped(data, 11, "\n   ") }, "'H")},
	{"colons, wrapped", func(data []byte) string {
		return strings.TrimSuffix(rows("pdu:\n", "    %[2]s:", "", 15, func(row []byte) string { return each(row, "%02x", ":") })(data), ":\n")
	}},
}

// wrapped are the layouts that need Options.Join.
var wrapped = []layout{
	{"xxd -p", rows("", "%[2]s", "", 30, hex.EncodeToString)},
	{"od -An", rows("", " %[2]s", "", 16, singles)},
	{"text column, no offsets", rows("", "%-47[2]s  %[3]s", "", 16, capital)},
	{"log prefix, no offsets", rows("", "2024-01-06 09:46:52.421 [debug] %[2]s", "", 16, singles)},
	{"odd width", func(data []byte) string {
		return string(bytes.Join(slices.Collect(slices.Chunk(hex.AppendEncode(nil, data), 75)), []byte("\n")))
	}},
}
