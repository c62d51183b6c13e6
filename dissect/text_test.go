package dissect

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTextOfANamedType(t *testing.T) {
	long := strings.Repeat("ab", 32)
	for _, c := range [][3]string{
		{"ngap:Cause", `{"nas":"deregister"}`, "Cause\n  nas: deregister"},
		{"ngap:PagingDRX", `"v64"`, "PagingDRX\n  value: v64"},
		{"ngap:GNB-ID", `{"gNB-ID":{"value":"000102","length":24}}`, "GNB-ID\n  gNB-ID: '000000000000000100000010'B (258)"},
		{"ngap:UE-NGAP-IDs", `{"uE-NGAP-ID-pair":{"aMF-UE-NGAP-ID":1,"rAN-UE-NGAP-ID":2}}`, "UE-NGAP-IDs\n  uE-NGAP-ID-pair\n    aMF-UE-NGAP-ID: 1\n    rAN-UE-NGAP-ID: 2"},
		{"ngap:RoutingID", `"` + long + `cd"`, "RoutingID\n  value: 33 octets\n    " + long + "\n    cd"},
		{"ngap:NAS-PDU", `"7e0043"`, "NAS-PDU\n  value: 7e0043\n    nas-5gs RegistrationComplete"},
	} {
		assert.Equal(t, c[2], decode(t, c[0], fromHex(t, encode(t, c[0], c[1]))).String())
	}
}

// Model-built: a Location Updating Accept with an unknown IE before Follow On Proceed.
func TestTextLeavesOutTheOrderOfIEs(t *testing.T) {
	tree := decode(t, "nas", fromHex(t, "050200f1100001"+"7f01aa"+"a1"))
	text, _ := tree.MarshalJSON()
	assert.Contains(t, string(text), `{"field":"FollowOnProceed"}`)
	assert.Equal(t, "LocationUpdatingAccept\n  lai: 001-01-1\n  followOnProceed: true\n  extra\n    [0]\n      id: 127\n      value: aa", tree.String())
}

func TestSummaryNamesBlocks(t *testing.T) {
	data := encode(t, "lte-bcch-dl-sch", `{"message":{"c1":{"systemInformation":{"criticalExtensions":{"systemInformation-r8":
		{"sib-TypeAndInfo":[{"sib4":{}},{"sib9":{}}]}}}}}}`)
	assert.Equal(t, "SystemInformation (sib4, sib9)", decode(t, "lte-bcch-dl-sch", fromHex(t, data)).Summary())
}
