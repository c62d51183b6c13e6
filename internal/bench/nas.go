package main

import (
	free5gc "github.com/free5gc/nas"

	"github.com/cellcodec/cellcodec/nas/eps"
	"github.com/cellcodec/cellcodec/nas/fivegs"
)

// measureNAS measures EPS and 5GS on the real messages, with their protection taken off.
// Neither we nor free5gc open the containers inside them.
func measureNAS(t *table) {
	var (
		messages [][]byte
		ours     []fivegs.PDU
		theirs   []*free5gc.Message
		decoder  fivegs.Decoder
		pdu      fivegs.PDU
		out      []byte
	)
	for _, data := range unprotected[fivegs.PDU](stream("nas-5gs.jsonl", "nas-5gs")) {
		if m := free5gc.NewMessage(); m.PlainNasDecode(&data) == nil {
			check(pdu.UnmarshalBinary(data))
			messages, ours, theirs = append(messages, data), append(ours, pdu), append(theirs, m)
		}
	}
	// Both sides are called directly, as a program would call them.
	ns := measure(len(messages), func() {
		for _, data := range messages {
			check(decoder.Decode(data, &pdu))
		}
	}, func() {
		for _, data := range messages {
			check(pdu.UnmarshalBinary(data))
		}
	}, func() {
		for i := range ours {
			out = must(ours[i].AppendBinary(out[:0]))
		}
	}, func() {
		for i := range messages {
			check(free5gc.NewMessage().PlainNasDecode(&messages[i]))
		}
	}, func() {
		for _, m := range theirs {
			must(m.PlainNasEncode())
		}
	})
	for i, peer := range []float64{ns[3], ns[3], ns[4]} {
		t.compare("5GS NAS"+methods[i], ns[i], "free5gc/nas v1.2.3", peer)
	}

	messages = unprotected[eps.PDU](stream("nas-eps.jsonl", "nas-eps"))
	for i, ns := range measure(len(messages), codecOf((*eps.Decoder).Decode).passes(messages)...) {
		t.alone("EPS NAS"+methods[i], ns)
	}
}

// unprotected returns the plain form of each message that has one.
func unprotected[T interface {
	Plain() (T, bool)
	MarshalBinary() ([]byte, error)
}, P interface {
	*T
	UnmarshalBinary([]byte) error
}](messages [][]byte) (plain [][]byte) {
	for _, data := range messages {
		var pdu T
		check(P(&pdu).UnmarshalBinary(data))
		if inner, ok := pdu.Plain(); ok {
			plain = append(plain, must(inner.MarshalBinary()))
		}
	}
	return plain
}
