package etws

import (
	"encoding"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/proposal"
)

var (
	start      = time.Unix(1e9, 0)
	home       = identity.MustParsePLMN("001-01")
	coast, bay = s1ap.EmergencyAreaID{0, 0, 1}, s1ap.EmergencyAreaID{0, 0, 2}
)

func at(seconds int) time.Time { return start.Add(time.Duration(seconds) * time.Second) }

// must is for calls whose failure is a fault of the test or of another test's subject.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func wire(m encoding.BinaryMarshaler) []byte { return must(m.MarshalBinary()) }

func pdu(m s1ap.Message) []byte { return wire(&s1ap.PDU{Message: m}) }

func message[M s1ap.Message](data []byte) M {
	var p s1ap.PDU
	return must(&p, p.UnmarshalBinary(data)).Message.(M)
}

func quake(serial sib.Serial, text string) Warning {
	return must(NewWarning(sib.MessageEarthquake, serial, text))
}

func amber(serial sib.Serial) Warning { return must(NewWarning(0x111b, serial, "Missing child")) }

func (w Warning) primaryOnly() Warning { w.Content = nil; return w }
func (w Warning) textOnly() Warning    { w.Primary = nil; return w }

func testCell(id uint32, areas ...s1ap.EmergencyAreaID) Cell {
	return Cell{SIB1: sib.SIB1{PLMNs: []sib.CellPLMN{{PLMN: home}}, TAC: uint16(id+1) / 2, CellID: id}, Areas: areas}
}

// testENB has cell 1 on the coast, unless the configuration has cells.
func testENB(config ENBConfig) *ENB {
	if config.Cells == nil {
		config.Cells = []Cell{testCell(1, coast)}
	}
	return must(NewENB(config))
}

// write returns a request for three broadcasts, 10 s apart.
func write(w Warning, edits ...func(*s1ap.WriteReplaceWarningRequest)) []byte {
	m := must(w.Request(10*time.Second, 3))
	for _, edit := range edits {
		edit(m)
	}
	return pdu(m)
}

func marked(area s1ap.EmergencyAreaID, mark uint8) func(*s1ap.WriteReplaceWarningRequest) {
	return func(m *s1ap.WriteReplaceWarningRequest) {
		m.Extra = markIE(DefaultMarkIE, []s1ap.EmergencyAreaID{area}, map[s1ap.EmergencyAreaID]uint8{area: mark})
	}
}

func only[A Action](actions []Action) (out []A) {
	for _, action := range actions {
		if a, ok := action.(A); ok {
			out = append(out, a)
		}
	}
	return out
}

// story decodes an eNB's actions, and tells them in a word each.
func story(actions []Action) string {
	var words []string
	for _, action := range actions {
		switch a := action.(type) {
		case Reply:
			word := "none"
			switch m := message[s1ap.Message](a.Data).(type) {
			case *s1ap.WriteReplaceWarningResponse:
				if m.BroadcastCompletedAreaList != nil {
					word = "completed"
				}
			case *s1ap.KillResponse:
				if m.BroadcastCancelledAreaList != nil {
					word = "cancelled"
				}
			}
			words = append(words, word)
		case Refused:
			words = append(words, "refused")
		case Broadcast:
			words = append(words, onAir(a))
		}
	}
	return strings.Join(words, " ")
}

func onAir(b Broadcast) string {
	switch b.Kind {
	case Paging:
		var m lte.PCCHMessage
		p := must(&m, m.UnmarshalBinary(b.Data)).Message.C1.Paging
		if p.EtwsIndication {
			return "page-etws"
		} else if p.NonCriticalExtension.NonCriticalExtension.CmasIndicationR9 {
			return "page-cmas"
		}
	case DraftSIB1:
		var m proposal.DraftSIB1
		word := fmt.Sprintf("draft1[%d", must(&m, m.UnmarshalBinary(b.Data)).ChangeMark)
		if m.AreaIdentifier != nil {
			word += fmt.Sprintf("@%x", *m.AreaIdentifier)
		}
		for _, entry := range m.Schedule[1:] {
			word += "," + entry.Blocks[0].String()
		}
		return word + "]"
	case DraftSIB11:
		var m proposal.DraftSIB11
		return fmt.Sprintf("draft11[%d]", must(&m, m.UnmarshalBinary(b.Data)).ChangeMark)
	case SystemInformation:
		var m lte.BCCHDLSCHMessage
		for block := range sib.Blocks(must(&m, m.UnmarshalBinary(b.Data))) {
			switch block := block.(type) {
			case *lte.SystemInformationBlockType1:
				var numbers []string
				for _, entry := range must(sib.SIB1From(block)).Schedule[1:] {
					numbers = append(numbers, fmt.Sprint(uint32(entry.Blocks[0])))
				}
				return "sib1[" + strings.Join(numbers, ",") + "]"
			case *lte.SystemInformationBlockType10:
				return fmt.Sprintf("sib10/%d", block.SerialNumber)
			case *lte.SystemInformationBlockType11:
				return fmt.Sprintf("sib11/%d", block.SerialNumber)
			case *lte.SystemInformationBlockType12R9:
				return fmt.Sprintf("sib12/%d", block.SerialNumberR9)
			}
		}
	}
	return "?"
}

// hear gives a mobile the broadcasts among some actions, but for the lost kinds.
func hear(t *testing.T, m *Mobile, now time.Time, actions []Action, lost ...Kind) (out []Warning) {
next:
	for _, b := range only[Broadcast](actions) {
		for _, kind := range lost {
			if b.Kind == kind {
				continue next
			}
		}
		warnings, err := m.Receive(now, b)
		require.NoError(t, err)
		out = append(out, warnings...)
	}
	return out
}
