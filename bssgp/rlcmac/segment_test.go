package rlcmac_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
)

// longCommand returns a command of n+4 octets.
func longCommand(n int) rlcmac.Downlink {
	rrc := make([]byte, n)
	for i := range rrc {
		rrc[i] = byte(n + i)
	}
	return rlcmac.Downlink{Poll: true, USF: 3, Message: &rlcmac.PSHandoverCommand{UTRAN: rrc}}
}

// join returns the messages that the blocks complete.
func join(t *testing.T, r *rlcmac.Reassembler, blocks ...[]byte) (out []rlcmac.DownlinkMessage) {
	t.Helper()
	for _, data := range blocks {
		var block rlcmac.Downlink
		require.NoError(t, block.UnmarshalBinary(data))
		m, err := r.Add(&block)
		require.NoError(t, err)
		if m != nil {
			out = append(out, m)
		}
	}
	return out
}

func TestSplitEverySize(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var r rlcmac.Reassembler
	for size := 5; size <= rlcmac.MaxMessageSize; size++ {
		v := longCommand(size - 4)
		blocks, err := v.Split(uint8(size % 32))
		require.NoError(t, err)
		// One block holds 22 octets and two hold 21 each. Of more, the later ones hold 20.
		want := 1 + (size-21+19)/20
		if size <= 42 {
			want = 1 + size/23
		}
		require.Len(t, blocks, want, "%d octets", size)

		rng.Shuffle(len(blocks), func(i, j int) { blocks[i], blocks[j] = blocks[j], blocks[i] })
		early := slices.Repeat(blocks[1:], 2)
		assert.Empty(t, join(t, &r, early...))
		assert.Equal(t, []rlcmac.DownlinkMessage{v.Message}, join(t, &r, blocks[0]))
	}
	_, err := longCommand(rlcmac.MaxMessageSize - 3).Split(0)
	assert.ErrorIs(t, err, cellcodec.ErrRange)
	_, err = longCommand(40).Split(32)
	assert.EqualError(t, err, "rlcmac: Optional.RTI: 32 is not in 0..31")
}

func TestReassemblerKeepsMessagesApart(t *testing.T) {
	for name, rti := range map[string]uint8{"by RTI": 2, "by content": 1} {
		old, err := longCommand(50).Split(1)
		require.NoError(t, err)
		v := longCommand(51)
		blocks, err := v.Split(rti)
		require.NoError(t, err)
		var r rlcmac.Reassembler
		assert.Equal(t, []rlcmac.DownlinkMessage{v.Message}, join(t, &r, old[0], old[2], blocks[0], blocks[1], blocks[2]), name)
	}
}

func FuzzReassembler(f *testing.F) {
	for _, n := range []int{3, 30, 50, 171} {
		blocks, err := longCommand(n).Split(1)
		require.NoError(f, err)
		f.Add(slices.Concat(blocks...))
	}
	f.Fuzz(func(t *testing.T, stream []byte) {
		var r rlcmac.Reassembler
		for data := range slices.Chunk(stream, rlcmac.BlockSize) {
			var block rlcmac.Downlink
			if block.UnmarshalBinary(data) != nil {
				continue
			}
			m, err := r.Add(&block)
			if err != nil {
				require.ErrorAs(t, err, new(*cellcodec.Error))
				require.Nil(t, m)
			}
			if m != nil {
				blocks, err := rlcmac.Downlink{Message: m}.Split(0)
				require.NoError(t, err)
				again := join(t, new(rlcmac.Reassembler), blocks...)
				require.Len(t, again, 1)
				require.IsType(t, m, again[0])
			}
		}
	})
}
