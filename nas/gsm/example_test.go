package gsm_test

import (
	"encoding/hex"
	"fmt"
	"log"

	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/gsm"
)

func Example() {
	data, _ := hex.DecodeString("052471035758a6080910101032547698")
	var pdu gsm.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		log.Fatal(err)
	}
	if m, ok := pdu.Message.(*gsm.CMServiceRequest); ok {
		fmt.Println(pdu.Name(), m.Service, m.Identity)
	}

	answer := gsm.PDU{Message: &gsm.CMServiceReject{
		Cause: nas.CauseCongestion,
		T3246: &nas.Timer{Unit: nas.TimerMinute, Count: 5},
	}}
	out, err := answer.MarshalBinary()
	fmt.Printf("%x %v\n", out, err)
	// Output:
	// CMServiceRequest call IMSI 001010123456789
	// 052216360125 <nil>
}

func ExamplePDU_Faults() {
	data, _ := hex.DecodeString("050200f11000013400")
	var pdu gsm.PDU
	fmt.Println(pdu.UnmarshalBinary(data), pdu.Name())
	fmt.Println(pdu.Faults())
	// Output:
	// <nil> LocationUpdatingAccept
	// [gsm: LocationUpdatingAccept.EmergencyNumbers at bit 56: 0 octets, want 3 to 48]
}
