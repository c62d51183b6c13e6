package otherprotocol

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// The test takes a user's steps, in a module of its own.
func TestGenerateAndRun(t *testing.T) {
	if testing.Short() {
		t.Skip("compiling a generated package is slow")
	}
	const library = "github.com/cellcodec/cellcodec"
	checkout, err := filepath.Abs(filepath.Join("..", ".."))
	require.NoError(t, err)
	read := func(path string) string {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		return string(text)
	}
	dir := t.TempDir()
	for name, text := range map[string]string{
		"main.go": strings.ReplaceAll(read("main.go"), library+"/examples/otherprotocol", "example.com/user"),
		"go.mod":  "module example.com/user\n\ngo 1.26\n\nrequire " + library + " v0.0.0\n\nreplace " + library + " => " + strconv.Quote(checkout) + "\n",
		"go.sum":  read(filepath.Join(checkout, "go.sum")),
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	}
	var out []byte
	for _, step := range []string{"generate", "run"} {
		var errs strings.Builder
		cmd := exec.Command("go", step, "main.go")
		cmd.Dir, cmd.Stderr, cmd.Env = dir, &errs, append(os.Environ(), "GOFLAGS="+os.Getenv("GOFLAGS")+" -mod=mod", "GOWORK=off")
		out, err = cmd.Output()
		require.NoError(t, err, errs.String())
	}
	// The last line is laid out from X.691: procedure 5, and the IEs 10 and 9.
	require.Equal(t, `HandoverCancel (initiatingMessage, procedure 1)
  Old-eNB-UE-X2AP-ID: 7
  New-eNB-UE-X2AP-ID: 8
  Cause.radioNetwork: handover-desirable-for-radio-reasons
0005400f000002000a00020007000900020008
`, string(out))
}
