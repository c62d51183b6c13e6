// Amf is a small AMF that answers NG Setup, and relays the containers by which an SMF
// and a gNB set up a PDU session. It plays against both, and prints each message.
package main

import (
	"fmt"
	"io"
	"log"
	"os"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/ngap"
)

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(out io.Writer) error {
	core := amf{plmn: identity.MustParsePLMN("001-01"), toSMF: func(session ngap.PDUSessionID, transfer []byte) {
		if addr, teid, err := smfDownlink(transfer); err != nil {
			fmt.Fprintf(out, "SMF session %d: %v\n", session, err)
		} else {
			fmt.Fprintf(out, "SMF session %d: downlink to %v, tunnel %#x\n", session, addr, teid)
		}
	}}
	for _, network := range []identity.PLMN{identity.MustParsePLMN("999-70"), core.plmn} {
		if err := fromGNB(out, &core, gnbSetupRequest(network)); err != nil {
			return err
		}
	}

	// A mobile has registered, with these ids, and has asked for session 5.
	transfer, err := smfRequest()
	if err != nil {
		return err
	}
	request, err := send(out, "AMF", relay(1, 2, 5, transfer))
	if err != nil {
		return err
	}
	response, err := gnbResponse(request)
	if err != nil {
		return err
	}
	return fromGNB(out, &core, response)
}

// fromGNB gives the AMF a message, and sends its answers.
func fromGNB(out io.Writer, core *amf, m ngap.Message) error {
	data, err := send(out, "gNB", m)
	if err != nil {
		return err
	}
	for _, answer := range core.receive(data) {
		if _, err := send(out, "AMF", answer); err != nil {
			return err
		}
	}
	return nil
}

func send(out io.Writer, from string, m ngap.Message) ([]byte, error) {
	pdu := ngap.PDU{Message: m}
	data, err := pdu.MarshalBinary()
	fmt.Fprintf(out, "%s %s %x\n", from, pdu.Name(), data)
	return data, err
}
