package command

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

// The shell transcripts in the manual are what the command prints.
func TestManual(t *testing.T) {
	t.Chdir(corpus.ModuleRoot())
	pages, err := filepath.Glob(filepath.Join("docs", "*.md"))
	require.NoError(t, err)
	var manual string
	for _, page := range append(pages, "README.md") {
		manual += strings.ReplaceAll(readFile(t, page), "\r", "")
	}
	transcripts := regexp.MustCompile("(?s)```\n\\$ ((?:echo|cellcodec) .*?)\n(.*?)```").FindAllStringSubmatch(manual, -1)
	require.NotEmpty(t, transcripts)
	for _, transcript := range transcripts {
		var got result
		for stage := range strings.SplitSeq(transcript[1], " | ") {
			if text, ok := strings.CutPrefix(stage, "echo "); ok {
				got.out = strings.Trim(text, "'") + "\n"
			} else {
				got = call(strings.TrimPrefix(stage, "cellcodec "), got.out)
			}
		}
		assert.Equal(t, transcript[2], got.out+got.errs, transcript[1])
	}
}
