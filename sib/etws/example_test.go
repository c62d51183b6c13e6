package etws_test

import (
	"fmt"
	"log"
	"time"

	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/etws"
)

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// A warning goes on the air of an NR cell, and is read from there.
func ExampleWarning_NRMessages() {
	w, err := etws.NewWarning(sib.MessageTsunami, 0x3001, "高台へ避難してください")
	check(err)
	messages, err := w.NRMessages(0) // SIB6 and SIB7; Messages gives LTE's blocks
	check(err)
	var r etws.Reassembler
	for _, m := range messages {
		warnings, err := r.AddNR(&m)
		check(err)
		fmt.Println(warnings)
	}
	// Output:
	// [0x1101/0x3001 tsunami]
	// [0x1101/0x3001 "高台へ避難してください"]
}

func ExampleWarningFrom() {
	w, err := etws.NewWarning(sib.MessageTsunami, 0x3001, "Go to high ground")
	check(err)
	request, err := w.Request(10*time.Second, 3)
	check(err)
	data, err := (&s1ap.PDU{Message: request}).MarshalBinary()
	check(err)

	var pdu s1ap.PDU
	check(pdu.UnmarshalBinary(data))
	if m, ok := pdu.Message.(*s1ap.WriteReplaceWarningRequest); ok {
		w, err := etws.WarningFrom(m)
		check(err)
		text, err := w.Text()
		check(err)
		fmt.Println(w.Primary.Type, "-", text)
	}
	// Output: tsunami - Go to high ground
}

func ExampleEncodeText() {
	for _, text := range []string{"Shelter: 0 €", "高台へ避難", "🌊"} {
		content, err := etws.EncodeText(text)
		fmt.Printf("scheme %#02x, %d octets, %v\n", content.Scheme, len(content.Data), err)
	}
	// Output:
	// scheme 0x0f, 84 octets, <nil>
	// scheme 0x48, 84 octets, <nil>
	// scheme 0x00, 0 octets, etws: Text: U+1F30A '🌊' at byte 0 cannot be coded in UCS-2
}

func ExampleReassembler() {
	w, err := etws.NewWarning(sib.MessageEarthquake, 0x3001, "緊急地震速報")
	check(err)
	messages, err := w.Messages(30) // SIB10 and three segments
	check(err)

	var r etws.Reassembler
	for _, i := range []int{3, 0, 1, 1, 0, 2, 3} {
		warnings, err := r.Add(&messages[i])
		check(err)
		for _, w := range warnings {
			fmt.Println(w)
		}
	}
	// Output:
	// 0x1100/0x3001 earthquake
	// 0x1100/0x3001 "緊急地震速報"
}

// A warning goes from an MME through an eNB to a mobile.
func Example() {
	now, coast := time.Unix(0, 0), s1ap.EmergencyAreaID{0, 0, 1}
	mme, err := etws.NewMME(etws.MMEConfig{})
	check(err)
	mme.SetENB(1, coast)
	enb, err := etws.NewENB(etws.ENBConfig{Cells: []etws.Cell{{
		SIB1:  sib.SIB1{PLMNs: []sib.CellPLMN{{PLMN: identity.MustParsePLMN("001-01")}}, TAC: 1, CellID: 257},
		Areas: []s1ap.EmergencyAreaID{coast},
	}}})
	check(err)
	mobile, err := etws.NewMobile(etws.MobileConfig{})
	check(err)
	mobile.Enter(257)

	w, err := etws.NewWarning(sib.MessageTsunami, 0x3001, "Go to high ground")
	check(err)
	queue, err := mme.Warn(now, etws.Order{Warning: w, Areas: []s1ap.EmergencyAreaID{coast}, Count: 1})
	for ; err == nil && len(queue) > 0; queue = queue[1:] {
		var more []etws.Action
		switch a := queue[0].(type) {
		case etws.Send:
			more, err = enb.Receive(now, a.Data)
		case etws.Reply:
			more, err = mme.Receive(now, 1, a.Data)
		case etws.Broadcast:
			var warnings []etws.Warning
			warnings, err = mobile.Receive(now, a)
			for _, w := range warnings {
				fmt.Println("mobile:", w)
			}
		case etws.Done:
			fmt.Println("MME: on the air at", a.Completed)
		}
		queue = append(queue, more...)
	}
	check(err)
	// Output:
	// mobile: 0x1101/0x3001 tsunami
	// mobile: 0x1101/0x3001 "Go to high ground"
	// MME: on the air at [1]
}
