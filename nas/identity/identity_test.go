package identity_test

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas/identity"
)

func unhex(t testing.TB, s string) []byte {
	t.Helper()
	b, err := hex.DecodeString(s)
	require.NoError(t, err)
	return b
}

func errOf[T any](_ T, err error) error { return err }

func Example() {
	imsi := identity.MustParseIMSI("001010123456789")
	wire, _ := imsi.Append(nil, identity.NAS)
	fmt.Printf("%x\n", wire)

	plmn := identity.PLMN{0x00, 0xf1, 0x10}
	fmt.Println(plmn, imsi.HasPLMN(plmn), identity.LAI{PLMN: plmn, LAC: 23})
	// Output:
	// 0910101032547698
	// 001-01 true 001-01-23
}

func TestPLMN(t *testing.T) {
	for _, c := range []struct {
		text     string
		wire     identity.PLMN
		mcc, mnc []uint8
	}{
		{"001-01", identity.PLMN{0x00, 0xf1, 0x10}, []uint8{0, 0, 1}, []uint8{0, 1}},
		{"001-001", identity.PLMN{0x00, 0x11, 0x00}, []uint8{0, 0, 1}, []uint8{0, 0, 1}},
		{"123-456", identity.PLMN{0x21, 0x63, 0x54}, []uint8{1, 2, 3}, []uint8{4, 5, 6}},
	} {
		assert.Equal(t, c.wire, identity.MustParsePLMN(c.text))
		assert.Equal(t, c.text, c.wire.String())
		assert.Equal(t, c.text, c.wire.MCC()+"-"+c.wire.MNC())
		p, err := identity.PLMNFromDigits(c.mcc, c.mnc)
		require.NoError(t, err)
		assert.Equal(t, c.wire, p)
		mcc, mnc, n := p.Digits()
		assert.Equal(t, c.mcc, mcc[:])
		assert.Equal(t, c.mnc, mnc[:n])
	}
	assert.ErrorIs(t, errOf(identity.PLMNFromDigits([]uint8{0, 1}, []uint8{0, 1})), cellcodec.ErrRange)
	assert.ErrorIs(t, errOf(identity.PLMNFromDigits([]uint8{0, 0, 1}, []uint8{0, 1, 15})), cellcodec.ErrRange)
}

func TestNonDecimalPLMNSurvivesText(t *testing.T) {
	assert.Equal(t, "fff-ff", identity.PLMN{0xff, 0xff, 0xff}.String())
	for v := 0; v < 1<<24; v += 251 {
		want := identity.RAI{PLMN: identity.PLMN{byte(v >> 16), byte(v >> 8), byte(v)}, LAC: uint16(v), RAC: byte(v)}
		var got identity.RAI
		if err := got.UnmarshalText([]byte(want.String())); err != nil || got != want {
			t.Fatalf("%v reads back as %v (%v)", want, got, err)
		}
	}
}

func TestBadText(t *testing.T) {
	for name, c := range map[string]struct {
		parse func(string) error
		texts []string
	}{
		"PLMN": {func(s string) error { return errOf(identity.ParsePLMN(s)) }, []string{"", "00101", "001-1", "01-001", "001-0001", "001-01f", "fff-ff", "001 01", "001-0x"}},
		"LAI":  {func(s string) error { return errOf(identity.ParseLAI(s)) }, []string{"", "001-01", "001-01-", "001-01-65536", "001-01-+1", "fff-ff-1"}},
		"RAI":  {func(s string) error { return errOf(identity.ParseRAI(s)) }, []string{"", "001-01-1", "001-01-1-256", "fff-ff-1-1"}},
		"IMSI": {func(s string) error { return errOf(identity.ParseIMSI(s)) }, []string{"", "001", "0010101234567890", "00101a"}},
		"IMEI": {func(s string) error { return errOf(identity.ParseIMEI(s)) }, []string{"", "49015420323751", "49015420323751800"}},
		"TMSI": {func(s string) error { return errOf(identity.ParseTMSI(s)) }, []string{"", "1", "123456789", "0x", "c000000g"}},
	} {
		for _, text := range c.texts {
			err := c.parse(text)
			assert.ErrorIs(t, err, cellcodec.ErrInvalid, "%s %q", name, text)
			assert.ErrorContains(t, err, "identity: "+name+": ")
		}
	}
	assert.Panics(t, func() { identity.MustParseIMSI("x") })
}

