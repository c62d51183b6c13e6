package etws

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib"
)

// visit moves a mobile into a cell of some networks that has just got a warning, and
// returns how many notifications it delivers.
func visit(t *testing.T, m *Mobile, now time.Time, marking Marking, plmns ...string) int {
	cell := testCell(1, coast)
	cell.SIB1.PLMNs = nil
	for _, p := range plmns {
		cell.SIB1.PLMNs = append(cell.SIB1.PLMNs, sib.CellPLMN{PLMN: identity.MustParsePLMN(p)})
	}
	m.Enter(1)
	e := testENB(ENBConfig{Cells: []Cell{cell}, Marking: marking})
	return len(hear(t, m, now, must(e.Receive(now, write(quake(1, "a")))), Paging))
}

func TestAnotherNetworkMakesAWarningNew(t *testing.T) {
	for _, marking := range []Marking{Unmarked, AreaFromSerial} {
		m := must(NewMobile(MobileConfig{}))
		assert.Equal(t, 2, visit(t, m, at(0), marking, "001-01"))
		assert.Equal(t, 0, visit(t, m, at(1), marking, "001-01"))
		assert.Equal(t, 0, visit(t, m, at(2), marking, "001-02", "001-01"), "a shared cell")
		assert.Equal(t, 2, visit(t, m, at(3), marking, "001-02"))
		assert.Equal(t, 0, visit(t, m, at(4), marking, "001-01"), "back again")
	}
}

func TestRepeatWindowOfJapan(t *testing.T) {
	for plmn, hours := range map[string]int{"440-10": 1, "441-00": 1, "450-05": 24, "310-410": 24} {
		m, window := must(NewMobile(MobileConfig{})), hours*3600
		assert.Equal(t, 2, visit(t, m, at(0), Unmarked, plmn), plmn)
		assert.Equal(t, 0, visit(t, m, at(window-1), Unmarked, plmn), plmn)
		assert.Equal(t, 2, visit(t, m, at(2*window-1), Unmarked, plmn), plmn)
	}
}

func TestTheIdentifierChoosesTheBlock(t *testing.T) {
	const etws, cmas = "completed page-etws sib1[11] sib11/1", "completed page-cmas sib1[12] sib12/1"
	for id, want := range map[sib.MessageID][2]string{ // without and with the concurrent indicator
		0x1100: {etws, etws}, 0x1101: {etws, etws}, 0x1107: {etws, etws},
		0x1112: {cmas, cmas}, 0x18ff: {cmas, cmas},
		0x10ff: {etws, cmas}, 0xa003: {etws, cmas},
	} {
		for i, concurrent := range []*s1ap.ConcurrentWarningMessageIndicator{nil, new(s1ap.ConcurrentWarningMessageIndicatorTrue)} {
			data := write(must(NewWarning(id, 1, "a")).textOnly(), func(m *s1ap.WriteReplaceWarningRequest) { m.ConcurrentWarningMessageIndicator = concurrent })
			assert.Equal(t, want[i], story(must(testENB(ENBConfig{}).Receive(start, data))), "%#x", id)
		}
	}
}

func TestTextAsPhonesReadIt(t *testing.T) {
	extra := pages(SchemeUCS2, "57309707")
	extra.Data = append(extra.Data, 0x2b)
	for name, c := range map[string]Content{
		"an odd length":             pages(SchemeUCS2, "5730970700"),
		"an octet after the page":   extra,
		"a byte-order mark":         pages(SchemeUCS2, "feff57309707"),
		"one on each page":          pages(SchemeUCS2, "feff5730", "feff9707"),
		"little-endian":             pages(SchemeUCS2, "fffe305707970d00"),
		"filled the other way":      pages(SchemeUCS2, "fffe30570797000d"),
		"little-endian, two pages":  pages(SchemeUCS2, "fffe3057", "0797"),
		"a mark after the language": pages(0x11, "ea30fffe30570797"),
	} {
		var (
			r   Reassembler
			got []string
		)
		for _, m := range must(Warning{ID: 0x1100, Content: &c}.Messages(50)) {
			warnings, err := r.Add(&m)
			assert.NoError(t, err, name)
			for _, w := range warnings {
				text, err := w.Text()
				assert.NoError(t, err, name)
				got = append(got, text)
			}
		}
		assert.Equal(t, []string{"地震"}, got, name)
	}
	for _, text := range []string{"\ufeff地", "\ufffe地", strings.Repeat("地", 41) + "\ufeff震"} {
		require.Equal(t, text, must(must(EncodeText(text)).Text()), "a text is never changed")
	}
}
