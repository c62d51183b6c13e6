package tree

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEscape(t *testing.T) {
	assert.Equal(t, `a\x1b[2J\n\u0085\u202e\xff 地震 "`, Escape("a\x1b[2J\n\u0085\u202e\xff 地震 \""))
	assert.Equal(t, "  a\\r: \\a\n", string(Append(nil, []Node{{Name: "a\r", Value: "\a"}}, 1)))
}

func TestFromJSON(t *testing.T) {
	title, fields, err := FromJSON([]byte(`{"message":{"Hello":{"ids":[1,2],"cells":[{"ci":3}],"inner":{"World":{"on":true}},` +
		`"none":"","data":"` + strings.Repeat("ab", 33) + `"}},"sequence":2}`))
	require.NoError(t, err)
	assert.Equal(t, "Hello", title)
	assert.Equal(t, `ids: [1, 2]
cells
  [0]
    ci: 3
inner.World
  on: true
none: (empty)
data: 33 octets
  `+strings.Repeat("ab", 32)+`
  ab
sequence: 2
`, string(Append(nil, fields, 0)))
}

func TestPointer(t *testing.T) {
	assert.Equal(t, "0000  01 02\n         ^^ octet 1, after 3 of its bits\n", string(Append(nil, Pointer([]byte{1, 2}, 11), 0)))
	assert.Equal(t, "0000  01 02\n            ^^ the input ends here\n", string(Append(nil, Pointer([]byte{1, 2}, 16), 0)))
	assert.Len(t, Pointer(make([]byte, 1000), 4000), 5)
}
