package umts_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/capture"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/sib/umts"
)

// noise returns a block of n bits that depend on seed.
func noise(t umts.BlockType, n int, seed uint64) umts.Block {
	rng, data := rand.New(rand.NewPCG(seed, 1)), make([]byte, (n+7)/8)
	for i := range data {
		data[i] = byte(rng.Uint32())
	}
	data[len(data)-1] &= 0xff << (-n & 7)
	return umts.Block{Type: t, Data: asn1per.BitString{Bytes: data, Len: n}}
}

func cut(t testing.TB, blocks ...umts.Block) []umts.BCCHBCHMessage {
	frames, err := umts.SegmentBCH(0, blocks...)
	require.NoError(t, err)
	return frames
}

// air numbers frames as it feeds them to a Reassembler.
type air struct {
	umts.Reassembler
	t     *testing.T
	frame umts.SFNPrime
}

func (a *air) send(frames ...umts.BCCHBCHMessage) (blocks []umts.Block) {
	for _, m := range frames {
		m.Message.SfnPrime, a.frame = a.frame, (a.frame+1)%2048
		done, err := a.AddBCH(&m)
		require.NoError(a.t, err)
		blocks = append(blocks, done...)
	}
	return blocks
}

// mib returns a MIB that schedules SIB11bis in frames 1, 3 and 5 of every 16, SIB19
// in 2, 4 and 6, SIB25 in 7 and 9, and two occurrences of SIB16 in 10, 12 and 11, 13.
func mib(t testing.TB, tag int) umts.Block {
	at := func(count, pos int, offset string) string {
		return fmt.Sprintf(`{"scheduling":{"segCount":%d,"sib-Pos":{"rep32":%d},"sib-PosOffsetInfo":[%s]}}`,
			count, pos, strings.Repeat(","+offset, count-1)[1:])
	}
	sib16 := `{"sibSb-Type":{"sysInfoType16":{"predefinedConfigIdentity":%d,"predefinedConfigValueTag":0}},"scheduling":%s}`
	var v umts.MasterInformationBlock
	require.NoError(t, v.UnmarshalJSON(fmt.Appendf(nil, `{"mib-ValueTag":%d,
		"plmn-Type":{"gsm-MAP":{"plmn-Identity":{"mcc":[0,0,1],"mnc":[0,1]}}},
		"sibSb-ReferenceList":[`+sib16+`,`+sib16+`],
		"v690NonCriticalExtensions":{"masterInformationBlock-v690ext":{},"v6b0NonCriticalExtensions":{
			"masterInformationBlock-v6b0ext":{"extSIBTypeInfoSchedulingInfo-List":[
				{"extensionSIB-Type":{"systemInfoType11bis":null},"schedulingInfo":%s,"valueTagInfo":{"none":null}}]},
			"v860NonCriticalExtensions":{"masterInformationBlock-v860ext":{"extSIBTypeInfoSchedulingInfo-List":[
				{"extensionSIB-Type2":{"systemInfoType19":null},"schedulingInfo":%s,"valueTagInfo":{"none":null}}]},
			"vc50NonCriticalExtensions":{"masterInformationBlock-vc50ext":{"extSIBTypeInfoSchedulingInfo-List":[
				{"extensionSIB-Type3":{"systemInfoType25":null},"schedulingInfo":%s,"valueTagInfo":{"cellValueTag":1}}]}}}}}}`,
		tag, 0, at(2, 10, `"so4"`), 1, at(2, 11, `"so4"`), at(3, 1, `"so4"`), at(3, 2, `"so4"`), at(2, 7, `{"sibOFF":"so4"}`))))
	b, err := umts.NewBlock(&v)
	require.NoError(t, err)
	return b
}

// sendMIB sends the MIB, and then goes on at a frame of its period.
func (a *air) sendMIB(tag int, frame umts.SFNPrime) []umts.Block {
	blocks := a.send(cut(a.t, mib(a.t, tag))...)
	for a.frame%16 != frame {
		a.send(idle)
	}
	return slices.DeleteFunc(blocks, func(b umts.Block) bool { return b.Type == umts.BlockMIB })
}

var idle = umts.BCCHBCHMessage{Message: umts.SystemInformationBCH{Payload: umts.SystemInformationBCHPayload{NoSegment: true}}}

