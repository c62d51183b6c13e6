// Package chain walks the chains of non-critical extensions in RRC blocks.
//
// A function named for an extension reads it, and gives an empty one if it is
// absent. The one named Fork... gives the same extension for writing.
package chain

// Peek lets an absent extension be read as an empty one.
func Peek[T any](p *T) *T {
	if p == nil {
		return new(T)
	}
	return p
}

// Fork replaces an extension with a copy, or makes it if it is absent. Writing to
// the copy leaves alone any block that shared the extension.
func Fork[T any](p **T) *T {
	*p = new(*Peek(*p))
	return *p
}
