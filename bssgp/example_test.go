package bssgp_test

import (
	"encoding/json"
	"fmt"
	"log"

	"github.com/cellcodec/cellcodec/bssgp"
)

func Example() {
	pdu := bssgp.PDU{Message: &bssgp.PSHandoverRequiredNack{TLLI: 0xC0001234, Cause: bssgp.CauseCellCongestion}}
	data, err := pdu.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	text, err := json.Marshal(pdu)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%x\n%s\n", data, text)
	// Output:
	// 5b1f84c0001234078106
	// {"PSHandoverRequiredNack":{"tlli":"c0001234","cause":"cell-congestion"}}
}

func ExampleDecoder() {
	datagram := []byte{0, 0, 0, 2, 0x56, 0x1F, 0x84, 0xC0, 0x00, 0x12, 0x34, 0x28, 0x81, 0x08}
	var d bssgp.Decoder
	var pdu bssgp.NSPDU
	if err := d.Decode(datagram, &pdu); err != nil {
		log.Fatal(err)
	}
	if ns, ok := pdu.Message.(*bssgp.NSUnitdata); ok {
		if m, ok := ns.Message.(*bssgp.DeleteBSSPFC); ok {
			fmt.Println("cell", ns.BVCI, "is to free flow", m.PFI, "of", m.TLLI)
		}
	}
	// Output: cell 2 is to free flow 8 of c0001234
}
