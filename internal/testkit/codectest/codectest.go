// Package codectest checks the promises that every root type makes, whatever
// its wire format.
package codectest

import (
	"bytes"
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cellcodec/cellcodec"
)

// The stated bound on what one UnmarshalBinary allocates, in octets.
const (
	MemoryBase    = 8 << 10
	MemoryPerByte = 1 << 10
)

// Codec is a root type under test.
type Codec struct {
	// New returns a pointer to a zero value.
	New func() cellcodec.Root
	// Reuse decodes with one Decoder into one value, both kept between calls.
	Reuse func(data []byte) (cellcodec.Root, error)
	// Verdict, if set, has a say on whether an input should have decoded.
	Verdict func(tb testing.TB, data []byte, err error)
}

// For returns the Codec of T. decode is a Decoder's Decode method.
func For[T any, P interface {
	*T
	cellcodec.Root
}](decode func([]byte, P) error) Codec {
	reused := P(new(T))
	return Codec{
		New:   func() cellcodec.Root { return P(new(T)) },
		Reuse: func(data []byte) (cellcodec.Root, error) { return reused, decode(data, reused) },
	}
}

// Bytes checks any input: reuse equals fresh, a failure is a *cellcodec.Error
// with an offset and leaves the zero value, and what decodes encodes again and
// decodes to an equal value. It returns the value, or nil after an error.
func (c Codec) Bytes(tb testing.TB, data []byte) cellcodec.Root {
	tb.Helper()
	fresh := c.New()
	err := fresh.UnmarshalBinary(data)
	if c.Verdict != nil {
		c.Verdict(tb, data, err)
	}
	reused, reuseErr := c.Reuse(data)
	if !reflect.DeepEqual(err, reuseErr) {
		tb.Fatalf("%x: fresh gives error %v, reuse gives %v", data, err, reuseErr)
	}
	equal(tb, data, "reuse differs from fresh", fresh, reused)
	if err != nil {
		if e := typed(tb, err); e.Bit < 0 || e.Bit > 8*len(data) {
			tb.Fatalf("%x: the offset is outside the input: %v", data, err)
		}
		equal(tb, data, "a failed decode left a value", c.New(), fresh)
		return nil
	}
	c.reencode(tb, data, fresh)
	return fresh
}

// JSON checks any text: a failure is a *cellcodec.Error and leaves the zero
// value, and what is read encodes, and prints as JSON that reads to the same
// bytes.
func (c Codec) JSON(tb testing.TB, text []byte) {
	tb.Helper()
	v := c.New()
	if err := v.UnmarshalJSON(text); err != nil {
		_ = typed(tb, err)
		equal(tb, text, "failed JSON left a value", c.New(), v)
		return
	}
	if string(bytes.TrimSpace(text)) == "null" {
		equal(tb, text, "null changed the value", c.New(), v)
		return
	}
	want, err := v.MarshalBinary()
	if err != nil {
		tb.Fatalf("%s: read from JSON, but does not encode: %v", text, err)
	}
	again, err := v.MarshalJSON()
	if err != nil {
		tb.Fatalf("%s: read from JSON, but does not print: %v", text, err)
	}
	if err := v.UnmarshalJSON(again); err != nil {
		tb.Fatalf("%s: its own JSON is refused: %v", again, err)
	}
	if got, err := v.MarshalBinary(); err != nil || !bytes.Equal(want, got) {
		tb.Fatalf("%s: encodes to %x, and after JSON to %x (%v)", text, want, got, err)
	}
}

// Mutations applies Bytes to every prefix and every single-bit change of data,
// and checks that no UnmarshalBinary of them allocates past the stated bound.
// The calling test must not be parallel.
func (c Codec) Mutations(tb testing.TB, data []byte) {
	tb.Helper()
	var inputs [][]byte
	for n := range data {
		inputs = append(inputs, data[:n])
	}
	for bit := range 8 * len(data) {
		changed := bytes.Clone(data)
		changed[bit/8] ^= 0x80 >> (bit % 8)
		inputs = append(inputs, changed)
	}
	for _, in := range inputs {
		c.Bytes(tb, in)
	}
	c.memory(tb, inputs)
}

// memory checks the bound for each input, the shortest of which comes first.
// Reading the allocator's count is slow, so it measures a run of inputs at once
// and splits only a run whose total is past the bound of one.
func (c Codec) memory(tb testing.TB, inputs [][]byte) {
	tb.Helper()
	if len(inputs) == 0 {
		return
	}
	bound := uint64(MemoryBase + MemoryPerByte*len(inputs[0]))
	used := allocated(c.New(), inputs)
	if used <= bound {
		return
	}
	if len(inputs) == 1 {
		// The count is the whole process's, so a second look rules out a bystander.
		if used = allocated(c.New(), inputs); used > bound {
			tb.Fatalf("%x: allocated %d octets, the bound is %d", inputs[0], used, bound)
		}
		return
	}
	step := max(1, int(uint64(len(inputs))*bound/used/2))
	for ; len(inputs) > 0; inputs = inputs[min(step, len(inputs)):] {
		c.memory(tb, inputs[:min(step, len(inputs))])
	}
}

