package perimpl

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"sync"
	"unsafe"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

const (
	firstBuffer = 2 << 10
	// A pooled Reader or Writer whose buffer is larger than this is not kept for reuse.
	largestKept = 2 << 20
)

// Writer is the state of one encode.
type Writer struct {
	buf  unsafe.Pointer // mask+1+slack octets
	mask uint64
	last uint64 // the latest bits; those of an unfinished octet matter

	root    *Root
	ls      Layouts
	aligned bool
	lax     bool
	short   bool // the buffer was too small to read back from
	depth   int
	end     uint64 // of the message, once written
	restEnd uint64 // where a Placeholder's rest ended, in the current value

	err   *cellcodec.Error
	steps []string // of the error's path, innermost first

	scratch []byte
	ies     []writtenIE
	cleared []uint16 // ids that Extra.IEs lists for fields that are not set
}

var writers sync.Pool

// NewWriter returns a Writer from the pool. Finish gives it back.
func NewWriter(root *Root) *Writer {
	w, ok := writers.Get().(*Writer)
	if !ok {
		w = new(Writer)
		w.resize(firstBuffer)
	}
	if w.lax = false; w.root != root {
		w.root, w.ls, w.aligned = root, root.Table.layouts(), root.Table.Variant == asn1per.Aligned
	}
	return w
}

func (w *Writer) resize(size uint64) {
	w.buf, w.mask = unsafe.Pointer(unsafe.SliceData(make([]byte, size+slack))), size-1
}

// Allow takes the problems that a message lists, and permits what they excuse.
func (w *Writer) Allow(problems []asn1per.Problem) {
	for _, p := range problems {
		w.lax = w.lax || p.Kind == asn1per.BadCharacter
	}
}

// Retry takes the position after the root's value, and reports whether the value
// must be written again, into a larger buffer.
func (w *Writer) Retry(p uint64) bool {
	w.end = p
	return (p>>3 > w.mask || w.restEnd != 0 || w.short) && w.retry(p)
}

func (w *Writer) retry(p uint64) bool {
	size := 2 * (w.mask + 1)
	switch {
	case w.short:
	case p >= Bad || !w.restIsLast(p) || w.holds(p):
		return false
	default:
		size = 1 << bits.Len64(p>>3)
	}
	if w.reset(); size > schema.SizeCeiling {
		w.fail("", cellcodec.ErrLimit, "the encoding is longer than %d octets", schema.SizeCeiling)
		return false
	}
	w.resize(size)
	return true
}

func (w *Writer) reset() { w.short, w.depth, w.restEnd, w.err, w.steps = false, 0, 0, nil, nil }

// Finish appends the message to dst, or returns dst and the fault.
func (w *Writer) Finish(dst []byte) ([]byte, error) {
	var err error
	switch {
	case w.err != nil:
		err = w.result()
	case w.end == 0:
		dst = append(dst, 0)
	default:
		dst = append(dst, w.octets()[:(w.end+7)>>3]...)
	}
	if w.mask < largestKept {
		writers.Put(w)
	}
	return dst, err
}

func (w *Writer) result() error {
	if !w.root.Envelope || len(w.steps) == 0 {
		w.In(w.root.Name)
	}
	slices.Reverse(w.steps)
	err := w.err
	err.Package, err.Path = w.root.Table.Package, schema.JoinPath(w.steps)
	w.reset()
	return err
}

func (w *Writer) octets() []byte { return octetsAt(w.buf, w.mask+1+slack) }

// holds reports whether the bits before p have all fitted the buffer.
func (w *Writer) holds(p uint64) bool { return p>>3 <= w.mask }

// At returns the octets from the one that holds bit p.
func (w *Writer) At(p uint64) *[slack]byte { return (*[slack]byte)(unsafe.Add(w.buf, p>>3&w.mask)) }

// Patch replaces the n bits at p, at most 16, in octets that are finished.
//
//go:noinline
func (w *Writer) Patch(p, v, n uint64) {
	at, shift := w.At(p)[:4], 32-n-p&7
	binary.BigEndian.PutUint32(at, binary.BigEndian.Uint32(at)&^((1<<n-1)<<shift)|uint32(v)<<shift)
}

// Patch16 is Patch for two whole octets.
func (w *Writer) Patch16(p, v uint64) { binary.BigEndian.PutUint16(w.At(p)[:], uint16(v)) }

func (w *Writer) align(p uint64) uint64 {
	if w.aligned {
		return (p + 7) &^ 7
	}
	return p
}

// OctetLen returns the number of octets that hold v, at least one.
func OctetLen(v uint64) uint64 { return uint64(bits.Len64(v|1)+7) >> 3 }

// Enter starts a value of a type that contains itself. It fails on one that
// never ends.
func (w *Writer) Enter() bool {
	if w.depth++; w.depth > schema.DepthCeiling {
		w.fail("", cellcodec.ErrLimit, "nested deeper than %d", schema.DepthCeiling)
	}
	return w.err == nil
}

// Leave ends the value that Enter started.
func (w *Writer) Leave() { w.depth-- }
