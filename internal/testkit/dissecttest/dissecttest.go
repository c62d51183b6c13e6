// Package dissecttest checks what package dissect promises for any input. The native
// fuzz targets of dissect are here, since its own tests link the generated packages,
// whose coverage counters would slow them down.
package dissecttest

import (
	"encoding/json"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/dissect"
	"github.com/cellcodec/cellcodec/internal/catalog"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// Bytes checks any octets: a Decoder that is reused gives what a fresh one does, the
// tree prints, and each message in it has a typed error, or else encodes again and goes
// through JSON unchanged.
func Bytes(tb testing.TB, reused *dissect.Decoder, typeName string, data []byte) {
	tb.Helper()
	t, err := dissect.Decode(typeName, data)
	require.NotNil(tb, t, "%v", err)
	again, againErr := reused.Decode(typeName, data)
	require.Equal(tb, err, againErr, "reuse differs from fresh")
	require.Equal(tb, t.String(), again.String(), "reuse differs from fresh")
	require.Equal(tb, t.Summary(), again.Summary(), "reuse differs from fresh")
	require.Subset(tb, dissect.Types(), t.Better())
	messages(tb, t)
}

func messages(tb testing.TB, t *dissect.Tree) {
	tb.Helper()
	for _, inner := range t.Inner {
		messages(tb, inner)
	}
	if t.Err != nil {
		require.ErrorAs(tb, t.Err, new(*cellcodec.Error))
		return
	}
	RoundTrip(tb, t)
}

// RoundTrip checks that a message which decoded encodes again, and goes through JSON
// unchanged. Only ASN.1 may encode to other bits, as where padding was not zero.
func RoundTrip(tb testing.TB, t *dissect.Tree) {
	tb.Helper()
	if _, err := t.Check(); err != nil && (t.Value() != nil || !strings.Contains(err.Error(), "encodes differently")) {
		tb.Fatalf("%s %x: %v", t.Type, t.Data, err)
	}
	text, err := t.MarshalJSON()
	require.NoError(tb, err, "%s %x", t.Type, t.Data)
	require.True(tb, json.Valid(text), "%s %x gives %s", t.Type, t.Data, text)
	data, err := dissect.Encode(t.Type, text)
	require.NoError(tb, err, "%s %x: its own JSON is refused: %s", t.Type, t.Data, text)
	require.Equal(tb, canonical(tb, t), data, "%s %x changed on its way through JSON", t.Type, t.Data)
}

// canonical returns what a message's JSON must encode to, found with no JSON.
func canonical(tb testing.TB, t *dissect.Tree) []byte {
	tb.Helper()
	if t.Value() != nil {
		return t.Data
	}
	at := places()[t.Type]
	root := schema.Root{Type: at.protocol.Table.Type(at.line), Variant: at.protocol.Variant}
	w := schema.Walker{Stray: true}
	n, _, err := w.Decode(root, t.Data)
	require.NoError(tb, err, "%s %x", t.Type, t.Data)
	data, err := root.Encode(&n)
	require.NoError(tb, err, "%s %x", t.Type, t.Data)
	return data
}

// place is where the catalog has a type.
type place struct {
	protocol *catalog.Protocol
	line     int
}

var places = sync.OnceValue(func() map[string]place {
	byName := map[string]place{}
	for _, p := range catalog.All() {
		for line, name := range p.Types() {
			for _, each := range []string{p.Name + ":" + name, p.TypeName(name)} {
				if _, taken := byName[each]; !taken {
					byName[each] = place{p, line}
				}
			}
		}
	}
	return byName
})

// JSON checks any text: it is refused with a typed error, or else encodes to a message
// that passes [RoundTrip].
func JSON(tb testing.TB, typeName string, text []byte) {
	tb.Helper()
	data, err := dissect.Encode(typeName, text)
	if err != nil {
		require.ErrorAs(tb, err, new(*cellcodec.Error))
		return
	}
	t, err := dissect.Decode(typeName, data)
	require.NoError(tb, err, "%s encodes to %x", text, data)
	RoundTrip(tb, t)
}

// ToJSON returns the JSON of a message that must decode.
func ToJSON(tb testing.TB, typeName string, data []byte) []byte {
	tb.Helper()
	t, err := dissect.Decode(typeName, data)
	require.NoError(tb, err, "%s %x", typeName, data)
	text, err := t.MarshalJSON()
	require.NoError(tb, err, "%s %x", typeName, data)
	return text
}
