package gsm_test

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	"github.com/cellcodec/cellcodec/nas/gsm"
)

// samplesOf returns 100 samples of a message, and then one that has every field set.
func samplesOf(t *testing.T, rng *rand.Rand, name string) []gsm.PDU {
	pdus := make([]gsm.PDU, 101)
	for i := range pdus {
		require.NoError(t, pdus[i].SampleNamed(rng, name))
	}
	full := reflect.ValueOf(pdus[100].Message).Elem()
	for i := range full.NumField() - 1 { // all but Extra
		for _, pdu := range pdus {
			if full.Field(i).IsZero() {
				full.Field(i).Set(reflect.ValueOf(pdu.Message).Elem().Field(i))
			}
		}
		require.False(t, full.Field(i).IsZero(), "no sample of %s has %s", name, full.Type().Field(i).Name)
	}
	return pdus
}

func TestTshark(t *testing.T) {
	var (
		rng      = rand.New(rand.NewPCG(1, 2))
		pdus     []gsm.PDU
		messages [][]byte
		wants    []map[string]string
	)
	for _, name := range new(gsm.PDU).Names() {
		pdus = append(pdus, samplesOf(t, rng, name)...)
	}
	for _, pdu := range pdus {
		messages, wants = append(messages, encode(t, pdu)), append(wants, viewOf(t, pdu))
	}
	frames := tshark.Run(t, tshark.Config{Dissector: "gsm_a_dtap", Fields: tshark.Names(wants...)}, messages...)
	for len(frames) > 0 {
		t.Run(pdus[0].Name(), func(t *testing.T) {
			for i, frame := range frames[:101] {
				if frame.Check(t, wants[i]); t.Failed() {
					t.Fatalf("in %x\n%v", messages[i], pdus[i].Message)
				}
			}
		})
		frames, pdus, messages, wants = frames[101:], pdus[101:], messages[101:], wants[101:]
	}
}
