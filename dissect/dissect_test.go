package dissect

import (
	"bytes"
	"encoding/hex"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/catalog"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

func fromHex(tb testing.TB, digits string) []byte {
	tb.Helper()
	data, err := hex.DecodeString(digits)
	require.NoError(tb, err)
	return data
}

func decode(tb testing.TB, typeName string, data []byte) *Tree {
	tb.Helper()
	tree, err := Decode(typeName, data)
	require.NoError(tb, err, "%s %x", typeName, data)
	return tree
}

// encode returns the hex of a value.
func encode(tb testing.TB, typeName, json string) string {
	tb.Helper()
	data, err := Encode(typeName, []byte(json))
	require.NoError(tb, err)
	return hex.EncodeToString(data)
}

func samples(tb testing.TB, typeName string, n int) (all [][]byte) {
	tb.Helper()
	for data, err := range Samples(typeName, 1) {
		require.NoError(tb, err)
		if all = append(all, data); len(all) == n {
			break
		}
	}
	return all
}

func TestTypeNames(t *testing.T) {
	names := Types()
	assert.Subset(t, names, strings.Fields(`s1ap ngap x2ap xnap f1ap e1ap ranap rua hnbap sabp sbcap lppa nrppa lpp e2ap
		lte-dl-dcch lte-sc-mcch lte-bcch-dl-sch-mbms umts-ul-ccch umts-bcch-bch2 umts-dl-shcch umts-sib5bis umts-sib15-2ter umts-sb3
		nr-bcch-dl-sch nr-ul-ccch1 nr-mcch nr-multicastmcch nbiot-bcch-bch nbiot-bcch-bch-tdd nbiot-ul-dcch nas nas-gsm nas-eps nas-5gs`))
	assert.Len(t, slices.Compact(slices.Sorted(slices.Values(names))), len(names))

	first := strings.Fields("s1ap lte-bcch-bch lte-pcch umts-bcch-bch umts-pcch umts-mib umts-sb1 umts-sib2 umts-sib15 umts-sib15bis umts-sib15-1 umts-sib16 nas a1")
	assert.Equal(t, first, slices.DeleteFunc(names, func(name string) bool { return !slices.Contains(first, name) }))

	for given, want := range map[string]string{
		"LTE_DL_DCCH": "lte-dl-dcch", "nr-rrc:ue-nr-capability": "nr-rrc:UE-NR-Capability",
		"NGAP:Cause": "ngap:Cause", "nbiot-rrc:Paging-NB": "lte-rrc:Paging-NB", "umts-rrc:SysInfoType5bis": "umts-rrc:SysInfoType5bis",
	} {
		tree, _ := Decode(given, nil)
		require.NotNil(t, tree, given)
		assert.Equal(t, want, tree.Type)
	}
	for given, want := range map[string]string{
		"": "unknown type", "lte-rrc": "unknown type", "lte-": "unknown type", "ngap:": "unknown type", "nr-sib1": "did you mean nr-bcch-dl-sch?",
		"m2ap:Cause": "one of s1ap, ngap", "ngap:ResourceSetupRequestTransfer": "ngap:PDUSessionResourceSetupRequestTransfer",
		"nas5gs": "mean nas-5gs?", "nr-dl-dch": "mean nr-dl-dcch?", "ngap:Cuase": "mean ngap:Cause?", "nr-rrc": "such as nr-dl-dcch",
		"UE-NR-Capability": "mean nr-rrc:UE-NR-Capability?", "lte-rrc:UE-NR-Capability": "mean nr-rrc:UE-NR-Capability?",
	} {
		tree, err := Decode(given, nil)
		assert.Nil(t, tree, given)
		assert.ErrorContains(t, err, want)
	}
}

func checkVectors(t *testing.T, vectors []corpus.Vector) {
	t.Helper()
	for _, v := range vectors {
		tree := decode(t, v.Type, v.Hex)
		text, err := tree.MarshalJSON()
		require.NoError(t, err)
		require.JSONEq(t, string(v.JSON), string(text), v.Name)
		if v.Bits != 0 {
			assert.Equal(t, v.Bits, tree.Bits, v.Name)
		}
		remark, err := tree.Check()
		require.NoError(t, err, v.Name)
		assert.Empty(t, remark, v.Name)
		if v.Canonical == nil {
			v.Canonical = v.Hex
		}
		require.Equal(t, hex.EncodeToString(v.Canonical), encode(t, v.Type, string(v.JSON)), v.Name)
	}
}

const vectorFiles = "s1ap ngap x2ap xnap f1ap e1ap ranap sbcap lte lte-dedicated umts nr-rrc"

func TestGolden(t *testing.T) {
	for name := range strings.FieldsSeq(vectorFiles) {
		checkVectors(t, corpus.Golden(t, name+".jsonl"))
	}
}

func TestCorpus(t *testing.T) {
	for name := range strings.FieldsSeq(vectorFiles) {
		checkVectors(t, corpus.Vectors(t, "generated/"+name+".jsonl"))
	}
	for name := range strings.FieldsSeq("s1ap s1ap-attach ngap ranap sbcap lte umts") {
		checkVectors(t, corpus.Vectors(t, "real/"+name+".jsonl"))
	}
}

func TestEveryMessageHasItsName(t *testing.T) {
	for _, typeName := range Types() {
		names, err := Names(typeName)
		require.NoError(t, err)
		var got []string
		for _, data := range samples(t, typeName, len(names)) {
			tree := decode(t, typeName, data)
			if tree.Value() != nil {
				tree.Name = tree.value.Name() // not that of a protected payload
			}
			got = append(got, tree.Name)
		}
		assert.ElementsMatch(t, names, got, typeName)
	}
}

// Every named type of the catalog takes its own sample, in bits and in JSON.
func TestEveryNamedType(t *testing.T) {
	for _, p := range catalog.All() {
		for line, name := range p.Types() {
			if line%7 != 0 && os.Getenv("CELLCODEC_EXHAUSTIVE") == "" {
				continue
			}
			typeName := p.Name + ":" + name
			for data, err := range Samples(typeName, 1) {
				if k, _ := find(typeName); err != nil {
					// An IE of a set that has none, or a list of such.
					require.True(t, slices.ContainsFunc(schema.Reachable(k.root.Type), func(t *schema.Type) bool { return t.Kind == schema.Open && t.Cases == nil }), err)
					assert.ErrorContains(t, err, "has no valid value")
					break
				}
				text, err := decode(t, typeName, data).MarshalJSON()
				require.NoError(t, err)
				require.Equal(t, hex.EncodeToString(data), encode(t, typeName, string(text)), typeName)
				break
			}
		}
	}
}

func TestDamagedContainer(t *testing.T) {
	const message = "001c0018000003000a00020001005500020002004f000500000501ff"
	tree := decode(t, "ngap", fromHex(t, message))
	assert.Equal(t, "PDUSessionResourceReleaseCommand", tree.Name)
	require.Len(t, tree.Problems, 1)
	assert.ErrorContains(t, tree.Problems[0], "PDUSessionResourceToReleaseListRelCmd[0].pDUSessionResourceReleaseCommandTransfer: the container is damaged")
	text, err := tree.MarshalJSON()
	require.NoError(t, err)
	assert.Contains(t, string(text), `"pDUSessionResourceReleaseCommandTransfer":"ff"`)
	assert.Equal(t, message, encode(t, "ngap", string(text)))
}

func TestStrayOctets(t *testing.T) {
	const errorIndication = "00094003000000" // of NGAP, with no IE
	tree := decode(t, "ngap", fromHex(t, errorIndication+"0102"))
	assert.Equal(t, []string{"the message ends after 7 octets; 2 stray octets ignored"}, tree.Notes)
	assert.Equal(t, 56, tree.Bits)
	for _, typeName := range []string{"s1ap", "x2ap"} {
		_, err := Decode(typeName, fromHex(t, "00c84003000000"+"0102"))
		assert.ErrorContains(t, err, "at bit 56: 2 octets follow the end of the value")
	}
}

func TestLimits(t *testing.T) {
	d := Decoder{Limits: cellcodec.Limits{MaxSize: 2}}
	for _, typeName := range []string{"f1ap", "nas"} {
		_, err := d.Decode(typeName, fromHex(t, "05040b"))
		assert.ErrorIs(t, err, cellcodec.ErrLimit)
	}
	// An RRCReconfiguration of NR can hold another.
	nested := func(depth int) string {
		const open = `{"rrc-TransactionIdentifier":0,"criticalExtensions":{"rrcReconfiguration":{"nonCriticalExtension":{"nonCriticalExtension":{"nonCriticalExtension":` +
			`{"mrdc-SecondaryCellGroupConfig":{"setup":{"mrdc-SecondaryCellGroup":{"nr-SCG":{"containing":`
		return strings.Repeat(open, depth) + `{"rrc-TransactionIdentifier":0,"criticalExtensions":{"rrcReconfiguration":{}}}` + strings.Repeat("}", 10*depth)
	}
	data := fromHex(t, encode(t, "nr-rrc:RRCReconfiguration", nested(20)))
	d.Limits = cellcodec.Limits{MaxDepth: 10}
	_, err := d.Decode("nr-rrc:RRCReconfiguration", data)
	assert.ErrorIs(t, err, cellcodec.ErrLimit)
	_, err = Encode("nr-rrc:RRCReconfiguration", []byte(nested(200)))
	assert.ErrorIs(t, err, cellcodec.ErrLimit)
}

func TestTreesOwnTheirMemory(t *testing.T) {
	all := samples(t, "f1ap", 40)
	var d Decoder
	for _, data := range all {
		input := bytes.Clone(data)
		owned := decode(t, "f1ap", input)
		clear(input)
		reused, err := d.Decode("f1ap", data)
		require.NoError(t, err)
		assert.Equal(t, reused.String(), owned.String())
		assert.Equal(t, data, owned.Data)
	}
}

func TestZeroTree(t *testing.T) {
	for _, tree := range []*Tree{nil, {}} {
		_, err := tree.MarshalJSON()
		assert.Error(t, err)
		_, err = tree.Check()
		assert.Error(t, err)
		assert.Equal(t, "no message", tree.String())
		assert.Nil(t, tree.Better())
		assert.Nil(t, tree.Value())
		assert.Zero(t, tree.Identities())
		assert.Empty(t, tree.Summary())
	}
}

// A repeated IE is kept as it came, here with alignment bits that are not zero.
func TestCheckKeepsARepeatedIE(t *testing.T) {
	remark, err := decode(t, "s1ap", fromHex(t, "00124015000003000000020014000800020002000040020280")).Check()
	assert.NoError(t, err)
	assert.Empty(t, remark)
}

func TestKeysAreNamed(t *testing.T) {
	data := encode(t, "lppa", `{"initiatingMessage":{"procedureCode":0,"criticality":"ignore","lppatransactionID":0,"value":{"protocolIEs":[]}}}`)
	text := decode(t, "lppa", fromHex(t, data)).String()
	assert.Contains(t, text, "procedureCode: 0 (errorIndication)\n")
	assert.Contains(t, text, "lppatransactionID: 0\n")
}
