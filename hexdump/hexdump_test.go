package hexdump_test

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/hexdump"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

func reads(t *testing.T, text string, want ...[]byte) {
	t.Helper()
	got, err := hexdump.ParseAll(text)
	if err != nil || !slices.EqualFunc(got, want, bytes.Equal) {
		t.Errorf("%s\ngives %x, %v\nwant  %x", text, got, err, want)
	}
}

func prefixed(prefix string) func(string) string {
	return func(text string) (out string) {
		for line := range strings.Lines(text) {
			out += prefix + line
		}
		return out
	}
}

func inUTF16(order binary.AppendByteOrder, mark string) func(string) string {
	return func(text string) string {
		var out []byte
		for _, unit := range utf16.Encode([]rune(mark + text)) {
			out = order.AppendUint16(out, unit)
		}
		return string(out)
	}
}

// journeys are what may happen to any text on its way to the reader.
var journeys = map[string]func(string) string{
	"as printed":      func(s string) string { return s },
	"trimmed":         strings.TrimSpace,
	"CRLF and BOM":    func(s string) string { return "\ufeff" + strings.ReplaceAll(s, "\n", "\r\n") },
	"CR":              strings.NewReplacer("\n", "\r").Replace,
	"no-break spaces": strings.NewReplacer(" ", "\u00a0").Replace,
	"trailing spaces": strings.NewReplacer("\n", "  \n").Replace,
	"UTF-16LE":        inUTF16(binary.LittleEndian, "\ufeff"),
	"UTF-16BE":        inUTF16(binary.BigEndian, "\ufeff"),
	"indented":        prefixed("\t  "),
	"mail": func(s string) string {
		return "On Mon, 6 Jan 2024 at 09:46, A wrote:\n" + prefixed("> > ")(s) + "\n\nThanks,\nEd\n-- \n"
	},
	"fence": func(s string) string { return "See frame 12:\n```text\n" + s + "\n```\nThanks\n" },
	"title": func(s string) string {
		return "From eNB 0x19b, 164 bytes (cell 1a2d001), 2024-01-06\n" + s + "\nEnd, rc=0\n"
	},
}

func TestLayouts(t *testing.T) {
	for _, l := range slices.Concat(withOffsets, oneLine, enclosed) {
		t.Run(l.name, func(t *testing.T) {
			all := payloads()
			for i, data := range all {
				text := l.print(data)
				for _, journey := range journeys {
					reads(t, journey(text), data)
				}
				next := all[(i+1)%len(all)]
				reads(t, "first:\n"+text+"\nsecond:\n"+l.print(next), data, next)
			}
		})
	}
}

func TestLogPrefixes(t *testing.T) {
	for _, l := range withOffsets {
		t.Run(l.name, func(t *testing.T) {
			for _, data := range payloads() {
				for _, prefix := range []string{
					"2024-01-06 09:46:52.421 [s1ap] DEBUG ", "2024-01-06T09:46:52.421508Z ", "Jan  6 09:46:52 mme01 mmed[1234]: ",
					"mme_1  | ", "[  812.000123] ", "I0106 09:46:52.000123    4321 s1ap.go:88] ", "\x1b[32mINFO\x1b[0m ",
				} {
					reads(t, prefixed(prefix)(l.print(data)), data)
				}
				reads(t, strings.ReplaceAll(l.print(data), "\n", "\n\n"), data)
				reads(t, l.print(data)+l.print(data), data, data)
			}
		})
	}
}

func TestOtherLinesArePassedOver(t *testing.T) {
	for line := range strings.Lines(`01/23 13:13:11.180: [emm] INFO: [001010123456789] GUTI[G:2,C:1,M_TMSI:0xc00001a4] (../src/mme/emm-sm.c:412)
01/23 13:13:11.180: [amf] INFO: [suci-0-001-01-0000-0-0-0123456789] [6e1d2f3a-b9c4-41ee-8a4b-0f5e6d7c8b9a] IPv6[2001:db8:cafe:1::1]
2024-01-06T09:46:52.421508 [PHY0   ] [I] [ 4231] PUSCH: rnti=0x46, rb=(3,6), teid_out: 0x00000001, snr=21.3 dB
001360 00435:586094 7F2164A79700 TRACE S1AP   s1ap_mme.c:0118    Leaving s1ap_mme_handle_message() (rc=0)
09:46:52.421508 02:42:ac:11:00:02 > 02:42:ac:11:00:03, ethertype IPv4 (0x0800), length 226: [TSN: 2960361263]
2025-06-24 14:36:31 status unpacked libexample1:amd64 2.5.0-1+deb12u1
commit 3ee07da1b2c3d4e5f60718293a4b5c6d7e8f9012
main.decode({0xc000012340, 0xa4, 0xa4})
Date: Sat, 6 Jan 2024 09:46:52 +0100
a bad face
12.
2)
2024-01-06
10.0.0.1
`) {
		reads(t, line+"0000: 05 04 0b\n"+line+"05040d\n"+line, []byte{5, 4, 11}, []byte{5, 4, 13})
	}
}

