package lte_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib/lte"
)

func TestPLMN(t *testing.T) {
	for text, digits := range map[string]lte.PLMNIdentity{
		"262-02":  {Mcc: lte.MCC{2, 6, 2}, Mnc: lte.MNC{0, 2}},
		"262-002": {Mcc: lte.MCC{2, 6, 2}, Mnc: lte.MNC{0, 0, 2}},
	} {
		want := identity.MustParsePLMN(text)
		require.Equal(t, digits, lte.NewPLMNIdentity(want))
		got, err := digits.PLMNAfter(identity.MustParsePLMN("001-01"))
		require.NoError(t, err)
		require.Equal(t, want, got)

		digits.Mcc = nil
		_, err = digits.PLMN()
		require.Error(t, err)
		got, err = digits.PLMNAfter(identity.MustParsePLMN("262-99"))
		require.NoError(t, err)
		require.Equal(t, want, got)
	}
}
