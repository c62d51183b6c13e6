package dissect

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

func TestGuessNamesRealMessagesAlone(t *testing.T) {
	for _, file := range []string{"ngap", "s1ap", "s1ap-attach", "ranap"} {
		vectors, alone := corpus.Vectors(t, "real/"+file+".jsonl"), 0
		for _, v := range vectors {
			if got := Guess(v.Hex); slices.Equal(got, []string{v.Type}) {
				alone++
			} else {
				t.Logf("%s %s: %v", file, v.Name, got)
			}
			assert.Nil(t, decode(t, v.Type, v.Hex).Better(), v.Name)
		}
		t.Logf("%s: %d of %d", file, alone, len(vectors))
		assert.GreaterOrEqual(t, 100*alone, 98*len(vectors), file)
	}
}

func TestGuessIncludesTheRightType(t *testing.T) {
	for _, file := range []string{"lte", "umts", "nas-gsm", "nas-eps", "nas-5gs"} {
		vectors, among := corpus.Vectors(t, "real/"+file+".jsonl"), 0
		for _, v := range vectors {
			if v.Type == "" {
				v.Type = file
			}
			if got := Guess(v.Hex); slices.Contains(got, v.Type) {
				among++
			} else {
				t.Logf("%s %s %x: %v", v.Type, v.Name, v.Hex, got)
			}
		}
		t.Logf("%s: %d of %d", file, among, len(vectors))
		assert.GreaterOrEqual(t, 100*among, 90*len(vectors), file)
	}
}

func TestBetter(t *testing.T) {
	// A model-built NGSetupResponse, which as S1AP has a known procedure and no known IE.
	setup := fromHex(t, encode(t, "ngap", `{"successfulOutcome":{"procedureCode":21,"criticality":"reject","value":{"protocolIEs":[
		{"id":1,"criticality":"reject","value":"amf"},
		{"id":96,"criticality":"reject","value":[{"gUAMI":{"pLMNIdentity":"00f110","aMFRegionID":"02","aMFSetID":"0040","aMFPointer":"00"}}]},
		{"id":86,"criticality":"ignore","value":255},
		{"id":80,"criticality":"reject","value":[{"pLMNIdentity":"00f110","sliceSupportList":[{"s-NSSAI":{"sST":"01"}}]}]}]}}}`))
	assert.Equal(t, []string{"ngap"}, Guess(setup))
	assert.Equal(t, []string{"ngap"}, decode(t, "s1ap", setup).Better())
	assert.Nil(t, decode(t, "ngap", setup).Better())

	assert.Equal(t, []string{"nas-eps"}, decode(t, "nas", fromHex(t, "0202da2807066f72616e6765")).Better())
	assert.Equal(t, []string{"nas-5gs"}, decode(t, "nas", fromHex(t, "7e0043")).Better())
	assert.Nil(t, Guess(nil))
}