func countDecoded(t *testing.T, counts map[string]int, blocks []umts.Block) (values []cellcodec.Root) {
	for _, b := range blocks {
		v, err := b.Decode()
		require.NoError(t, err, b.Type)
		counts[b.Type.String()]++
		values = append(values, v)
	}
	return values
}

// The counts are those of the complete blocks and last segments in the runs' JSON.
func TestReassembleRealRuns(t *testing.T) {
	vectors := corpus.Vectors(t, "real/umts.jsonl")
	known := map[string]bool{} // pycrate's readings of whole blocks
	for _, v := range vectors {
		var text bytes.Buffer
		require.NoError(t, json.Compact(&text, v.JSON))
		known[v.Type+text.String()] = true
	}
	for run, want := range map[string]map[string]int{
		"qcsuper-run1": {"mib": 13, "sb1": 3, "sib1": 7, "sib2": 7, "sib3": 3, "sib5": 1, "sib7": 13, "sib11": 1, "sib12": 2, "sib18": 2, "sib19": 7},
		"qcsuper-run2": {"mib": 6, "sb1": 2, "sib1": 3, "sib2": 3, "sib3": 2, "sib5": 1, "sib7": 6, "sib12": 1, "sib18": 2, "sib19": 3},
	} {
		var r umts.Reassembler
		got, confirmed := map[string]int{}, map[umts.BlockType]bool{}
		for _, v := range vectors {
			if v.Run != run {
				continue
			}
			var m umts.BCCHBCHMessage
			require.NoError(t, m.UnmarshalBinary(v.Hex))
			blocks, err := r.AddBCH(&m)
			require.NoError(t, err)
			for i, value := range countDecoded(t, got, blocks) {
				text, err := value.MarshalJSON()
				require.NoError(t, err)
				confirmed[blocks[i].Type] = known["umts-"+blocks[i].Type.String()+string(text)]
			}
		}
		require.Empty(t, r.Flush())
		require.Equal(t, want, got, run)
		for _, block := range []umts.BlockType{umts.BlockSIB12, umts.BlockSIB18, umts.BlockSIB19} {
			require.True(t, confirmed[block], "%s: %v differs from pycrate's", run, block)
		}
	}
}

func TestReassembleCapture(t *testing.T) {
	file, err := os.Open(corpus.Path(t, "captures/gsmtap-broadcast.pcap"))
	require.NoError(t, err)
	defer func() { require.NoError(t, file.Close()) }()
	var r umts.Reassembler
	got := map[string]int{}
	for packet, err := range capture.Messages(file) {
		require.NoError(t, err)
		if packet.Type != "umts-bcch-bch" {
			continue
		}
		var m umts.BCCHBCHMessage
		require.NoError(t, m.UnmarshalBinary(packet.Data))
		blocks, err := r.AddBCH(&m)
		require.NoError(t, err)
		countDecoded(t, got, blocks)
	}
	require.Empty(t, r.Flush())
	for _, name := range strings.Fields("mib sb1 sib1 sib2 sib3 sib5 sib7 sib11 sib12 sib18 sib19") {
		require.NotZero(t, got[name], name)
	}
}

func TestReassembleOrder(t *testing.T) {
	block := noise(umts.BlockSIB14, 700, 1)
	f := cut(t, block)
	other := cut(t, noise(umts.BlockSIB14, 700, 2))
	short := cut(t, noise(umts.BlockSIB14, 300, 3))
	for name, c := range map[string]struct {
		frames []umts.BCCHBCHMessage
		whole  bool
	}{
		"in order":          {f, true},
		"repeated":          {[]umts.BCCHBCHMessage{f[0], f[0], f[1], f[1], f[2], f[3], f[3]}, true},
		"restarted":         {append(other[:2:2], f...), true},
		"lost":              {[]umts.BCCHBCHMessage{f[0], f[2], f[3]}, false},
		"out of turn":       {[]umts.BCCHBCHMessage{f[0], f[2], f[1], f[2], f[3]}, false},
		"unequal repeat":    {[]umts.BCCHBCHMessage{f[0], f[1], other[1], f[2], f[3]}, false},
		"last comes early":  {[]umts.BCCHBCHMessage{f[0], short[1], f[2], f[3]}, false},
		"changes by itself": {[]umts.BCCHBCHMessage{f[2], f[3], f[0], f[1]}, false},
	} {
		a := air{t: t, frame: 2040}
		a.sendMIB(1, 14)
		if got := a.send(c.frames...); c.whole {
			require.Equal(t, []umts.Block{block}, got, name)
		} else {
			require.Empty(t, got, name)
		}
	}
}