func TestWireForms(t *testing.T) {
	for _, c := range []struct {
		text   string
		format identity.Format
		hex    string
	}{
		{"001010000000001", identity.NAS, "0910100000000010"},
		{"00101012345678", identity.NAS, "01101010325476f8"},
		{"1234", identity.NAS, "1132f4"},
		{"001010123456789", identity.IOS, "0e10101032547698"},
		{"001010000000001", identity.TBCD, "00010100000000f1"},
		{"123456", identity.TBCD, "214365ffffffffff"},
	} {
		got, err := identity.DecodeIMSI(unhex(t, c.hex), c.format)
		require.NoError(t, err)
		assert.Equal(t, c.text, got.String())
		wire, err := identity.MustParseIMSI(c.text).Append(nil, c.format)
		require.NoError(t, err)
		assert.Equal(t, c.hex, hex.EncodeToString(wire))
	}
	for _, c := range []struct {
		text   string
		format identity.Format
		hex    string
	}{
		{"490154203237518", identity.NAS, "4a09512430325781"},
		{"4901542032375109", identity.NAS, "4309512430325701f9"},
		{"490154203237518", identity.TBCD, "94104502237315f8"},
		{"4901542032375109", identity.TBCD, "9410450223731590"},
	} {
		got, err := identity.DecodeIMEI(unhex(t, c.hex), c.format)
		require.NoError(t, err)
		assert.Equal(t, c.text, got.String())
		wire, err := identity.MustParseIMEI(c.text).Append(nil, c.format)
		require.NoError(t, err)
		assert.Equal(t, c.hex, hex.EncodeToString(wire))
	}

	tmsi, err := identity.DecodeTMSI(unhex(t, "f4c0000001"))
	require.NoError(t, err)
	assert.Equal(t, identity.TMSI(0xc0000001), tmsi)
	assert.Equal(t, unhex(t, "f4c0000001"), tmsi.Append(nil))

	rai, err := identity.DecodeRAI(unhex(t, "00f110010203"))
	require.NoError(t, err)
	assert.Equal(t, identity.MustParseRAI("001-01-258-3"), rai)
	assert.Equal(t, unhex(t, "00f110010203"), rai.Append(nil))

	lai, err := identity.DecodeLAI(unhex(t, "00f110fffe"))
	require.NoError(t, err)
	assert.Equal(t, identity.MustParseLAI("001-01-65534"), lai)
	assert.True(t, lai.IsDeleted())
	assert.False(t, rai.LAI().IsDeleted())
}

func TestBadWire(t *testing.T) {
	imsi := func(s string, f identity.Format) error { return errOf(identity.DecodeIMSI(unhex(t, s), f)) }
	for want, err := range map[string]error{
		"IMSI at bit 0: no octets":                                               imsi("", identity.NAS),
		"IMSI at bit 5: type of identity is 1, need 6":                           imsi("0910100000000010", identity.IOS),
		"IMSI at bit 0: need 4 to 15 digits, have 17":                            imsi("091010000000001000", identity.NAS),
		"IMSI at bit 20: a digit is not decimal":                                 imsi("09101a0000000010", identity.NAS),
		"IMSI at bit 56: an even count of digits does not end with the filler F": imsi("0110100000000010", identity.NAS),
		"IMSI at bit 24: a digit is not decimal":                                 imsi("000101f0000000f1", identity.TBCD),
		"IMSI at bit 0: need 4 to 15 digits, have 16":                            imsi("0001010000000011", identity.TBCD),
		"IMSI at bit 0: need 8 octets, have 1":                                   imsi("00", identity.TBCD),
		"IMSI: cannot be coded in format 9":                                      imsi("00", 9),
		"IMSI: no digits":                                                        errOf(identity.IMSI{}.Append(nil, identity.NAS)),
		"IMEI: no digits":                                                        errOf(identity.IMEI{}.Append(nil, identity.NAS)),
		"IMEI: cannot be coded in format 1":                                      errOf(identity.MustParseIMEI("490154203237518").Append(nil, identity.IOS)),
		"IMEI at bit 0: need 16 digits, have 15":                                 errOf(identity.DecodeIMEI(unhex(t, "4b09512430325781"), identity.NAS)),
		"TMSI at bit 0: need 5 octets, have 2":                                   errOf(identity.DecodeTMSI(unhex(t, "f400"))),
		"LAI at bit 0: need 5 octets, have 6":                                    errOf(identity.DecodeLAI(make([]byte, 6))),
		"RAI at bit 0: need 6 octets, have 0":                                    errOf(identity.DecodeRAI(nil)),
	} {
		assert.EqualError(t, err, "identity: "+want)
	}
}

