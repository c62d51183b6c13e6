package fivegs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cellcodec/cellcodec/internal/testkit/nastest"
	"github.com/cellcodec/cellcodec/nas/fivegs"
)

const registration = "7e004179 000d 0100f110f0ff00001032547698"

func TestContainers(t *testing.T) {
	for text, want := range map[string]string{
		"7e0043":                       "",
		"7e0067 01 0005 2e0100d66f":    "Payload nas-5gs 2e0100d66f",
		"7e0068 03 0001 00":            "Payload lpp 00",
		"7e0068 02 0002 8904":          "Payload  8904",
		"7e01 00000000 00 91a2b3":      "Payload nas-5gs 91a2b3",
		"7e02 00000000 00 91a2b3":      "Payload nas-5gs 91a2b3 ciphered",
		"7e02 00000000 00 7e0043":      "Payload nas-5gs 7e0043",
		"7e02 00000000 00 7e0243":      "Payload nas-5gs 7e0043",
		"7e02 00000000 00 7e0241":      "Payload nas-5gs 7e0241 ciphered",
		registration + "710003 91a2b3": "NASMessage nas-5gs 91a2b3 ciphered",
		registration + "700002 074a":   "EPSNASMessage nas-eps 074a",
		"7e0068 0f 0010 02 0009 11 120101 2e0100d66f 0002 03 00": "Payload nas-5gs 2e0100d66f, Payload lpp 00",
		"7e0068 0f 0005 01 0002 11 12":                           "Payload  0100021112",
	} {
		assert.Equal(t, want, nastest.Inside(decode(t, text).Containers()), text)
	}
}

func TestIdentities(t *testing.T) {
	const inClear = "IMSI 001010123456789, suci-0-001-01-0-0-0-0123456789"
	for text, want := range map[string]string{
		"7e02 00000000 00 91a2b3":                       "no identity",
		registration:                                    inClear,
		"7e005c 000a 0100f110f0ff 0107 abcd":            "suci-0-001-01-0-1-7-abcd",
		"7e0054 77000b f200f110020040c0000001":          "5G-GUTI 001-01-2-1-0-c0000001",
		"7e004c 00 0007 f40040c0000001":                 "5G-S-TMSI 1-0-c0000001",
		"7e005e 780008 4b09512430325781":                "IMEI 490154203237518",
		"7e005e 770009 450951243032570102":              "IMEISV 4901542032375102", // with 0 for its filler
		"7e04 00000000 00 7e005e 710013" + registration: inClear,
	} {
		assert.Equal(t, want, decode(t, text).Identities().String(), text)
	}
	for _, pdu := range []fivegs.PDU{{}, {Message: (*fivegs.SecurityProtected)(nil)}, {Message: (*fivegs.SecurityModeComplete)(nil)}} {
		assert.True(t, pdu.Identities().IsZero())
		assert.Empty(t, pdu.Containers())
	}
}
