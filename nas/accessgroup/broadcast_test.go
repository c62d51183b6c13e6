package accessgroup_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	ag "github.com/cellcodec/cellcodec/nas/accessgroup"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib/proposal"
)

func pack(bits string) []byte {
	bits = strings.ReplaceAll(bits, " ", "")
	data := make([]byte, (len(bits)+7)/8)
	for i, bit := range []byte(bits) {
		data[i/8] |= (bit - '0') << (7 - i%8)
	}
	return data
}

// The bits are worked out from X.691: extension, version present, groups, kind,
// MCC, length of the MNC, MNC, LAC and version.
func TestBroadcast(t *testing.T) {
	for bits, want := range map[string]ag.Cell{
		"0 1 1100000000000000 1 0000 0000 0001 0 0000 0001 0001001000110100 00000000": {
			LAI: identity.MustParseLAI("001-01-4660"), Kind: ag.RestrictionGroups, Groups: ag.GroupsOf(1, 2), Version: version(0),
		},
		"0 0 0000000000000001 0 0011 0001 0000 1 0100 0001 0000 0000000000000101": {
			LAI: identity.MustParseLAI("310-410-5"), Kind: ag.SubscriberGroups, Groups: ag.GroupsOf(16),
		},
	} {
		info, err := want.Info()
		require.NoError(t, err)
		data, err := info.MarshalBinary()
		require.NoError(t, err)
		assert.Equal(t, pack(bits), data)

		var d asn1per.Decoder
		var got ag.Cell
		data = pack(bits)
		allocs := testing.AllocsPerRun(5, func() {
			if err = d.Decode(data, info); err == nil {
				got, err = ag.CellFrom(info)
			}
		})
		require.NoError(t, err)
		assert.Equal(t, want, got)
		assert.True(t, allocs == 0 || codectest.Race, "%v allocations", allocs)
	}
}

func TestBroadcastErrors(t *testing.T) {
	_, err := ag.Cell{LAI: area(1)}.Info()
	requireFault(t, err, cellcodec.ErrRange, "Cell.Kind")
	_, err = ag.Cell{LAI: identity.LAI{PLMN: identity.PLMN{0xFF, 0xFF, 0xFF}}, Kind: ag.SubscriberGroups}.Info()
	requireFault(t, err, cellcodec.ErrRange, "Cell.LAI")

	_, err = ag.CellFrom(nil)
	requireFault(t, err, cellcodec.ErrMissing, "AccessGroupInfo")
	_, err = ag.CellFrom(new(proposal.AccessGroupInfo))
	requireFault(t, err, cellcodec.ErrRange, "PLMN")
	info, err := ag.Cell{LAI: area(1), Kind: ag.SubscriberGroups}.Info()
	require.NoError(t, err)
	info.Kind = 2
	_, err = ag.CellFrom(info)
	requireFault(t, err, cellcodec.ErrRange, "AccessGroupInfo.Kind")
}