func TestHasPLMN(t *testing.T) {
	imsi := identity.MustParseIMSI("310410123456789")
	for plmn, want := range map[string]bool{"310-410": true, "310-41": true, "310-041": false, "310-411": false, "311-410": false} {
		assert.Equal(t, want, imsi.HasPLMN(identity.MustParsePLMN(plmn)), plmn)
	}
	assert.False(t, identity.MustParseIMSI("00100").HasPLMN(identity.MustParsePLMN("001-000")))
	assert.False(t, identity.IMSI{}.HasPLMN(identity.PLMN{}))
}

func TestJSONAndDiff(t *testing.T) {
	type all struct {
		PLMN       identity.PLMN
		LAI        identity.LAI
		RAI        identity.RAI
		IMSI, None identity.IMSI
		IMEI       identity.IMEI
		TMSI       identity.TMSI
	}
	const text = `{"PLMN":"001-001","LAI":"001-01-23","RAI":"001-01-23-4","IMSI":"001010123456789","None":"","IMEI":"490154203237518","TMSI":"0000beef"}`
	want := all{
		PLMN: identity.MustParsePLMN("001-001"),
		LAI:  identity.MustParseLAI("001-01-23"),
		RAI:  identity.MustParseRAI("001-01-23-4"),
		IMSI: identity.MustParseIMSI("001010123456789"),
		IMEI: identity.MustParseIMEI("490154203237518"),
		TMSI: 0xbeef,
	}
	var got all
	require.NoError(t, json.Unmarshal([]byte(text), &got))
	assert.Empty(t, cmp.Diff(want, got))
	printed, err := json.Marshal(want)
	require.NoError(t, err)
	assert.JSONEq(t, text, string(printed))

	got.IMSI = identity.MustParseIMSI("01010123456789")
	assert.Contains(t, cmp.Diff(want, got), "001010123456789")
}

func TestNoAllocs(t *testing.T) {
	wire, out := unhex(t, "0910100000000010"), make([]byte, 0, 64)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		imsi, _ := identity.DecodeIMSI(wire, identity.NAS)
		out, _ = imsi.Append(out[:0], identity.TBCD)
		rai, _ := identity.DecodeRAI(wire[:6])
		out, _ = rai.AppendText(rai.Append(out))
	}))
}

// FuzzDigits checks that whatever decodes has one wire form and one text.
func FuzzDigits(f *testing.F) {
	for _, s := range []string{"0910100000000010", "06101010325476f8", "4309512430325701f9", "94104502237315f8"} {
		f.Add(unhex(f, s))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, format := range []identity.Format{identity.NAS, identity.IOS, identity.TBCD} {
			if imsi, err := identity.DecodeIMSI(data, format); err == nil {
				wire, err := identity.MustParseIMSI(imsi.String()).Append(nil, format)
				require.NoError(t, err)
				require.Equal(t, data, wire)
			}
			if imei, err := identity.DecodeIMEI(data, format); err == nil {
				wire, err := identity.MustParseIMEI(imei.String()).Append(nil, format)
				require.NoError(t, err)
				require.Equal(t, data, wire)
			}
		}
	})
}
