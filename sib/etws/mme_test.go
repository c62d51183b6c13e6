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

// testMME has eNB 1 on the coast, 2 in the bay and 3 in both.
func testMME(config MMEConfig) *MME {
	m := must(NewMME(config))
	m.SetENB(1, coast)
	m.SetENB(2, bay)
	m.SetENB(3, bay, coast, bay)
	return m
}

func warn(m *MME, second int, w Warning, areas ...s1ap.EmergencyAreaID) []Action {
	return must(m.Warn(at(second), Order{Warning: w, Areas: areas, Period: 10 * time.Second, Count: 3}))
}

// sends tells each request as eNB:serial, with the last octet of each area.
func sends(actions []Action) string {
	var words []string
	for _, s := range only[Send](actions) {
		var (
			word string
			list *s1ap.WarningAreaList
		)
		switch m := message[s1ap.Message](s.Data).(type) {
		case *s1ap.WriteReplaceWarningRequest:
			word, list = fmt.Sprintf("%d:%d", s.ENB, m.SerialNumber), m.WarningAreaList
		case *s1ap.KillRequest:
			word, list = fmt.Sprintf("%d:kill%d", s.ENB, m.SerialNumber), m.WarningAreaList
		}
		if list != nil {
			word += fmt.Sprint(mapped(list.EmergencyAreaIDList, func(a s1ap.EmergencyAreaID) int { return int(a[2]) }))
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

func answer(request []byte, cells ...Cell) []byte {
	return must(testENB(ENBConfig{Cells: cells}).Receive(start, request))[0].(Reply).Data
}

func TestMMEChoosesENBs(t *testing.T) {
	m := testMME(MMEConfig{})
	require.Equal(t, "1:1[1] 3:1[1]", sends(warn(m, 0, amber(1), coast)))
	require.Equal(t, "1:2[1] 2:2[2] 3:2[1 2]", sends(warn(m, 0, amber(2), bay, coast)))
	m.RemoveENB(2)
	actions := warn(m, 0, quake(3, "a"))
	require.Equal(t, "1:3 3:3", sends(actions))
	require.Equal(t, write(quake(3, "a")), actions[0].(Send).Data, "without Marks nothing is added")
	require.Equal(t, "3:kill9[2]", sends(must(m.Kill(start, 1, 9, bay))))
}

func TestMMEAnswersAndTimeout(t *testing.T) {
	m := testMME(MMEConfig{Attempts: 2})
	requests := only[Send](warn(m, 0, quake(1, "a"), coast, bay))
	yes, no := answer(requests[0].Data), answer(requests[1].Data)
	for _, r := range []Send{{1, yes}, {1, no}, {2, no}, {4, yes}, {3, answer(kill(quake(1, "a")))}, {3, answer(write(quake(2, "a")))}} {
		require.Empty(t, must(m.Receive(at(1), r.ENB, r.Data)))
	}
	due, _ := m.Deadline()
	require.Equal(t, at(5), due)
	require.Empty(t, m.Advance(at(4)))
	require.Equal(t, []Action{requests[2]}, m.Advance(at(5)))
	require.Equal(t, []Action{Done{ID: 0x1100, Serial: 1, Completed: []ENBID{1}, Failed: []ENBID{2}, NoAnswer: []ENBID{3}}}, m.Advance(at(10)))
	require.Empty(t, must(m.Receive(at(11), 3, yes)))
	_, busy := m.Deadline()
	require.False(t, busy)
}

func TestMMEKill(t *testing.T) {
	m, e := must(NewMME(MMEConfig{})), testENB(ENBConfig{})
	m.SetENB(1, coast)
	must(e.Receive(start, warn(m, 0, quake(1, "a"))[0].(Send).Data))
	actions := must(m.Kill(at(1), 0x1100, 1))
	require.Equal(t, Done{ID: 0x1100, Serial: 1, Overtaken: []ENBID{1}}, actions[0])
	reply := must(e.Receive(at(1), actions[1].(Send).Data))[0].(Reply)
	require.Equal(t, []Action{Done{ID: 0x1100, Serial: 1, Kill: true, Completed: []ENBID{1}}}, must(m.Receive(at(1), 1, reply.Data)))
}

func TestMMEDoesNotRepeatWhatIsReplaced(t *testing.T) {
	m := testMME(MMEConfig{Attempts: 2})
	warn(m, 0, quake(1, "old"))
	warn(m, 1, amber(7), coast)
	warn(m, 2, quake(2, "new"), coast)
	require.Equal(t, "2:1 3:1[2]", sends(m.Advance(at(5))))
	require.Equal(t, "1:7[1] 3:7[1]", sends(m.Advance(at(6))))
}

func TestMMEJoinsOrdersForOneWarning(t *testing.T) {
	w := quake(1, "a")
	for _, order := range [][2]Warning{{w.primaryOnly(), w.textOnly()}, {w.textOnly(), w.primaryOnly()}} {
		m := testMME(MMEConfig{Attempts: 2})
		warn(m, 0, order[0], coast)
		actions := warn(m, 1, order[1], bay)
		require.Equal(t, "2:1[2] 3:1[1 2]", sends(actions))
		require.Equal(t, w, must(WarningFrom(message[*s1ap.WriteReplaceWarningRequest](actions[1].(Send).Data))))
		require.Equal(t, "1:1[1]", sends(m.Advance(at(5))))
	}
}

func TestMMEMarks(t *testing.T) {
	m, a := testMME(MMEConfig{Marks: true}), quake(1, "a")
	alert := a.primaryOnly()
	alert.Primary = &sib.Primary{UserAlert: true}
	for i, c := range []struct {
		w    Warning
		mark uint8
	}{
		{a.primaryOnly(), 1}, {a.primaryOnly(), 1}, {a.textOnly(), 2}, {a, 2}, {a.primaryOnly(), 2}, {alert, 3}, {a.textOnly(), 3},
		{quake(1, "b").textOnly(), 4}, {amber(1), 4}, {quake(2, "b").primaryOnly(), 5}, {quake(1, "b").textOnly(), 6},
	} {
		warn(m, 10*i, c.w, coast)
		m.Advance(at(10*i + 5))
		require.Equal(t, c.mark, m.Mark(coast), "step %d", i)
	}
	require.Zero(t, m.Mark(bay))

	data := only[Send](warn(m, 200, quake(3, "c")))[2].Data
	require.Equal(t, []byte{0xff, 0x00, 0x40, 8, 0, 0, 1, 7, 0, 0, 2, 1}, data[len(data)-12:], "id, ignore, length, then each area with its mark")
	for serial := range sib.Serial(24) {
		warn(m, 200, quake(4+serial, "c"), coast)
	}
	require.EqualValues(t, 31, m.Mark(coast))
	warn(m, 200, a, coast)
	require.Zero(t, m.Mark(coast), "it wraps")
}

func TestMMEErrors(t *testing.T) {
	m := testMME(MMEConfig{MaxPending: 1, Marks: true})
	for want, o := range map[string]Order{
		"neither":              {},
		"no text is broadcast": {Warning: quake(1, "a"), Period: time.Second},
		"no eNB":               {Warning: quake(1, "a"), Count: 1, Areas: []s1ap.EmergencyAreaID{{9}}},
	} {
		_, err := m.Warn(start, o)
		require.ErrorContains(t, err, want)
	}
	warn(m, 0, amber(1))
	_, err := m.Warn(start, Order{Warning: quake(1, "a"), Count: 1})
	require.ErrorIs(t, err, cellcodec.ErrLimit)
	require.Zero(t, m.Mark(coast))
	require.Equal(t, 1, m.Pending())
	_, err = m.Receive(start, 1, write(amber(1)))
	require.ErrorIs(t, err, ErrUnexpected)
	require.ErrorAs(t, err, new(*cellcodec.Error))
	_, err = NewMobile(MobileConfig{Limits: Limits{MaxSize: -1}})
	require.EqualError(t, err, "etws: MobileConfig.Limits.MaxSize: -1 is negative")
	for _, config := range []MMEConfig{{Attempts: -1}, {MarkIE: s1ap.IDSerialNumber}} {
		_, err = NewMME(config)
		require.ErrorIs(t, err, cellcodec.ErrRange)
	}
}
