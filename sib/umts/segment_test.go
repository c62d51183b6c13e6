package umts_test

import (
	"fmt"
	"log"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	"github.com/cellcodec/cellcodec/sib/umts"
)

var combination = regexp.MustCompile(`"(?:payload|segmentCombination)":\{"([^"]+)"`)

// join sends frames through their encoding into a Reassembler, and notes the
// combinations that they use in seen.
func join[M any, P interface {
	*M
	cellcodec.Root
	asn1per.Value
}](t *testing.T, frames []M, add func(*umts.Reassembler, P) ([]umts.Block, error), seen map[string]bool) (blocks []umts.Block) {
	var (
		r umts.Reassembler
		d asn1per.Decoder
	)
	for i := range frames {
		data, err := P(&frames[i]).MarshalBinary()
		require.NoError(t, err)
		m := P(new(M))
		require.NoError(t, d.Decode(data, m))
		require.LessOrEqual(t, d.BitsUsed(), 246)
		if seen != nil {
			text, err := m.MarshalJSON()
			require.NoError(t, err)
			seen[string(combination.FindSubmatch(text)[1])] = true
		}
		done, err := add(&r, m)
		require.NoError(t, err)
		blocks = append(blocks, done...)
		clear(data)
	}
	return blocks
}

// requireSame allows for the zeros that fill a segment of fixed size, and for an
// extension block that has lost its name.
func requireSame(t *testing.T, want, got []umts.Block) {
	require.Len(t, got, len(want))
	for i, b := range got {
		require.Contains(t, []umts.BlockType{want[i].Type, umts.BlockExtension}, b.Type)
		padding := b.Data.Len - want[i].Data.Len
		require.True(t, padding >= 0 && padding < 12, "%d bits of padding", padding)
		padded := make([]byte, len(b.Data.Bytes))
		copy(padded, want[i].Data.Bytes)
		require.Equal(t, padded, b.Data.Bytes)
	}
}

func TestSegmentEveryCombination(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	seen := [3]map[string]bool{{}, {}, {}}
	for round := range 500 {
		var blocks []umts.Block
		for _, limit := range []int{1 + round%40, 30, 240, 460, 3552}[:1+round%5] {
			for range 1 + 20*(1-min(round%5, 1)) {
				blocks = append(blocks, noise(umts.BlockSIB1+umts.BlockType(rng.IntN(9)), 1+rng.IntN(limit), rng.Uint64()))
			}
		}
		blocks = append(blocks, noise(umts.BlockSIB12, []int{1 + round, 3553 - round - 1}[round%7/6], 1))
		rng.Shuffle(len(blocks), func(i, j int) { blocks[i], blocks[j] = blocks[j], blocks[i] })

		bch, err := umts.SegmentBCH(2040, blocks...)
		require.NoError(t, err)
		requireSame(t, blocks, join(t, bch, (*umts.Reassembler).AddBCH, seen[0]))
		fach, err := umts.SegmentFACH(blocks...)
		require.NoError(t, err)
		requireSame(t, blocks, join(t, fach, (*umts.Reassembler).AddFACH, seen[1]))
		bch2, err := umts.SegmentBCH2(blocks...)
		require.NoError(t, err)
		requireSame(t, blocks, join(t, bch2, (*umts.Reassembler).AddBCH2, seen[2]))
	}
	for _, used := range seen {
		require.Len(t, used, 10, "every combination that carries something")
	}
}

func TestSegmentRules(t *testing.T) {
	small := func(t umts.BlockType) umts.Block { return noise(t, 20, 1) }
	require.Len(t, cut(t, small(umts.BlockMIB), small(umts.BlockSIB7), small(umts.BlockSIB19)), 1)
	require.Len(t, cut(t, small(umts.BlockSIB7), small(umts.BlockMIB)), 2, "the MIB heads its list")
	require.Len(t, cut(t, small(umts.BlockSIB19), small(umts.BlockSIB7), small(umts.BlockSIB20)), 2, "one extension block a frame")
	require.Len(t, cut(t, small(umts.BlockSIB7), noise(umts.BlockSIB11, 3552, 1)), 17, "the longest block needs 16 full frames")

	for want, b := range map[string]umts.Block{
		"blocks[0].Data: 3553 bits of sib11 are not in 1..3552":      noise(umts.BlockSIB11, 3553, 1),
		"blocks[0].Data: 0 bits of sib1 are not in 1..3552":          {Type: umts.BlockSIB1},
		"blocks[0].Data: 9 bits in 0 octets":                         {Type: umts.BlockSIB1, Data: asn1per.BitString{Len: 9}},
		"blocks[0].Type: this channel does not carry sb3":            small(umts.BlockSB3),
		"blocks[0].Type: this channel does not carry BlockType(200)": small(200),
	} {
		_, err := umts.SegmentBCH(0, b)
		require.EqualError(t, err, "umts: "+want)
	}
	_, err := umts.SegmentBCH(2048)
	require.ErrorIs(t, err, cellcodec.ErrRange)
}

