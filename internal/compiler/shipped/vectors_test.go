package shipped_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/compiler/emit"
	"github.com/cellcodec/cellcodec/internal/compiler/shipped"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
	"github.com/cellcodec/cellcodec/ngap"
	"github.com/cellcodec/cellcodec/ranap"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sbcap"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/nr"
	"github.com/cellcodec/cellcodec/sib/umts"
)

// codecs returns every type that is sent as a whole, all on one Decoder.
func codecs() pertest.Codecs {
	d := new(asn1per.Decoder)
	return pertest.Codecs{
		"s1ap":                 pertest.For[s1ap.PDU](d),
		"ngap":                 pertest.For[ngap.PDU](d),
		"ranap":                pertest.For[ranap.PDU](d),
		"sbcap":                pertest.For[sbcap.PDU](d),
		"nr-bcch-bch":          pertest.For[nr.BCCHBCHMessage](d),
		"nr-bcch-dl-sch":       pertest.For[nr.BCCHDLSCHMessage](d),
		"nr-pcch":              pertest.For[nr.PCCHMessage](d),
		"lte-bcch-bch":         pertest.For[lte.BCCHBCHMessage](d),
		"lte-bcch-dl-sch":      pertest.For[lte.BCCHDLSCHMessage](d),
		"lte-bcch-dl-sch-br":   pertest.For[lte.BCCHDLSCHMessageBR](d),
		"lte-pcch":             pertest.For[lte.PCCHMessage](d),
		"umts-bcch-bch":        pertest.For[umts.BCCHBCHMessage](d),
		"umts-bcch-fach":       pertest.For[umts.BCCHFACHMessage](d),
		"umts-pcch":            pertest.For[umts.PCCHMessage](d),
		"umts-mib":             pertest.For[umts.MasterInformationBlock](d),
		"umts-sb1":             pertest.For[umts.SysInfoTypeSB1](d),
		"umts-sb2":             pertest.For[umts.SysInfoTypeSB2](d),
		"umts-sib1":            pertest.For[umts.SysInfoType1](d),
		"umts-sib2":            pertest.For[umts.SysInfoType2](d),
		"umts-sib3":            pertest.For[umts.SysInfoType3](d),
		"umts-sib4":            pertest.For[umts.SysInfoType4](d),
		"umts-sib5":            pertest.For[umts.SysInfoType5](d),
		"umts-sib5bis":         pertest.For[umts.SysInfoType5bis](d),
		"umts-sib6":            pertest.For[umts.SysInfoType6](d),
		"umts-sib7":            pertest.For[umts.SysInfoType7](d),
		"umts-sib11":           pertest.For[umts.SysInfoType11](d),
		"umts-sib11bis":        pertest.For[umts.SysInfoType11bis](d),
		"umts-sib12":           pertest.For[umts.SysInfoType12](d),
		"umts-sib18":           pertest.For[umts.SysInfoType18](d),
		"umts-sib19":           pertest.For[umts.SysInfoType19](d),
		"umts-sib8":            pertest.For[umts.SysInfoType8](d),
		"umts-sib9":            pertest.For[umts.SysInfoType9](d),
		"umts-sib10":           pertest.For[umts.SysInfoType10](d),
		"umts-sib11ter":        pertest.For[umts.SysInfoType11ter](d),
		"umts-sib13":           pertest.For[umts.SysInfoType13](d),
		"umts-sib13-1":         pertest.For[umts.SysInfoType13_1](d),
		"umts-sib13-2":         pertest.For[umts.SysInfoType13_2](d),
		"umts-sib13-3":         pertest.For[umts.SysInfoType13_3](d),
		"umts-sib13-4":         pertest.For[umts.SysInfoType13_4](d),
		"umts-sib14":           pertest.For[umts.SysInfoType14](d),
		"umts-sib15":           pertest.For[umts.SysInfoType15](d),
		"umts-sib15bis":        pertest.For[umts.SysInfoType15bis](d),
		"umts-sib15-1":         pertest.For[umts.SysInfoType15_1](d),
		"umts-sib15-1bis":      pertest.For[umts.SysInfoType15_1bis](d),
		"umts-sib15-1ter":      pertest.For[umts.SysInfoType15_1ter](d),
		"umts-sib15-2":         pertest.For[umts.SysInfoType15_2](d),
		"umts-sib15-2bis":      pertest.For[umts.SysInfoType15_2bis](d),
		"umts-sib15-2ter":      pertest.For[umts.SysInfoType15_2ter](d),
		"umts-sib15-3":         pertest.For[umts.SysInfoType15_3](d),
		"umts-sib15-3bis":      pertest.For[umts.SysInfoType15_3bis](d),
		"umts-sib15-4":         pertest.For[umts.SysInfoType15_4](d),
		"umts-sib15-5":         pertest.For[umts.SysInfoType15_5](d),
		"umts-sib15-6":         pertest.For[umts.SysInfoType15_6](d),
		"umts-sib15-7":         pertest.For[umts.SysInfoType15_7](d),
		"umts-sib15-8":         pertest.For[umts.SysInfoType15_8](d),
		"umts-sib16":           pertest.For[umts.SysInfoType16](d),
		"umts-sib17":           pertest.For[umts.SysInfoType17](d),
		"umts-sib20":           pertest.For[umts.SysInfoType20](d),
		"umts-sib21":           pertest.For[umts.SysInfoType21](d),
		"umts-sib22":           pertest.For[umts.SysInfoType22](d),
		"umts-sib23":           pertest.For[umts.SysInfoType23](d),
		"umts-sib24":           pertest.For[umts.SysInfoType24](d),
		"umts-sib25":           pertest.For[umts.SysInfoType25](d),
		"umts-sb3":             pertest.For[umts.SysInfoTypeSB3](d),
		"umts-bcch-bch2":       pertest.For[umts.BCCHBCH2Message](d),
		"lte-bcch-bch-mbms":    pertest.For[lte.BCCHBCHMessageMBMS](d),
		"lte-bcch-dl-sch-mbms": pertest.For[lte.BCCHDLSCHMessageMBMS](d),
	}
}

