package rlcmac_test

import (
	"fmt"
	"log"

	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
)

func Example() {
	block := rlcmac.Downlink{USF: 2, Message: &rlcmac.PacketPhysicalInformation{TFI: rlcmac.GlobalTFI{TFI: 3}, TimingAdvance: 17}}
	data, err := block.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%x\n", data)
	// Output: 42580c452b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b2b
}

func ExampleReassembler() {
	long := rlcmac.Downlink{Message: &rlcmac.PSHandoverCommand{EUTRAN: make([]byte, 60)}}
	blocks, err := long.Split(1)
	if err != nil {
		log.Fatal(err)
	}
	var r rlcmac.Reassembler
	for i, data := range blocks {
		var block rlcmac.Downlink
		if err := block.UnmarshalBinary(data); err != nil {
			log.Fatal(err)
		}
		message, err := r.Add(&block)
		if err != nil {
			log.Fatal(err)
		}
		if command, ok := message.(*rlcmac.PSHandoverCommand); ok {
			fmt.Println(len(command.EUTRAN), "octets after", i+1, "blocks")
		}
	}
	// Output: 60 octets after 4 blocks
}
