// Package nastest holds what the tests of packages eps and fivegs share.
package nastest

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
)

// Root is the PDU of package eps or fivegs, whose type is T.
type Root[T any] interface {
	*T
	cellcodec.Root
	Name() string
	Names() []string
	SampleNamed(*rand.Rand, string) error
	Faults() []error
	Plain() (T, bool)
	Containers() []nas.Container
	Identities() identity.Mobile
}

// Hex reads hex digits, with spaces anywhere.
func Hex(tb testing.TB, text string) []byte {
	tb.Helper()
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	require.NoError(tb, err)
	return data
}

// Exact decodes data. Unless that fails, it checks that the value gives the same
// octets back, at once and after JSON, and that it can be looked into.
func Exact[T any, P Root[T]](tb testing.TB, data []byte) (T, error) {
	tb.Helper()
	var v, back T
	if err := P(&v).UnmarshalBinary(data); err != nil {
		return v, err
	}
	text, err := P(&v).MarshalJSON()
	require.NoError(tb, err, "%x", data)
	require.NoError(tb, P(&back).UnmarshalJSON(text), "%s", text)
	for _, each := range []P{&v, &back} {
		if out, err := each.MarshalBinary(); err != nil || !bytes.Equal(out, data) {
			tb.Fatalf("%x encodes to %x (%v); its JSON is %s", data, out, err, text)
		}
	}
	require.Len(tb, P(&back).Containers(), len(P(&v).Containers()))
	require.Equal(tb, P(&v).Identities().String(), P(&back).Identities().String())
	return v, nil
}

// Decode is [Exact] for hex that must decode.
func Decode[T any, P Root[T]](tb testing.TB, text string) T {
	tb.Helper()
	v, err := Exact[T, P](tb, Hex(tb, text))
	require.NoError(tb, err, text)
	return v
}

// Samples returns n samples of each message, encoded.
func Samples[T any, P Root[T]](tb testing.TB, n int) (all [][]byte) {
	tb.Helper()
	root := P(new(T))
	for _, name := range root.Names() {
		samples, err := cellcodec.SamplesNamed(root, name, n, 1)
		require.NoError(tb, err, name)
		all = append(all, samples...)
	}
	return all
}

// Vector is a line of the corpus's real NAS messages.
type Vector struct {
	Type   string
	Hex    corpus.Hex
	Name   string // Wireshark's, for the message and those inside it
	Expect map[string]string
}

// Real checks each line of a corpus file: the names of the message and of those
// inside it, its values, and that it is exact and has no fault. It returns the
// octets of all these messages.
func Real[T any, P Root[T]](t *testing.T, file string) (all [][]byte) {
	for _, vector := range corpus.Lines[Vector](t, corpus.Path(t, "vectors/real/"+file)) {
		var names []string
		var values strings.Builder
		var open func(data []byte)
		open = func(data []byte) {
			v, err := Exact[T, P](t, data)
			require.NoError(t, err, "%x", data)
			p := P(&v)
			assert.Empty(t, p.Faults(), "%x", data)
			all = append(all, data)
			text, _ := p.MarshalJSON() // Exact has checked it
			values.Write(text)
			if p.Name() != "SecurityProtected" {
				names = append(names, p.Name())
			} else if p.Containers()[0].Ciphered {
				names = append(names, "CipheredMessage")
			}
			for _, inner := range p.Containers() {
				if inner.Type == vector.Type && !inner.Ciphered {
					open(inner.Data)
				}
			}
		}
		open(vector.Hex)
		assert.Equal(t, bareName(vector.Name), bareName(strings.Join(names, ", ")), "%x", vector.Hex)
		outer, _ := Exact[T, P](t, vector.Hex)
		for key, want := range vector.Expect {
			switch ids := P(&outer).Identities(); key {
			case "imsi":
				assert.Equal(t, want, ids.IMSI.String())
			case "msin":
				require.NotNil(t, ids.SUCI, "%x", vector.Hex)
				assert.Equal(t, ids.SUCI.PLMN.MCC()+ids.SUCI.PLMN.MNC()+want, ids.IMSI.String())
				assert.Contains(t, values.String(), "-0-0-"+want+`"`)
			case "address":
				assert.Contains(t, values.String(), `"ipv4":"`+want+`"`)
			default:
				assert.Contains(t, values.String(), `"`+key+`":"`+want+`"`)
			}
		}
	}
	return all
}

// bareName drops what Wireshark's names and ours do not share: spaces, case, remarks,
// and the messages of SMS and of UE policy.
func bareName(name string) string {
	drop := regexp.MustCompile(`\(DTAP\).*|, MANAGE UE POLICY.*|\(.*?\)|UEOriginating| `)
	return strings.ToLower(drop.ReplaceAllString(name, ""))
}

// Pair checks that a literal and model-built octets are the same message.
func Pair[T any, P Root[T]](tb testing.TB, text string, want T) {
	tb.Helper()
	assert.Empty(tb, cmp.Diff(want, Decode[T, P](tb, text)), text)
}

// Refused checks the kind and the path of an error.
func Refused(tb testing.TB, err, kind error, path string) {
	tb.Helper()
	var e *cellcodec.Error
	if assert.ErrorAs(tb, err, &e, path) {
		assert.ErrorIs(tb, err, kind)
		assert.Equal(tb, path, e.Path, "%v", err)
	}
}

// Inside lists containers as "Field type hex", with "ciphered" after one that is.
func Inside(containers []nas.Container) string {
	var list []string
	for _, c := range containers {
		text := fmt.Sprintf("%s %s %x", c.Field, c.Type, c.Data)
		if c.Ciphered {
			text += " ciphered"
		}
		list = append(list, text)
	}
	return strings.Join(list, ", ")
}

// Golden checks that the stored JSON and octets in testdata/golden.jsonl, which has
// each message, still give each other.
func Golden[T any, P Root[T]](t *testing.T) {
	var names []string
	for _, line := range corpus.Lines[corpus.Vector](t, "testdata/golden.jsonl") {
		v, err := Exact[T, P](t, line.Hex)
		require.NoError(t, err)
		text, err := P(&v).MarshalJSON()
		require.NoError(t, err)
		assert.JSONEq(t, string(line.JSON), string(text))
		names = append(names, P(&v).Name())
	}
	assert.Subset(t, names, P(new(T)).Names())
}
