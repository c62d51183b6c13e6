package etws

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/proposal"
)

func kill(w Warning) []byte {
	return pdu(&s1ap.KillRequest{MessageIdentifier: s1ap.MessageIdentifier(w.ID), SerialNumber: s1ap.SerialNumber(w.Serial)})
}

func repeat(period s1ap.RepetitionPeriod, count s1ap.NumberofBroadcastRequest) func(*s1ap.WriteReplaceWarningRequest) {
	return func(m *s1ap.WriteReplaceWarningRequest) {
		m.RepetitionPeriod, m.NumberofBroadcastRequest = period, count
	}
}

// step is an S1AP message at some second, or Advance if there is none.
type step struct {
	second int
	data   []byte
	want   string
}

func TestENB(t *testing.T) {
	a, b, long := quake(1, "a"), quake(2, "b"), quake(3, strings.Repeat("a", 300))
	const first, again = "completed page-etws sib1[10,11] sib10/1 sib11/1", "page-etws sib1[10,11] sib10/1 sib11/1"
	onCoast := func(m *s1ap.WriteReplaceWarningRequest) {
		m.WarningAreaList = &s1ap.WarningAreaList{EmergencyAreaIDList: s1ap.EmergencyAreaIDList{coast}}
	}
	inTAI := func(m *s1ap.WriteReplaceWarningRequest) {
		m.WarningAreaList = &s1ap.WarningAreaList{TrackingAreaListforWarning: s1ap.TAIListforWarning{{PLMNidentity: s1ap.NewPLMNidentity(home), TAC: s1ap.TAC{0, 1}}}}
	}
	draft := func(stamp, serial string) string {
		mark, _, _ := strings.Cut(stamp, "@")
		return "completed page-etws draft1[" + stamp + ",sib10,sib11] sib10/" + serial + " draft11[" + mark + "]"
	}
	for name, c := range map[string]struct {
		config ENBConfig
		steps  []step
		idle   bool // at the end
	}{
		"repeats, then ends": {idle: true, steps: []step{{0, write(a), first}, {9, nil, ""}, {10, nil, again}, {20, nil, again}, {29, nil, ""}, {30, nil, "sib1[]"}}},
		"pages only at first": {config: ENBConfig{Pagings: 2},
			steps: []step{{0, write(a), first}, {10, nil, again}, {20, nil, "sib1[10,11] sib10/1 sib11/1"}}},
		"extended period": {steps: []step{{0, pdu(must(a.Request(5000*time.Second, 2))), first}, {4999, nil, ""}, {5000, nil, again}}},
		"segments":        {steps: []step{{0, write(long), "completed page-etws sib1[10,11] sib10/3 sib11/3 sib11/3"}}},
		"second MME":      {steps: []step{{0, write(a), first}, {5, write(a), "completed"}, {10, nil, again}}},
		"second MME, late": {steps: []step{{0, write(a, repeat(0, 1)), first}, {1, nil, "sib1[]"},
			{60, write(a), "completed"}, {61, write(a), first}}},
		"replaced": {steps: []step{{0, write(a), first}, {1, write(b.primaryOnly()), "completed page-etws sib1[10] sib10/2"},
			{2, write(a), "completed"}, {11, nil, "page-etws sib1[10] sib10/2"}}},
		"primary, then text": {steps: []step{{0, write(a.primaryOnly()), "completed page-etws sib1[10] sib10/1"}, {1, write(a.textOnly()), first}}},
		"text, then primary": {steps: []step{{0, write(a.textOnly()), "completed page-etws sib1[11] sib11/1"},
			{1, write(a.primaryOnly(), repeat(0, 0)), first}, {11, nil, again}, {21, nil, "sib1[]"}}, idle: true},
		"count of 0": {steps: []step{{0, write(a, repeat(10, 0)), "completed page-etws sib1[10] sib10/1 refused"}, {10, nil, "sib1[]"}}, idle: true},
		"count of 0, concurrent": {steps: []step{{0, write(a, repeat(10, 0), func(m *s1ap.WriteReplaceWarningRequest) {
			m.ConcurrentWarningMessageIndicator = new(s1ap.ConcurrentWarningMessageIndicatorTrue)
		}), first}, {10, nil, again}}},
		"period of 0": {steps: []step{{0, write(a.textOnly(), repeat(0, 2)), "none refused"}}, idle: true},
		"too many segments": {config: ENBConfig{SegmentSize: 1},
			steps: []step{{0, write(a.textOnly()), "none refused"}, {0, write(a), "completed page-etws sib1[10] sib10/1 refused"}}},
		"no scheme": {steps: []step{{0, write(a, func(m *s1ap.WriteReplaceWarningRequest) { m.DataCodingScheme = nil }), "none refused"}}, idle: true},
		"killed": {idle: true, steps: []step{{0, write(a), first}, {1, kill(b), "none"}, {2, kill(a), "cancelled sib1[]"},
			{3, kill(a), "cancelled"}, {4, write(a), "none refused"}, {5, write(b), "none refused"}}},
		"kill all": {idle: true, steps: []step{{0, write(a), first}, {0, write(amber(1)), "completed page-cmas sib1[10,11,12] sib12/1"},
			{1, pdu(&s1ap.KillRequest{KillAllWarningMessages: new(s1ap.KillAllWarningMessagesTrue)}), "cancelled sib1[]"}}},
		"CMAS": {config: ENBConfig{MaxConcurrent: 2}, steps: []step{
			{0, write(amber(1), repeat(10, 0)), "completed page-cmas sib1[12] sib12/1"},
			{1, write(amber(2), repeat(10, 1)), "completed page-cmas sib1[12] sib12/2"},
			{2, write(amber(3)), "none refused"}, {11, nil, "page-cmas sib1[12] sib12/1 sib1[12]"}, {9999, nil, "page-cmas sib1[12] sib12/1"}}},
		"a standard eNB ignores marks": {steps: []step{{0, write(a, marked(coast, 5)), first}}},
		"relays the mark": {idle: true, config: ENBConfig{Marking: MarkFromMME}, steps: []step{
			{0, write(a, marked(coast, 5)), draft("5@000001", "1")}, {1, write(a, marked(coast, 9)), "completed"},
			{2, write(quake(1, "other"), marked(coast, 6)), draft("6@000001", "1")}, {3, kill(a), "cancelled draft1[6]"}}},
		"no mark for this cell": {config: ENBConfig{Marking: MarkFromMME}, steps: []step{
			{0, write(a, marked(bay, 5)), draft("1", "1")}, {1, write(b, marked(coast, 32)), draft("2", "2")}, {2, write(amber(1)), "none refused"}}},
		"a mark comes round again": {config: ENBConfig{Marking: MarkFromMME}, steps: []step{
			{0, write(a, marked(coast, 5)), draft("5@000001", "1")}, {1, write(b, marked(coast, 5)), draft("5", "2")},
			{2, write(quake(4, "d"), marked(coast, 6)), draft("6@000001", "4")},
			{2 + 3*3600, write(a, marked(coast, 5)), draft("5@000001", "1")}}},
		"mark from serial": {config: ENBConfig{Marking: MarkFromSerial}, steps: []step{
			{0, write(quake(0x53, "a")), draft("6@000001", "83")}, {1, write(b, onCoast), draft("2@000001", "2")}, {2, write(a, inTAI), draft("1", "1")}}},
		"area from serial": {config: ENBConfig{Marking: AreaFromSerial}, steps: []step{
			{0, write(must(NewWarning(sib.MessageTest, 0x1234, "a"))), draft("0@031234", "4660")}}},
	} {
		e := testENB(c.config)
		for i, s := range c.steps {
			var got []Action
			if s.data != nil {
				got = must(e.Receive(at(s.second), s.data))
			} else {
				due, ok := e.Deadline()
				require.Equal(t, s.want != "", ok && !due.After(at(s.second)), "%s, step %d", name, i)
				got = e.Advance(at(s.second))
			}
			require.Equal(t, s.want, story(got), "%s, step %d", name, i)
		}
		_, busy := e.Deadline()
		require.Equal(t, c.idle, !busy, name)
	}
}