func allocated(v cellcodec.Root, inputs [][]byte) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for _, in := range inputs {
		_ = v.UnmarshalBinary(in) // Bytes has judged the result
	}
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

// SkipUnderRace skips a test that counts allocations if the race detector is on, since
// a sync.Pool then drops some of what it is given.
func SkipUnderRace(tb testing.TB) {
	tb.Helper()
	if Race {
		tb.Skip("the race detector allocates")
	}
}

// NoAllocs checks that decoding with reuse and AppendBinary allocate nothing
// over a stream of valid messages, once warm.
func (c Codec) NoAllocs(tb testing.TB, stream [][]byte) {
	tb.Helper()
	SkipUnderRace(tb)
	var out []byte
	pass := func() {
		for _, data := range stream {
			v, err := c.Reuse(data)
			if err == nil {
				out, err = v.AppendBinary(out[:0])
			}
			if err != nil {
				tb.Fatalf("%x: %v", data, err)
			}
		}
	}
	pass()
	if n := testing.AllocsPerRun(5, pass); n != 0 {
		tb.Errorf("%v allocations in a pass over %d messages", n, len(stream))
	}
}

// FuzzBytes fuzzes the decoder with Bytes, seeded with samples.
func (c Codec) FuzzBytes(f *testing.F, samples int) {
	cellcodec.SeedFuzz(f, c.New(), samples)
	f.Fuzz(func(t *testing.T, data []byte) { c.Survives(t, data) })
}

// Survives is Bytes, and checks that what decodes also goes to JSON and back.
func (c Codec) Survives(tb testing.TB, data []byte) {
	tb.Helper()
	v := c.Bytes(tb, data)
	if v == nil {
		return
	}
	text, err := v.MarshalJSON()
	if err == nil {
		err = c.New().UnmarshalJSON(text)
	}
	if err != nil {
		tb.Fatalf("%x: decodes, but does not survive JSON: %v", data, err)
	}
}

// FuzzJSON fuzzes the JSON reader with JSON, seeded with samples.
func (c Codec) FuzzJSON(f *testing.F, samples int) {
	seeds, err := cellcodec.Samples(c.New(), samples, 1)
	if err != nil {
		f.Fatal(err)
	}
	for _, data := range seeds {
		v := c.New()
		if err := v.UnmarshalBinary(data); err != nil {
			f.Fatal(err)
		}
		text, err := v.MarshalJSON()
		if err != nil {
			f.Fatal(err)
		}
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text []byte) { c.JSON(t, text) })
}

func (c Codec) reencode(tb testing.TB, data []byte, v cellcodec.Root) {
	tb.Helper()
	out, err := v.MarshalBinary()
	if err != nil {
		tb.Fatalf("%x: decodes, but does not encode: %v", data, err)
	}
	if bytes.Equal(out, data) {
		return
	}
	again := c.New()
	if err := again.UnmarshalBinary(out); err != nil {
		tb.Fatalf("%x: encodes to %x, which does not decode: %v", data, out, err)
	}
	equal(tb, data, "the value changed on a round trip", v, again)
}

func typed(tb testing.TB, err error) *cellcodec.Error {
	tb.Helper()
	var e *cellcodec.Error
	if !errors.As(err, &e) || e.Kind == nil || e.Package == "" || e.Detail == "" {
		tb.Fatalf("not a whole *cellcodec.Error: %#v", err)
	}
	return e
}

func equal(tb testing.TB, input []byte, what string, want, got cellcodec.Root) {
	// Only as text does a NaN equal itself.
	if !reflect.DeepEqual(want, got) && (!strings.Contains(fmt.Sprintf("%#v", want), "NaN") || fmt.Sprintf("%#v", want) != fmt.Sprintf("%#v", got)) {
		tb.Helper()
		tb.Fatalf("%x: %s (-want +got):\n%s", input, what, cmp.Diff(want, got))
	}
}

// LiveHeap returns the size of what is reachable, in octets.
func LiveHeap() int64 {
	runtime.GC()
	runtime.GC() // a sync.Pool takes two
	var m runtime.MemStats
	runtime.ReadMemStats(&m)
	return int64(m.HeapAlloc)
}
