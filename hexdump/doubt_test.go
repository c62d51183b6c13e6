package hexdump_test

import (
	"encoding/hex"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/hexdump"
)

// release is a model-built S1AP message of 25 octets.
const release = "00 12 40 15 00 00 03 00 00 00 02 00 01 00 08 00 02 00 07 00 02 40 02 02 80"

func TestTwoReadingsAreNamed(t *testing.T) {
	const before, after = "before the message, or the start of the message", "after the message, or the end of the message"
	for text, want := range map[string]string{
		"Frame 12 94 64 c0": "column 7: 12 may be a number or a word " + before,
		"rx 12 94 64 c0":    before,
		"paging 1 of 1 for mobile 77:18446744070000000123":   "a decimal number or hex",
		"paging 1 of 1 for mobile 18446744070000000123 sent": "a decimal number or hex",
		"DL 12 94 64 c0":                        before,
		"ue=1a 94 64 c0":                        before,
		"rnti: 4a01 94 64 c0":                   before,
		"mme.log:12:94:64:c0":                   before,
		"12;6a":                                 before,
		"12\t00":                                before,
		"94 64 c0 dead":                         after,
		"94 64 c0 0x46":                         after,
		"12:34":                                 "a time or",
		"94 64 c0, 12 34 56":                    "differ in size or separator",
		"Frame 07 94 64 c0":                     before,
		"Frame 7 94 64 c0":                      before,
		"packet 12 94 64 c0 00":                 before,
		"cell=12 94 64 c0":                      before,
		"rnti 4a 94 64 c0":                      before,
		"it must be 94 64 c0 00":                before,
		"12  94 64 c0":                          before,
		"20261223 063001 9464c0":                "column 1: 20261223 may be a number or a word " + before,
		"20261223 9464c0":                       before,
		"20261223 94 64 c0 00":                  before,
		"120000,9464c0":                         before,
		"063001 9464c0":                         before,
		"1700000000 9464c0":                     before,
		"rx 25 " + release:                      "column 4: 25 may be a number or a word " + before,
		"data: 25 " + release:                   before,
		release + " 25 bytes":                   "column 76: 25 may be a number or a word " + after,
		release + " 25 Octets":                  after,
		"rx " + release + " 25 from the eNB":    after,
		"94 64 c0 12 times":                     after,
		"94 64 c0 12 dB":                        after,
		"9464c0 12":                             after,
		"12:" + release:                         "a time, or a line's number and the first octet",
		strings.Repeat("0110100000101101", 11):  "binary or hex",
		"1001 0100 0110 0100 1100 0000":         "binary or hex",
		"MIB is 100101000110010011000000":       "binary or hex",
		"offset 00000000000000000123 is stored": "a decimal number or hex",
		"mobile 1844674407000000012345 paged":   "a decimal number or hex",
		"94 64 c0 00 then 05 04 0b 00":          "damage in one message or stand between two",
		`\x94\x64\xc0, it says`:                 "punctuation or an octet",
		"0000000 224 144 300\n0000003":          "octal or decimal, as od -b and od -t u1 print them",
		"0000000 148 100 192\n0000003":          "octal or decimal, as od -b and od -t u1 print them",
		"0000000   0  18  64  21\n0000004":      "octal or decimal, as od -b and od -t u1 print them",
		"0000000  20  17  64\n0000003":          "octal or decimal, as od -b and od -t u1 print them",
		" 224 144 300":                          "octal or decimal",
	} {
		got, err := hexdump.ParseAll(text)
		assert.ErrorContains(t, err, want, "%q gives %x", text, got)
		got2, err := hexdump.Parse(text)
		assert.ErrorContains(t, err, want, "%q gives %x when joined", text, got2)
	}
}

func TestNumbersInProseAreNoMessage(t *testing.T) {
	for _, text := range []string{
		"IP 10.10.10.10.80 > 10.20.30.40.50: Flags [S]",
		"MM(001010123456789/c1a2b3c4) detached",
		"ts=1700000000123456789",
		"09:46:52,421,508   ETHER",
	} {
		got, err := hexdump.ParseAll(text)
		assert.ErrorIs(t, err, cellcodec.ErrMissing, "%q gives %x", text, got)
	}
}