func TestENBRelaysWithoutReading(t *testing.T) {
	w := Warning{ID: 1, Content: &Content{0x44, []byte{0xff, 1, 2}}}
	sent := only[Broadcast](must(testENB(ENBConfig{Marking: MarkFromMME}).Receive(start, write(w, marked(coast, 7)))))
	var m proposal.DraftSIB11
	require.NoError(t, m.UnmarshalBinary(sent[2].Data))
	require.Equal(t, []byte{0, 1, 0, 0, 0x44, 0xff, 1, 2}, m.SecondaryNotification[:8])
}

// Cells 1 and 2 are in tracking area 1, and cell 3 in 2.
func TestENBAreas(t *testing.T) {
	plmn := s1ap.NewPLMNidentity(home)
	var (
		replies [][]byte
		want    []map[string]string
	)
	fields := []string{"s1ap.CellIdentity", "s1ap.tAC", "s1ap.emergencyAreaID", "s1ap.numberOfBroadcasts"}
	for _, c := range []struct {
		list  *s1ap.WarningAreaList
		cells []uint32
		shown string
	}{
		{nil, []uint32{1, 2, 3}, "1,2,3 - - 2,2,2"},
		{&s1ap.WarningAreaList{CellIDList: []s1ap.EUTRANCGI{{PLMNidentity: plmn, CellID: 2}, {CellID: 3}}}, []uint32{2}, "2 - - 2"},
		{&s1ap.WarningAreaList{TrackingAreaListforWarning: []s1ap.TAI{{PLMNidentity: plmn, TAC: s1ap.TAC{0, 1}}}}, []uint32{1, 2}, "1,2 1 - 2,2"},
		{&s1ap.WarningAreaList{EmergencyAreaIDList: s1ap.EmergencyAreaIDList{bay, coast}}, []uint32{1, 3}, "1,3,3 - 000001,000002 2,2,2"},
		{&s1ap.WarningAreaList{EmergencyAreaIDList: s1ap.EmergencyAreaIDList{{9}}}, nil, "- - - -"},
	} {
		e := testENB(ENBConfig{Cells: []Cell{testCell(1, coast), testCell(2), testCell(3, coast, bay)}})
		actions := must(e.Receive(start, write(quake(1, "a"), func(m *s1ap.WriteReplaceWarningRequest) { m.WarningAreaList = c.list })))
		var paged []uint32
		for _, b := range only[Broadcast](actions) {
			if b.Kind == Paging {
				paged = append(paged, b.Cell)
			}
		}
		require.Equal(t, c.cells, paged)
		e.Advance(at(10))
		killed := must(e.Receive(at(11), pdu(&s1ap.KillRequest{MessageIdentifier: 0x1100, SerialNumber: 1, WarningAreaList: c.list})))
		replies = append(replies, actions[0].(Reply).Data, killed[0].(Reply).Data)
		for _, n := range []int{3, 4} {
			values := map[string]string{}
			for i, value := range strings.Fields(c.shown)[:n] {
				values[fields[i]] = strings.TrimPrefix(value, "-")
			}
			want = append(want, values)
		}
	}
	t.Run("tshark", func(t *testing.T) {
		for i, frame := range tshark.Run(t, tshark.Config{Dissector: "s1ap", Fields: fields}, replies...) {
			for j, id := range frame.Fields[fields[0]] {
				frame.Fields[fields[0]][j] = strings.TrimLeft(id, "0x")
			}
			frame.Check(t, want[i])
		}
	})
}

