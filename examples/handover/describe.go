package main

import (
	"fmt"
	"strings"

	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/handover"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
)

// describe decodes a packet, as a probe would, and returns its label in the trace.
func describe(p handover.Packet) (string, error) {
	switch p.Link {
	case handover.Burst:
		var burst rlcmac.PSHandoverAccess
		return name(&burst), burst.UnmarshalBinary(p.Data)
	case handover.Downlink:
		var block rlcmac.Downlink
		err := block.UnmarshalBinary(p.Data)
		if _, dummy := block.Message.(*rlcmac.UnknownMessage); dummy {
			return fmt.Sprint("USF ", block.USF), err
		}
		return name(block.Message), err
	case handover.Uplink:
		var block rlcmac.Uplink
		err := block.UnmarshalBinary(p.Data)
		if _, dummy := block.Message.(*rlcmac.UnknownMessage); dummy {
			return "first block", err
		}
		return name(block.Message) + " on " + p.Route.String(), err
	case handover.Gn:
		var pdu bssgp.GTPPDU
		err := pdu.UnmarshalBinary(p.Data)
		return name(pdu.Message), err
	}
	var pdu bssgp.PDU
	err := pdu.UnmarshalBinary(p.Data)
	label := name(pdu.Message)
	switch m := pdu.Message.(type) {
	case *bssgp.PSHandoverRequest:
		label += ", new TLLI " + m.TLLI.String()
	case *bssgp.PSHandoverCancel:
		label += ", " + m.Cause.String()
	}
	if p.Link == handover.Forward {
		label = "event: " + label
	}
	return label, err
}

func name(message any) string {
	_, name, _ := strings.Cut(fmt.Sprintf("%T", message), ".")
	return name
}
