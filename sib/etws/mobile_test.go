package etws

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib"
)

// town is a mobile, cells 1 and 2 on the coast, and cell 3 in the bay.
type town struct {
	*testing.T
	*Mobile
	enb *ENB
	now time.Time
}

func newTown(t *testing.T, marking Marking) *town {
	e := testENB(ENBConfig{Marking: marking, Pagings: 1, SegmentSize: 50, Cells: []Cell{testCell(1, coast), testCell(2, coast), testCell(3, bay)}})
	w := &town{t, must(NewMobile(MobileConfig{})), e, start}
	w.enter(1)
	return w
}

func (t *town) enter(cell uint32) {
	t.Enter(cell)
	sib1, _ := t.enb.SIB1(cell)
	hear(t.T, t.Mobile, t.now, []Action{sib1})
}

// send gives the eNB a warning with the same mark for both areas.
func (t *town) send(w Warning, mark uint8) []Action {
	m := must(w.Request(10*time.Second, 10000))
	m.Extra = markIE(DefaultMarkIE, []s1ap.EmergencyAreaID{coast, bay}, map[s1ap.EmergencyAreaID]uint8{coast: mark, bay: mark})
	return must(t.enb.Receive(t.now, pdu(m)))
}

func (t *town) wait(d time.Duration) []Action {
	t.now = t.now.Add(d)
	return t.enb.Advance(t.now)
}

func (t *town) hear(actions []Action, lost ...Kind) []Warning {
	return hear(t.T, t.Mobile, t.now, actions, lost...)
}

func both(w Warning) []Warning { return []Warning{w.primaryOnly(), w.textOnly()} }

func TestMobileStandard(t *testing.T) {
	m, a := newTown(t, Unmarked), quake(1, "a")
	require.False(t, m.Reading())
	require.Equal(t, both(a), m.hear(m.send(a, 0)))
	require.Empty(t, m.hear(m.wait(10*time.Second)))
	require.Equal(t, Stats{Reads: 1}, m.Stats())

	m.enter(2)
	require.True(t, m.Reading(), "it reads in each new cell")
	require.Empty(t, m.hear(m.wait(10*time.Second)), "and delivers once")
	require.False(t, m.Reading())
	require.Equal(t, Stats{Reads: 2}, m.Stats())

	b := quake(2, "b")
	actions := m.send(b, 0)
	require.Empty(t, m.hear(actions, Paging), "nothing else tells of a replaced warning")
	require.Equal(t, both(b), m.hear(actions))
}

func TestMobileReadsWhatIsNewlyScheduled(t *testing.T) {
	m, a := newTown(t, Unmarked), quake(1, "a")
	require.Equal(t, both(a)[:1], m.hear(m.send(a.primaryOnly(), 0), Paging))
	require.Equal(t, both(a)[1:], m.hear(m.send(a.textOnly(), 0), Paging))
}

func TestMobileCMAS(t *testing.T) {
	m := newTown(t, Unmarked)
	require.Empty(t, m.hear(m.send(amber(1), 0), SystemInformation))
	require.True(t, m.Reading(), "paged")
	m.send(amber(2), 0)
	require.Equal(t, []Warning{amber(1), amber(2)}, m.hear(m.wait(10*time.Second)))
	m.hear(must(m.enb.Receive(m.now, kill(amber(1)))))
	require.True(t, m.Reading())
	m.hear(must(m.enb.Receive(m.now, kill(amber(2)))))
	require.False(t, m.Reading())
}

func TestMobileSavesReads(t *testing.T) {
	for marking, saved := range map[Marking]int{MarkFromMME: 1, MarkFromSerial: 1, AreaFromSerial: 2} {
		m, a := newTown(t, marking), quake(1, "a")
		require.Equal(t, both(a), m.hear(m.send(a, 1)))
		m.enter(2)
		require.False(t, m.Reading(), "the same area")
		m.enter(3)
		require.Empty(t, m.hear(m.wait(10*time.Second)))
		require.Equal(t, Stats{Reads: 3 - saved, Saved: saved}, m.Stats())
	}
}

func TestMobileStillReads(t *testing.T) {
	a, b := quake(1, "a"), quake(2, "b")
	for name, c := range map[string]struct {
		then func(*town)
		want []Warning
	}{
		"the mark has changed":          {func(m *town) { m.send(b, 2); m.enter(2) }, both(b)},
		"it has changed in this cell":   {func(m *town) { m.send(b, 2) }, both(b)},
		"the text alone has changed":    {func(m *town) { m.send(quake(1, "c"), 2) }, both(quake(1, "c"))[1:]},
		"paging says so":                {func(m *town) { m.hear(m.send(b, 1)[:2]) }, both(b)},
		"a second MME has the same one": {func(m *town) { m.send(b, 1); m.enter(2) }, both(b)},
		"the mark has wrapped": {func(m *town) {
			for i := range uint8(31) {
				m.send(quake(3, fmt.Sprint(i)), (2+i)%32)
			}
			m.send(b, 1)
			m.enter(2)
		}, both(b)},
		"3 hours have passed": {func(m *town) {
			m.send(quake(3, "c"), 2)
			m.wait(3 * time.Hour)
			m.send(b, 1)
			m.enter(2)
		}, both(b)},
	} {
		m := newTown(t, MarkFromMME)
		m.hear(m.send(a, 1))
		c.then(m)
		require.Equal(t, c.want, m.hear(m.wait(10*time.Second)), name)
	}

	m := newTown(t, MarkFromMME)
	require.Equal(t, both(a)[:1], m.hear(m.send(a, 1), DraftSIB11))
	m.enter(2)
	require.Equal(t, both(a)[1:], m.hear(m.wait(10*time.Second)), "it had not read all of it")

	m = newTown(t, MarkFromMME)
	actions := m.send(a, 1)
	m.hear(actions)
	m.hear(actions[:3])
	require.True(t, m.Reading(), "paged, though area and mark are the stored ones")
}

