package nr_test

import (
	"fmt"
	"log"

	"github.com/cellcodec/cellcodec/sib/nr"
)

func Example() {
	var m nr.BCCHBCHMessage
	if err := m.UnmarshalBinary([]byte{0x03, 0x00, 0x04}); err != nil {
		log.Fatal(err)
	}
	if mib := m.Message.Mib; mib != nil {
		fmt.Println(m.Name(), mib.SystemFrameNumber, mib.SubCarrierSpacingCommon, mib.CellBarred)
	}
	// Output: MIB 1 scs30or120 notBarred
}
