// Cbc takes a tsunami warning from a cell broadcast centre to an LTE phone and a 5G
// phone. The eNB restarts before its phone is switched on, and gets the warning again.
package main

import (
	"io"
	"os"
	"time"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/etws"
)

func main() { run(os.Stdout) }

const (
	enbID           = 1
	lteCell, nrCell = 0x101, 0x4001
)

func run(w io.Writer) {
	plmn := identity.MustParsePLMN("001-01")
	coast, coast5G := identity.TAI{PLMN: plmn, TAC: 1}, identity.TAI5G{PLMN: plmn, TAC: 7}
	enbConfig := etws.ENBConfig{Cells: []etws.Cell{{SIB1: sib.SIB1{PLMNs: []sib.CellPLMN{{PLMN: plmn}}, TAC: coast.TAC, CellID: lteCell}}}}
	tenant := sib.NRTenant{PLMNs: []identity.PLMN{plmn}, TAC: &coast5G.TAC, CellID: nrCell}
	n := &network{
		log: w, now: start, phones: map[uint32]*etws.Mobile{},
		cbc: must(etws.NewCBC(etws.CBCConfig{})),
		mme: must(etws.NewMME(etws.MMEConfig{})),
		enb: must(etws.NewENB(enbConfig)),
		gnb: must(etws.NewGNB(etws.GNBConfig{Cells: []etws.NRCell{{SIB1: sib.NRSIB1{Tenants: []sib.NRTenant{tenant}}}}})),
	}
	n.mme.SetTrackingAreas(enbID, coast)
	n.switchOn(nrCell)

	order := etws.Order{
		Warning:       must(etws.NewWarning(sib.MessageTsunami, 0x3010, "津波警報 Go to high ground")),
		TrackingAreas: []identity.TAI{coast}, TrackingAreas5G: []identity.TAI5G{coast5G},
		Period: 10 * time.Second, Count: 60,
	}
	n.do(cbc, must(n.cbc.Warn(n.now, order)))

	n.runTo(25 * time.Second)
	n.note(enb, "restarts, and has lost the warning")
	n.enb = must(etws.NewENB(enbConfig))
	n.do(enb, must(n.enb.Restart(n.now)))

	n.runTo(30 * time.Second)
	n.switchOn(lteCell)

	n.runTo(time.Minute)
	n.do(cbc, must(n.cbc.Cancel(n.now, order)))
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