func TestENBErrors(t *testing.T) {
	e := testENB(ENBConfig{})
	_, err := e.Receive(start, write(quake(1, "a"))[:20])
	require.ErrorIs(t, err, cellcodec.ErrTruncated)
	_, err = e.Receive(start, pdu(new(s1ap.KillResponse)))
	require.ErrorIs(t, err, ErrUnexpected)
	_, err = e.Receive(start, pdu(&s1ap.KillRequest{Extra: &asn1per.Extra{Missing: []uint16{s1ap.IDSerialNumber}}}))
	require.ErrorContains(t, err, "missing IE 112")
	_, ok := e.SIB1(2)
	require.False(t, ok)

	edited := func(edit func(*sib.SIB1)) []Cell { c := testCell(1); edit(&c.SIB1); return []Cell{c} }
	schedule := func(t sib.BlockType) []Cell {
		return edited(func(v *sib.SIB1) { v.Schedule = []sib.Scheduling{{Period: warningPeriod, Blocks: []sib.BlockType{t}}} })
	}
	for want, config := range map[string]ENBConfig{
		"0 are not in":          {},
		"two have":              {Cells: []Cell{testCell(1), testCell(1)}},
		"not a marking":         {Cells: []Cell{testCell(1)}, Marking: 4},
		"negative":              {Cells: []Cell{testCell(1)}, SegmentSize: -1},
		"PLMNs":                 {Cells: []Cell{{}}},
		"SIB11 is for the eNB":  {Cells: schedule(11)},
		"cannot schedule SIB13": {Cells: schedule(13), Marking: MarkFromMME},
		"no band 66":            {Cells: edited(func(v *sib.SIB1) { v.Band = 66 }), Marking: MarkFromMME},
	} {
		_, err := NewENB(config)
		require.ErrorContains(t, err, want)
	}
}

