package sbcap_test

import (
	"fmt"
	"log"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sbcap"
)

func Example() {
	data, err := sbcap.PDU{Message: &sbcap.StopWarningRequest{
		MessageIdentifier: 4353,
		SerialNumber:      0x3000,
		ListOfTAIs:        sbcap.ListOfTAIs{{Tai: sbcap.NewTAI(identity.MustParseTAI("001-01-7"))}},
	}}.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}

	var pdu sbcap.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		log.Fatal(err)
	}
	if m, ok := pdu.Message.(*sbcap.StopWarningRequest); ok {
		fmt.Println(pdu.Name(), m.MessageIdentifier, m.ListOfTAIs[0].Tai.Identity())
	}
	// Output: StopWarningRequest 4353 001-01-7
}
