package proposal_test

import (
	"testing"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
	"github.com/cellcodec/cellcodec/sib/proposal"
)

func codecs() pertest.Codecs {
	d := new(asn1per.Decoder)
	return pertest.Codecs{
		"AccessGroupInfo":       pertest.For[proposal.AccessGroupInfo](d),
		"DraftSIB1":             pertest.For[proposal.DraftSIB1](d),
		"DraftSIB11":            pertest.For[proposal.DraftSIB11](d),
		"KindRestriction":       pertest.For[proposal.KindRestriction](d),
		"RestrictionIndication": pertest.For[proposal.RestrictionIndication](d),
	}
}

// The vectors' bytes are what Erlang/OTP's compiler makes of this folder's modules.
func TestVectors(t *testing.T) {
	vectors := corpus.Lines[corpus.Vector](t, "testdata/vectors.jsonl")
	codecs().Vectors(t, vectors)
	codecs().NoAllocs(t, vectors)
	codecs().Mutations(t, vectors, true)
}

func TestSamples(t *testing.T) {
	for name, c := range codecs() {
		t.Run(name, func(t *testing.T) { c.Samples(t, 100) })
	}
}

func FuzzDecode(f *testing.F) {
	for _, v := range corpus.Lines[corpus.Vector](f, "testdata/vectors.jsonl") {
		f.Add([]byte(v.Hex))
		f.Add([]byte(v.JSON))
	}
	all := codecs()
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, c := range all {
			c.Bytes(t, data)
			c.JSON(t, data)
		}
	})
}
