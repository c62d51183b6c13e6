package hexdump_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/cellcodec/cellcodec/hexdump"
)

// FuzzReader checks that any text gives messages within the limit or placed
// errors, and the same ones however the text arrives.
func FuzzReader(f *testing.F) {
	for _, l := range slices.Concat(withOffsets, oneLine, enclosed, wrapped) {
		f.Add(l.print(payloads()[1]), len(l.name)%2 == 0)
	}
	for _, fault := range faults {
		f.Add(fault.text, false)
	}
	f.Fuzz(func(t *testing.T, text string, join bool) {
		const maxSize = 200
		read := func(r io.Reader) (log string) {
			for m, err := range hexdump.NewReader(r, hexdump.Options{Join: join, MaxSize: maxSize}).All() {
				e, typed := errors.AsType[*hexdump.Error](err)
				switch {
				case err == nil && (len(m.Data) == 0 || len(m.Data) > maxSize || m.Line < 1):
					t.Fatalf("bad message %+v", m)
				case err != nil && (!typed || e.Line < 1 || e.Column < 1 || e.Kind == nil || e.Detail == ""):
					t.Fatalf("bad error %#v", err)
				}
				log += fmt.Sprintln(m, err)
			}
			return log
		}
		whole := read(strings.NewReader(text))
		if pieces := read(iotest.OneByteReader(strings.NewReader(text))); whole == "" || whole != pieces {
			t.Fatalf("at once:\n%s\noctet by octet:\n%s", whole, pieces)
		}
	})
}

// FuzzLayouts checks that no octets, printed in any layout, are read as others.
func FuzzLayouts(f *testing.F) {
	layouts := slices.Concat(withOffsets, oneLine, enclosed)
	for i := range layouts {
		f.Add(payloads()[i%5], uint8(i))
	}
	f.Fuzz(func(t *testing.T, data []byte, which uint8) {
		l := layouts[int(which)%len(layouts)]
		if len(data) < 12 || len(data) > 256 || strings.Contains(l.name, "base64") { // some base64 is also hex
			t.Skip()
		}
		text := l.print(data)
		if got, err := hexdump.Parse(text); err == nil && !bytes.Equal(got, data) {
			t.Fatalf("%s:\n%s\ngives %x", l.name, text, got)
		}
	})
}
