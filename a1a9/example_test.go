package a1a9_test

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"log"

	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/nas/identity"
)

func Example() {
	pdu := a1a9.A1PDU{Message: &a1a9.RegistrationRequest{
		Identity:       a1a9.MobileIdentity{IMSI: identity.MustParseIMSI("001010123456789")},
		Cells:          &a1a9.CellList{Kind: a1a9.CellByCI, Cells: []a1a9.Cell{{CI: 0x121}}},
		SlotCycleIndex: new(a1a9.SlotCycleIndex(2)),
	}}
	data, err := pdu.MarshalBinary()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%x\n", data)

	text, _ := json.Marshal(pdu)
	fmt.Printf("%s\n", text)
	// Output:
	// 0012050d080e101010325476981a030201213502
	// {"RegistrationRequest":{"identity":{"imsi":"001010123456789"},"cells":{"kind":"ci","cells":[{"ci":289}]},"slotCycleIndex":2}}
}

func ExampleDecoder() {
	data, _ := hex.DecodeString("0016570503020121170e050008080e101010325476981f05")

	var d a1a9.Decoder
	var pdu a1a9.A1PDU
	if err := d.Decode(data, &pdu); err != nil {
		log.Fatal(err)
	}
	if m, ok := pdu.Message.(*a1a9.CompleteLayer3Information); ok {
		if request, ok := m.Layer3.(*a1a9.LocationUpdatingRequest); ok {
			fmt.Println(request.Identity.IMSI, request.RegistrationType, m.CellIdentifier.Cell.CI.Cell())
		}
	}
	// Output: 001010123456789 ordered 18
}
