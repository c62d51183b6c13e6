package nas_test

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/nas"
)

// framing is what Wireshark shows that is no value: lengths and ids, which
// re-encoding checks, and a timer's unit and count multiplied out.
var framing = []string{
	"gsm_a.len", "gsm_a.common.elem_id", "gsm_a.gm.elem_id", dtap + "emerg_num_info_length", dtap + "mm_timer",
}

func TestVectors(t *testing.T) {
	for _, v := range corpus.Vectors(t, "nas.jsonl") {
		t.Run(v.Name, func(t *testing.T) {
			var want view
			require.NoError(t, json.Unmarshal(v.Expect, &want))
			pdu := decode(t, v.Hex)
			if want["message"] != "" {
				assert.Equal(t, want, pycrateView(pdu))
			} else {
				compareWireshark(t, want, pdu)
				assert.Nil(t, reflect.ValueOf(pdu.Message).Elem().FieldByName("Extra").Interface(), "every IE has a field")
			}
			exact(t, v.Hex)
			codec().Mutations(t, v.Hex)
		})
	}
}

func compareWireshark(t *testing.T, want view, pdu nas.PDU) {
	t.Helper()
	got := viewOf(pdu)
	if imsi := got["e212.imsi"]; imsi != "" {
		// Wireshark guesses a home network from the IMSI's digits.
		delete(want, "e212.mcc")
		delete(want, "e212.mnc")
	}
	if _, ok := pdu.Message.(*nas.LocationUpdatingReject); ok {
		delete(want, dtap+"elem_id")
	}
	for _, name := range slices.Sorted(maps.Keys(want)) {
		if !slices.Contains(framing, name) {
			assert.Equal(t, want[name], got[name], name)
		}
	}
}

// pycrateView restates the fields under pycrate's names, as value octets.
func pycrateView(pdu nas.PDU) view {
	v := view{}
	timer := func(name string, t nas.Timer) { v.add(name, "%02x", uint8(t.Unit)<<5|t.Count) }
	var extra []nas.IE
	switch m := pdu.Message.(type) {
	case *nas.LocationUpdatingAccept:
		v["message"], extra = "MMLocationUpdatingAccept", m.Extra
		v.add("LAI", "%x%04x", m.LAI.PLMN[:], m.LAI.LAC)
		v.add("ID", "f4%08x", uint32(*m.Identity.TMSI))
	case *nas.LocationUpdatingReject:
		v["message"], extra = "MMLocationUpdatingReject", m.Extra
		v.add("RejectCause", "%02x", uint8(m.Cause))
	case *nas.RoutingAreaUpdateAccept:
		v["message"], extra = "GMMRoutingAreaUpdateAccept", m.Extra
		v.add("RAI", "%x%04x%02x", m.RAI.PLMN[:], m.RAI.LAC, m.RAI.RAC)
		timer("PeriodicRAUpdateTimer", m.T3312)
		timer("T3302", *m.T3302)
	case *nas.RoutingAreaUpdateReject:
		v["message"], extra = "GMMRoutingAreaUpdateReject", m.Extra
		v.add("GMMCause", "%02x", uint8(m.Cause))
		timer("T3302", *m.T3302)
	}
	for _, ie := range extra {
		switch {
		case ie.Field != "":
		case ie.ID >= 0x80:
			v.add(fmt.Sprintf("_T_%X", ie.ID>>4), "%x", ie.ID&15)
		default:
			v[fmt.Sprintf("_T_%02X", ie.ID)] = hex.EncodeToString(ie.Value)
		}
	}
	return v
}

// TestGolden holds the JSON form still: stored JSON must open in every release.
func TestGolden(t *testing.T) {
	for _, v := range corpus.Lines[corpus.Vector](t, filepath.Join("testdata", "golden.jsonl")) {
		t.Run(v.Name, func(t *testing.T) {
			require.True(t, strings.HasPrefix(v.Source, "model-built"))
			var pdu nas.PDU
			require.NoError(t, pdu.UnmarshalJSON(v.JSON))
			assert.Equal(t, []byte(v.Hex), encode(t, pdu))
			assert.Equal(t, pdu, decode(t, v.Hex))
			text, err := json.Marshal(pdu)
			require.NoError(t, err)
			assert.JSONEq(t, string(v.JSON), string(text))
			codec().Mutations(t, v.Hex)
		})
	}
}
