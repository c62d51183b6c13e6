package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"sync"

	"github.com/free5gc/ngap/message"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/umts"
)

type root interface {
	cellcodec.Root
	asn1per.Value
}

func newS1AP() root { return new(s1ap.PDU) }

// stream returns the real messages of one type in a vector file.
func stream(file, typeName string) (messages [][]byte) {
	for line := range bytes.Lines(must(os.ReadFile(filepath.Join(corpus.Dir(), "vectors", "real", file)))) {
		var v corpus.Vector
		if check(json.Unmarshal(line, &v)); v.Type == typeName {
			messages = append(messages, v.Hex)
		}
	}
	return messages
}

// decodeAll returns a pass over the messages with a Decoder.
func decodeAll(messages [][]byte, newRoot func() root) func() {
	d, v := new(asn1per.Decoder), newRoot()
	return func() {
		for _, data := range messages {
			check(d.Decode(data, v))
		}
	}
}

func unmarshalAll(messages [][]byte, newRoot func() root) func() {
	v := newRoot()
	return func() {
		for _, data := range messages {
			check(v.UnmarshalBinary(data))
		}
	}
}

// encodeAll returns a pass that encodes each message from a value of its own.
func encodeAll[R cellcodec.Root](messages [][]byte, newRoot func() R) func() {
	values := make([]cellcodec.Root, len(messages))
	for i, data := range messages {
		values[i] = newRoot()
		check(values[i].UnmarshalBinary(data))
	}
	var out []byte
	return func() {
		for _, v := range values {
			out = must(v.AppendBinary(out[:0]))
		}
	}
}

func measureNGAP(t *table) {
	const peer = "free5gc/ngap v1.2.0"
	all := stream("ngap.jsonl", "ngap")
	var messages [][]byte
	var values []message.Message
	for _, data := range all {
		if m, err := message.Parse(data); err == nil {
			if _, err = m.MarshalBinary(); err == nil {
				messages, values = append(messages, data), append(values, m)
			}
		}
	}
	if len(messages) < len(all) {
		log.Printf("%s handles %d of the %d NGAP messages; both sides are given just those", peer, len(messages), len(all))
	}
	ns := fastest(len(messages), decodeAll(messages, newNGAP), unmarshalAll(messages, newNGAP), encodeAll(messages, newNGAP),
		func() {
			for _, data := range messages {
				must(message.Parse(data))
			}
		},
		func() {
			for _, m := range values {
				must(m.MarshalBinary())
			}
		})
	t.compare("NGAP Decoder.Decode", ns[0], peer, ns[3])
	t.compare("NGAP UnmarshalBinary", ns[1], peer, ns[3])
	t.compare("NGAP AppendBinary", ns[2], peer, ns[4])
}

func measureStream(t *table, name string, messages [][]byte, newRoot func() root) {
	ns := fastest(len(messages), decodeAll(messages, newRoot), unmarshalAll(messages, newRoot), encodeAll(messages, newRoot))
	for i, method := range []string{"Decoder.Decode", "UnmarshalBinary", "AppendBinary"} {
		t.alone(name+" "+method, ns[i])
	}
}

func attach() [][]byte { return stream("s1ap-attach.jsonl", "s1ap") }

func measureS1AP(t *table) { measureStream(t, "S1AP", attach(), newS1AP) }

func measureLTE(t *table) {
	measureStream(t, "LTE DL-SCH", stream("lte.jsonl", "lte-bcch-dl-sch"), func() root { return new(lte.BCCHDLSCHMessage) })
}

func measureUMTS(t *table) {
	measureStream(t, "UMTS BCH", stream("umts.jsonl", "umts-bcch-bch"), func() root { return new(umts.BCCHBCHMessage) })
}

func measureGoroutines(t *table) {
	const passes = 100
	messages, initial := attach(), initialUEMessages()
	// Each worker makes its own state. Small variables that one goroutine makes for
	// two lie in one cache line, and then the cores fight over it.
	codec := func() {
		decode, encode := decodeAll(messages, newS1AP), encodeAll(messages, newS1AP)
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
	ns := fastest(passes*len(messages), codec, twice(codec), control, twice(control))
	t.compare("S1AP decode and encode, two goroutines", ns[1]/2, "one goroutine", ns[0])
	t.compare("Control: the floor, two goroutines", ns[3]/8, "one goroutine", ns[2]/4)
}

// warning returns a message of about n octets that is all small fields.
func warning(n int) []byte {
	cells := make(s1ap.ECGIList, n/8)
	for i := range cells {
		cells[i] = s1ap.EUTRANCGI{PLMNidentity: s1ap.PLMNidentity{0x00, 0xf1, 0x10}, CellID: s1ap.CellIdentity(i)}
	}
	return must(s1ap.PDU{Message: &s1ap.WriteReplaceWarningRequest{WarningAreaList: &s1ap.WarningAreaList{CellIDList: cells}}}.MarshalBinary())
}

func measureSize(t *table) {
	small, large := [][]byte{warning(7_000)}, [][]byte{warning(70_000)}
	ns := fastest(1, decodeAll(small, newS1AP), decodeAll(large, newS1AP), encodeAll(small, newS1AP), encodeAll(large, newS1AP))
	for i, method := range []string{"decode", "encode"} {
		t.compare(fmt.Sprintf("S1AP %s of %d KB, for each octet", method, len(large[0])/1000), ns[2*i+1]/float64(len(large[0])),
			fmt.Sprintf("the same of %d KB", len(small[0])/1000), ns[2*i]/float64(len(small[0])))
	}
}
