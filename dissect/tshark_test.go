package dissect

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/testkit/capturetest"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
)

// unreadable reports whether a value has a part that Wireshark 4.0 is known to stumble on.
func unreadable(n *schema.Node) bool {
	switch t := n.Type; {
	case t == nil:
	case (t.Kind == schema.OctetString || t.Kind == schema.BitString) && t.Holds == nil && (!t.Bounds.HasHi || t.Bounds.Hi > 160 && !t.Bounds.Fixed()),
		t.Name == "NAS-SystemInformationGSM-MAP", t.Name == "IMSI", strings.HasPrefix(t.Name, "GSM-Classmark"):
		return true // it reads another protocol in there, and a sample has random octets
	case t.Kind == schema.List && t.Elem.Empty() && len(n.Kids) > 9:
		return true // it takes so many elements of no bits for an attack
	case t.Name == "RANfunctionsID-List", t.Name == "Cause" && t.Kind == schema.Choice && t.Members[0].Name == "ricRequest":
		return true // its version of E2AP has them otherwise
	}
	return slices.ContainsFunc(n.Kids, func(kid schema.Node) bool { return unreadable(&kid) })
}

// wiresharkName returns the name of a type's dissector.
func wiresharkName(typeName string) string {
	generation, channel, isRRC := strings.Cut(typeName, "-")
	channel = strings.ReplaceAll(channel, "-", ".")
	switch {
	case !isRRC:
		return typeName
	case generation == "umts":
		return "rrc." + channel
	case generation == "nbiot":
		return "lte-rrc." + channel + ".nb"
	}
	return generation + "-rrc." + channel
}

// The protocols that have no vectors are sampled, and Wireshark must read each sample
// to its end. It would lose its place after any field that it sizes otherwise.
func TestWiresharkReadsSamples(t *testing.T) {
	const perType = 80
	var frames [][]byte
	var trees []*Tree
	for typeName := range strings.FieldsSeq(`rua hnbap sabp lppa nrppa lpp e2ap
		umts-dl-dcch umts-ul-dcch umts-dl-ccch umts-ul-ccch umts-dl-shcch umts-ul-shcch umts-mcch umts-msch lte-mcch lte-sc-mcch nr-mcch
		nbiot-dl-dcch nbiot-ul-dcch nbiot-dl-ccch nbiot-ul-ccch nbiot-bcch-dl-sch nbiot-bcch-bch nbiot-pcch nbiot-sc-mcch`) {
		taken := 0
		for _, data := range samples(t, typeName, 5*perType) {
			if tree := decode(t, typeName, data); taken < perType && !unreadable(&tree.node) {
				frames, trees, taken = append(frames, capturetest.Exported(wiresharkName(typeName), data)), append(trees, tree), taken+1
			}
		}
		assert.Greater(t, taken, perType/4, typeName)
	}
	for i, f := range tshark.Run(t, tshark.Config{Dissector: "exported_pdu", Fields: []string{"frame.protocols"}}, frames...) {
		protocol, _, _ := strings.Cut(wiresharkName(trees[i].Type), ".")
		assert.Contains(t, strings.ReplaceAll(f.Field("frame.protocols"), "_", "-"), ":"+protocol)
		if slices.ContainsFunc(f.Notes, func(note string) bool {
			return strings.Contains(note, "Malformed") || strings.Contains(note, "constraint")
		}) {
			t.Errorf("%s %s %x: %v", trees[i].Type, trees[i].Name, trees[i].Data, f.Notes)
		}
	}
}
