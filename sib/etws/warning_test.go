package etws

import (
	"bytes"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/lte"
)

type vector struct {
	Name        string
	ID          sib.MessageID `json:"message_identifier"`
	Serial      sib.Serial    `json:"serial_number"`
	Scheme      Scheme        `json:"data_coding_scheme"`
	Text        string
	SegmentSize int `json:"segment_size"`
	S1AP, SIB10 corpus.Hex
	SIB11       []corpus.Hex
}

// vectors are model-built, and Wireshark shows their text.
func vectors(t testing.TB) []vector { return corpus.Lines[vector](t, "testdata/warnings.jsonl") }

func (v vector) warning() Warning {
	w := must(NewWarning(v.ID, v.Serial, v.Text))
	*w.Content = must(EncodeTextAs(v.Scheme, v.Text))
	return w
}

func TestVectors(t *testing.T) {
	for _, v := range vectors(t) {
		got, err := WarningFrom(message[*s1ap.WriteReplaceWarningRequest](v.S1AP))
		require.NoError(t, err)
		require.Equal(t, v.Text, must(got.Text()))
		require.Equal(t, v.warning(), got)

		require.Equal(t, []byte(v.S1AP), write(v.warning(), func(m *s1ap.WriteReplaceWarningRequest) {
			m.WarningAreaList = &s1ap.WarningAreaList{EmergencyAreaIDList: s1ap.EmergencyAreaIDList{{0, 0, 10}}}
		}), v.Name)
		var sent []corpus.Hex
		for _, m := range must(v.warning().Messages(v.SegmentSize)) {
			sent = append(sent, wire(&m))
		}
		require.Equal(t, append([]corpus.Hex{v.SIB10}, v.SIB11...), sent, v.Name)
	}
}

func TestVectorsShuffled(t *testing.T) {
	var (
		air  []corpus.Hex
		want []Warning
	)
	for _, v := range vectors(t) {
		for range 3 {
			air = append(append(air, v.SIB10), v.SIB11...)
		}
		want = append(want, v.warning().primaryOnly(), v.warning().textOnly())
	}
	for seed := range uint64(100) {
		rand.New(rand.NewPCG(seed, 0)).Shuffle(len(air), func(i, j int) { air[i], air[j] = air[j], air[i] })
		var (
			r   Reassembler
			got []Warning
		)
		for _, data := range air {
			var m lte.BCCHDLSCHMessage
			got = append(got, must(r.Add(must(&m, m.UnmarshalBinary(data))))...)
		}
		require.ElementsMatch(t, want, got)
		require.Empty(t, r.Flush())
	}
}

func TestTshark(t *testing.T) {
	var alphabet strings.Builder
	for _, r := range append(basic[:], extended[:]...) {
		if r > ' ' && r != ',' && r != '\\' && r != '"' {
			alphabet.WriteRune(r)
		}
	}
	warnings := []Warning{quake(0x3001, english), quake(2, japanese), quake(3, alphabet.String()), must(NewWarning(0x1112, 4, english))}
	var (
		requests, blocks [][]byte
		ends             []int
	)
	for _, w := range warnings {
		requests = append(requests, write(w))
		for _, m := range must(w.Messages(50)) {
			blocks = append(blocks, wire(&m))
		}
		ends = append(ends, len(blocks)-1)
	}
	s1 := tshark.Run(t, tshark.Config{Dissector: "s1ap", Fields: []string{"s1ap.WarningMessageContents.decoded_page", "s1ap.MessageIdentifier"}}, requests...)
	const page, alert = "lte-rrc.warningMessageSegment.decoded_page", "lte-rrc.warningType.emergency_user_alert"
	air := tshark.Run(t, tshark.Config{Dissector: "lte-rrc.bcch.dl.sch", Fields: []string{page, alert}}, blocks...)
	for i, w := range warnings {
		s1[i].Check(t, map[string]string{"s1ap.MessageIdentifier": strconv.Itoa(int(w.ID))})
		air[ends[i]].Check(t, nil)
		for _, shown := range [][]string{s1[i].Fields["s1ap.WarningMessageContents.decoded_page"], air[ends[i]].Fields[page]} {
			text := strings.NewReplacer("\r", "", `\r`, "").Replace(strings.Join(shown, ""))
			require.Equal(t, []string{english, japanese, alphabet.String(), english}[i], text)
		}
	}
	require.Contains(t, []string{"1", "True"}, air[0].Field(alert))
}

func TestCMAS(t *testing.T) {
	w := amber(1)
	w.Coordinates = bytes.Repeat([]byte{1, 2, 3}, 33)
	request := message[*s1ap.WriteReplaceWarningRequest](write(w))
	require.NotNil(t, request.ConcurrentWarningMessageIndicator)
	require.Equal(t, w, must(WarningFrom(request)))
	for size := 3; size < 200; size++ {
		var (
			r   Reassembler
			got []Warning
		)
		for _, m := range must(w.Messages(size)) {
			block := sib.Find[lte.SystemInformationBlockType12R9](&m)
			require.LessOrEqual(t, len(block.WarningMessageSegmentR9)+len(block.WarningAreaCoordinatesSegmentR15), size)
			got = append(got, must(r.Add(&m))...)
		}
		require.Equal(t, []Warning{w}, got, size)
	}
}

func TestRequestPeriod(t *testing.T) {
	m := must(quake(1, "a").Request(4096*time.Second, 1))
	require.Equal(t, new(s1ap.ExtendedRepetitionPeriod(4096)), m.ExtendedRepetitionPeriod)
	require.Nil(t, must(quake(1, "a").Request(4095*time.Second, 1)).ExtendedRepetitionPeriod)
	for _, period := range []time.Duration{-time.Second, time.Millisecond, 131072 * time.Second} {
		_, err := quake(1, "a").Request(period, 1)
		require.ErrorIs(t, err, cellcodec.ErrRange)
	}
}

func TestBadWarnings(t *testing.T) {
	text := quake(1, "a").Content
	for want, w := range map[string]Warning{
		"neither":             {},
		"CMAS warning has no": {CMAS: true, Primary: new(sib.Primary)},
		"0 octets":            {Content: new(Content)},
		"only a CMAS":         {Content: text, Coordinates: []byte{1}},
		"1025 octets":         {Content: text, CMAS: true, Coordinates: make([]byte, 1025)},
		"128 is not in":       {Primary: &sib.Primary{Type: 128}},
	} {
		_, err := w.Request(0, 1)
		require.ErrorContains(t, err, want)
		_, err = w.Messages(0)
		require.ErrorContains(t, err, want)
	}
	_, err := quake(1, "a").Messages(1)
	require.EqualError(t, err, "etws: SegmentSize: 84 octets need 84 segments of 1, and the most is 64")
	_, err = WarningFrom(&s1ap.WriteReplaceWarningRequest{WarningMessageContents: text.Data})
	require.ErrorIs(t, err, cellcodec.ErrMissing)
	_, err = NewWarning(0x1112, 1, "")
	require.ErrorIs(t, err, cellcodec.ErrMissing)
}