func TestReassembleAcrossRepetitions(t *testing.T) {
	block := noise(umts.BlockSIB11, 700, 1)
	f := cut(t, block)
	for name, c := range map[string]struct {
		between func(*air)
		whole   bool
	}{
		"same MIB":    {func(a *air) { a.sendMIB(1, 0) }, true},
		"changed MIB": {func(a *air) { a.sendMIB(2, 0) }, false},
		"lost frame":  {func(a *air) { a.frame++ }, false},
	} {
		a := air{t: t}
		a.sendMIB(1, 4)
		a.send(f[2:]...)
		c.between(&a)
		if got := a.send(f[:2]...); c.whole {
			require.Equal(t, []umts.Block{block}, got, name)
		} else {
			require.Empty(t, got, name)
			require.Equal(t, []umts.Block{block}, a.send(f[2:]...), name)
		}
	}
	a := air{t: t}
	require.Empty(t, a.send(f[2], f[3], f[0], f[1]), "no MIB yet")
}

func TestReassembleDropsOnChange(t *testing.T) {
	f := cut(t, noise(umts.BlockSIB5, 300, 1))
	for name, c := range map[string]struct {
		between func(*air)
		blocks  int
	}{
		"changed MIB": {func(a *air) { a.sendMIB(2, 0) }, 0},
		"at MaxGap":   {func(a *air) { a.frame += 15 }, 1},
		"past MaxGap": {func(a *air) { a.frame += 16 }, 0},
		"wider gap":   {func(a *air) { a.MaxGap = 2048; a.frame += 1000 }, 1},
		"Flush":       {func(a *air) { a.Flush() }, 0},
	} {
		a := air{t: t}
		a.sendMIB(1, 4)
		a.send(f[0])
		c.between(&a)
		require.Len(t, a.send(f[1]), c.blocks, name)
	}
}

func TestReassembleByPosition(t *testing.T) {
	blocks := []umts.Block{noise(umts.BlockSIB11bis, 500, 1), noise(umts.BlockSIB19, 500, 2), noise(umts.BlockSIB25, 300, 3),
		noise(umts.BlockSIB16, 300, 4), noise(umts.BlockSIB16, 300, 5)}
	a, b, c, d, e := cut(t, blocks[0]), cut(t, blocks[1]), cut(t, blocks[2]), cut(t, blocks[3]), cut(t, blocks[4])
	cycle := []umts.BCCHBCHMessage{a[0], b[0], a[1], b[1], a[2], b[2], c[0], idle, c[1], d[0], e[0], d[1], e[1]}

	r := air{t: t, frame: 1}
	require.Empty(t, r.send(cycle...), "interleaved blocks are not guessed at, and SIB25 waits")
	require.Equal(t, blocks[2:3], r.sendMIB(1, 1))
	require.Equal(t, blocks, r.send(cycle...))

	r = air{t: t, frame: 2}
	r.send(b[0], a[1], idle, a[2])
	require.Empty(t, r.sendMIB(1, 1), "segments of two blocks, joined before the schedule was known")
	require.Empty(t, r.Flush())
}

func TestReassembleLimits(t *testing.T) {
	r := air{t: t, Reassembler: umts.Reassembler{MaxPending: 2}}
	x := []umts.Block{noise(umts.BlockExtension, 9, 1), noise(umts.BlockExtension, 9, 2), noise(umts.BlockExtension, 9, 3)}
	require.Equal(t, x[:1], r.send(cut(t, x...)...))
	require.Equal(t, x[1:], r.Flush())
	_, err := x[0].Decode()
	require.EqualError(t, err, "umts: Block.Type: extension does not say which block this is")

	sib5, sib6 := cut(t, noise(umts.BlockSIB5, 300, 1)), cut(t, noise(umts.BlockSIB6, 300, 1))
	r.frame = 2046
	r.send(sib5[0], sib6[0])
	blocks, err := r.AddBCH(&cut(t, noise(umts.BlockSIB7, 17, 1), noise(umts.BlockSIB11, 300, 1))[0])
	require.ErrorIs(t, err, cellcodec.ErrLimit)
	require.ErrorContains(t, err, "MaxPending")
	require.Len(t, blocks, 1)
	require.Empty(t, r.send(sib5[1]))
	require.Len(t, r.send(sib6[1]), 1)
}

