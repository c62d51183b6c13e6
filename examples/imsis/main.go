// Imsis prints each mobile's IMSI and messages from a capture of S1AP or NGAP:
//
//	go run ./examples/imsis < attach.pcapng
package main

import (
	"cmp"
	"fmt"
	"log"
	"os"

	"github.com/cellcodec/cellcodec/capture"
	"github.com/cellcodec/cellcodec/dissect"
	"github.com/cellcodec/cellcodec/ngap"
	"github.com/cellcodec/cellcodec/s1ap"
)

type mobile struct{ imsi, messages string }

func main() {
	var mobiles []*mobile
	current := map[string]*mobile{} // by the two nodes, and the base station's id for the mobile
	for m, err := range capture.Messages(os.Stdin) {
		var id any
		var ok bool
		if err != nil {
			log.Print(err)
		} else if pdu := new(s1ap.PDU); m.Type == "s1ap" && pdu.UnmarshalBinary(m.Data) == nil {
			id, ok = pdu.ENBUES1APID()
		} else if pdu := new(ngap.PDU); m.Type == "ngap" && pdu.UnmarshalBinary(m.Data) == nil {
			id, ok = pdu.RANUENGAPID()
		}
		if ok {
			tree, _ := dissect.Decode(m.Type, m.Data) // it has just decoded
			key := fmt.Sprintln(min(m.Src.String(), m.Dst.String()), max(m.Src.String(), m.Dst.String()), id)
			if current[key] == nil || tree.Name == "InitialUEMessage" {
				current[key] = new(mobile)
				mobiles = append(mobiles, current[key])
			}
			current[key].imsi = cmp.Or(current[key].imsi, tree.Identities().IMSI.String())
			current[key].messages += fmt.Sprintf("%6d %s\n", m.Frame, tree.Summary())
		}
	}
	for _, ue := range mobiles {
		fmt.Printf("IMSI %s\n%s", cmp.Or(ue.imsi, "unknown"), ue.messages)
	}
}
