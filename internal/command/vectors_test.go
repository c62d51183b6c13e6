package command

import (
	"encoding/hex"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

// Every ASN.1 vector goes both ways through the command.
func TestVectors(t *testing.T) {
	byType := make(map[string][]corpus.Vector)
	for name := range strings.FieldsSeq(`real/s1ap real/s1ap-attach real/ngap real/ranap real/sbcap real/lte real/umts
		generated/s1ap generated/ngap generated/x2ap generated/xnap generated/f1ap generated/e1ap generated/ranap generated/sbcap
		generated/lte generated/lte-dedicated generated/umts generated/nr-rrc`) {
		for _, v := range corpus.Vectors(t, name+".jsonl") {
			byType[v.Type] = append(byType[v.Type], v)
		}
	}
	for typ, vectors := range byType {
		var lines, values, canonical strings.Builder
		for _, v := range vectors {
			if v.Canonical == nil {
				v.Canonical = v.Hex
			}
			lines.WriteString(hex.EncodeToString(v.Hex) + "\n")
			values.WriteString(string(v.JSON) + "\n")
			canonical.WriteString(hex.EncodeToString(v.Canonical) + "\n")
		}
		decoded := call("decode -format json -type "+typ, lines.String())
		require.Zero(t, decoded.status, decoded.errs)
		got := strings.Split(strings.TrimSpace(decoded.out), "\n")
		require.Len(t, got, len(vectors), typ)
		for i, v := range vectors {
			assert.JSONEq(t, string(v.JSON), got[i], v.Name)
		}
		// Some cells pad with other octets than zero.
		assert.Regexp(t, `^(stdin:\d+: note: the message ends at bit .* taken for padding.*\n)*$`, decoded.errs, typ)
		checked := call("check -type "+typ, lines.String())
		assert.Equal(t, result{checked.out, decoded.errs, 0}, checked, typ)
		assert.Equal(t, result{canonical.String(), "", 0}, call("encode -lax -type "+typ, values.String()), typ)
	}
}