func TestWhatStandsBesideAMessage(t *testing.T) {
	const mib = "9464c0"
	for text, want := range map[string]string{
		"0010110000010000":                             "0010110000010000", // a SIB6 of NR
		"12\t|94|64|c0|":                               mib,
		"MIB 9464c0":                                   mib,
		"10.0.0.1:80 94 64 c0 00":                      mib + "00",
		"[NAS]   D c0 64 94 00":                        "c0649400",
		"< 9464c0\n> 05040b":                           mib + " 05040b",
		"94 64 c0 00, 12 34 56 78":                     mib + "0012345678",
		"1,UL,9464c0\n2,UL,996117":                     mib + " 996117",
		"n;hex;cell\n1;9464c0;1a2d00\n2;2011;\n3;;":    mib + " 2011",
		"| pdu | cell |\n|--|--|\n| 245651 | 1a2d00 |": "245651",
		"Frame 12: 94 64 c0":                           mib,
		"rx: 94 64 c0":                                 mib,
		"len 3 94 64 c0 00":                            mib + "00",
		"94 64 c0 (3 bytes)":                           mib,
		"94 64 c0 # 3 bytes":                           mib,
		"#N/A,UL,9464c0\n#REF!,UL,05040b":              mib + " 05040b",
		"94 64 c0,12":                                  mib,
		"05 04 20 from the MME":                        "050420",
		"lGTA\n\n":                                     mib,
		"9464 c0":                                      mib,
		"12:94 64 c0\n345:05 04 0b":                    mib + " 05040b",
		"12:9464c0\n13-05040b":                         mib + " 05040b",
		"mme.log:12:94 64 c0":                          mib,
		"31:" + release:                                strings.ReplaceAll(release, " ", ""),
		"    12\t94 64 c0":                             mib, // cat -n
		"12:34 9464c0aabbccddeeff":                     mib + "aabbccddeeff",
		"<< 94 64 c0\n>> 05 04 0b":                     mib + " 05040b",
		"1. 9464c0\n2) 05 04 0b":                       mib + " 05040b",
		`["9464c0", "05040b"]`:                         mib + " 05040b",
		`"9464c0" "05040b" "05040d"`:                   mib + " 05040b 05040d",
		"(b'\\x94d'\n b'\\xc0')":                       mib,
		"m = (b'\\x94d'\n     b'\\xc0')":               mib,
		"(b'\\x94d'  # two\n b'\\xc0')":                mib,
		"(b'\\x94d',\n b'\\xc0')":                      "9464 c0",
		"| n | hex | note |\n|---|---|---|\n| 1 | 9464c0 | MIB |\n| 12 | `05 04 0b` | reject |\n| 0 | 05040d | |": mib + " 05040b 05040d",
		"| 12 | 94 64 c0 | 34 |":                             mib,
		"@@ -0,0 +1,2 @@\n+0000  94 64  .d\n+0002  c0     .": mib,
		"+9464c0\n+05 04 0b":                                 mib + " 05040b",
		"+m := []byte{\n+\t0x94, 0x64,\n+\t0xc0,\n+}":        mib,
		"+---------+---------------+----------+\n09:46:52,421,508   ETHER\n|0   |94|64|c0|\n\n" +
			"+---------+---------------+----------+\n09:46:53,000,001   ETHER\n|0   |05|04|0b|\n": mib + " 05040b",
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

// cost returns the time that reading a text takes, and the memory allocated.
func cost(text string) (took time.Duration, allocated uint64) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	start := time.Now()
	for range hexdump.NewReader(strings.NewReader(text), hexdump.Options{}).All() {
	}
	took = time.Since(start)
	runtime.ReadMemStats(&after)
	return took, after.TotalAlloc - before.TotalAlloc
}

// repeated are texts that a careless reader goes over again for each repeat.
var repeated = []string{
	`"000f4003000000aabbcc" `, `b'\x00\x11', `, "data=0011 ", "[0x1,0x2] ", "[]", "((", `"`, `'0`, `\x00 `, "00 ", "0000 ", "00 1g, ", "12:", "a-", "/* ", "| 9464c0 ",
	"%00", "\x1b[", "0011\n", "0000: 00 11\n", "x = (\n", "0x00,\n", "\n", "> ",
}

// One long line must cost no more than the same text cut into a hundred.
func TestCostIsLinear(t *testing.T) {
	const parts, each = 100, 50
	for _, unit := range repeated {
		part := strings.Repeat(unit, each)
		short, shortBytes := cost(strings.Repeat(part+"\n\n", parts))
		long, longBytes := cost(strings.Repeat(part, parts))
		name, most := fmt.Sprintf("%q", unit), 10*short+50*time.Millisecond
		for try := 0; long >= most && try < 10; try++ { // a busy machine can hold up any one reading
			long, _ = cost(strings.Repeat(part, parts))
		}
		assert.Less(t, long, most, name)
		assert.Less(t, longBytes, 4*shortBytes+1<<20, name)
	}
	all, err := hexdump.ParseAll(strings.Repeat(repeated[0], 20000))
	require.NoError(t, err)
	assert.Len(t, all, 20000)
}
