package main

import (
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/etws"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/proposal"
)

var (
	start = time.Unix(0, 0)
	areas = []s1ap.EmergencyAreaID{{0, 0, 1}, {0, 0, 2}} // of five cells each
)

// network is one MME, one eNB and some mobiles, with no delay between them.
type network struct {
	now     time.Time
	mme     *etws.MME
	enb     *etws.ENB
	mobiles []*etws.Mobile
	cells   []uint32 // of each mobile
	texts   int      // delivered

	log  io.Writer // or nil
	sent int
	lost []int // messages of the log, counted from 1
}

func newNetwork(marking etws.Marking, cells, mobiles int) *network {
	config := etws.ENBConfig{Marking: marking, SegmentSize: 50, Pagings: 1}
	plmns := []sib.CellPLMN{{PLMN: identity.MustParsePLMN("001-01")}}
	for id := range cells {
		config.Cells = append(config.Cells, etws.Cell{SIB1: sib.SIB1{PLMNs: plmns, TAC: 1, CellID: uint32(id)}, Areas: areas[id/5 : id/5+1]})
	}
	n := &network{now: start, enb: must(etws.NewENB(config))}
	n.mme = must(etws.NewMME(etws.MMEConfig{Attempts: 2, Marks: marking == etws.MarkFromMME}))
	n.mme.SetENB(1, areas...)
	for i := range mobiles {
		n.mobiles, n.cells = append(n.mobiles, must(etws.NewMobile(etws.MobileConfig{}))), append(n.cells, uint32(i%cells))
		n.mobiles[i].Enter(n.cells[i])
	}
	return n
}

func (n *network) warn(w etws.Warning) {
	n.do(must(n.mme.Warn(n.now, etws.Order{Warning: w, Areas: areas, Period: 10 * time.Second, Count: 60})))
}

func (n *network) move(i int, cell uint32) {
	n.cells[i] = cell
	n.mobiles[i].Enter(cell)
	n.note("mobile", "moves to cell %d", cell)
	sib1, _ := n.enb.SIB1(cell)
	if n.hear(i, sib1); !n.mobiles[i].Reading() {
		n.note("mobile", "has this warning, and does not read")
	}
}

// runTo lets the timers run until some time after the start.
func (n *network) runTo(elapsed time.Duration) {
	for end := start.Add(elapsed); n.now.Before(end); {
		n.now = end
		for _, deadline := range []func() (time.Time, bool){n.mme.Deadline, n.enb.Deadline} {
			if due, ok := deadline(); ok && due.Before(n.now) {
				n.now = due
			}
		}
		n.do(append(n.mme.Advance(n.now), n.enb.Advance(n.now)...))
	}
}

func (n *network) do(actions []etws.Action) {
	for _, action := range actions {
		switch a := action.(type) {
		case etws.Send:
			if n.arrives("MME", "eNB", func() string { return describeS1AP(a.Data) }) {
				n.do(must(n.enb.Receive(n.now, a.Data)))
			}
		case etws.Reply:
			if n.arrives("eNB", "MME", func() string { return describeS1AP(a.Data) }) {
				n.do(must(n.mme.Receive(n.now, 1, a.Data)))
			}
		case etws.Done:
			n.note("MME", "done: %d completed, %d silent", len(a.Completed), len(a.NoAnswer))
		case etws.Broadcast:
			for i, cell := range n.cells {
				if cell == a.Cell {
					n.hear(i, a)
				}
			}
		}
	}
}

func (n *network) hear(i int, b etws.Broadcast) {
	if !n.arrives("eNB", "mobile", func() string { return describeAir(b) }) {
		return
	}
	for _, w := range must(n.mobiles[i].Receive(n.now, b)) {
		n.note("mobile", "shows %v", w)
		if w.Content != nil {
			n.texts++
		}
	}
}

func (n *network) arrives(from, to string, label func() string) bool {
	if n.log == nil {
		return true
	}
	if n.sent++; slices.Contains(n.lost, n.sent) {
		n.note(from+" > "+to, "%s (lost)", label())
		return false
	}
	n.note(from+" > "+to, "%s", label())
	return true
}

func (n *network) note(who, format string, args ...any) {
	if n.log != nil {
		fmt.Fprintf(n.log, "%3.0f s  %-13s %s\n", n.now.Sub(start).Seconds(), who, fmt.Sprintf(format, args...))
	}
}

func describeS1AP(data []byte) string {
	var pdu s1ap.PDU
	return must(&pdu, pdu.UnmarshalBinary(data)).Name()
}

func describeAir(b etws.Broadcast) string {
	switch b.Kind {
	case etws.Paging:
		return "Paging with etws-Indication"
	case etws.DraftSIB1:
		var m proposal.DraftSIB1
		return fmt.Sprintf("draft SIB1, area %x, mark %d", *must(&m, m.UnmarshalBinary(b.Data)).AreaIdentifier, m.ChangeMark)
	case etws.DraftSIB11:
		var m proposal.DraftSIB11
		return fmt.Sprintf("draft SIB11, segment %d", must(&m, m.UnmarshalBinary(b.Data)).SegmentNumber)
	}
	var m lte.BCCHDLSCHMessage
	if block := sib.Find[lte.SystemInformationBlockType1](must(&m, m.UnmarshalBinary(b.Data))); block != nil {
		var blocks []sib.BlockType
		for _, message := range must(sib.SIB1From(block)).Schedule {
			blocks = append(blocks, message.Blocks...)
		}
		return fmt.Sprintf("SIB1, schedule %v", blocks)
	}
	if block := sib.Find[lte.SystemInformationBlockType11](&m); block != nil {
		return fmt.Sprintf("SIB11, segment %d", block.WarningMessageSegmentNumber)
	}
	return "SIB10"
}
