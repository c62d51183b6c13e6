package mirror_test

import (
	"bytes"
	"fmt"
	"go/format"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/internal/compiler/emit"
	"github.com/cellcodec/cellcodec/internal/testkit/corners/aper"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/overlay"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/eps"
	"github.com/cellcodec/cellcodec/nas/fivegs"
	"github.com/cellcodec/cellcodec/nas/gsm"
	"github.com/cellcodec/cellcodec/ngap"
	"github.com/cellcodec/cellcodec/ranap"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sbcap"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/nr"
	"github.com/cellcodec/cellcodec/sib/proposal"
	"github.com/cellcodec/cellcodec/sib/umts"
)

// roots returns a root of each type that vectors name, and some that they do not.
func roots() map[string]cellcodec.Root {
	all := map[string]cellcodec.Root{
		"s1ap": new(s1ap.PDU), "ngap": new(ngap.PDU), "ranap": new(ranap.PDU), "sbcap": new(sbcap.PDU),
		"lte-bcch-bch": new(lte.BCCHBCHMessage), "lte-pcch": new(lte.PCCHMessage),
		"lte-bcch-dl-sch": new(lte.BCCHDLSCHMessage), "lte-bcch-dl-sch-br": new(lte.BCCHDLSCHMessageBR),
		"nr-bcch-bch": new(nr.BCCHBCHMessage), "nr-bcch-dl-sch": new(nr.BCCHDLSCHMessage), "nr-pcch": new(nr.PCCHMessage),
		"umts-bcch-bch": new(umts.BCCHBCHMessage), "umts-bcch-fach": new(umts.BCCHFACHMessage), "umts-pcch": new(umts.PCCHMessage),
		"nas": new(nas.PDU), "nas-gsm": new(gsm.PDU), "nas-eps": new(eps.PDU), "nas-5gs": new(fivegs.PDU),
		"a1": new(a1a9.A1PDU), "a9": new(a1a9.A9PDU), "ns": new(bssgp.NSPDU), "bssgp": new(bssgp.PDU), "gtp": new(bssgp.GTPPDU),
		"rlcmac-dl": new(rlcmac.Downlink), "rlcmac-ul": new(rlcmac.Uplink),
		"transfer":        new(ngap.PDUSessionResourceSetupRequestTransfer),
		"AccessGroupInfo": new(proposal.AccessGroupInfo), "DraftSIB1": new(proposal.DraftSIB1), "DraftSIB11": new(proposal.DraftSIB11),
		"KindRestriction": new(proposal.KindRestriction), "RestrictionIndication": new(proposal.RestrictionIndication),
		"corners": new(aper.PDU), "defaults": new(aper.Defaults), "leaves": new(aper.Leaves), "nothing": new(aper.Nothing),
		"nulls": new(aper.Nulls), "tree": new(aper.Tree), "wrapped": new(aper.Wrapped), "eight": new(aper.Eight),
		"measure": new(aper.Measure), "reals": new(aper.Reals), "texts": new(aper.Texts), "others": new(aper.Others),
	}
	for block := umts.BlockMIB; block.New() != nil; block++ {
		all["umts-"+block.String()] = block.New()
	}
	return all
}

func decode(like cellcodec.Root, data []byte) (cellcodec.Root, error) {
	v := reflect.New(reflect.TypeOf(like).Elem()).Interface().(cellcodec.Root)
	return v, v.UnmarshalBinary(data)
}

// sampled returns n samples of each root. After each comes, if one is found, a damaged
// copy that decodes with an Extra.
func sampled(t *testing.T, n int) (values []cellcodec.Root) {
	all, rng := roots(), rand.New(rand.NewPCG(1, 0))
	for _, name := range slices.Sorted(maps.Keys(all)) {
		samples, err := cellcodec.Samples(all[name], n, 1)
		require.NoError(t, err)
		for _, data := range samples {
			v, err := decode(all[name], data)
			require.NoError(t, err)
			values = append(values, v)
			for range 20 {
				damaged := bytes.Clone(data)
				damaged[rng.IntN(len(data))] ^= 1 << rng.IntN(8)
				if v, err := decode(v, damaged); err == nil && extras(v) > 0 {
					values = append(values, v)
					break
				}
			}
		}
	}
	return values
}

// walk calls do for v and for all that it holds, with the name of each field.
func walk(name string, v reflect.Value, do func(name string, v reflect.Value)) {
	do(name, v)
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		if !v.IsNil() {
			walk("", v.Elem(), do)
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			walk(field.Name, value, do)
		}
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			walk("", v.Index(i), do)
		}
	}
}

func extras(v any) (n int) {
	walk("", reflect.ValueOf(v), func(name string, v reflect.Value) {
		if name == "Extra" && !v.IsZero() {
			n++
		}
	})
	return n
}

