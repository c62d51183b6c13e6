package cellcodec_test

// The guide quotes this file.

import (
	"fmt"
	"log"
	"os"
	"testing"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/capture"
	"github.com/cellcodec/cellcodec/dissect"
	"github.com/cellcodec/cellcodec/hexdump"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/eps"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/s1ap"
)

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func Example_decode() {
	var pdu s1ap.PDU
	err := pdu.UnmarshalBinary(hexdump.MustParse(`
		0000  00 12 40 15 00 00 03 00 00 00 02 00 01 00 08 00
		0010  02 00 02 00 02 40 02 02 80`))
	check(err)
	fmt.Println(pdu.Message)
	fmt.Printf("%#v\n", pdu)
	// Output:
	// UEContextReleaseRequest{MMEUES1APID:1 ENBUES1APID:2 Cause:{RadioNetwork:user-inactivity}}
	// s1ap.PDU{
	// 	Message: &s1ap.UEContextReleaseRequest{
	// 		MMEUES1APID: 1,
	// 		ENBUES1APID: 2,
	// 		Cause:       s1ap.Cause{RadioNetwork: new(s1ap.CauseRadioNetworkUserInactivity)},
	// 	},
	// }
}

// initialUEMessage returns the first message about a mobile that attaches.
func initialUEMessage() []byte {
	session, err := eps.PDU{PTI: 1, Message: &eps.PDNConnectivityRequest{
		RequestType: eps.RequestInitial,
		PDNType:     eps.PDNIPv4,
	}}.MarshalBinary()
	check(err)
	attach, err := eps.PDU{Message: &eps.AttachRequest{
		AttachType:          eps.AttachEPS,
		KeySet:              nas.KeySet{ID: nas.NoKey},
		Identity:            eps.MobileIdentity{IMSI: identity.MustParseIMSI("001010123456789")},
		UENetworkCapability: nas.EPSCapability{EEA: 0xe0, EIA: 0x60}, // algorithm 0 is the top bit
		ESMMessage:          session,
	}}.MarshalBinary()
	check(err)
	area := s1ap.NewTAI(identity.MustParseTAI("001-01-7"))
	data, err := s1ap.PDU{Message: &s1ap.InitialUEMessage{
		ENBUES1APID:           1,
		NASPDU:                attach,
		TAI:                   area,
		EUTRANCGI:             s1ap.EUTRANCGI{PLMNidentity: area.PLMNidentity, CellID: 0x19b01},
		RRCEstablishmentCause: s1ap.RRCEstablishmentCauseMoSignalling,
	}}.MarshalBinary()
	check(err)
	return data
}

func Example_hotLoop() {
	packets := [][]byte{initialUEMessage(), {0x00, 0x0c}}

	var (
		outer asn1per.Decoder
		inner eps.Decoder
		pdu   s1ap.PDU
		m     eps.PDU
	)
	for _, data := range packets {
		if err := outer.Decode(data, &pdu); err != nil {
			fmt.Println(err)
			continue
		}
		if initial, ok := pdu.Message.(*s1ap.InitialUEMessage); ok && inner.Decode(initial.NASPDU, &m) == nil {
			fmt.Println(initial.ENBUES1APID, m.Name(), m.Identities().IMSI)
		}
	}
	// Output:
	// 1 AttachRequest 001010123456789
	// s1ap: PDU.Criticality at bit 16: need 2 bits, have 0
}

func Example_capture() {
	file, err := os.Open("capture/testdata/sctp-i-data.pcap")
	check(err)
	defer func() { check(file.Close()) }()

	for m, err := range capture.Messages(file) {
		if err != nil {
			log.Print(err) // the rest of the file is still read
			continue
		}
		tree, err := dissect.Decode(m.Type, m.Data)
		check(err)
		fmt.Println(m.Frame, m.Type, tree.Name)
	}
	// Output: 1 s1ap UEContextReleaseRequest
}

func Example_anyProtocol() {
	data, err := dissect.Encode("f1ap:Cause", []byte(`{"radioNetwork":"normal-release"}`))
	check(err)
	tree, err := dissect.Decode("f1ap:Cause", data)
	check(err)
	text, err := tree.MarshalJSON()
	check(err)
	fmt.Printf("%x %s\n", data, text)
	// Output: 0a {"radioNetwork":"normal-release"}
}

// procedureOf stands for a parser of your own.
func procedureOf(data []byte) uint8 {
	if len(data) < 2 {
		return 0
	}
	return data[1]
}

func FuzzProcedureOf(f *testing.F) {
	cellcodec.SeedFuzz(f, new(s1ap.PDU), 100)
	f.Fuzz(func(t *testing.T, data []byte) {
		got := procedureOf(data)
		var pdu s1ap.PDU
		if pdu.UnmarshalBinary(data) != nil || pdu.Name() == "UnknownMessage" {
			return
		}
		if want := pdu.Message.Header().ProcedureCode; got != uint8(want) {
			t.Errorf("got procedure %d for %v", got, pdu.Message)
		}
	})
}
