//go:build ignore

// This program reads one X2AP message, and builds another with its ids.
package main

//go:generate go run github.com/cellcodec/cellcodec/cmd/pergen -protocol x2ap -compact -package x2ap -o x2ap

import (
	"encoding/hex"
	"fmt"
	"log"

	"github.com/cellcodec/cellcodec/examples/otherprotocol/x2ap"
)

func main() {
	data, _ := hex.DecodeString("00014015000003000a00020007000940020008000540020000")
	var pdu x2ap.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		log.Fatal(err)
	}
	fmt.Println(pdu)

	cancel, ok := pdu.Message.(*x2ap.HandoverCancel)
	if !ok || cancel.NewENBUEX2APID == nil {
		log.Fatal("there is nothing to release")
	}
	release, err := x2ap.PDU{Message: &x2ap.UEContextRelease{
		OldENBUEX2APID: cancel.OldENBUEX2APID,
		NewENBUEX2APID: *cancel.NewENBUEX2APID,
	}}.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%x\n", release)
}
