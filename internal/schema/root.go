// Package schema has the type that perimpl.Schema stands for. A released alias names
// it, so it keeps this import path. The table walker is internal/codec/schema.
package schema

import (
	"math/rand/v2"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// Root is [schema.Root], with the methods that were released.
type Root schema.Root

// Decode is [schema.Root.Decode].
func (r Root) Decode(data []byte, limits cellcodec.Limits) (schema.Node, error) {
	return schema.Root(r).Decode(data, limits)
}

// Check is [schema.Root.Check].
func (r Root) Check(data []byte, limits cellcodec.Limits) error {
	return schema.Root(r).Check(data, limits)
}

// Encode is [schema.Root.Encode].
func (r Root) Encode(n *schema.Node) ([]byte, error) { return schema.Root(r).Encode(n) }

// ReadJSON is [schema.Root.ReadJSON].
func (r Root) ReadJSON(text []byte) (schema.Node, error) { return schema.Root(r).ReadJSON(text) }

// Sample is [schema.Root.Sample].
func (r Root) Sample(rng *rand.Rand, heights schema.Heights) (schema.Node, error) {
	return schema.Root(r).Sample(rng, heights)
}
