package s1ap_test

import (
	"fmt"
	"log"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/s1ap"
)

func Example() {
	data, err := s1ap.PDU{Message: &s1ap.UEContextReleaseRequest{
		MMEUES1APID: 1,
		ENBUES1APID: 2,
		Cause:       s1ap.Cause{RadioNetwork: new(s1ap.CauseRadioNetworkUserInactivity)},
	}}.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%x\n", data)

	var pdu s1ap.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		log.Fatal(err)
	}
	if m, ok := pdu.Message.(*s1ap.UEContextReleaseRequest); ok {
		fmt.Println(m.ENBUES1APID, m.Cause.RadioNetwork)
	}
	// Output:
	// 00124015000003000000020001000800020002000240020280
	// 2 user-inactivity
}

// A Decoder and a PDU are reused from message to message, and nothing is allocated.
func Example_reuse() {
	packets := [][]byte{{0x00, 0x0f, 0x40, 0x03, 0x00, 0x00, 0x00}, {0x20, 0x0e, 0x00, 0x03, 0x00, 0x00}}

	var d asn1per.Decoder
	var pdu s1ap.PDU
	for _, data := range packets {
		if err := d.Decode(data, &pdu); err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Println(pdu.Name())
	}
	// Output:
	// ErrorIndication
	// s1ap: ResetAcknowledge at bit 40: need 16 bits, have 8
}
