package accessgroup_test

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas"
	ag "github.com/cellcodec/cellcodec/nas/accessgroup"
)

// responses holds one of each message that can carry the element.
var responses = []string{"0502 00f1100001", "0504 0d", "0809 00 49 00f110000101", "080b 0d 00"}

func TestElementComesLast(t *testing.T) {
	for _, response := range responses {
		var pdu nas.PDU
		require.NoError(t, pdu.UnmarshalBinary(unhex(t, response+"4e02ffff 7f01aa")))
		want := ag.Membership{Groups: ag.GroupsOf(8, 15), Version: version(3)}
		require.NoError(t, ag.DefaultIEI.Attach(pdu.Message, want))
		require.NoError(t, ag.IEI(0x51).Attach(pdu.Message, ag.Membership{Groups: ag.GroupsOf(1)}))
		data, err := pdu.MarshalBinary()
		require.NoError(t, err)
		assert.Equal(t, unhex(t, response+"7f01aa 4e03010203 51028000"), data)

		got, ok, err := ag.IEI(0).Read(pdu.Message)
		require.NoError(t, err)
		assert.True(t, ok)
		assert.Equal(t, want, got)
	}
}

func TestRead(t *testing.T) {
	read := func(elements string) (ag.Membership, bool, error) {
		var pdu nas.PDU
		require.NoError(t, pdu.UnmarshalBinary(unhex(t, "05040d"+elements)))
		return ag.DefaultIEI.Read(pdu.Message)
	}
	for elements, want := range map[string]ag.Membership{
		"4e02 8001":           {Groups: 0x8001},
		"4e03 000000":         {Version: version(0)},
		"4e04 800105ff":       {Groups: 0x8001, Version: version(5)},
		"4e02 0001 4e02 0002": {Groups: 1},
	} {
		got, ok, err := read(elements)
		require.NoError(t, err)
		assert.True(t, ok)
		assert.Equal(t, want, got, elements)
	}
	_, ok, err := read("4f02 8001")
	require.NoError(t, err)
	assert.False(t, ok)
	_, _, err = read("4e01 80")
	requireFault(t, err, cellcodec.ErrTruncated, "Membership.Groups")
}

func TestOnlyResponsesCarryIt(t *testing.T) {
	for _, m := range []nas.Message{nil, new(nas.LocationUpdatingRequest), (*nas.LocationUpdatingAccept)(nil)} {
		requireFault(t, ag.DefaultIEI.Attach(m, ag.Membership{}), cellcodec.ErrInvalid, "Message")
	}
}

// An IEI is usable exactly if it can be skipped and nas has no field for it.
func TestUsableIEIs(t *testing.T) {
	for id := 1; id < 256; id++ {
		free := id >= 0x10 && id < 0x80
		for _, response := range responses {
			var pdu nas.PDU
			if pdu.UnmarshalBinary(append(unhex(t, response), byte(id), 3, 1, 2, 3)) != nil {
				free = false
				continue
			}
			text, err := pdu.MarshalJSON()
			require.NoError(t, err)
			free = free && unknownOnly.Match(text)
		}
		_, err := ag.NewMobile(ag.MobileConfig{IMSI: red, IEI: ag.IEI(id)})
		assert.Equal(t, free, err == nil, "mobile, IEI %#x", id)
		_, err = ag.NewNetwork(ag.NetworkConfig{IEI: ag.IEI(id)})
		assert.Equal(t, free, err == nil, "network, IEI %#x", id)
	}
}

var unknownOnly = regexp.MustCompile(`"extra":\[\{"id":\d+,"value":"010203"\}\]`)
