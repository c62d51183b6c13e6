// Imsis prints each mobile's IMSI and messages from a capture on standard input:
//
//	go run ./examples/imsis < attach.pcapng
//
// A mobile is one signalling connection here. The IMSI is missing if the
// connection shows only a temporary identity.
package main

import (
	"fmt"
	"io"
	"log"
	"os"

	"github.com/cellcodec/cellcodec/capture"
	"github.com/cellcodec/cellcodec/dissect"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/ngap"
	"github.com/cellcodec/cellcodec/s1ap"
)

func main() { run(os.Stdin, os.Stdout) }

type mobile struct{ imsi, messages string }

func run(file io.Reader, out io.Writer) {
	var mobiles []*mobile
	current := map[string]*mobile{}
	for m, err := range capture.Messages(file) {
		if err != nil {
			log.Print(err)
		} else if key, ok := connection(m); ok {
			tree, _ := dissect.Decode(m.Type, m.Data) // the summary shows a fault
			if current[key] == nil || tree.Name == "InitialUEMessage" {
				current[key] = &mobile{imsi: "unknown"}
				mobiles = append(mobiles, current[key])
			}
			current[key].messages += fmt.Sprintf("%6d %s\n", m.Frame, tree.Summary())
			current[key].findIMSI(tree)
		}
	}
	for _, ue := range mobiles {
		fmt.Fprintf(out, "IMSI %s\n%s", ue.imsi, ue.messages)
	}
}

// connection names the mobile's connection, if the message belongs to one.
func connection(m capture.Message) (string, bool) {
	ends := min(m.Src.String(), m.Dst.String()) + " " + max(m.Src.String(), m.Dst.String())
	if pdu := new(s1ap.PDU); m.Type == "s1ap" && pdu.UnmarshalBinary(m.Data) == nil {
		id, ok := pdu.ENBUES1APID()
		return fmt.Sprint(ends, " ", id), ok
	}
	if pdu := new(ngap.PDU); m.Type == "ngap" && pdu.UnmarshalBinary(m.Data) == nil {
		id, ok := pdu.RANUENGAPID()
		return fmt.Sprint(ends, " ", id), ok
	}
	return fmt.Sprint(m.RNTI, m.Connection), m.RNTI != 0 || m.Connection != 0
}

func (ue *mobile) findIMSI(tree *dissect.Tree) {
	if nas, ok := tree.Value().(interface{ Identities() identity.Mobile }); ok && !nas.Identities().IMSI.IsZero() {
		ue.imsi = nas.Identities().IMSI.String()
	}
	for _, inner := range tree.Inner {
		ue.findIMSI(inner)
	}
}
