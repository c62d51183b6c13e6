package command

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

func TestFlowCalls(t *testing.T) {
	t.Chdir(corpus.ModuleRoot())
	for line, want := range map[string]struct {
		arrows, status int
		errs           string
	}{
		"":                    {16, exitOK, ""},
		"-ue 001010123456789": {12, exitOK, ""},
		"-ue c0000001":        {12, exitOK, ""},
		"-ue 101":             {2, exitOK, ""},
		"-ue 1":               {14, exitOK, "2 mobiles have had 1"},
		"-ue 7":               {0, exitFailed, "  UE2  IMSI 001010123456782 (2 messages, 1 failure)\n"},
		"-ue=":                {0, exitUsage, "it is empty"},
		"-format svg":         {0, exitUsage, `not "svg"`},
		"-type ngap":          {0, exitFailed, "no message is of type ngap"},
		"no-such-file":        {16, exitUsage, "no-such-file"},
	} {
		got := call("flow -format mermaid testdata/attach.pcap "+line, "")
		assert.Equal(t, want.arrows, strings.Count(got.out, "->>"), line)
		assert.Equal(t, want.status, got.status, line)
		assert.Contains(t, got.errs, want.errs, line)
		assert.Equal(t, want.errs == "", got.errs == "", line)
	}
	assert.Contains(t, call("flow -type s1ap -ue 1", setupHex).errs, "the input has no message of any mobile")
}

func TestFlowDrawsABadMessage(t *testing.T) {
	got := call("flow -type nas-gsm", requestHex+"\n0504\n")
	assert.Equal(t, exitFailed, got.status)
	assert.Contains(t, got.errs, "stdin:2: ")
	assert.Regexp(t, `(?m)^ +1 +UE1 +\|-+ LocationUpdatingRequest -+>\|\n +2 +UE1 +!! +\|<=+ malformed LocationUpdatingReject =+\| +\[.+\]$`, got.out)
}

// endless gives its text again and again.
type endless string

func (e endless) Read(p []byte) (int, error) { return copy(p, e), nil }

func TestFlowStopsAtItsLimit(t *testing.T) {
	var out, errs bytes.Buffer
	stdin := endless(strings.Repeat(errorHex+"\n", 16))
	assert.Equal(t, exitFailed, Run(strings.Fields("flow -type s1ap - no-such-file"), stdin, &out, &errs))
	assert.Empty(t, out.String())
	assert.Regexp(t, `^cellcodec: a flow is limited to 200000 messages[^\n]*\n$`, errs.String())
	assert.Contains(t, call("flow -h", "").out, "200000")
}