func TestJoin(t *testing.T) {
	for _, l := range wrapped {
		for _, data := range payloads() {
			got, err := hexdump.Parse(l.print(data))
			assert.NoError(t, err, l.name)
			assert.Equal(t, data, got, l.print(data))
		}
	}
}

func TestBase64(t *testing.T) {
	for _, data := range payloads()[4:] {
		text := base64.StdEncoding.EncodeToString(data)
		reads(t, text, data)
		reads(t, base64.URLEncoding.EncodeToString(data), data)
		lines := bytes.Join(slices.Collect(slices.Chunk([]byte(text), 64)), []byte("\n"))
		assert.Equal(t, data, hexdump.MustParse("-----BEGIN PDU-----\n"+string(lines)+"\n-----END PDU-----\n"))
	}
}

func TestTexts(t *testing.T) {
	for text, want := range map[string]string{
		"9464c0":              "9464c0",
		"00":                  "00",
		"3030 3030 0000 0000": "3030303000000000",
		"0000  30 30 30 30 30 30 30 30  00 00 00 00":                                                            "303030303030303000000000",
		"Frame 7: 2 bytes on wire (16 bits)\n    NAS-PDU: 0741020bf6\n    0000 .... = Spare\n\n0000  05 08  ..": "0508",
		"05:08:70:f1:\n00:00:10":                   "050870f1000010",
		"lGTA":                                     "9464c0",
		"MIB: 9464c0":                              "9464c0",
		"12\t0.123\t9464c0":                        "9464c0",
		"'0011aabb\n'0022ccdd":                     "0011aabb 0022ccdd", // a spreadsheet's mark for text
		"'10010100 01100100 11'B":                  "9464c0",
		"0508\n\n# one more\n0509 // it":           "0508 0509",
		`"\x00é\xff\u0085"`:                        "00c3a9ffc285", // Go's %q
		`b"\x00@\n\\'\101"`:                        "00400a5c2741",
		"0000000 01 02 03\n*\n0000011 04\n0000012": "01020301020301020304",
		"00000000  01 02  |..|\n*\n00000004  03  |.|\n00000005\n":          "0102010203",
		"Frame (2 bytes):\n0000  05 08  ..\nBits (1 byte):\n0000  08  .":   "0508 08",
		"0000:  05 08  ..\n  message: {\n    value '00F110AABBCCDD'H\n  }": "0508",
	} {
		var messages [][]byte
		for digits := range strings.FieldsSeq(want) {
			data, err := hex.DecodeString(digits)
			require.NoError(t, err)
			messages = append(messages, data)
		}
		reads(t, text, messages...)
	}
}

const fullRow = "00 11 22 33 44 55 66 77 88 99 aa bb cc dd ee ff"