func TestMobileStoresOnlyWhatTheStampStandsFor(t *testing.T) {
	a, b := quake(1, "a"), quake(2, "b")
	m := newTown(t, MarkFromMME)
	m.hear(m.send(a, 1), SystemInformation, DraftSIB11)
	m.Enter(3)
	other := must(testENB(ENBConfig{Marking: MarkFromMME, Cells: []Cell{testCell(3, bay)}}).Receive(start, write(b, marked(bay, 1))))
	require.Equal(t, both(b), m.hear(other, DraftSIB1))
	m.enter(1)
	require.Equal(t, both(a), m.hear(m.wait(10*time.Second)), "what it read in the bay, with no SIB1, is not the coast's")

	m = newTown(t, MarkFromMME)
	old := m.send(a, 1)
	m.hear(m.send(b, 2), DraftSIB11)
	m.hear(old, Paging, DraftSIB1, SystemInformation)
	require.Equal(t, both(b)[1:], m.hear(m.wait(10*time.Second)), "late segments under the mark before")
}

func TestMobileKeepsItsStampThroughAQuietCell(t *testing.T) {
	m := newTown(t, MarkFromMME)
	m.hear(must(m.enb.Receive(start, write(quake(1, "a"), marked(coast, 1), func(r *s1ap.WriteReplaceWarningRequest) {
		r.WarningAreaList = &s1ap.WarningAreaList{EmergencyAreaIDList: s1ap.EmergencyAreaIDList{coast}}
	}))))
	m.enter(3)
	m.enter(2)
	require.Equal(t, Stats{Reads: 1, Saved: 1}, m.Stats())
}

func TestMobileNeverJoinsTwoWarnings(t *testing.T) {
	m := newTown(t, MarkFromMME)
	m.hear(m.send(quake(1, "a"), 1)[:5])
	next := only[Broadcast](m.send(quake(2, "b"), 1))
	_, err := m.Receive(m.now, next[4])
	require.ErrorContains(t, err, "checksum")
	require.Equal(t, both(quake(2, "b")), m.hear(m.wait(10*time.Second)))
}

func TestMobileForgets(t *testing.T) {
	a := quake(1, "a")
	for name, c := range map[string]struct {
		between func(*town)
		joined  bool
	}{
		"within 3 hours": {func(m *town) { m.now = m.now.Add(3*time.Hour - 1) }, true},
		"after 3 hours":  {func(m *town) { m.now = m.now.Add(3 * time.Hour) }, false},
		"in a new cell":  {func(m *town) { m.enter(2); m.enter(1) }, false},
	} {
		m := newTown(t, Unmarked)
		actions := m.send(a, 0)
		m.hear(actions[:5])
		c.between(m)
		require.Equal(t, c.joined, len(m.hear(actions[5:6])) == 1, name)
	}
	m := newTown(t, Unmarked)
	actions := m.send(a, 0)
	m.hear(actions)
	m.now = m.now.Add(24*time.Hour - 1)
	require.Empty(t, m.hear(actions))
	m.now = m.now.Add(24 * time.Hour)
	require.Equal(t, both(a), m.hear(actions))
}

func TestMobileErrors(t *testing.T) {
	m := newTown(t, Unmarked)
	for kind := range DraftSIB11 + 2 {
		_, err := m.Receive(start, Broadcast{1, kind, nil})
		require.ErrorAs(t, err, new(*cellcodec.Error))
	}
}

// BenchmarkMobiles times one event at one of many mobiles: a message of a new
// warning, or a move to the next cell.
func BenchmarkMobiles(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			e := testENB(ENBConfig{Marking: MarkFromSerial, Cells: []Cell{testCell(1, coast), testCell(2, coast)}})
			var rounds [2][]Broadcast // the warning in cell 1, then cell 2's SIB1
			for i := range rounds {
				sent := only[Broadcast](must(e.Receive(start, write(quake(1+sib.Serial(i), strings.Repeat("a", 200))))))
				rounds[i] = append(sent[:5], sent[6])
			}
			mobiles := make([]*Mobile, n)
			event := func(i int) {
				m, step := mobiles[i%n], i/n
				sent := rounds[step/6%2][step%6]
				if step%6 == 0 || step%6 == 5 {
					m.Enter(sent.Cell)
				}
				must(m.Receive(start, sent))
			}
			for i := range mobiles {
				mobiles[i] = must(NewMobile(MobileConfig{Limits: Limits{MaxDelivered: 2}}))
			}
			for b.Loop() {
				for i := range 12 * n {
					event(i)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*12*n), "ns/event")
			require.Equal(b, Stats{Reads: 2 * b.N, Saved: 2 * b.N}, mobiles[n-1].Stats())
		})
	}
}
