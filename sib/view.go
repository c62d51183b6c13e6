package sib

import (
	"fmt"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/cellcodec/cellcodec"
)

func viewError(path string, kind error, format string, args ...any) error {
	return &cellcodec.Error{Package: "sib", Path: path, Bit: cellcodec.NoOffset, Kind: kind, Detail: fmt.Sprintf(format, args...)}
}

func nilBlock(view string) error { return viewError(view, cellcodec.ErrMissing, "the block is nil") }

// conversion keeps the first fault found on the way to or from a view.
type conversion struct {
	view string
	err  error
}

func (c *conversion) fail(field string, kind error, format string, args ...any) {
	if c.err == nil {
		c.err = viewError(c.view+"."+field, kind, format, args...)
	}
}

func (c *conversion) within(field string, v, lo, hi int64) {
	if v < lo || v > hi {
		c.fail(field, cellcodec.ErrRange, "%d is not in %d..%d", v, lo, hi)
	}
}

func (c *conversion) count(field string, n, lo, hi int) {
	if n < lo || n > hi {
		c.fail(field, cellcodec.ErrRange, "%d entries, want %d to %d", n, lo, hi)
	}
}

// viewOf returns v, or the zero view if the conversion failed.
func viewOf[V any](c *conversion, v V) (V, error) {
	if c.err != nil {
		return *new(V), c.err
	}
	return v, nil
}

// commitBlock stores the block in dst, unless the conversion failed.
func commitBlock[B any](c *conversion, dst *B, block B) error {
	if c.err == nil {
		*dst = block
	}
	return c.err
}

// meaningOf returns what an enumeration's code stands for.
func meaningOf[T any, C ~uint8](c *conversion, field string, table []T, code C) T {
	if int(code) >= len(table) {
		c.fail(field, cellcodec.ErrRange, "the block has the undefined code %d", uint8(code))
		return *new(T)
	}
	return table[code]
}

// setCode stores the code that stands for v.
func setCode[T comparable, C ~uint8](c *conversion, field string, table []T, v T, code *C) {
	i := slices.Index(table, v)
	if i < 0 {
		c.fail(field, cellcodec.ErrRange, "%v is not one of %v", v, table)
		return
	}
	*code = C(i)
}

// RRC's enumerations of two values put barred, reserved and allowed first.
var (
	yesFirst = []bool{true, false}
	noFirst  = []bool{false, true}
)

// stepRange is a quantity that is sent as a count of steps.
type stepRange struct{ lo, hi, step int }

func setSteps[C constraints.Integer](c *conversion, field string, r stepRange, v int, code *C) {
	c.within(field, int64(v), int64(r.lo), int64(r.hi))
	if v%r.step != 0 {
		c.fail(field, cellcodec.ErrRange, "%d is not a multiple of %d", v, r.step)
	}
	*code = C(v / r.step)
}

func setOptionalSteps[C constraints.Integer](c *conversion, field string, r stepRange, v *int, code **C) {
	if *code = nil; v != nil {
		*code = new(C)
		setSteps(c, field, r, *v, *code)
	}
}

func optionalSteps[C constraints.Integer](r stepRange, code *C) *int {
	if code == nil {
		return nil
	}
	return new(int(*code) * r.step)
}

// recast copies an optional number into another type.
func recast[To, From ~uint32](p *From) *To {
	if p == nil {
		return nil
	}
	return new(To(*p))
}

func samePointee[T comparable](a, b *T) bool { return a == b || a != nil && b != nil && *a == *b }