var faults = []struct {
	text         string
	line, column int
	detail       string
}{
	{"", 1, 1, "no dump"},
	{"hello, world", 1, 1, "no dump"},
	{"09:46:52", 1, 1, "a time or three octets"},
	{"0011a", 1, 1, "odd number"},
	{"00 11 2 33", 1, 7, "odd number"},
	{"00 11 2g 33", 1, 8, `'g' is not a hex digit`},
	{"é: 00 11 2g 33 44", 1, 11, `'g' is not a hex digit`},
	{"000c40809f0000O50008", 1, 15, `'O' is not a hex digit`},
	{"40 8bOd 37cf 23d0 bcf7 3ade 1b00", 1, 6, `'O' is not a hex digit`},
	{"05c87100 1100fffe dOe1", 1, 20, `'O' is not a hex digit`},
	{"Ox57 0x1f 0x84 0xc0 0x0 0x12", 1, 1, `'O' is not a hex digit`},
	{"|40|8b|8d|37|cf|23|d0|bc|f7|3a|Oe|1b|00|00|00|", 1, 32, `'O' is not a hex digit`},
	{"%00%11%22%3", 1, 11, "two hex digits"},
	{"00 11 22 33 44 55 66 77 88 ...", 1, 28, "cut short"},
	{"0 12 64 128 159", 1, 1, "decimal"},
	{"00000101 00000100 00001011", 1, 1, "binary or hex"},
	{"00000000: 00000101 00010100  ..", 1, 1, "binary or hex"},
	{"[10 20 30 40]", 1, 1, "hex or decimal"},
	{"[1, 2, 300]", 1, 8, "not an octet"},
	{"{0x00, 0x11,\n0x22", 1, 1, "no closing"},
	{"uint8_t m[3] = {0x5a, Ox1f, 0x84};", 1, 23, "expected a number"},
	{"<Buffer 00 11 22 ... 50 more bytes>", 1, 18, "cut short"},
	{`b"\x00\x1"`, 1, 7, "two hex digits"},
	{`'\x00é'`, 1, 6, "outside ASCII"},
	{`{"msg": "b'\\x00\\x11'"}`, 1, 10, "doubled"},
	{`{"hex":"00112233`, 1, 8, "no closing quote"},
	{`$1 = "\000\021"`, 1, 6, "gdb"},
	{"0000 " + fullRow + "\n0030 00 11", 2, 1, "gap"},
	{"0000 " + fullRow + "\n0020 00 11", 2, 1, "octal or follows a missing row"},
	{"0010: " + fullRow, 1, 1, "starts at 0010"},
	{"0x0010:  0000 0000 0000 0001", 1, 1, "starts at 0010"},
	{"0000: " + fullRow + "\nO010: 00 11", 2, 1, "no valid offset"},
	{"0000: 0011 2233 4455 6677\n0008: 0000 0000 O1   .....", 2, 17, `'O' is not a hex digit`},
	{"0000000 " + fullRow + "\n0000021", 2, 1, "gap"},
	{"0000000 " + fullRow + "\n*", 2, 1, `no offset follows`},
	{" " + fullRow + "\n*\n 00 11", 2, 1, "od -v"},
	{"0000000 1100 001f\n0000003", 1, 9, "byte order"},
	{"00000000: 44434241  ABCD", 1, 11, "little-endian"},
	{"00000000: 00001100\n00000004:       01", 2, 17, "little-endian"},
	{"0x4570 <m>:\t0x000b0405", 1, 13, "byte order"},
	{"0000000   64   12   15  -70   35", 1, 26, ""},
	{"\"946\n\"", 2, 1, "odd number"},
	{"{0x00, Ox11,\n0x22}", 1, 8, "expected a number"},
	{"/* 00 11", 1, 1, "comment has no end"},
}

func TestFaults(t *testing.T) {
	for _, f := range faults {
		got, err := hexdump.ParseAll(f.text)
		var e *hexdump.Error
		if assert.ErrorAs(t, err, &e, "%q gives %x", f.text, got) {
			assert.Equal(t, [2]int{f.line, f.column}, [2]int{e.Line, e.Column}, "%q: %v", f.text, err)
			assert.Contains(t, e.Detail, f.detail, f.text)
		}
	}
	_, err := hexdump.Parse("0011\n\n2233")
	assert.EqualError(t, err, "hexdump: line 3, column 1: a second message starts here; ParseAll reads several")
	_, err = hexdump.Parse(fullRow + "\nOA")
	assert.ErrorIs(t, err, cellcodec.ErrInvalid)
	assert.Panics(t, func() { hexdump.MustParse("001") })
}

// A lost row, or a digit that is lost or spoiled, must not give other octets.
func TestDamageIsNoticed(t *testing.T) {
	data := payloads()[6]
	for _, l := range withOffsets {
		lines := strings.SplitAfter(l.print(slices.Concat(data, data)), "\n")
		middle := slices.IndexFunc(lines, func(s string) bool { return strings.Contains(s, ascii(data[20:24])) })
		if middle < 0 {
			middle = 2
		}
		got, err := hexdump.ParseAll(strings.Join(slices.Delete(lines, middle, middle+1), ""))
		assert.Error(t, err, "%s without a row gives %x", l.name, got)
	}
	for _, l := range slices.Concat(withOffsets, oneLine, enclosed) {
		text := l.print(data)
		for _, c := range data[2:] {
			at := strings.Index(strings.ToLower(text), fmt.Sprintf("%02x", c))
			if at < 0 || c < 0xa0 || strings.Contains(l.name, "base64") {
				continue
			}
			spoiled := text[:at] + "O" + text[at+1:]
			if got, err := hexdump.ParseAll(spoiled); err == nil && !slices.EqualFunc(got, [][]byte{data}, bytes.Equal) {
				t.Errorf("%s:\n%s\ngives %x", l.name, spoiled, got)
			}
		}
	}
}