// memory returns the address of every octet that v refers to.
func memory(v reflect.Value) map[uintptr]bool {
	octets := make(map[uintptr]bool)
	walk("", v, func(_ string, v reflect.Value) {
		count := 1
		if v.Kind() == reflect.Slice {
			count = v.Cap()
		} else if v.Kind() != reflect.Pointer || v.IsNil() {
			return
		}
		for i := range uintptr(count) * v.Type().Elem().Size() {
			octets[v.Pointer()+i] = true
		}
	})
	return octets
}

func TestACloneIsEqualAndSharesNothing(t *testing.T) {
	withExtra := make(map[string]bool)
	for _, v := range sampled(t, 6) {
		original := reflect.ValueOf(v).Elem()
		clone := original.MethodByName("Clone").Call(nil)[0]
		require.True(t, reflect.DeepEqual(original.Interface(), clone.Interface()), "%v", v)
		held := memory(original)
		for address := range memory(clone) {
			if held[address] {
				t.Fatalf("the clone shares memory with %v", v)
			}
		}
		if extras(clone.Interface()) > 0 {
			withExtra[path.Base(original.Type().PkgPath())] = true
		}
	}
	require.Subset(t, slices.Collect(maps.Keys(withExtra)), []string{"s1ap", "ngap", "umts", "nas", "eps", "fivegs", "a1a9", "bssgp"})
}

// decodedVectors returns the value of each vector in files whose type has a root.
func decodedVectors(t *testing.T, patterns ...string) (values []cellcodec.Root) {
	all := roots()
	for _, pattern := range patterns {
		files, err := filepath.Glob(pattern)
		require.NoError(t, err)
		for _, file := range files {
			for _, vector := range corpus.Lines[struct {
				Type string
				Hex  corpus.Hex
			}](t, file) {
				if root := all[vector.Type]; root != nil {
					v, err := decode(root, vector.Hex)
					require.NoError(t, err, "%s: %x", file, vector.Hex)
					values = append(values, v)
				}
			}
		}
	}
	require.NotEmpty(t, values)
	t.Logf("%d vectors", len(values))
	return values
}

func TestLiteralsCompile(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs the compiler")
	}
	const longest = 4000 // characters
	top := corpus.ModuleRoot()
	values := append(sampled(t, 2), decodedVectors(t, filepath.Join(top, "testdata", "*.jsonl"), filepath.Join(top, "sib", "proposal", "testdata", "*.jsonl"))...)
	compileLiterals(t, slices.DeleteFunc(values, func(v cellcodec.Root) bool { return len(fmt.Sprintf("%#v", v)) > longest }))
}

func TestLiteralsOfTheCorpusCompile(t *testing.T) {
	if os.Getenv("CELLCODEC_EXHAUSTIVE") == "" {
		t.Skip("set CELLCODEC_EXHAUSTIVE to compile them all")
	}
	dir := corpus.Path(t, "vectors")
	values := append(sampled(t, 12), decodedVectors(t, filepath.Join(dir, "*.jsonl"), filepath.Join(dir, "*", "*.jsonl"))...)
	for some := range slices.Chunk(values, 500) {
		compileLiterals(t, some)
	}
}

// compileLiterals builds a program of the values' literals, which prints the encoding
// of each.
func compileLiterals(t *testing.T, values []cellcodec.Root) {
	t.Logf("%d literals", len(values))
	const module = "github.com/cellcodec/cellcodec/"
	imports := map[string]string{"asn1per": module + "asn1per", "identity": module + "nas/identity", "math": "math"}
	for _, root := range roots() {
		dir := reflect.TypeOf(root).Elem().PkgPath()
		imports[path.Base(dir)] = dir
	}
	var body, want strings.Builder
	for _, v := range values {
		declaration := fmt.Sprintf("var _ = %#v\n", v)
		formatted, err := format.Source([]byte(declaration))
		require.NoError(t, err, declaration)
		require.Equal(t, string(formatted), declaration)
		data, err := v.MarshalBinary()
		require.NoError(t, err)
		fmt.Fprintf(&body, "func() ([]byte, error) { return new(%#v).MarshalBinary() },\n", v)
		fmt.Fprintf(&want, "%x <nil>\n", data)
	}
	source := "package main\nimport \"fmt\"\n"
	for name, dir := range imports {
		if regexp.MustCompile(`[^\w"]` + name + `\.[A-Z]`).MatchString(body.String()) {
			source += fmt.Sprintf("import %q\n", dir)
		}
	}
	source += "var literals = []func() ([]byte, error){\n" + body.String() +
		"}\nfunc main() {\nfor _, f := range literals {\ndata, err := f()\nfmt.Printf(\"%x %v\\n\", data, err)\n}\n}\n"

	dir := filepath.Join(corpus.ModuleRoot(), "literals")
	flag, err := overlay.Packages{dir: {emit.File{Name: "main.go", Source: []byte(source)}}}.Write(t.TempDir())
	require.NoError(t, err)
	out, err := exec.CommandContext(t.Context(), "go", "run", "-gcflags=-N -l", "-ldflags=-s -w", flag, dir).CombinedOutput()
	require.NoError(t, err, "%.4000s", out)
	require.Equal(t, strings.Split(want.String(), "\n"), strings.Split(string(out), "\n"))
}
