package perimpl

import (
	"fmt"
	"strconv"

	"github.com/cellcodec/cellcodec"
)

// Each method here takes the path from the calling function's value to the field
// at fault, and returns Bad. The callers add their part on the way out.

func (w *Writer) fail(path string, kind error, format string, args ...any) uint64 {
	if w.err == nil {
		w.err = &cellcodec.Error{Bit: cellcodec.NoOffset, Kind: kind, Detail: fmt.Sprintf(format, args...)}
	}
	return w.In(path)
}

// In adds to the path of the fault.
//
//go:noinline
func (w *Writer) In(path string) uint64 {
	if path != "" {
		w.steps = append(w.steps, path)
	}
	return Bad
}

// InElement adds element i of a list to the path. The first argument only makes
// the calls nest.
func (w *Writer) InElement(_ uint64, list string, i int) uint64 {
	w.In("[" + strconv.Itoa(i) + "]")
	return w.In(list)
}

// Range fails for a number.
//
//go:noinline
func (w *Writer) Range(path string, v int64, bounds string) uint64 {
	return w.fail(path, cellcodec.ErrRange, "%d is outside %s", v, bounds)
}

// RangeUint fails for a number.
//
//go:noinline
func (w *Writer) RangeUint(path string, v uint64, bounds string) uint64 {
	return w.fail(path, cellcodec.ErrRange, "%d is outside %s", v, bounds)
}

// Size fails for the size of a string or list.
//
//go:noinline
func (w *Writer) Size(path string, n int, bounds string) uint64 {
	return w.fail(path, cellcodec.ErrRange, "size %d is outside SIZE(%s)", n, bounds)
}

// Missing fails for a field that must be set.
//
//go:noinline
func (w *Writer) Missing(path string) uint64 {
	return w.fail(path, cellcodec.ErrMissing, "a mandatory field is missing")
}

// Alternatives fails for a choice that has n alternatives set.
func (w *Writer) Alternatives(path string, n uint64) uint64 {
	if n == 0 {
		return w.fail(path, cellcodec.ErrMissing, "no alternative is set")
	}
	return w.fail(path, cellcodec.ErrInvalid, "%d alternatives are set, where one must be", n)
}

// Stranger fails for a message of a type that the package does not define.
//
//go:noinline
func (w *Writer) Stranger(path string) uint64 {
	return w.fail(path, cellcodec.ErrInvalid, "the message is not of one of this package's types")
}

// Unsent fails for a field that is set, where the message has no place for it.
//
//go:noinline
func (w *Writer) Unsent(path string) uint64 {
	return w.fail(path, cellcodec.ErrInvalid, "a message of this kind has no such field, so it must be zero")
}

// NilRoot returns the error of a method that is called on a nil pointer.
//
//go:noinline
func NilRoot(root *Root) error {
	return &cellcodec.Error{Package: root.Table.Package, Path: root.Name, Bit: cellcodec.NoOffset, Kind: cellcodec.ErrInvalid, Detail: "the pointer is nil"}
}