func TestBlockOfEveryType(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for block := umts.BlockMIB; block <= umts.BlockSIB25; block++ {
		v := block.New()
		require.NoError(t, v.Sample(rng))
		b, err := umts.NewBlock(v)
		require.NoError(t, err)
		if block != umts.BlockSIB5bis {
			require.Equal(t, block, b.Type)
		}
		got, err := b.Decode()
		require.NoError(t, err)
		require.IsType(t, v, got)
	}
	for _, v := range []cellcodec.Root{nil, new(umts.PCCHMessage), (*umts.SysInfoType1)(nil)} {
		_, err := umts.NewBlock(v)
		require.ErrorIs(t, err, cellcodec.ErrInvalid)
	}
}

// The zeros that fill the last octet must not stand in for missing bits.
func TestBlockCutShort(t *testing.T) {
	b, err := umts.NewBlock(&umts.SysInfoType2{UraIdentityList: umts.URAIdentityList{0x1230}})
	require.NoError(t, err)
	require.Equal(t, asn1per.BitString{Bytes: []byte{0x01, 0x23, 0x00}, Len: 20}, b.Data)
	b.Data.Len--
	_, err = b.Decode()
	require.EqualError(t, err, "umts: Block.Data at bit 19: sib2 needs 20 bits, has 19")
}

// A real cell sent SIB5, SIB12 and SIB18 in five frames, with other blocks between
// them. The segmenter makes the same five of those blocks.
func TestSegmentAsARealCell(t *testing.T) {
	var (
		r      umts.Reassembler
		sent   []umts.BCCHBCHMessage
		blocks []umts.Block
	)
	for _, v := range corpus.Vectors(t, "real/umts.jsonl") {
		if v.Run != "qcsuper-run1" {
			continue
		}
		var m umts.BCCHBCHMessage
		require.NoError(t, m.UnmarshalBinary(v.Hex))
		if slices.Contains([]umts.SFNPrime{1094, 1095, 1099, 1110, 1111}, m.Message.SfnPrime) {
			m.Message.SfnPrime = umts.SFNPrime(len(sent))
			done, err := r.AddBCH(&m)
			require.NoError(t, err)
			sent, blocks = append(sent, m), append(blocks, done...)
		}
	}
	require.Len(t, blocks, 3)
	require.Equal(t, sent, cut(t, blocks...))
}

// tshark reads the frames and the complete blocks in them.
func TestSegmentTshark(t *testing.T) {
	sib := func(t umts.BlockType, n int) umts.Block { return noise(t, n, 1) }
	sib2, err := umts.NewBlock(&umts.SysInfoType2{UraIdentityList: umts.URAIdentityList{0x1234}})
	require.NoError(t, err)
	frames := cut(t, sib(umts.BlockSIB11, 450), sib(umts.BlockSIB12, 250), sib2, sib(umts.BlockSIB6, 300),
		sib(umts.BlockSIB4, 220), sib(umts.BlockSIB19, 440))
	var messages [][]byte
	for _, m := range frames {
		data, err := m.MarshalBinary()
		require.NoError(t, err)
		messages = append(messages, data)
	}
	fields := []string{"rrc.sfn_Prime", "rrc.payload", "rrc.sib_Type", "rrc.seg_Count", "rrc.segmentIndex"}
	want := []string{"0 1 11 3 -", "1 2 11 - 1", "2 4 11,12 2 2", "3 6 12,2,6 2 1", "4 3 6 - 1", "5 9 4 - -", "6 1 31 2 -", "7 10 31 - 1"}
	got := tshark.Run(t, tshark.Config{Dissector: "rrc.bcch.bch", Fields: append(fields, "rrc.sib_Data_fixed", "rrc.URA_Identity")}, messages...)
	require.Len(t, got, len(want))
	for i, frame := range got {
		values := map[string]string{}
		for j, value := range strings.Fields(want[i]) {
			values[fields[j]] = strings.TrimPrefix(value, "-")
		}
		frame.Check(t, values)
	}
	require.Equal(t, "1234", got[3].Field("rrc.URA_Identity"))
	start := sib(umts.BlockSIB11, 450).Data.Bytes[:28]
	start[27] &= 0xfc
	require.Equal(t, fmt.Sprintf("%x", start), got[0].Field("rrc.sib_Data_fixed"))
}

func ExampleReassembler() {
	block, err := umts.NewBlock(&umts.SysInfoType2{UraIdentityList: umts.URAIdentityList{7, 8}})
	if err != nil {
		log.Fatal(err)
	}
	frames, err := umts.SegmentBCH(0, block)
	if err != nil {
		log.Fatal(err)
	}

	var r umts.Reassembler // one for each cell
	for _, frame := range frames {
		blocks, err := r.AddBCH(&frame)
		if err != nil {
			log.Print(err)
		}
		for _, b := range blocks {
			switch v, err := b.Decode(); v := v.(type) {
			case nil:
				log.Print(err)
			case *umts.SysInfoType2:
				fmt.Println(b.Type, v.UraIdentityList)
			}
		}
	}
	// Output: sib2 [7 8]
}
