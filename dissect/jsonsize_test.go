package dissect_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/dissect"
)

func repeated(item string, n int) string { return strings.Repeat(item+",", n-1) + item }

// setupOf returns an S1SetupRequest with n lists of 256 tracking areas, 2,304 values
// and 5,633 octets each, and then more.
func setupOf(n int, more string) []byte {
	area := `{"tAC":"0001","broadcastPLMNs":[` + repeated(`"00f110"`, 6) + `]}`
	ie := `{"id":64,"criticality":"ignore","value":[` + repeated(area, 256) + `]}`
	return []byte(`{"initiatingMessage":{"procedureCode":17,"criticality":"reject","value":{"protocolIEs":[` + repeated(ie, n) + more + `]}}}`)
}

// Beyond 262,144 values the reader checks the rest of the text before it keeps it.
func TestJSONOfVeryManyValues(t *testing.T) {
	text := setupOf(120, "")
	data, err := dissect.Encode("s1ap", text)
	require.NoError(t, err)
	tree, err := dissect.Decode("s1ap", data)
	require.NoError(t, err)
	again, err := tree.MarshalJSON()
	require.NoError(t, err)
	require.True(t, string(text) == string(again), "elements were lost")

	_, err = dissect.Encode("s1ap", setupOf(120, `,{"id":64,"criticality":"ignore","value":[{"tAC":"01","broadcastPLMNs":["00f110"]}]}`))
	require.ErrorIs(t, err, cellcodec.ErrRange)
	require.ErrorContains(t, err, "S1SetupRequest.SupportedTAs[0].TAC")
}

// Each text goes on to a fault of syntax, which must not be reached.
func TestJSONTooLargeIsRefusedEarly(t *testing.T) {
	unknown := `{"id":999,"criticality":"ignore","value":"` + strings.Repeat("ab", 500_000) + `"}`
	rule := `{"id":1,"operation":"delete-filters","filters":[` + repeated(`{"id":1}`, 15) + `]}`
	for _, c := range []struct{ typeName, text string }{
		{"s1ap", string(setupOf(520, ",x"))},
		{"s1ap", string(setupOf(1, ","+repeated(unknown, 17)+",x"))},
		{"s1ap", `{"` + strings.Repeat("a", 9<<20)},
		{"nas-5gs", `{"message":{"PDUSessionModificationRequest":{"qosRules":[` + repeated(rule, 17_000) + ",x"},
	} {
		_, err := dissect.Encode(c.typeName, []byte(c.text))
		require.ErrorIs(t, err, cellcodec.ErrLimit, "%.100s", c.text)
	}
}
