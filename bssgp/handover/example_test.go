package handover_test

import (
	"fmt"
	"log"
	"time"

	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/handover"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/nas/identity"
)

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

// A BSS moves a mobile between two of its own cells.
func Example() {
	area := identity.MustParseRAI("001-01-1-1")
	a, b := bssgp.CellIdentifier{RAI: area, CI: 1}, bssgp.CellIdentifier{RAI: area, CI: 2}
	bss := must(handover.NewBSS(handover.BSSConfig{Cells: []handover.Cell{
		{ID: a, Radio: rlcmac.GSMCell{ARFCN: 10}, Carriers: []handover.Carrier{{ARFCN: 10, Timeslots: 0x0F}}},
		{ID: b, Radio: rlcmac.GSMCell{ARFCN: 20}, Carriers: []handover.Carrier{{ARFCN: 20, Timeslots: 0x0F}}},
	}}))
	const tlli = 0xC0001234
	tbf := must(bss.Admit(handover.Admission{Cell: a, TLLI: tlli, IMSI: identity.MustParseIMSI("001010000000001"), PFIs: []bssgp.PFI{8}}))
	mobile := must(handover.NewMobile(handover.MobileConfig{TLLI: tlli, TBF: tbf}))

	var now time.Time
	todo := must(bss.Start(now, handover.Request{TLLI: tlli, Source: a, Target: b, Cause: bssgp.CauseBetterCell}))
	for running := true; running; todo = bss.Advance(now) {
		for ; len(todo) > 0; todo = todo[1:] {
			switch action := todo[0].(type) {
			case handover.Send:
				switch action.Packet.Link {
				case handover.Downlink:
					todo = append(todo, must(mobile.Receive(now, action.Packet))...)
				case handover.Uplink, handover.Burst:
					todo = append(todo, must(bss.Receive(now, action.Packet))...)
				}
			case handover.Resume:
				fmt.Println("data stopped for", action.Interruption)
			case handover.Done:
				fmt.Println(action)
			}
		}
		now, running = bss.Deadline()
	}
	// Output:
	// data stopped for 40ms
	// target: completed
	// source: completed
}

// A mobile that never hears its USF goes back, and sends the data that it kept.
func ExampleWatch() {
	mobile := must(handover.NewMobile(handover.MobileConfig{Watch: handover.Watch{Duration: 300 * time.Millisecond}}))
	command := rlcmac.Downlink{USF: 7, Message: &rlcmac.PSHandoverCommand{Radio: &rlcmac.RadioResources{
		ARFCN: 20, Synchronization: rlcmac.Synchronized, Frequency: rlcmac.FrequencyParameters{ARFCN: new(uint16(20))},
		GPRS: &rlcmac.GPRSMode{Uplink: &rlcmac.UplinkAssignment{Timeslots: 0x01, TBFs: []rlcmac.UplinkTBF{{TFI: 3, USF: 2}}}},
	}}}
	must(mobile.Receive(time.Time{}, handover.Packet{Link: handover.Downlink, Data: must(command.MarshalBinary())}))
	mobile.Offer(bssgp.QoSProfile{}, []byte("hello"))

	deadline, _ := mobile.Deadline()
	for _, action := range mobile.Advance(deadline) {
		if r, ok := action.(handover.Resume); ok {
			fmt.Printf("%v after %v, with %q to send\n", r.Cause, r.Interruption, r.Frames)
		}
	}
	// Output: no-response after 300ms, with ["hello"] to send
}

// An SGSN refuses to move a mobile that it does not know.
func ExampleSGSN_Receive() {
	cell := bssgp.CellIdentifier{RAI: identity.MustParseRAI("001-01-1-1"), CI: 1}
	sgsn := must(handover.NewSGSN(handover.SGSNConfig{ID: 1, Areas: map[identity.RAI]handover.SGSNID{cell.RAI: 1}}))
	pdu := bssgp.PDU{Message: &bssgp.PSHandoverRequired{TLLI: 0xC0001234, SourceCell: cell}}
	for _, action := range must(sgsn.Receive(time.Time{}, handover.Packet{Link: handover.ToSGSN, Cell: cell, Data: must(pdu.MarshalBinary())})) {
		if send, ok := action.(handover.Send); ok && pdu.UnmarshalBinary(send.Packet.Data) == nil {
			fmt.Printf("%v %s\n", send.Packet.Link, must(pdu.MarshalJSON()))
		}
	}
	// Output: ToBSS {"PSHandoverRequiredNack":{"tlli":"c0001234","cause":"unknown-ms"}}
}

// A BSS commands a mobile to another of its cells.
func ExampleBSS_Start() {
	area, imsi := identity.MustParseRAI("001-01-1-1"), identity.MustParseIMSI("001010000000001")
	a, b := bssgp.CellIdentifier{RAI: area, CI: 1}, bssgp.CellIdentifier{RAI: area, CI: 2}
	bss := must(handover.NewBSS(handover.BSSConfig{Cells: []handover.Cell{
		{ID: a, Radio: rlcmac.GSMCell{ARFCN: 10}, Carriers: []handover.Carrier{{ARFCN: 10, Timeslots: 0x0F}}},
		{ID: b, Radio: rlcmac.GSMCell{ARFCN: 20}, Carriers: []handover.Carrier{{ARFCN: 20, Timeslots: 0x0F}}},
	}}))
	tbf := must(bss.Admit(handover.Admission{Cell: a, TLLI: 1, IMSI: imsi, PFIs: []bssgp.PFI{8}}))
	mobile := must(handover.NewMobile(handover.MobileConfig{TLLI: 1, TBF: tbf}))
	command := must(bss.Start(time.Now(), handover.Request{TLLI: 1, Source: a, Target: b}))[0].(handover.Send)
	fmt.Println("tunes to ARFCN", must(mobile.Receive(time.Now(), command.Packet))[1].(handover.Tune).Channel.ARFCN)
	// Output: tunes to ARFCN 20
}
