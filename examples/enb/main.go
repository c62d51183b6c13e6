// Enb is a fake eNB with one mobile, which it attaches to a 4G network: S1 Setup,
// authentication, security with the null algorithms, and a default bearer. It plays
// against a scripted MME, and prints each message.
package main

import (
	"fmt"
	"io"
	"log"
	"net/netip"
	"os"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/s1ap"
)

func main() {
	if err := run(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

// A node takes a message, and returns those that it sends in answer.
type node interface {
	receive(s1ap.PDU) ([]s1ap.Message, error)
}

func run(out io.Writer) error {
	area := identity.MustParseTAI("001-01-7")
	station := &enb{
		id: 411, area: area, address: netip.MustParseAddr("192.0.2.2"),
		mobile: mobile{imsi: identity.MustParseIMSI("001010123456789")},
	}
	if err := send(out, station.setUp(), &mme{area: area}, station); err != nil {
		return err
	}
	_, err := fmt.Fprintf(out, "attached as %v with address %v\n", station.mobile.guti, station.mobile.address)
	return err
}

// send stands for an SCTP association. It delivers a message, and then the answers.
func send(out io.Writer, m s1ap.Message, to, from node) error {
	data, err := s1ap.PDU{Message: m}.MarshalBinary()
	if err != nil {
		return err
	}
	var pdu s1ap.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		return err
	}
	fmt.Fprintf(out, "%s %x\n", pdu.Name(), data)
	answers, err := to.receive(pdu)
	for _, answer := range answers {
		if err == nil {
			err = send(out, answer, from, to)
		}
	}
	return err
}
