package command

import (
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// lineByLine gives a line for each read, as a pipe may, and fails a read past the last.
type lineByLine struct {
	t     *testing.T
	lines []string
}

func (l *lineByLine) Read(p []byte) (int, error) {
	require.NotEmpty(l.t, l.lines, "the reader waits for more than the value")
	n := copy(p, l.lines[0])
	l.lines = l.lines[1:]
	return n, nil
}

// With a pass for each line that ends in a bracket, this would take minutes.
func TestALongValueIsGivenAsSoonAsItEnds(t *testing.T) {
	text := "{\"a\":[\n" + strings.Repeat(" {\"b\":\"\\\"]}"+strings.Repeat("x", 100)+"\"}\n,", 30_000) + "0]}"
	got, _, err := newJSONReader("", &lineByLine{t, strings.SplitAfter(text+"\n", "\n")}).next()
	require.NoError(t, err)
	require.True(t, text == string(got))
}

func TestALongValueIsStoredOnce(t *testing.T) {
	const size = 40 << 20
	text := io.MultiReader(strings.NewReader("{"), strings.NewReader(strings.Repeat(" ", size)), strings.NewReader("}"))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	got, _, err := newJSONReader("", text).next()
	runtime.ReadMemStats(&after)
	require.NoError(t, err)
	require.Equal(t, size+2, len(got))
	require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(maxJSON*7/4))
}
