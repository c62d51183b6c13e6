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
		// Standard error is in the same stream, as on a terminal. Only the last stage writes to it.
		var text string
		for stage := range strings.SplitSeq(transcript[1], " | ") {
			if words, ok := strings.CutPrefix(stage, "echo "); ok {
				text = strings.Trim(words, "'") + "\n"
				continue
			}
			var both strings.Builder
			Run(strings.Fields(strings.TrimPrefix(stage, "cellcodec ")), strings.NewReader(text), &both, &both)
			text = both.String()
		}
		assert.Equal(t, transcript[2], text, transcript[1])
	}
}
