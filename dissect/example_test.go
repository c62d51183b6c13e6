package dissect_test

import (
	"encoding/hex"
	"fmt"
	"log"

	"github.com/cellcodec/cellcodec/dissect"
)

func Example() {
	data, _ := hex.DecodeString("000b4017000003000000020001000800020002001a000403075501")
	tree, err := dissect.Decode("s1ap", data)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Type, tree.Name, tree.Inner[0].Name)
	fmt.Println(tree)
	// Output:
	// s1ap DownlinkNASTransport IdentityRequest
	// DownlinkNASTransport (initiatingMessage, procedure 11)
	//   MME-UE-S1AP-ID: 1
	//   eNB-UE-S1AP-ID: 2
	//   NAS-PDU: 075501
	//     nas-eps IdentityRequest
	//       identityType: imsi
}

// Any named ASN.1 type can be read and written alone.
func ExampleEncode() {
	data, err := dissect.Encode("ngap:Cause", []byte(`{"nas":"deregister"}`))
	fmt.Printf("%x %v\n", data, err)
	// Output: 48 <nil>
}

// Guess names no type if none fits, and several if the octets do not tell.
func ExampleGuess() {
	data, _ := hex.DecodeString("0202da2807066f72616e6765")
	fmt.Println(dissect.Guess(data), dissect.Guess(nil))
	// Output: [nas-eps] []
}
