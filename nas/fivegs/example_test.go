package fivegs_test

import (
	"encoding/hex"
	"fmt"
	"log"

	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/fivegs"
)

func Example() {
	data, _ := hex.DecodeString("7e004179000d0100f110f0ff000010325476982e02e0602f050401000001")
	var pdu fivegs.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		log.Fatal(err)
	}
	if m, ok := pdu.Message.(*fivegs.RegistrationRequest); ok {
		fmt.Println(m.RegistrationType, m.Identity, m.RequestedNSSAI)
	}
	fmt.Println(pdu.Identities().IMSI)
	// Output:
	// initial suci-0-001-01-0-0-0-0123456789 [1-000001]
	// 001010123456789
}

// The ciphers are the caller's. These two stand in for a real NEA and NIA, which also
// take a key, the NAS COUNT, the bearer and the direction.
func cipher(data []byte) {
	for i := range data {
		data[i] ^= 0x5A
	}
}

func mac(covered []byte) [4]byte { return [4]byte{3: byte(len(covered))} }

func ExampleSecurityProtected() {
	// The sender encodes, ciphers, and signs the sequence number and the payload.
	payload, err := fivegs.PDU{Message: &fivegs.RegistrationComplete{}}.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	cipher(payload)
	sent := &fivegs.SecurityProtected{Header: nas.HeaderCiphered, Sequence: 1, Payload: payload}
	sent.MAC = mac(append([]byte{sent.Sequence}, payload...))
	data, err := fivegs.PDU{Message: sent}.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}

	// The receiver does the reverse.
	var pdu fivegs.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		log.Fatal(err)
	}
	if m, ok := pdu.Message.(*fivegs.SecurityProtected); ok {
		if m.MAC != mac(append([]byte{m.Sequence}, m.Payload...)) {
			log.Fatal("wrong MAC")
		}
		if m.Header == nas.HeaderCiphered || m.Header == nas.HeaderCipheredNewContext {
			cipher(m.Payload)
		}
		if err := pdu.UnmarshalBinary(m.Payload); err != nil {
			log.Fatal(err)
		}
	}
	fmt.Printf("%x is a %s\n", data, pdu.Name())
	// Output: 7e020000000401245a19 is a RegistrationComplete
}
