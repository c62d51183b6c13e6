// Package procedure makes the errors of the procedure packages, and fills in their
// configurations, so that all do it in the same way.
package procedure

import (
	"cmp"
	"fmt"
	"time"

	"github.com/cellcodec/cellcodec"
)

// Package is the name with which a package's errors begin.
type Package string

// Fault returns a *[cellcodec.Error] that has no place in encoded input.
func (p Package) Fault(path string, kind error, format string, args ...any) error {
	return &cellcodec.Error{Package: string(p), Path: path, Bit: cellcodec.NoOffset, Kind: kind, Detail: fmt.Sprintf(format, args...)}
}

// Setting refuses a field of a configuration that is negative, and gives it its
// default if it is zero.
func Setting[T int | time.Duration](p Package, path string, v *T, byDefault T) error {
	if *v < 0 {
		return p.Fault(path, cellcodec.ErrRange, "%v is negative", *v)
	}
	*v = cmp.Or(*v, byDefault)
	return nil
}
