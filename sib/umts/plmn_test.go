package umts_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib/umts"
)

func TestPLMN(t *testing.T) {
	for text, digits := range map[string]umts.PLMNIdentity{
		"208-15":  {Mcc: umts.MCC{2, 0, 8}, Mnc: umts.MNC{1, 5}},
		"311-480": {Mcc: umts.MCC{3, 1, 1}, Mnc: umts.MNC{4, 8, 0}},
	} {
		require.Equal(t, digits, umts.NewPLMNIdentity(identity.MustParsePLMN(text)))
		got, err := digits.PLMN()
		require.NoError(t, err)
		require.Equal(t, text, got.String())
	}
}
