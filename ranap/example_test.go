package ranap_test

import (
	"fmt"
	"log"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/ranap"
)

func Example() {
	imsi := ranap.NewIMSI(identity.MustParseIMSI("001010123456789"))
	data, err := ranap.PDU{Message: &ranap.CommonID{PermanentNASUEID: ranap.PermanentNASUEID{IMSI: imsi}}}.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%x\n", data)

	var pdu ranap.PDU
	if err := pdu.UnmarshalBinary(data); err != nil {
		log.Fatal(err)
	}
	if m, ok := pdu.Message.(*ranap.CommonID); ok {
		fmt.Println(m.PermanentNASUEID.IMSI.Identity())
	}
	// Output:
	// 000f4010000001001740095000010121436587f9
	// 001010123456789 <nil>
}