func TestReassembleRefusesImpossibleFrames(t *testing.T) {
	data := umts.SIBDataFixed(noise(0, 222, 1).Data)
	for path, m := range map[string]umts.SystemInformationBCH{
		"SFNPrime":     {SfnPrime: 2048},
		"SegCount":     {Payload: umts.SystemInformationBCHPayload{FirstSegment: &umts.FirstSegment{SegCount: 17, SibDataFixed: data}}},
		"SegmentIndex": {Payload: umts.SystemInformationBCHPayload{LastSegment: &umts.LastSegment{SegmentIndex: 16, SibDataFixed: data}}},
		"SibData":      {Payload: umts.SystemInformationBCHPayload{CompleteSIB: &umts.CompleteSIB{SibDataFixed: asn1per.BitString{Len: 226}}}},
	} {
		_, err := new(umts.Reassembler).AddBCH(&umts.BCCHBCHMessage{Message: m})
		require.ErrorIs(t, err, cellcodec.ErrRange)
		require.ErrorContains(t, err, path)
	}
}

// FuzzReassembler reads its input as frames of 31 octets, on each channel. Whatever
// comes out must survive being cut and joined again.
func FuzzReassembler(f *testing.F) {
	var seed []byte
	for _, m := range cut(f, mib(f, 1), noise(umts.BlockSIB19, 300, 1), noise(umts.BlockSIB11, 700, 2), noise(umts.BlockSIB7, 17, 3), noise(umts.BlockSIB16, 440, 4)) {
		data, err := m.MarshalBinary()
		require.NoError(f, err)
		seed = append(append(seed, data...), make([]byte, 31-len(data))...)
	}
	f.Add(seed, uint8(0))
	f.Add(seed, uint8(1))
	f.Add(seed, uint8(7))
	f.Fuzz(func(t *testing.T, input []byte, mode uint8) {
		r, twin := umts.Reassembler{MaxPending: int(mode >> 4), MaxGap: 2048}, umts.Reassembler{MaxPending: int(mode >> 4), MaxGap: 2048}
		var d asn1per.Decoder
		fresh := func(data []byte, v asn1per.Value) error { return v.(cellcodec.Root).UnmarshalBinary(data) }
		for data := range slices.Chunk(input, 31) {
			blocks, err := addFrame(&r, d.Decode, data, mode)
			again, _ := addFrame(&twin, fresh, data, mode)
			require.Equal(t, again, blocks, "reuse differs from fresh")
			if err != nil {
				require.ErrorAs(t, err, new(*cellcodec.Error))
			}
			for _, b := range blocks {
				if v, err := b.Decode(); err == nil {
					_, err = v.MarshalBinary()
					require.NoError(t, err)
				}
				if frames, err := umts.SegmentFACH(b); err == nil && b.Type != umts.BlockExtension {
					requireSame(t, []umts.Block{b}, join(t, frames, (*umts.Reassembler).AddFACH, nil))
				}
			}
		}
		require.LessOrEqual(t, len(r.Flush()), umts.DefaultMaxPending)
	})
}

// addFrame takes the channel from the low bits of mode. With all three set, the
// channel varies from frame to frame.
func addFrame(r *umts.Reassembler, decode func([]byte, asn1per.Value) error, data []byte, mode uint8) ([]umts.Block, error) {
	if mode&7 == 7 {
		mode = data[len(data)-1]
	}
	var (
		bch  umts.BCCHBCHMessage
		bch2 umts.BCCHBCH2Message
		fach umts.BCCHFACHMessage
	)
	switch {
	case mode&3 == 1 && decode(data, &fach) == nil:
		return r.AddFACH(&fach)
	case mode&3 == 2 && decode(data, &bch2) == nil:
		return r.AddBCH2(&bch2)
	case decode(data, &bch) == nil:
		return r.AddBCH(&bch)
	}
	return nil, nil
}
