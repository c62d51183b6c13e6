package main

import (
	free5gc "github.com/free5gc/nas"

	"github.com/cellcodec/cellcodec/nas/eps"
	"github.com/cellcodec/cellcodec/nas/fivegs"
)

// measureNAS measures EPS and 5GS on the real messages, with their protection taken off.
// Neither we nor free5gc open the containers inside them.
func measureNAS(t *table) {
	var messages [][]byte
	var theirs []*free5gc.Message
	for _, data := range unprotected[fivegs.PDU](stream("nas-5gs.jsonl", "nas-5gs")) {
		if m, err := decodeFree5GC(data); err == nil {
			messages, theirs = append(messages, data), append(theirs, m)
		}
	}
	ns := measure(len(messages), append(codecOf((*fivegs.Decoder).Decode).passes(messages),
		each(messages, func(data []byte) error {
			_, err := decodeFree5GC(data)
			return err
		}),
		func() {
			for _, m := range theirs {
				must(m.PlainNasEncode())
			}
		})...)
	for i, peer := range []float64{ns[3], ns[3], ns[4]} {
		t.compare("5GS NAS"+methods[i], ns[i], "free5gc/nas v1.2.3", peer)
	}

	messages = unprotected[eps.PDU](stream("nas-eps.jsonl", "nas-eps"))
	for i, ns := range measure(len(messages), codecOf((*eps.Decoder).Decode).passes(messages)...) {
		t.alone("EPS NAS"+methods[i], ns)
	}
}

func decodeFree5GC(data []byte) (*free5gc.Message, error) {
	m := free5gc.NewMessage()
	return m, m.PlainNasDecode(&data)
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
