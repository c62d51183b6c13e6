package textin

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func convert(t *testing.T, open func(io.Reader) io.Reader, in, want string) {
	t.Helper()
	for _, src := range []io.Reader{strings.NewReader(in), iotest.OneByteReader(strings.NewReader(in))} {
		got, err := io.ReadAll(open(src))
		require.NoError(t, err)
		assert.Equal(t, want, string(got), "%q", in)
	}
}

func TestEncodings(t *testing.T) {
	for in, want := range map[string]string{
		"":                              "",
		"a":                             "a",
		"\xef\xbb\xbfab":                "ab",
		"caf\xe9":                       "caf\xe9",
		"\xff\xfea\x00\xe9\x00":         "aé",
		"\xfe\xff\x00a\xd8\x3d\xde\x00": "a😀",
		"a\x00b\x00":                    "ab",
		"\x00a\x00b":                    "ab",
		"\xff\xfe\x3d\xd8a\x00":         "\ufffda",
		"\xff\xfea\x00b":                "a\ufffd",
	} {
		convert(t, NewReader, in, want)
	}
}

func TestJSONKeepsStrings(t *testing.T) {
	convert(t, NewJSONReader, "\ufeff{\"a\\\"\u00a0\":\u00a0\u200b1}", "{\"a\\\"\u00a0\":  1}")
}

func TestClean(t *testing.T) {
	assert.Equal(t, `00 11 22-33 'a' "é" |...`, string(Clean([]byte("00\u00a011\xa02\u200b2–33 ‘a’ “é” │…"))))
}
