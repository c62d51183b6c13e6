package etws

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/lte"
)

func segments(serial sib.Serial, size int) []lte.BCCHDLSCHMessage {
	return must(quake(serial, "serial "+string(rune('0'+serial))).textOnly().Messages(size))
}

func feed(r *Reassembler, messages ...lte.BCCHDLSCHMessage) (texts []string) {
	for _, m := range messages {
		for _, w := range must(r.Add(&m)) {
			texts = append(texts, must(w.Text()))
		}
	}
	return texts
}

func TestReassemblerKeepsSerialsApart(t *testing.T) {
	var r Reassembler
	a, b := segments(1, 30), segments(2, 30)
	require.Empty(t, feed(&r, a[0], b[1], b[2]))
	require.Equal(t, []string{"serial 2", "serial 1"}, feed(&r, a[2], b[0], a[1]))
	require.Empty(t, feed(&r, slices.Concat(a, b)...))
}

func TestReassemblerStartsAfresh(t *testing.T) {
	three, five := segments(1, 30), segments(1, 17)
	for name, first := range map[string][]lte.BCCHDLSCHMessage{"other octets": five[1:3], "beyond the last": five[3:], "another last": segments(1, 42)[1:]} {
		var r Reassembler
		require.Equal(t, []string{"serial 1"}, feed(&r, slices.Concat(first, three[2:], three)...), name)
	}
	var r Reassembler
	feed(&r, five[:2]...)
	_, err := r.Add(&three[2])
	require.ErrorIs(t, err, cellcodec.ErrTruncated, "two ways of cutting do not add up")
	require.Equal(t, []string{"serial 1"}, feed(&r, three...))
}

func TestReassemblerScheme(t *testing.T) {
	var r Reassembler
	m := segments(1, 50)
	sib.Find[lte.SystemInformationBlockType11](&m[1]).DataCodingScheme = &[1]byte{0x48}
	require.Equal(t, []string{"serial 1"}, feed(&r, m[1], m[0]), "only segment 0 counts")
	m = segments(2, 50)
	sib.Find[lte.SystemInformationBlockType11](&m[0]).DataCodingScheme = nil
	_, err := r.Add(&m[0])
	require.ErrorIs(t, err, cellcodec.ErrMissing)
}

func TestReassemblerFlush(t *testing.T) {
	var r Reassembler
	feed(&r, segments(1, 17)[4], segments(1, 17)[1], segments(2, 17)[1])
	require.Equal(t, []Incomplete{{0x1100, 1, []int{0, 2, 3}}, {0x1100, 2, []int{0, 2}}}, r.Flush())
	require.Empty(t, r.Flush())
}

func TestReassemblerLimits(t *testing.T) {
	r := Reassembler{Limits: Limits{MaxPending: 2}}
	a, b, c := segments(1, 50), segments(2, 50), segments(3, 50)
	feed(&r, a[0], b[0], a[0])
	_, err := r.Add(&c[0])
	require.ErrorIs(t, err, cellcodec.ErrLimit)
	require.EqualError(t, err, "etws: more than 2 incomplete warnings (MaxPending); dropped 0x1100/0x0002")
	require.Equal(t, []string{"serial 1", "serial 3"}, feed(&r, a[1], c[1], b[1]))

	r = Reassembler{Limits: Limits{MaxSize: 83}}
	feed(&r, a[0])
	_, err = r.Add(&a[1])
	require.ErrorContains(t, err, "MaxSize")
	require.Empty(t, r.Flush())

	r = Reassembler{Limits: Limits{MaxDelivered: 2}}
	require.Equal(t, []string{"serial 1", "serial 2", "serial 3", "serial 2"}, feed(&r, slices.Concat(a, b, a, c, a, b)...))
}

// frames splits fuzz input into messages, each after an octet of length.
func frames(input []byte) (out [][]byte) {
	for len(input) > 0 {
		n := min(1+int(input[0]), len(input))
		out, input = append(out, input[1:n]), input[n:]
	}
	return out
}

func FuzzReassembler(f *testing.F) {
	var all []byte
	for _, v := range vectors(f) {
		for _, data := range append(v.SIB11, v.SIB10) {
			all = append(append(all, byte(len(data))), data...)
		}
		f.Add(all)
	}
	for _, m := range must(amber(1).Messages(0)) {
		f.Add(append([]byte{0xff}, wire(&m)...))
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		limits := Limits{MaxPending: 3, MaxSize: 400}
		r, twin, seen := Reassembler{Limits: limits}, Reassembler{Limits: limits}, map[notice]bool{}
		var d asn1per.Decoder
		for _, data := range frames(input[:min(len(input), 2000)]) {
			var fresh, reused lte.BCCHDLSCHMessage
			if fresh.UnmarshalBinary(data) != nil {
				continue
			}
			got, err := r.Add(must(&reused, d.Decode(data, &reused)))
			again, _ := twin.Add(&fresh)
			require.Equal(t, again, got, "reuse differs from fresh")
			if err != nil {
				require.ErrorAs(t, err, new(*cellcodec.Error))
			}
			require.LessOrEqual(t, len(r.pending), 3)
			for _, w := range got {
				n := notice{w.key(), w.parts()}
				require.False(t, seen[n] && w.Content != nil, "delivered twice")
				seen[n] = true
				var (
					other Reassembler
					back  []Warning
				)
				for _, m := range must(w.Messages(40)) {
					back = append(back, must(other.Add(&m))...)
				}
				require.Equal(t, []Warning{w}, back)
			}
		}
	})
}
