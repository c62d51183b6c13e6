package jsonin

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
)

// FuzzSyntax holds the reader against encoding/json, which differs only in that it
// lets through what is not Unicode.
func FuzzSyntax(f *testing.F) {
	for _, text := range []string{
		`{"a":[1,-0.5e+3,true,false,null,{}],"b":[]}`, `"a\"\\\/\b\f\n\r\t\u00e9\ud834\udd1e地"`, ` 0 `, `[1,]`, `[,1]`, `{,}`, `{"a":1,}`, `{"a" 1}`,
		`[1 2]`, `[{}{}]`, `[[] []]`, `01`, `-`, `1.`, `1e`, `+1`, `tru`, `nulll`, `"\x"`, `"\u12"`, `"\u+123"`, "\"\n\"", "\"\xff\"", `"\ud834"`, `"\udd1e\u0041"`, `[}`, `{]`, "", "1\x00",
	} {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		r := New(text)
		r.Skip()
		if r.End(); r.Err() != nil {
			require.True(t, !json.Valid(text) || !utf8.Valid(text) || strings.Contains(r.Err().Detail, "surrogate"), r.Err())
			return
		}
		require.True(t, json.Valid(text) && utf8.Valid(text))
		if r = New(text); r.Peek() == String {
			var want string
			require.NoError(t, json.Unmarshal(text, &want))
			require.Equal(t, want, string(r.Text()))
		}
	})
}

func TestDepth(t *testing.T) {
	r := New([]byte(strings.Repeat("[", 10*MaxDepth)))
	r.Skip()
	assert.ErrorIs(t, r.Err(), cellcodec.ErrLimit)
}
