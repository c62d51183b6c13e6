// Package corpus gives tests the outside reference material and tools, and
// skips them with a reason where these are missing.
package corpus

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Unavailable skips the test, or fails it when $CELLCODEC_REQUIRE is set.
func Unavailable(tb testing.TB, format string, args ...any) {
	tb.Helper()
	if os.Getenv("CELLCODEC_REQUIRE") != "" {
		tb.Fatalf(format, args...)
	}
	tb.Skipf(format, args...)
}

// ModuleRoot returns the top folder of the checkout. It searches upwards from the
// working directory, because -trimpath hides where the source files are.
func ModuleRoot() string {
	dir, _ := os.Getwd()
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "internal", "testkit")); err == nil {
			return dir
		}
	}
	return "."
}

// Dir returns the corpus folder, whether or not it exists: $CELLCODEC_CORPUS, by
// default ../shared. A relative name counts from the top of the checkout.
func Dir() string {
	dir := os.Getenv("CELLCODEC_CORPUS")
	if dir == "" {
		dir = filepath.Join("..", "shared")
	}
	if !filepath.IsAbs(dir) {
		dir = filepath.Join(ModuleRoot(), dir)
	}
	return dir
}

// Path returns the path of a file or folder of the corpus, such as
// "vectors/nas.jsonl".
func Path(tb testing.TB, name string) string {
	tb.Helper()
	path := filepath.Join(Dir(), filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		Unavailable(tb, "the corpus has no %s (set CELLCODEC_CORPUS): %v", name, err)
	}
	return path
}

// Tool returns the path of an installed program, such as "tshark".
func Tool(tb testing.TB, name string) string {
	tb.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Unavailable(tb, "%s is not installed", name)
	}
	return path
}

// Hex is octets that JSON holds as a hex string.
type Hex []byte

// UnmarshalText reads the hex digits.
func (h *Hex) UnmarshalText(text []byte) (err error) {
	*h, err = hex.DecodeString(string(text))
	return err
}

// Vector is one line of a vector file.
type Vector struct {
	Name      string
	Type      string
	Source    string
	Run       string
	Hex       Hex
	Canonical Hex
	Bits      int
	JSON      json.RawMessage
	Expect    json.RawMessage
}

// Received returns the message without the padding after its bits.
func (v Vector) Received() []byte {
	if v.Bits == 0 {
		return v.Hex
	}
	data := bytes.Clone(v.Hex[:(v.Bits+7)/8])
	data[len(data)-1] &= 0xff << (-v.Bits & 7)
	return data
}

// Vectors reads a vector file of the corpus, such as "real/lte.jsonl".
func Vectors(tb testing.TB, name string) []Vector {
	tb.Helper()
	return Lines[Vector](tb, Path(tb, "vectors/"+name))
}

// Golden reads a vector file of the checkout's testdata folder.
func Golden(tb testing.TB, name string) []Vector {
	tb.Helper()
	return Lines[Vector](tb, filepath.Join(ModuleRoot(), "testdata", name))
}

// Lines reads a file of one JSON object a line. An empty file fails the test.
func Lines[T any](tb testing.TB, path string) []T {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	var out []T
	for line := range bytes.Lines(data) {
		var v T
		if err := json.Unmarshal(line, &v); err != nil {
			tb.Fatalf("%s:%d: %v", path, len(out)+1, err)
		}
		out = append(out, v)
	}
	if len(out) == 0 {
		tb.Fatalf("%s is empty", path)
	}
	return out
}
