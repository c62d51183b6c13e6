package shipped_test

import (
	"os"
	"testing"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/corpus"
	"github.com/cellcodec/cellcodec/internal/pertest"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/umts"
)

// codecs returns the types of the vector files, all on one Decoder.
func codecs() pertest.Codecs {
	d := new(asn1per.Decoder)
	return pertest.Codecs{
		"s1ap":               pertest.For[s1ap.PDU](d),
		"lte-bcch-bch":       pertest.For[lte.BCCHBCHMessage](d),
		"lte-bcch-dl-sch":    pertest.For[lte.BCCHDLSCHMessage](d),
		"lte-bcch-dl-sch-br": pertest.For[lte.BCCHDLSCHMessageBR](d),
		"lte-pcch":           pertest.For[lte.PCCHMessage](d),
		"umts-bcch-bch":      pertest.For[umts.BCCHBCHMessage](d),
		"umts-bcch-fach":     pertest.For[umts.BCCHFACHMessage](d),
		"umts-pcch":          pertest.For[umts.PCCHMessage](d),
		"umts-mib":           pertest.For[umts.MasterInformationBlock](d),
		"umts-sb1":           pertest.For[umts.SysInfoTypeSB1](d),
		"umts-sb2":           pertest.For[umts.SysInfoTypeSB2](d),
		"umts-sib1":          pertest.For[umts.SysInfoType1](d),
		"umts-sib2":          pertest.For[umts.SysInfoType2](d),
		"umts-sib3":          pertest.For[umts.SysInfoType3](d),
		"umts-sib4":          pertest.For[umts.SysInfoType4](d),
		"umts-sib5":          pertest.For[umts.SysInfoType5](d),
		"umts-sib5bis":       pertest.For[umts.SysInfoType5bis](d),
		"umts-sib6":          pertest.For[umts.SysInfoType6](d),
		"umts-sib7":          pertest.For[umts.SysInfoType7](d),
		"umts-sib11":         pertest.For[umts.SysInfoType11](d),
		"umts-sib11bis":      pertest.For[umts.SysInfoType11bis](d),
		"umts-sib12":         pertest.For[umts.SysInfoType12](d),
		"umts-sib18":         pertest.For[umts.SysInfoType18](d),
		"umts-sib19":         pertest.For[umts.SysInfoType19](d),
	}
}

var corpusFiles = []string{
	"generated/s1ap.jsonl", "generated/lte.jsonl", "generated/umts.jsonl",
	"real/s1ap.jsonl", "real/s1ap-attach.jsonl", "real/lte.jsonl", "real/umts.jsonl",
}

func TestCorpus(t *testing.T) {
	cs := codecs()
	for _, name := range corpusFiles {
		t.Run(name, func(t *testing.T) { cs.Vectors(t, corpus.Vectors(t, name)) })
	}
}

func TestCorpusAllocatesNothing(t *testing.T) {
	var stream []corpus.Vector
	for _, name := range corpusFiles {
		stream = append(stream, corpus.Vectors(t, name)...)
	}
	codecs().NoAllocs(t, stream)
}

func TestCorpusMutations(t *testing.T) {
	for _, name := range corpusFiles {
		t.Run(name, func(t *testing.T) { codecs().Mutations(t, corpus.Vectors(t, name), os.Getenv("CELLCODEC_EXHAUSTIVE") != "") })
	}
}
