package nr_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib/nr"
)

func TestPLMN(t *testing.T) {
	want := identity.MustParsePLMN("310-410")
	require.Equal(t, nr.PLMNIdentity{Mcc: nr.MCC{3, 1, 0}, Mnc: nr.MNC{4, 1, 0}}, nr.NewPLMNIdentity(want))
	later := nr.PLMNIdentity{Mnc: nr.MNC{4, 1, 0}}
	got, err := later.PLMNAfter(identity.MustParsePLMN("310-26"))
	require.NoError(t, err)
	require.Equal(t, want, got)
	_, err = later.PLMN()
	require.Error(t, err)
}