func TestPastes(t *testing.T) {
	names, err := filepath.Glob(filepath.Join(corpus.Path(t, "pastes"), "*.txt"))
	require.NoError(t, err)
	require.Len(t, names, 12)
	var want []byte // from the one layout that is simple to read here
	for line := range strings.Lines(readFile(t, corpus.Path(t, "pastes/od.txt"))) {
		want, err = hex.AppendDecode(want, []byte(strings.Join(strings.Fields(line)[1:], "")))
		require.NoError(t, err)
	}
	for _, name := range names {
		for how, journey := range journeys {
			got, err := hexdump.Parse(journey(readFile(t, name)))
			require.NoError(t, err, name+", "+how)
			if strings.Contains(name, "tcpdump") {
				got = got[20+12+16:] // the headers of IP, SCTP and the chunk
			}
			assert.Equal(t, want, got, name+", "+how)
		}
	}
}

func readFile(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	require.NoError(t, err)
	return string(text)
}

func TestTools(t *testing.T) {
	const refused = "!"
	for _, call := range []string{
		"xxd", "xxd -u -g1", "xxd -g4", "xxd -g0", "xxd -c7", "xxd -a", "xxd -p", "xxd -i", "!xxd -b",
		"od -tx1", "od -Ax -tx1z", "od -Ad -tx1", "od -An -tx1 -v", "!od", "!od -x", "!od -tx4", "!od -b",
		"hexdump -C", "hexdump -Cv", "!hexdump", "!hexdump -x",
	} {
		t.Run(call, func(t *testing.T) {
			args := strings.Fields(strings.TrimPrefix(call, refused))
			tool := corpus.Tool(t, args[0])
			for _, data := range payloads()[1:7] {
				cmd := exec.Command(tool, args[1:]...)
				cmd.Stdin = bytes.NewReader(data)
				text, err := cmd.Output()
				require.NoError(t, err)
				got, err := hexdump.Parse(string(text))
				if strings.HasPrefix(call, refused) {
					assert.Error(t, err, "%s", text)
				} else {
					assert.Equal(t, data, got, "%s%v", text, err)
				}
			}
		})
	}
}

func TestReaderGoesOn(t *testing.T) {
	text := "0508\n05g\n0000: " + fullRow + "\n0030: 00\n0031: 01\n" + fullRow + "\n00 11\n"
	var got []string
	for m, err := range hexdump.NewReader(iotest.OneByteReader(strings.NewReader(text)), hexdump.Options{}).All() {
		if e, ok := errors.AsType[*hexdump.Error](err); ok {
			got = append(got, fmt.Sprint("error ", e.Line))
		} else {
			got = append(got, fmt.Sprint(m.Line, len(m.Data), m.Wrapped))
		}
	}
	assert.Equal(t, []string{"1 2 false", "error 2", "error 4", "6 16 false", "7 2 true"}, got)
}

func TestReaderDoesNotWait(t *testing.T) {
	broken := errors.New("would block")
	r := hexdump.NewReader(io.MultiReader(strings.NewReader("0508\n05"), iotest.ErrReader(broken)), hexdump.Options{})
	m, err := r.Next()
	require.NoError(t, err)
	assert.Equal(t, []byte{5, 8}, m.Data)
	_, err = r.Next()
	assert.ErrorIs(t, err, broken)
	_, err = r.Next()
	assert.ErrorIs(t, err, io.EOF)
}

func TestLimits(t *testing.T) {
	long := bytes.Repeat([]byte{0xc3, 0x07}, 50<<10)
	for _, format := range []string{"%x", "% x", "pdu=%x", "%#v", "%v"} {
		reads(t, fmt.Sprintf(format, long), long)
	}
	for _, text := range []string{
		fmt.Sprintf("%x", long[:65]), fmt.Sprintf("%x", long), fmt.Sprintf("%#v", long[:65]), hex.Dump(long[:65]),
		"00000000  " + fullRow + "\n*\nfffffff0  00\n",
	} {
		_, err := hexdump.NewReader(strings.NewReader(text), hexdump.Options{MaxSize: 64}).Next()
		assert.ErrorIs(t, err, cellcodec.ErrLimit)
		assert.ErrorContains(t, err, "MaxSize")
	}
}
