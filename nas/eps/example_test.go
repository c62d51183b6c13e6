package eps_test

import (
	"encoding/hex"
	"fmt"
	"log"

	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/eps"
)

func Example() {
	data, _ := hex.DecodeString("17000000000007417108091010103254769802e060000a0201d011280403696d73")
	var pdu eps.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		log.Fatal(err)
	}
	fmt.Println(pdu.Identities().IMSI)

	plain, _ := pdu.Plain()
	if attach, ok := plain.Message.(*eps.AttachRequest); ok {
		var session eps.PDU
		if err := session.UnmarshalBinary(attach.ESMMessage); err != nil {
			log.Fatal(err)
		}
		if request, ok := session.Message.(*eps.PDNConnectivityRequest); ok {
			fmt.Println(attach.AttachType, request.PDNType, request.APN)
		}
	}
	// Output:
	// 001010123456789
	// eps ipv4 ims
}

func ExamplePDU_MarshalBinary() {
	pdu := eps.PDU{BearerID: 5, PTI: 1, Message: &eps.ActivateDefaultEPSBearerContextRequest{
		QoS:        eps.QoS{QCI: 9},
		APN:        nas.APN("ims"),
		PDNAddress: eps.PDNAddress{Type: eps.PDNIPv4, IPv4: nas.IP{10, 45, 0, 2}},
		AMBR:       &eps.AMBR{Downlink: 100_000, Uplink: 50_000},
	}}
	data, err := pdu.MarshalBinary()
	fmt.Printf("%x %v\n", data, err)
	// Output: 5201c101090403696d7305010a2d00025e04fefe9e6c <nil>
}
