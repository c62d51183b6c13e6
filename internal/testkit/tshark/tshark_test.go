package tshark_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
)

// nack is a PS-HANDOVER-REQUIRED-NACK with cause 6.
var nack = []byte{0x5b, 0x1f, 0x84, 0xc0, 0x00, 0x12, 0x34, 0x07, 0x81, 0x06}

func TestNamedDissector(t *testing.T) {
	want := map[string]string{"bssgp.cause": "6", "gsm_a.len": "4,1", "bssgp.bvci": ""}
	frames := tshark.Run(t, tshark.Config{Dissector: "bssgp", Fields: tshark.Names(want, want)}, nack, nack[:5])
	frames[0].Check(t, want)
	assert.NotEmpty(t, frames[1].Notes, "a message cut short is malformed")
}

func TestUDP(t *testing.T) {
	want := map[string]string{"bssgp.cause": "6", "nsip.bvci": "2"}
	cfg := tshark.Config{Dissector: "gprs-ns", UDPPort: 23000, Fields: tshark.Names(want)}
	tshark.Run(t, cfg, append([]byte{0, 0, 0, 2}, nack...))[0].Check(t, want)
}

func TestTextIsUTF8(t *testing.T) {
	cfg := tshark.Config{Dissector: "json", Fields: []string{"json.value.string"}}
	frames := tshark.Run(t, cfg, []byte(`["地震, é", "b"]`))
	assert.Equal(t, []string{"地震, é", "b"}, frames[0].Fields["json.value.string"])
}
