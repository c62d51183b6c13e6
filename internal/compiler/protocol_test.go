package compiler_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cellcodec/cellcodec/internal/compiler"
)

func TestAWrongRootOfAProtocol(t *testing.T) {
	for root, want := range map[string]string{
		"cause": "did you mean Cause?", "RANAPMessage": "did you mean RANAP-Message?", "Nothing": `"cellcodec types rua" lists them`,
	} {
		var stderr strings.Builder
		assert.Equal(t, 1, compiler.Main([]string{"-protocol", "RUA", "-package", "p", "-o", t.TempDir(), "-root", root}, &stderr))
		assert.Contains(t, stderr.String(), want)
	}
}
