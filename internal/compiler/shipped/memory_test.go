package shipped_test

import (
	"bytes"
	"errors"
	"reflect"
	"runtime"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/ngap"
	"github.com/cellcodec/cellcodec/s1ap"
)

// reached returns the octets that v points to, at any depth.
func reached(v reflect.Value) (n int) {
	switch v.Kind() { //nolint:exhaustive // the others point to nothing
	case reflect.Interface:
		return reached(v.Elem())
	case reflect.Pointer:
		if !v.IsNil() {
			n = int(v.Type().Elem().Size()) + reached(v.Elem())
		}
	case reflect.String:
		n = v.Len()
	case reflect.Slice:
		n = v.Len() * int(v.Type().Elem().Size())
		for i := range v.Len() {
			n += reached(v.Index(i))
		}
	case reflect.Struct:
		for i := range v.NumField() {
			n += reached(v.Field(i))
		}
	}
	return n
}

func liveHeap() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // empties the pools
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

// requireBound keeps some values among many that are dropped, so that memory which they
// shared with those would count.
func requireBound(t *testing.T, name string, newRoot func() cellcodec.Root, data []byte) {
	t.Helper()
	require.NoError(t, newRoot().UnmarshalBinary(data), name)
	kept := make([]cellcodec.Root, max(2, min(64, 1<<18/len(data))))
	before := liveHeap()
	for i := range 4 * len(kept) {
		kept[i/4] = newRoot()
		require.NoError(t, kept[i/4].UnmarshalBinary(data))
	}
	alive := (liveHeap() - before) / len(kept)
	used := reached(reflect.ValueOf(kept[0]))
	require.LessOrEqual(t, alive, 2*used+512, "%s: the value uses %d octets", name, used)
	runtime.KeepAlive(kept)
	runtime.KeepAlive(data)
}

func TestValueKeepsLittleAlive(t *testing.T) {
	cs := codecs()
	for _, file := range []string{"s1ap.jsonl", "ngap.jsonl", "lte.jsonl", "umts.jsonl", "nr-rrc.jsonl"} {
		vectors := typed(corpus.Golden(t, file))
		for i := 0; i < len(vectors); i += 1 + len(vectors)/15 {
			requireBound(t, vectors[i].Name, cs[vectors[i].Type].New, vectors[i].Hex)
		}
	}

	// These leave the spares of their bundles unused.
	requireBound(t, "a later SystemInformation", cs["lte-bcch-dl-sch"].New, []byte{0x30})
	requireBound(t, "NGSetupRequest with no IE", cs["ngap"].New, []byte{0, 21, 0, 3, 0, 0, 0})

	encode := func(m s1ap.Message) []byte {
		data, err := s1ap.PDU{Message: m}.MarshalBinary()
		require.NoError(t, err)
		return data
	}
	bearers := make(s1ap.ERABToBeSetupListBearerSUReq, 256)
	for i := range bearers { // strings of the sizes that fill their blocks worst
		bearers[i].NASPDU = make([]byte, 128-i%2)
		bearers[i].TransportLayerAddress.Bytes, bearers[i].TransportLayerAddress.Len = make([]byte, 4), 32
	}
	for name, data := range map[string][]byte{
		"a megabyte of padding": append(encode(&s1ap.DownlinkNASTransport{NASPDU: []byte{7}}), make([]byte, 1000_000)...),
		"fragments":             encode(&s1ap.DownlinkNASTransport{NASPDU: make([]byte, 1<<16+1)}),
		"many strings":          encode(&s1ap.ERABSetupRequest{ERABToBeSetupListBearerSUReq: bearers}),
	} {
		requireBound(t, name, cs["s1ap"].New, data)
	}
}

func TestUsualPartsShareAnAllocation(t *testing.T) {
	sent := ngap.PDU{Message: &ngap.UplinkNASTransport{
		NASPDU:                  []byte{0x7e, 0, 0x43},
		UserLocationInformation: ngap.UserLocationInformation{UserLocationInformationNR: new(ngap.UserLocationInformationNR)},
	}}
	data, err := sent.MarshalBinary()
	require.NoError(t, err)
	var got ngap.PDU
	require.EqualValues(t, 1, testing.AllocsPerRun(100, func() { err = got.UnmarshalBinary(data) }))
	require.NoError(t, err)
	require.Equal(t, sent, got)
}

// A short message is decoded on the stack, which moves when it grows. Each goroutine
// starts with a small one, and the sizes lie on both sides of what is short.
func TestValuesOutliveTheStack(t *testing.T) {
	sent, got := make([]s1ap.PDU, 400), make([]s1ap.PDU, 400)
	errs, cut, wantCut := make([]error, len(sent)), make([]error, len(sent)), make([]error, len(sent))
	var wg sync.WaitGroup
	for i := range sent {
		sent[i].Message = &s1ap.DownlinkNASTransport{NASPDU: bytes.Repeat([]byte{byte(i) | 1}, 1+i)}
		data, err := sent[i].MarshalBinary()
		require.NoError(t, err)
		wg.Go(func() { errs[i] = got[i].UnmarshalBinary(data) })
		bad := bytes.Clone(data)
		bad[len(bad)-2-i] ^= 1 // the length of the NAS-PDU
		wantCut[i] = new(asn1per.Decoder).Decode(bad, new(s1ap.PDU))
		require.Error(t, wantCut[i])
		wg.Go(func() { cut[i] = new(s1ap.PDU).UnmarshalBinary(bad) })
	}
	wg.Wait()
	runtime.GC()
	require.NoError(t, errors.Join(errs...))
	require.Equal(t, sent, got)
	require.Equal(t, wantCut, cut)
}

// A message that is built to be sent can stay on the stack, with code or with a layout.
func TestEncodingALiteralAllocatesNothing(t *testing.T) {
	codectest.SkipUnderRace(t)
	out := make([]byte, 0, 64)
	var errs [2]error
	require.Zero(t, testing.AllocsPerRun(100, func() {
		_, errs[0] = s1ap.PDU{Message: &s1ap.DownlinkNASTransport{NASPDU: []byte{7, 0x55, 1}}}.AppendBinary(out)
		_, errs[1] = s1ap.PDU{Message: &s1ap.ErrorIndication{Cause: &s1ap.Cause{Misc: new(s1ap.CauseMiscUnspecified)}}}.AppendBinary(out)
	}))
	require.Zero(t, errs)
}
