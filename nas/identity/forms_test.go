package identity_test

import (
	"encoding"
	"encoding/json"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// forms checks that wire and text are the same identity. The wire forms follow the
// figures of TS 24.301 9.9.3 and TS 24.501 9.11.3.
func forms[T fmt.Stringer](t *testing.T, wire, text string, decode func([]byte) (T, error), parse func(string) (T, error), encode func(T, []byte) ([]byte, error)) {
	t.Helper()
	v, err := decode(unhex(t, wire))
	require.NoError(t, err)
	assert.Equal(t, text, v.String())
	parsed, err := parse(text)
	require.NoError(t, err)
	assert.Equal(t, v, parsed)
	out, err := encode(parsed, nil)
	require.NoError(t, err)
	assert.Equal(t, unhex(t, wire), out)
	assert.ErrorIs(t, errOf(decode(out[:4])), cellcodec.ErrTruncated)

	quoted, err := json.Marshal(v)
	require.NoError(t, err)
	assert.Equal(t, `"`+text+`"`, string(quoted))
	var back T
	require.NoError(t, json.Unmarshal(quoted, &back))
	assert.Equal(t, v, back)
}

func sure[T any](encode func(T, []byte) []byte) func(T, []byte) ([]byte, error) {
	return func(v T, dst []byte) ([]byte, error) { return encode(v, dst), nil }
}

func TestEPSAnd5GSForms(t *testing.T) {
	forms(t, "00f1101234", "001-01-4660", identity.DecodeTAI, identity.ParseTAI, sure(identity.TAI.Append))
	forms(t, "216354010203", "123-456-66051", identity.DecodeTAI5G, identity.ParseTAI5G, identity.TAI5G.Append)
	forms(t, "00f1108003c8c0000001", "001-01-32771-200-c0000001", identity.DecodeGUTI, identity.ParseGUTI, sure(identity.GUTI.Append))
	forms(t, "00f110cafe4100000009", "001-01-202-1017-1-00000009", identity.DecodeGUTI5G, identity.ParseGUTI5G, identity.GUTI5G.Append)
	forms(t, "007fc0000001", "1-63-c0000001", identity.DecodeSTMSI5G, identity.ParseSTMSI5G, identity.STMSI5G.Append)
	for wire, text := range map[string]string{
		"00f110f0ff00001032547698": "suci-0-001-01-0-0-0-0123456789",
		"2163542143000021436587f9": "suci-0-123-456-1234-0-0-123456789",
		"00f11076f80c1b0a1bff":     "suci-0-001-01-678-c-27-0a1bff",
	} {
		forms(t, wire, text, identity.DecodeSUCI, identity.ParseSUCI, identity.SUCI.Append)
	}
	assert.Equal(t, identity.MustParseSTMSI("200-c0000001"), identity.MustParseGUTI("001-01-2-200-c0000001").STMSI())
	assert.Equal(t, "5-6-00000007", identity.MustParseGUTI5G("001-01-4-5-6-00000007").STMSI().String())
}

func TestSUCIGivesIMSI(t *testing.T) {
	for text, want := range map[string]string{
		"suci-0-001-01-0-0-0-0123456789":  "001010123456789",
		"suci-0-310-410-0-0-0-123456789":  "310410123456789",
		"suci-0-001-01-0-1-1-0123456789":  "",
		"suci-0-001-01-0-0-0-01234567890": "",
		"suci-0-001-01-f0-0-0-01a3":       "",
	} {
		var s identity.SUCI
		require.NoError(t, s.UnmarshalText([]byte(text)))
		assert.Equal(t, text, s.String())
		imsi, ok := s.IMSI()
		assert.Equal(t, want, imsi.String())
		assert.Equal(t, want != "", ok)
	}
}

func TestEPSAnd5GSFaults(t *testing.T) {
	for v, texts := range map[encoding.TextUnmarshaler][]string{
		new(identity.TAI):     {"001-01", "001-01-65536"},
		new(identity.TAI5G):   {"1-1-1", "001-01-16777216"},
		new(identity.GUTI):    {"001-01-2-256-c0000001", "001-01-2-1-c1", "1-c0000001"},
		new(identity.STMSI):   {"256-c0000001", "c0000001"},
		new(identity.GUTI5G):  {"001-01-2-1024-0-c0000001", "001-01-2-1-64-c0000001", "001-01-2-1-c0000001"},
		new(identity.STMSI5G): {"1024-0-c0000001", "1-c0000001"},
		new(identity.SUCI):    {"suci-1-001-01-0-0-0-1", "suci-0-001-01-12345-0-0-1", "suci-0-001-01-0-1-1-abc", "suci-0-001-01-0-0-0-"},
	} {
		for _, text := range append(texts, "") {
			assert.ErrorIs(t, v.UnmarshalText([]byte(text)), cellcodec.ErrInvalid, text)
		}
	}
	assert.ErrorIs(t, errOf(identity.ParseSUCI("suci-0-001-01-0-0-0-12a4")), cellcodec.ErrInvalid)
	assert.ErrorIs(t, errOf(identity.TAI5G{TAC: 1 << 24}.Append(nil)), cellcodec.ErrRange)
	assert.ErrorIs(t, errOf(identity.GUTI5G{AMFSet: 1024}.Append(nil)), cellcodec.ErrRange)
	assert.ErrorIs(t, errOf(identity.STMSI5G{AMFPointer: 64}.Append(nil)), cellcodec.ErrRange)
	assert.ErrorIs(t, errOf(identity.SUCI{Scheme: 16, Output: []byte{1}}.Append(nil)), cellcodec.ErrRange)
	assert.ErrorIs(t, errOf(identity.SUCI{}.Append(nil)), cellcodec.ErrMissing)
}

func ExampleMobile() {
	m := identity.Mobile{
		IMSI: identity.MustParseIMSI("001010123456789"),
		GUTI: new(identity.MustParseGUTI("001-01-2-1-c0000001")),
	}
	fmt.Println(m)
	fmt.Printf("%#v\n", m.IMSI)
	// Output:
	// IMSI 001010123456789, GUTI 001-01-2-1-c0000001
	// identity.MustParseIMSI("001010123456789")
}
