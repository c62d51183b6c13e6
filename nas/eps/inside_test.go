package eps_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cellcodec/cellcodec/internal/testkit/nastest"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/eps"
)

func TestContainers(t *testing.T) {
	for text, want := range map[string]string{
		"0746":                          "",
		"0743 0003 5200c2":              "ESMMessage nas-eps 5200c2",
		"0768 01 0001 00":               "Payload lpp 00",
		"0762 02 8904":                  "NASMessage  8904",
		"074d 00 780003 91a2b3":         "ESMMessage nas-eps 91a2b3 ciphered",
		"17 00000000 00 91a2b3":         "Payload nas-eps 91a2b3",
		"27 00000000 00 91a2b3":         "Payload nas-eps 91a2b3 ciphered",
		"27 00000000 00 0746":           "Payload nas-eps 0746",
		"27 00000000 00 07ff":           "Payload nas-eps 07ff ciphered",
		"27 00000000 00 c7000000":       "Payload nas-eps c7000000 ciphered",
		"27 00000000 00 5200c2":         "Payload nas-eps 5200c2",
		"27 00000000 00 5200c2 93":      "Payload nas-eps 5200c293 ciphered",
		"27 00000000 00 5200c2 2701 ff": "Payload nas-eps 5200c22701ff",
	} {
		assert.Equal(t, want, nastest.Inside(decode(t, text).Containers()), text)
	}
}

func TestCiphertextIsSeldomPlain(t *testing.T) {
	rng := rand.NewChaCha8([32]byte{})
	plain := 0
	for range 20_000 {
		payload := make([]byte, 20)
		_, _ = rng.Read(payload)
		if _, ok := (eps.PDU{Message: &eps.SecurityProtected{Header: nas.HeaderCiphered, Payload: payload}}).Plain(); ok {
			plain++
		}
	}
	assert.LessOrEqual(t, plain, 2)
}

func TestIdentities(t *testing.T) {
	const guti = "0b f600f110000201c0000001"
	for text, want := range map[string]string{
		"0746":                  "no identity",
		"27 00000000 00 91a2b3": "no identity",
		"27 00000000 00 0756 08 0910101032547698":           "IMSI 001010123456789",
		"0745 01 08 4b09512430325781":                       "IMEI 490154203237518",
		"0750" + guti:                                       "GUTI 001-01-2-1-c0000001",
		"0749 00 50" + guti + "2305 f400000009":             "TMSI 00000009, GUTI 001-01-2-1-c0000001",
		"074c 00 05 f4c0000001":                             "TMSI c0000001",
		"075e 2309 4309512430325701f2 79000f 074800" + guti: "IMEISV 4901542032375102, GUTI 001-01-2-1-c0000001",
	} {
		assert.Equal(t, want, decode(t, text).Identities().String(), text)
	}
	for _, pdu := range []eps.PDU{{}, {Message: (*eps.SecurityProtected)(nil)}, {Message: (*eps.SecurityModeComplete)(nil)}} {
		assert.True(t, pdu.Identities().IsZero())
		assert.Empty(t, pdu.Containers())
	}
}
