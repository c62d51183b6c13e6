package dissect

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/ngap"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/umts"
)

// The catalog and the generated code agree on samples, and on what damage does to them.
func TestAgreesWithTypedPackages(t *testing.T) {
	type root interface {
		cellcodec.Root
		asn1per.Value
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for typeName, v := range map[string]root{
		"s1ap": new(s1ap.PDU), "ngap": new(ngap.PDU), "lte-bcch-dl-sch": new(lte.BCCHDLSCHMessage),
		"lte-pcch": new(lte.PCCHMessage), "umts-bcch-bch": new(umts.BCCHBCHMessage), "umts-sib3": new(umts.SysInfoType3),
	} {
		want, err := cellcodec.Samples(v, 100, 1)
		require.NoError(t, err)
		require.Equal(t, want, samples(t, typeName, len(want)), typeName)
		d := asn1per.Decoder{AllowTrailing: typeName == "ngap"}
		for i := range 40 * len(want) {
			data := bytes.Clone(want[i%len(want)])
			data[rng.IntN(min(len(data), 200))] ^= 1 << rng.IntN(8)
			what := fmt.Sprintf("%s %x", typeName, data)
			tree, err := Decode(typeName, data)
			if typedErr := d.Decode(data, v); typedErr != nil {
				require.Equal(t, typedErr, err, what)
				continue
			}
			require.NoError(t, err, what)
			require.Equal(t, d.BitsUsed(), tree.Bits, what)
			text, _ := tree.MarshalJSON()
			typedText, err := v.MarshalJSON()
			require.NoError(t, err, what)
			require.Equal(t, string(typedText), string(text), what)
			if pdu, ok := v.(*s1ap.PDU); ok {
				require.Equal(t, pdu.Name(), tree.Name, what)
				requireSameProblems(t, pdu.Problems, tree, what)
			}
		}
	}
}

func requireSameProblems(t *testing.T, want []asn1per.Problem, tree *Tree, what string) {
	t.Helper()
	text := fmt.Sprint(tree.Problems)
	for _, p := range want {
		if p.Kind == asn1per.BadCharacter {
			require.Contains(t, text, "PrintableString", what)
		} else {
			require.Regexp(t, fmt.Sprintf(`%s[^(]* \(id %d,`, p.Kind, p.ID), text, what)
		}
	}
	if !strings.Contains(text, "PrintableString") {
		require.Len(t, tree.Problems, len(want), what)
	}
}
