package protocols_test

import (
	"testing"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/compiler/testdata/protocols/ngap"
	"github.com/cellcodec/cellcodec/internal/compiler/testdata/protocols/ranap"
	"github.com/cellcodec/cellcodec/internal/compiler/testdata/protocols/sbcap"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
)

func TestCorpus(t *testing.T) {
	d := new(asn1per.Decoder)
	var vectors []corpus.Vector
	for _, name := range []string{"ngap", "ranap", "sbcap"} {
		vectors = append(vectors, corpus.Vectors(t, "generated/"+name+".jsonl")...)
		vectors = append(vectors, corpus.Vectors(t, "real/"+name+".jsonl")...)
	}
	pertest.Codecs{"ngap": pertest.For[ngap.PDU](d), "ranap": pertest.For[ranap.PDU](d), "sbcap": pertest.For[sbcap.PDU](d)}.All(t, vectors)
}