// The bits are worked out from the ASN.1 module by X.691.
func TestDraftSIB1Bits(t *testing.T) {
	e := testENB(ENBConfig{Marking: MarkFromMME})
	must(e.Receive(start, write(quake(1, "a").primaryOnly(), marked(coast, 21))))
	want := "010" + // of TDD, area identifier and extension, the second
		"1" + "000" + "0000 0000 0001" + "0" + "0000 0001" + "0" + // one PLMN, 001-01, not reserved
		"0000000000000001" + "0000000000000000000000000001" + "0 1 0 0" + // TAC, cell and flags
		"0" + "000000" + "000000" + // q-Rxlevmin -70, band 1
		"00001" + "0 001 00001 0 0001" + "0 001 00001 0 1000" + // rf16 with SIB3, rf16 with SIB10
		"101" + "00000" + "10101" + "000000000000000000000001" // window, value tag, mark, area
	want = strings.ReplaceAll(want, " ", "")
	sent, _ := e.SIB1(1)
	var got strings.Builder
	for i := range len(want) {
		got.WriteByte('0' + sent.Data[i/8]>>(7-i%8)&1)
	}
	require.Equal(t, want, got.String())
	require.Len(t, sent.Data, (len(want)+7)/8)
}

// FuzzENB gives an eNB any S1AP, and a mobile both what it sends and the input itself.
func FuzzENB(f *testing.F) {
	var seed []byte
	for _, data := range [][]byte{write(quake(1, "a"), marked(coast, 3)), write(amber(1)), kill(amber(1))} {
		seed = append(append(seed, byte(len(data))), data...)
	}
	for marking := range uint8(4) {
		f.Add(marking, seed)
	}
	f.Fuzz(func(t *testing.T, marking uint8, input []byte) {
		e, m := testENB(ENBConfig{Marking: Marking(marking % 4)}), must(NewMobile(MobileConfig{}))
		m.Enter(1)
		for i, data := range frames(input) {
			actions, _ := e.Receive(at(7*i), data)
			actions = append(actions, e.Advance(at(7*i))...)
			require.NotContains(t, story(actions), "?")
			for _, b := range append(only[Broadcast](actions), Broadcast{1, Kind(marking >> 2 % 5), data}) {
				if _, err := m.Receive(at(7*i), b); err != nil {
					require.ErrorAs(t, err, new(*cellcodec.Error))
				}
			}
			require.LessOrEqual(t, e.timers.Len(), 1+defaultMaxConcurrent)
		}
	})
}
