// Package pastetest_test is a test as a user of cellcodec would write it: paste a
// dump from a log, decode it, and compare it with the value that was meant.
package pastetest_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cellcodec/cellcodec/hexdump"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/s1ap"
)

// A model-built message, in the layout of an eNB's log.
const dump = `
2026-01-06T09:46:52.421508 [S1AP   ] [I] Tx S1AP SDU, InitialUEMessage, rnti=0x46
    0000: 00 0c 40 2d 00 00 05 00 08 00 02 00 07 00 1a 00
    0010: 05 04 c7 01 12 34 00 43 00 06 00 00 f1 10 00 01
    0020: 00 64 40 08 00 00 f1 10 00 19 b0 10 00 86 40 01
    0030: 40
`

func TestInitialUEMessage(t *testing.T) {
	var got s1ap.PDU
	if err := got.UnmarshalBinary(hexdump.MustParse(dump)); err != nil {
		t.Fatal(err)
	}

	plmn := s1ap.NewPLMNidentity(identity.MustParsePLMN("001-01"))
	want := s1ap.PDU{Message: &s1ap.InitialUEMessage{
		ENBUES1APID:           7,
		NASPDU:                hexdump.MustParse("c7 01 12 34"),
		TAI:                   s1ap.TAI{PLMNidentity: plmn, TAC: s1ap.NewTAC(1)},
		EUTRANCGI:             s1ap.EUTRANCGI{PLMNidentity: plmn, CellID: 0x19b01},
		RRCEstablishmentCause: s1ap.RRCEstablishmentCauseMoData,
	}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("decoded message (-want +got):\n%s", diff)
	}

	sent, err := want.MarshalBinary()
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(hexdump.MustParse(dump), sent); diff != "" {
		t.Errorf("encoded message (-want +got):\n%s", diff)
	}
}
