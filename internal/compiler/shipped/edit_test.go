package shipped_test

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
	"github.com/cellcodec/cellcodec/s1ap"
)

func octets(t *testing.T, digits string) []byte {
	t.Helper()
	data, err := hex.DecodeString(digits)
	require.NoError(t, err)
	return data
}

// The octets of these three tests are model-built from X.691.
func TestClearingARepeatedIE(t *testing.T) {
	const id, name, rest = "003b00080000f110000019b0", "003c40030000", "004000070000004000f110" + "0089400140"
	var pdu s1ap.PDU
	require.NoError(t, pdu.UnmarshalBinary(octets(t, "0011002d000005"+id+name+"61"+name+"62"+rest)))
	m := pdu.Message.(*s1ap.S1SetupRequest)
	require.EqualValues(t, "a", *m.ENBname)
	m.ENBname = nil
	pertest.Encodes(t, &pdu, octets(t, "0011001f000003"+id+rest))
}

func TestEditingAnUnknownItem(t *testing.T) {
	var pdu s1ap.PDU
	require.NoError(t, pdu.UnmarshalBinary(octets(t, "200700190000030000400200010008400200010045400600010f40010c")))
	item := &pdu.Message.(*s1ap.ERABReleaseResponse).ERABReleaseListBearerRelComp[0]
	item.ERABID = 5
	_, err := pdu.MarshalBinary()
	require.ErrorIs(t, err, cellcodec.ErrInvalid)
	require.ErrorContains(t, err, "ERABReleaseListBearerRelComp[0].Extra.Item: the element is the unknown IE 271")
	item.Extra = nil
	pertest.Encodes(t, &pdu, octets(t, "200700190000030000400200010008400200010045400600000f40010a"))
}

func TestEditingAnUnknownKindOfMessage(t *testing.T) {
	var pdu s1ap.PDU
	require.NoError(t, pdu.UnmarshalBinary(octets(t, "8102beef")))
	pdu.Message.(*s1ap.UnknownMessage).ProcedureCode = 9
	_, err := pdu.MarshalBinary()
	require.ErrorContains(t, err, "UnknownMessage.ProcedureCode: a message of this kind has no such field")
}

// disturb repeats, drops, moves and disguises the IEs of a JSON value, at any depth.
func disturb(rng *rand.Rand, v any) any {
	switch v := v.(type) {
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(v)) {
			v[key] = disturb(rng, v[key])
		}
	case []any:
		for i := range v {
			v[i] = disturb(rng, v[i])
		}
		for turns := rng.IntN(3); turns > 0 && len(v) > 0; turns-- {
			i, j := rng.IntN(len(v)), rng.IntN(len(v))
			ie, _ := v[i].(map[string]any)
			switch ie = maps.Clone(ie); {
			case ie["criticality"] == nil || ie["id"] == nil:
			case rng.IntN(3) == 0:
				v = slices.Insert(v, j, v[i])
			case rng.IntN(3) == 0 && len(v) > 1:
				v = slices.Delete(v, i, i+1)
			case rng.IntN(3) == 0:
				v[i], v[j] = v[j], v[i]
			case rng.IntN(3) == 0:
				ie["criticality"], v[i] = "notify", ie
			default:
				for key := range ie {
					ie[key] = "beef"
				}
				ie["id"], ie["criticality"], v[i] = 60000, "ignore", ie
			}
		}
		return v
	}
	return v
}

// fields appends every field in v that a user may set, at any depth.
func fields(list []reflect.Value, v reflect.Value) []reflect.Value {
	switch v.Kind() { //nolint:exhaustive // the others have no fields
	case reflect.Pointer, reflect.Interface:
		return fields(list, v.Elem())
	case reflect.Slice:
		for i := range v.Len() {
			list = fields(list, v.Index(i))
		}
	case reflect.Struct:
		if v.Type().ConvertibleTo(reflect.TypeFor[asn1per.BitString]()) {
			break
		}
		for i := range v.NumField() {
			if name := v.Type().Field(i).Name; name != "Extra" {
				list = fields(append(list, v.Field(i)), v.Field(i))
			}
		}
	}
	return list
}

// A field of an irregular message is cleared, or set to a value from another message.
// Then the message is refused, or it decodes to the fields that it was encoded from.
func TestEditsTakeEffect(t *testing.T) {
	same := cmpopts.IgnoreTypes(&asn1per.Extra{}, []asn1per.Problem{})
	for _, name := range []string{"s1ap", "ngap"} {
		rng, c, vectors := rand.New(rand.NewPCG(1, 2)), codecs()[name], corpus.Golden(t, name+".jsonl")
		donors := make(map[reflect.Type][]reflect.Value)
		for _, v := range vectors {
			for _, f := range fields(nil, reflect.ValueOf(c.Bytes(t, v.Hex))) {
				donors[f.Type()] = append(donors[f.Type()], f)
			}
		}
		const edits = 2000
		sent, irregular := 0, 0
		for range edits {
			var tree any
			d := json.NewDecoder(bytes.NewReader(vectors[rng.IntN(len(vectors))].JSON))
			d.UseNumber()
			require.NoError(t, d.Decode(&tree))
			text, err := json.Marshal(disturb(rng, tree))
			require.NoError(t, err)
			edited, got := c.New(), c.New()
			if edited.UnmarshalJSON(text) != nil { // a list has grown too long
				continue
			}
			irregular += min(1, reflect.ValueOf(edited).Elem().FieldByName("Problems").Len())

			all := fields(nil, reflect.ValueOf(edited).Elem().FieldByName("Message"))
			if len(all) == 0 {
				continue
			}
			f := all[rng.IntN(len(all))]
			if from := donors[f.Type()]; len(from) > 0 && rng.IntN(2) == 0 {
				f.Set(from[rng.IntN(len(from))])
			} else {
				f.SetZero()
			}
			data, err := edited.MarshalBinary()
			if err != nil {
				require.ErrorAs(t, err, new(*cellcodec.Error))
				continue
			}
			sent++
			require.NoError(t, got.UnmarshalBinary(data), "%s", text)
			if !reflect.DeepEqual(edited, got) && !cmp.Equal(edited, got, same) {
				t.Fatalf("an edit of %s is lost (-edited +decoded):\n%s", text, cmp.Diff(edited, got, same))
			}
		}
		require.Greater(t, sent, edits/2, name)
		require.Greater(t, irregular, edits/3, name)
	}
}
