// Package annexa_test runs on packages that TestAnnexA generates.
package annexa_test

import (
	"encoding/hex"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/compiler/testdata/annexa/aper"
	"github.com/cellcodec/cellcodec/internal/compiler/testdata/annexa/uper"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
)

const record = `{"name":{"givenName":"John","initial":"P","familyName":"Smith"},"title":"Director","number":51,
"dateOfHire":"19710917","nameOfSpouse":{"givenName":"Mary","initial":"T","familyName":"Smith"},"children":[
{"name":{"givenName":"Ralph","initial":"T","familyName":"Smith"},"dateOfBirth":"19571111"},
{"name":{"givenName":"Susan","initial":"B","familyName":"Jones"},"dateOfBirth":"19590717"%s}]}`

// The values and the encodings are those of X.691 Annex A, as asn1tools' tests have them.
func TestEncodings(t *testing.T) {
	d := new(asn1per.Decoder)
	codecs := pertest.Codecs{
		"A1 aligned": pertest.For[aper.A1](d), "A1 unaligned": pertest.For[uper.A1](d),
		"A2 aligned": pertest.For[aper.A2](d), "A2 unaligned": pertest.For[uper.A2](d),
		"A3 aligned": pertest.For[aper.A3](d), "A3 unaligned": pertest.For[uper.A3](d),
		"A4 aligned": pertest.For[aper.A4](d), "A4 unaligned": pertest.For[uper.A4](d),
	}
	var vectors []corpus.Vector
	for _, c := range []struct{ name, json, aligned, unaligned string }{
		{
			"A1", fmt.Sprintf(record, ""),
			"80044a6f686e015005536d6974680133084469726563746f72083139373130393137044d617279015405536d697468020552616c7068015405536d69746808313935373131313105537573616e0142054a6f6e6573083139353930373137",
			"824adfa3700d005a7b74f4d0026611134f2cb8fa6fe410c5cb762c1cb16e09370f2f20350169edd3d340102d2c3b386801a80b4f6e9e9a0218b96add8b162c4169f5e787700c20595bf765e610c5cb572c1bb16e",
		},
		{
			"A2", fmt.Sprintf(record, ""),
			"864a6f686e5010536d6974680133084469726563746f72197109170c4d6172795410536d697468021052616c70685410536d6974681957111110537573616e42104a6f6e657319590717",
			"865d51d2888a5125f180998444d3cb2e3e9bf90cb8848b867396e8a88a5125f181089b93d71aa2294497c632ae222222985ce521885d54c170cac838b8",
		},
		{
			"A3", fmt.Sprintf(record, `,"sex":"female"`),
			"40c04a6f686e5008536d697468000033084469726563746f720019710917034d6172795408536d697468010052616c70685408536d69746800195711118200537573616e42084a6f6e65730019590717010140",
			"40cbaa3a5108a5125f180330889a7965c7d37f20cb8848b819ce5ba2a114a24be30113727ae3542294497c619571111822985ce521842eaa60b832b20e2e020280",
		},
		{
			"A4", `{"a":253,"b":true,"c":{"e":true},"g":"123","h":true}`,
			"9e000180010291a4",
			"9e000600040a4690",
		},
	} {
		for name, digits := range map[string]string{c.name + " aligned": c.aligned, c.name + " unaligned": c.unaligned} {
			data, err := hex.DecodeString(digits)
			require.NoError(t, err)
			vectors = append(vectors, corpus.Vector{Name: name, Type: name, JSON: []byte(c.json), Hex: data})
		}
	}
	codecs.All(t, vectors)
}
