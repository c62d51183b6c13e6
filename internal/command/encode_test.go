package command

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEncodeLax(t *testing.T) {
	got := call("encode -type s1ap", setupJSON+"\n"+errorJSON)
	assert.Equal(t, result{errorHex + "\n", got.errs, 1}, got)
	assert.Regexp(t, "^stdin:1: .*PrintableString.*-lax", got.errs)
	assert.Equal(t, result{setupHex + "\n", "", 0}, call("encode -type s1ap -lax", setupJSON))
}

func TestEncodeLayouts(t *testing.T) {
	var pretty bytes.Buffer
	require.NoError(t, json.Indent(&pretty, []byte(errorJSON), "", "\t"))
	for _, text := range []string{
		"%[1]s\n%[1]s", "%[1]s%[1]s", "%[2]s\n\n%[2]s\n", "[%[1]s, %[1]s]", "[\n%[2]s,\n%[2]s\n]\n",
		"\ufeff%[1]s\r\n\u00a0%[1]s\r\n", "```json\n// one\n%[1]s\n# two\n%[1]s\n```\n",
	} {
		assert.Equal(t, result{errorHex + "\n" + errorHex + "\n", "", 0}, call("encode -type s1ap", fmt.Sprintf(text, errorJSON, &pretty)), text)
	}
	assert.Equal(t, result{"", "stdin: no JSON value found in the input\n", 1}, call("encode -type s1ap", " \n"))
}

func split(r io.Reader) (got []string) {
	for values := newJSONReader("", r); ; {
		text, at, err := values.next()
		switch {
		case errors.Is(err, io.EOF):
			return got
		case err != nil:
			got = append(got, "error"+at.String())
		default:
			got = append(got, string(text))
		}
	}
}

var badJSON = map[string]string{
	"{x}\njunk\n{}":                      "error:1:2 error:2:1 {}",
	"{\"é\":\"cut\n{}":                   "error:1:10 {}",
	"{\"a\":1\n{}":                       "error:1:1 {}",
	"{\"a\":[\n{\"b\":1}\n{}":            `error:1:1 {"b":1} {}`,
	"{}\n{\"a\":\n":                      "{} error:2:1",
	"{\n  \"a\": x,\n  \"b\": {\n}}\n{}": "error:2:8 {}",
	"[\n {\"a\":x},\n {}\n]":             "error:2:7 {}",
	"[{},{}":                             "{} {} error:1:1",
}

func TestBadJSONSpoilsOneValue(t *testing.T) {
	for text, want := range badJSON {
		assert.Equal(t, want, strings.Join(split(strings.NewReader(text)), " "), "%q", text)
	}
}

// FuzzJSONInput checks that any text splits into valid values and errors, and into
// the same ones however it arrives.
func FuzzJSONInput(f *testing.F) {
	for text := range badJSON {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got := split(strings.NewReader(text))
		require.Equal(t, got, split(iotest.OneByteReader(strings.NewReader(text))))
		for _, value := range got {
			require.True(t, strings.HasPrefix(value, "error:") || json.Valid([]byte(value)), value)
		}
	})
}
