package ngap_test

import (
	"fmt"
	"log"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/hexdump"
	"github.com/cellcodec/cellcodec/ngap"
)

func Example() {
	data, err := ngap.PDU{Message: &ngap.UEContextReleaseRequest{
		AMFUENGAPID: 1,
		RANUENGAPID: 2,
		Cause:       ngap.Cause{RadioNetwork: new(ngap.CauseRadioNetworkUserInactivity)},
	}}.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%x\n", data)

	var pdu ngap.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		log.Fatal(err)
	}
	fmt.Println(pdu.Message)
	// Output:
	// 002a4015000003000a00020001005500020002000f40020500
	// UEContextReleaseRequest{AMFUENGAPID:1 RANUENGAPID:2 Cause:{RadioNetwork:user-inactivity}}
}

// A container is octets until it is asked for. Here the second one is damaged.
func Example_transfer() {
	data := hexdump.MustParse("001c001c000003000a00020001005500020002004f00090100050110000601ff")

	var messages, containers asn1per.Decoder
	var pdu ngap.PDU
	if err := messages.Decode(data, &pdu); err != nil {
		log.Fatal(err)
	}
	command := pdu.Message.(*ngap.PDUSessionResourceReleaseCommand)
	for _, session := range command.PDUSessionResourceToReleaseListRelCmd {
		var transfer ngap.PDUSessionResourceReleaseCommandTransfer
		if err := containers.Decode(session.PDUSessionResourceReleaseCommandTransfer, &transfer); err != nil {
			fmt.Println("session", session.PDUSessionID, "is damaged")
			continue
		}
		fmt.Println("session", session.PDUSessionID, transfer.Cause)
	}
	// Output:
	// session 5 Cause{Nas:normal-release}
	// session 6 is damaged
}
