package bssgp_test

import (
	"testing"

	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
)

func testRoot[T any, P interface {
	*T
	bssgp.Root
	Clone() T
}](t *testing.T) {
	codectest.TLV(t, 100, func(d *bssgp.Decoder, data []byte, v P) error { return d.Decode(data, v) })
}

func TestRoots(t *testing.T) {
	t.Run("PDU", testRoot[bssgp.PDU])
	t.Run("NSPDU", testRoot[bssgp.NSPDU])
	t.Run("GTPPDU", testRoot[bssgp.GTPPDU])
}
