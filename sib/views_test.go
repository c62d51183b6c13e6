package sib_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/umts"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func parseJSON(t testing.TB, text []byte) node {
	t.Helper()
	n := node{ok: true}
	require.NoError(t, json.Unmarshal(text, &n.v))
	return n
}

func TestRealLTE(t *testing.T) {
	var sib1s, sib2s, sib3s int
	for _, v := range corpus.Vectors(t, "real/lte.jsonl") {
		if v.Type != "lte-bcch-dl-sch" {
			continue
		}
		var want, got sib.LTECell
		n := parseJSON(t, v.JSON)
		if block := n.find("systemInformationBlockType1"); block.ok {
			want.SIB1, sib1s = new(sib1InJSON(block)), sib1s+1
		}
		for _, item := range n.find("sib-TypeAndInfo").list() {
			if block := item.at("sib2"); block.ok {
				want.SIB2, sib2s = new(sib2InJSON(block)), sib2s+1
			}
			if block := item.at("sib3"); block.ok {
				want.SIB3, sib3s = new(sib3InJSON(block)), sib3s+1
			}
		}
		require.NoError(t, got.Read(v.Hex), v.Name)
		assert.Equal(t, want, got, v.Name)

		var m lte.BCCHDLSCHMessage
		require.NoError(t, m.UnmarshalBinary(v.Hex))
		before := must(m.MarshalBinary())
		require.NoError(t, got.Apply(&m), v.Name)
		assert.Equal(t, before, must(m.MarshalBinary()), v.Name)
	}
	t.Logf("%d SIB1, %d SIB2, %d SIB3", sib1s, sib2s, sib3s)
	assert.Positive(t, min(sib1s, sib2s, sib3s))
}

func TestRealUMTS(t *testing.T) {
	count := map[string]int{}
	for _, v := range corpus.Vectors(t, "real/umts.jsonl") {
		var (
			want, got sib.UMTSCell
			block     cellcodec.Root
		)
		switch n := parseJSON(t, v.JSON); v.Type {
		case "umts-mib":
			want.MIB, block = new(umtsMIBInJSON(n)), new(umts.MasterInformationBlock)
		case "umts-sib1":
			want.SIB1, block = new(umtsSIB1InJSON(n)), new(umts.SysInfoType1)
		case "umts-sib3":
			want.SIB3, block = new(umtsSIB3InJSON(n)), new(umts.SysInfoType3)
		default:
			continue
		}
		count[v.Type]++
		require.NoError(t, block.UnmarshalBinary(v.Hex), v.Name)
		require.NoError(t, got.Add(block), v.Name)
		assert.Equal(t, want, got, v.Name)
	}
	t.Log(count)
	assert.Len(t, count, 3)
}

// viewCase is a view V of a block B.
type viewCase[V, B any, P interface {
	*B
	cellcodec.Root
}] struct {
	from   func(*B) (V, error)
	apply  func(*V, *B) error
	inJSON func(node) V
	// owned matches the JSON paths that the view may change.
	owned string
	// settle, if set, puts a view in the form that it has after any Apply.
	settle func(*V)
}

// leaves returns each value in n by its path.
func leaves(path string, n any, out map[string]any) map[string]any {
	switch n := n.(type) {
	case map[string]any:
		for key, v := range n {
			leaves(path+"/"+key, v, out)
		}
	case []any:
		for i, v := range n {
			leaves(fmt.Sprint(path, "/", i), v, out)
		}
	default:
		out[path] = n
	}
	return out
}

// run checks the view on random blocks, which reach the extensions that real ones lack.
func (c viewCase[V, B, P]) run(t *testing.T) {
	rng, owned := rand.New(rand.NewPCG(1, 2)), regexp.MustCompile(c.owned)
	var last *V
	read := 0
	for range 400 {
		block := P(new(B))
		require.NoError(t, block.Sample(rng))
		data, text := must(block.MarshalBinary()), parseJSON(t, must(block.MarshalJSON()))
		view, err := c.from(block)
		if err != nil {
			require.Panics(t, func() { c.inJSON(text) }, "%x is refused: %v", data, err)
			require.ErrorAs(t, err, new(*cellcodec.Error))
			require.Zero(t, view)
			continue
		}
		read++
		require.Equal(t, c.inJSON(text), view, "%x", data)

		same := P(new(*block))
		require.NoError(t, c.apply(&view, same), "%x", data)
		require.Equal(t, data, must(same.MarshalBinary()), "a block's own view changes it")

		if other := P(new(*block)); last != nil {
			if err := c.apply(last, other); err != nil {
				require.ErrorIs(t, err, cellcodec.ErrRange) // a list is full
				require.ErrorContains(t, err, "want")
				require.Equal(t, block, other)
			} else {
				require.NoError(t, other.UnmarshalBinary(must(other.MarshalBinary())))
				changed := parseJSON(t, must(other.MarshalJSON()))
				got := c.inJSON(changed)
				if c.settle != nil {
					c.settle(last)
					c.settle(&got)
				}
				require.Equal(t, *last, got, "%x", data)
				kept := leaves("", changed.v, map[string]any{})
				for path, value := range leaves("", text.v, map[string]any{}) {
					if now, ok := kept[path]; (!ok || now != value) && !owned.MatchString(path) {
						t.Fatalf("%x: %s changed from %v to %v", data, path, value, now)
					}
				}
			}
			require.Equal(t, data, must(block.MarshalBinary()), "Apply changes a block that shares memory with dst")
		}
		last = &view
	}
	assert.Greater(t, read, 50)

	_, err := c.from(nil)
	assert.ErrorIs(t, err, cellcodec.ErrMissing)
	assert.ErrorIs(t, c.apply(last, nil), cellcodec.ErrMissing)
}

