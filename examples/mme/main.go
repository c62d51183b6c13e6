// Mme is a small MME that answers S1 Setup and sends a warning. It plays against
// two eNBs, one of them of another network, and prints each message.
package main

import (
	"fmt"
	"io"
	"log"
	"os"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/s1ap"
)

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(out io.Writer) error {
	send := func(from string, m s1ap.Message) ([]byte, error) {
		pdu := s1ap.PDU{Message: m}
		data, err := pdu.MarshalBinary()
		fmt.Fprintf(out, "%s %s %x\n", from, pdu.Name(), data)
		return data, err
	}
	core := mme{plmn: identity.MustParsePLMN("001-01")}
	for _, network := range []string{"999-70", "001-01"} {
		request, err := send("eNB", setupRequest(identity.MustParsePLMN(network)))
		if err != nil {
			return err
		}
		for _, answer := range core.receive(request) {
			if _, err := send("MME", answer); err != nil {
				return err
			}
		}
	}
	warning, err := warn("Tsunami. Go to high ground.")
	if err != nil {
		return err
	}
	_, err = send("MME", warning)
	return err
}

func setupRequest(network identity.PLMN) s1ap.Message {
	plmn := s1ap.NewPLMNidentity(network)
	return &s1ap.S1SetupRequest{
		GlobalENBID:      s1ap.GlobalENBID{PLMNidentity: plmn, ENBID: s1ap.ENBID{MacroENBID: new(uint32(411))}},
		SupportedTAs:     s1ap.SupportedTAs{{TAC: s1ap.NewTAC(7), BroadcastPLMNs: s1ap.BPLMNs{plmn}}},
		DefaultPagingDRX: s1ap.PagingDRXV128,
	}
}
