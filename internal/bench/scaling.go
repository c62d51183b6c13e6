package main

import (
	"fmt"
	"slices"
	"sync"

	"github.com/cellcodec/cellcodec/s1ap"
)

func measureGoroutines(t *table) {
	const passes = 100
	messages, initial := attach(), initialUEMessages()
	// Each worker makes its own state. Small variables that one goroutine makes for
	// two lie in one cache line, and then the cores fight over it.
	both := func() {
		decode, encode := s1apCodec().decodeAll(messages), encodeAll(messages, s1apCodec().newRoot)
		for range passes {
			decode()
			encode()
		}
	}
	// The control shares nothing, so it shows what the second core is worth. That
	// varies on a virtual machine.
	control := func() {
		var hand floor
		var pdu s1ap.PDU
		for i := range 4 * passes * len(messages) {
			check(hand.decode(initial[i%len(initial)], &pdu))
		}
	}
	twice := func(work func()) func() {
		return func() {
			var wg sync.WaitGroup
			wg.Go(work)
			wg.Go(work)
			wg.Wait()
		}
	}
	ns := medians(wallTime, passes*len(messages), both, twice(both), control, twice(control))
	t.compare("S1AP decode and encode, two goroutines", ns[1]/2, "one goroutine", ns[0])
	t.compare("Control: the floor, two goroutines", ns[3]/8, "one goroutine", ns[2]/4)
}

// warning returns a message that is all small fields.
func warning(cellCount int) []byte {
	cells := make(s1ap.ECGIList, cellCount)
	for i := range cells {
		cells[i] = s1ap.EUTRANCGI{PLMNidentity: s1ap.PLMNidentity{0x00, 0xf1, 0x10}, CellID: s1ap.CellIdentity(i)}
	}
	return must(s1ap.PDU{Message: &s1ap.WriteReplaceWarningRequest{WarningAreaList: &s1ap.WarningAreaList{CellIDList: cells}}}.MarshalBinary())
}

func measureSize(t *table) {
	const cells = 8750
	small, large, c := slices.Repeat([][]byte{warning(cells / 10)}, 10), [][]byte{warning(cells)}, s1apCodec()
	ns := measure(cells, c.decodeAll(small), c.decodeAll(large), encodeAll(small, c.newRoot), encodeAll(large, c.newRoot))
	for i, method := range []string{"decode", "encode"} {
		t.compare(fmt.Sprintf("S1AP %s of %d KB, for each cell", method, len(large[0])/1000), ns[2*i+1],
			fmt.Sprintf("the same of %d KB", len(small[0])/1000), ns[2*i])
	}
}