func TestSampledBlocks(t *testing.T) {
	t.Run("SIB1", viewCase[sib.SIB1, lte.SystemInformationBlockType1, *lte.SystemInformationBlockType1]{
		from: sib.SIB1From, apply: (*sib.SIB1).Apply, inJSON: sib1InJSON,
		owned: `^/(cellAccessRelatedInfo/|cellSelectionInfo/q-RxLevMin$|freqBandIndicator$|schedulingInfoList/|si-WindowLength|systemInfoValueTag)` +
			`|ims-EmergencySupport-r9|freqBandIndicator-v9e0|schedulingInfoList-v12j0|schedulingInfoListExt-r12|cellAccessRelatedInfoList-r14`,
		settle: func(v *sib.SIB1) {
			for _, s := range v.Schedule {
				slices.Sort(s.Blocks)
			}
		},
	}.run)
	t.Run("SIB2", viewCase[sib.SIB2, lte.SystemInformationBlockType2, *lte.SystemInformationBlockType2]{
		from: sib.SIB2From, apply: (*sib.SIB2).Apply, inJSON: sib2InJSON, owned: `^/(ss)?ac-Barring`,
	}.run)
	t.Run("SIB3", viewCase[sib.SIB3, lte.SystemInformationBlockType3, *lte.SystemInformationBlockType3]{
		from: sib.SIB3From, apply: (*sib.SIB3).Apply, inJSON: sib3InJSON,
		owned: `^/(cellReselectionServingFreqInfo/|s-(Non)?IntraSearch-v920|q-QualMin-r9|threshServingLowQ-r9)|/q-Hyst$` +
			`|^/intraFreqCellReselectionInfo/(q-RxLevMin|p-Max|s-IntraSearch|allowedMeasBandwidth|presenceAntennaPort1|t-ReselectionEUTRA)$`,
	}.run)
	t.Run("UMTSMIB", viewCase[sib.UMTSMIB, umts.MasterInformationBlock, *umts.MasterInformationBlock]{
		from: sib.UMTSMIBFrom, apply: (*sib.UMTSMIB).Apply, inJSON: umtsMIBInJSON, owned: `^/mib-ValueTag|/plmn-Identity/|/multiplePLMN-List/`,
	}.run)
	t.Run("UMTSSIB1", viewCase[sib.UMTSSIB1, umts.SysInfoType1, *umts.SysInfoType1]{
		from: sib.UMTSSIB1From, apply: (*sib.UMTSSIB1).Apply, inJSON: umtsSIB1InJSON, owned: `^/cn-`,
	}.run)
	t.Run("UMTSSIB3", viewCase[sib.UMTSSIB3, umts.SysInfoType3, *umts.SysInfoType3]{
		from: sib.UMTSSIB3From, apply: (*sib.UMTSSIB3).Apply, inJSON: umtsSIB3InJSON,
		owned: `^/cellIdentity|/cellAccessRestriction/|-v670ext/|-v830ext/|csgIdentity|imsEmergencySupportIndicator`,
	}.run)
}

// refit checks that a block which decodes has a view or an error, and that its view
// leaves its bits as they are.
func refit[V, B any, P interface {
	*B
	cellcodec.Root
}](t *testing.T, data []byte, from func(*B) (V, error), apply func(*V, *B) error) {
	block := P(new(B))
	if block.UnmarshalBinary(data) != nil {
		return
	}
	view, err := from(block)
	if err != nil {
		require.ErrorAs(t, err, new(*cellcodec.Error))
		return
	}
	before := must(block.MarshalBinary())
	require.NoError(t, apply(&view, block))
	require.Equal(t, before, must(block.MarshalBinary()))
}

func FuzzViews(f *testing.F) {
	for _, root := range []cellcodec.Root{
		new(lte.SystemInformationBlockType1), new(lte.SystemInformationBlockType2), new(lte.SystemInformationBlockType3),
		new(umts.MasterInformationBlock), new(umts.SysInfoType1), new(umts.SysInfoType3),
	} {
		cellcodec.SeedFuzz(f, root, 10)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		refit(t, data, sib.SIB1From, (*sib.SIB1).Apply)
		refit(t, data, sib.SIB2From, (*sib.SIB2).Apply)
		refit(t, data, sib.SIB3From, (*sib.SIB3).Apply)
		refit(t, data, sib.UMTSMIBFrom, (*sib.UMTSMIB).Apply)
		refit(t, data, sib.UMTSSIB1From, (*sib.UMTSSIB1).Apply)
		refit(t, data, sib.UMTSSIB3From, (*sib.UMTSSIB3).Apply)
	})
}
