package nas_test

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"log"
	"time"

	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/identity"
)

func Example() {
	data, _ := hex.DecodeString("05087000f110000157080910101032547698")

	var pdu nas.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		log.Fatal(err)
	}
	if m, ok := pdu.Message.(*nas.LocationUpdatingRequest); ok {
		fmt.Println(m.UpdateType, m.OldLAI, m.Identity)
	}

	answer := nas.PDU{Message: &nas.LocationUpdatingAccept{
		LAI:      identity.MustParseLAI("001-01-2"),
		Identity: &nas.MobileIdentity{TMSI: new(identity.TMSI(0x01020304))},
	}}
	out, err := answer.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%x\n", out)
	// Output:
	// normal 001-01-1 IMSI 001010123456789
	// 050200f11000021705f401020304
}

func ExampleDecoder() {
	var (
		d   nas.Decoder
		pdu nas.PDU
	)
	for _, data := range [][]byte{{0x05, 0x04, 0x0B}, {0x05, 0x04, 0x16, 0x36}} {
		if err := d.Decode(data, &pdu); err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Println(pdu.Message.(*nas.LocationUpdatingReject).Cause)
	}
	// Output:
	// plmn-not-allowed
	// nas: LocationUpdatingReject.T3246 at bit 24: need 16 bits, have 8
}

func ExamplePDU_MarshalJSON() {
	wait, err := nas.NewTimer(5 * time.Minute)
	if err != nil {
		log.Fatal(err)
	}
	text, err := json.Marshal(nas.PDU{Message: &nas.LocationUpdatingReject{Cause: nas.CauseCongestion, T3246: &wait}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s\n", text)
	// Output:
	// {"message":{"LocationUpdatingReject":{"cause":"congestion","t3246":{"unit":"1m","count":5}}}}
}