var corpusFiles = []string{
	"generated/s1ap.jsonl", "generated/lte.jsonl", "generated/umts.jsonl",
	"real/s1ap.jsonl", "real/s1ap-attach.jsonl", "real/lte.jsonl", "real/umts.jsonl",
	"generated/ngap.jsonl", "generated/ranap.jsonl", "generated/sbcap.jsonl", "generated/nr-rrc.jsonl",
	"real/ngap.jsonl", "real/ranap.jsonl", "real/sbcap.jsonl",
}

// typed leaves out the dedicated channels of NR, which have no typed package.
func typed(vectors []corpus.Vector) []corpus.Vector {
	return slices.DeleteFunc(vectors, func(v corpus.Vector) bool {
		return strings.HasPrefix(v.Type, "nr-dl-") || strings.HasPrefix(v.Type, "nr-ul-")
	})
}

func TestCorpus(t *testing.T) {
	var vectors []corpus.Vector
	for _, name := range corpusFiles {
		vectors = append(vectors, corpus.Vectors(t, name)...)
	}
	codecs().All(t, typed(vectors))
}

// The golden files are what users may have stored, so they never change.
func TestGolden(t *testing.T) {
	var vectors []corpus.Vector
	for _, name := range []string{"s1ap.jsonl", "lte.jsonl", "umts.jsonl", "ngap.jsonl", "ranap.jsonl", "sbcap.jsonl", "nr-rrc.jsonl"} {
		vectors = append(vectors, corpus.Golden(t, name)...)
	}
	cs, vectors := codecs(), typed(vectors)
	cs.Vectors(t, vectors)
	cs.NoAllocs(t, vectors)
}

func TestGeneratedFilesAreCurrent(t *testing.T) {
	for _, p := range shipped.Packages() {
		files, err := p.Generate()
		require.NoError(t, err)
		requireCommitted(t, p.Dir, files)
	}
}

func TestCatalogIsCurrent(t *testing.T) {
	corpus.Path(t, "asn1")
	files, err := shipped.Catalog(corpus.Dir())
	require.NoError(t, err)
	requireCommitted(t, shipped.CatalogDir, files)
}

func requireCommitted(t *testing.T, dir string, files []emit.File) {
	t.Helper()
	there, err := filepath.Glob(filepath.Join(corpus.ModuleRoot(), dir, "*_gen.go"))
	require.NoError(t, err)
	require.Len(t, there, len(files), "%s is out of date: run go generate", dir)
	for _, f := range files {
		committed, err := os.ReadFile(filepath.Join(corpus.ModuleRoot(), dir, f.Name))
		require.NoError(t, err)
		require.True(t, bytes.Equal(f.Source, committed), "%s/%s is out of date: run go generate", dir, f.Name)
	}
}
