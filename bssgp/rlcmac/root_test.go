package rlcmac_test

import (
	"testing"

	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
)

func testRoot[T any, P interface {
	*T
	rlcmac.Root
	Clone() T
}](t *testing.T) {
	codectest.TLV(t, 30, func(d *rlcmac.Decoder, data []byte, v P) error { return d.Decode(data, v) })
}

func TestRoots(t *testing.T) {
	t.Run("Downlink", testRoot[rlcmac.Downlink])
	t.Run("Uplink", testRoot[rlcmac.Uplink])
	t.Run("PSHandoverCommand", testRoot[rlcmac.PSHandoverCommand])
	t.Run("PSHandoverAccess", testRoot[rlcmac.PSHandoverAccess])
}
