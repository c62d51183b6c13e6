package barring_test

import (
	"testing"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/barring"
	"github.com/stretchr/testify/assert"
)

func TestACountryHasSeveralCodes(t *testing.T) {
	policy := barring.Policy{}.Restrict(both, barring.Origination, ordinary|sib.Class10)
	for _, c := range []struct {
		home, serving string
		same          bool
	}{
		{"310-410", "311-480", true}, {"316-010", "310-260", true}, {"404-45", "406-01", true}, {"441-10", "440-20", true},
		{"460-00", "461-01", true}, {"234-15", "235-94", true}, {"262-01", "262-02", true},
		{"310-410", "302-720", false}, {"316-010", "317-01", false}, {"310-410", "404-45", false}, {"262-01", "263-01", false},
	} {
		for _, kind := range []barring.Kind{barring.Origination, barring.Emergency} {
			r := request{Kind: kind, Classes: sib.Class3 | sib.Class14, Home: identity.MustParsePLMN(c.home), PLMN: identity.MustParsePLMN(c.serving)}
			assert.Equal(t, c.same, policy.Check(r).Allowed, "%+v", r)
			r.Classes = sib.Class3 | sib.Class11 | sib.Class15
			assert.False(t, policy.Check(r).Allowed, "%+v", r)
		}
	}
}

func TestNoAnswerDoesNotReadAsBarred(t *testing.T) {
	checked(t, "cannot say: invalid request", barring.CheckLTE(lteCell(sib.Barring{}), request{}, nil), "")
	checked(t, "cannot say: SMS, system information incomplete", barring.CheckUMTS(nil, request{Kind: barring.SMS}), "")
}
