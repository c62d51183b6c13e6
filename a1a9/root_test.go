package a1a9_test

import (
	"testing"

	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
)

func testRoot[T any, P interface {
	*T
	a1a9.Root
	Clone() T
}](t *testing.T) {
	// An A9 registration message of another Type is read only with other A9Codes.
	codectest.TLV(t, 100, func(d *a1a9.Decoder, data []byte, v P) error { return d.Decode(data, v) }, ".Message.Type")
}

func TestRoots(t *testing.T) {
	t.Run("A1PDU", testRoot[a1a9.A1PDU])
	t.Run("A9PDU", testRoot[a1a9.A9PDU])
}
