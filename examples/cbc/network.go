package main

import (
	"fmt"
	"io"
	"time"

	"github.com/cellcodec/cellcodec/dissect"
	"github.com/cellcodec/cellcodec/sib/etws"
)

var start = time.Unix(0, 0)

// The nodes. The AMF has no machine, since it passes NGAP on unchanged.
const cbc, mme, enb, gnb = "CBC", "MME", "eNB", "gNB"

var phoneNames = map[uint32]string{lteCell: "LTE phone", nrCell: "5G phone"}

// network joins the nodes with no delay between them.
type network struct {
	log    io.Writer
	now    time.Time
	cbc    *etws.CBC
	mme    *etws.MME
	enb    *etws.ENB
	gnb    *etws.GNB
	phones map[uint32]*etws.Mobile // by cell
}

func (n *network) switchOn(cell uint32) {
	n.note(phoneNames[cell], "is switched on")
	n.phones[cell] = must(etws.NewMobile(etws.MobileConfig{}))
	n.phones[cell].Enter(cell)
}

// runTo lets the timers run, second by second, until some time after the start.
func (n *network) runTo(elapsed time.Duration) {
	for n.now.Before(start.Add(elapsed)) {
		n.now = n.now.Add(time.Second)
		n.do(mme, n.mme.Advance(n.now))
		n.do(enb, n.enb.Advance(n.now))
		n.do(gnb, n.gnb.Advance(n.now))
	}
}

// do carries out the actions of one node.
func (n *network) do(from string, actions []etws.Action) {
	send := func(to, typ string, data []byte, receive func(time.Time, []byte) ([]etws.Action, error)) {
		n.note(from+" > "+to, "%s %s", typ, must(dissect.Decode(typ, data)).Name)
		n.do(to, must(receive(n.now, data)))
	}
	for _, action := range actions {
		switch a := action.(type) {
		case etws.SendSBcAP:
			if from == cbc {
				send(mme, "sbcap", a.Data, n.mme.ReceiveSBcAP)
			} else {
				send(cbc, "sbcap", a.Data, n.cbc.ReceiveSBcAP)
			}
		case etws.SendNGAP:
			send(gnb, "ngap", a.Data, n.gnb.Receive)
		case etws.Send:
			send(enb, "s1ap", a.Data, n.enb.Receive)
		case etws.Reply:
			if from == gnb {
				send(cbc, "ngap", a.Data, n.cbc.ReceiveNGAP)
			} else {
				send(mme, "s1ap", a.Data, func(now time.Time, data []byte) ([]etws.Action, error) { return n.mme.Receive(now, enbID, data) })
			}
		case etws.Report:
			if len(a.Cells) > 0 {
				n.note(cbc, "%v in %v", a.Event, a.Cells)
			}
		case etws.Broadcast:
			if phone := n.phones[a.Cell]; phone != nil {
				for _, w := range must(phone.Receive(n.now, a)) {
					n.note(phoneNames[a.Cell], "shows %v", w)
				}
			}
		}
	}
}

func (n *network) note(who, format string, args ...any) {
	fmt.Fprintf(n.log, "%2.0f s  %-10s %s\n", n.now.Sub(start).Seconds(), who, fmt.Sprintf(format, args...))
}
