package handover

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// Packet is an encoded message and what its transport knows of it. Link says which
// of the other fields count.
type Packet struct {
	Link Link
	Data []byte

	// On Gb: the cell whose BVC carries it.
	Cell bssgp.CellIdentifier

	// Between SGSNs.
	From, To   SGSNID
	Relocation *Relocation // on Forward

	// On the radio.
	Channel       Channel
	Route         Route // on Uplink
	TFI           uint8 // on Uplink by PACCH: the TBF whose block this is
	TimingAdvance uint8 // on Burst: what the receiver measured, for the caller to fill in
}

// Link says who takes a [Packet], and what its Data is.
type Link uint8

// The links.
const (
	ToSGSN   Link = iota + 1 // a [bssgp.PDU] for the SGSN of Cell
	ToBSS                    // a [bssgp.PDU] for the BSS of Cell
	Gn                       // a [bssgp.GTPPDU] for the SGSN To
	Forward                  // a [Relocation] and the [bssgp.PDU] that it passes on, for the SGSN To
	Downlink                 // an [rlcmac.Downlink] or a GPRS data block, for every mobile on Channel
	Uplink                   // an [rlcmac.Uplink] or a GPRS data block, for the BSS of Channel
	Burst                    // an [rlcmac.PSHandoverAccess] for the BSS of Channel
)

var linkNames = tlv.Names{ToSGSN: "ToSGSN", "ToBSS", "Gn", "Forward", "Downlink", "Uplink", "Burst"}

// String returns the name of the constant.
func (l Link) String() string { return tlv.Name(linkNames, l) }

// Route is how a mobile gets a block to its cell. Only a Packet Cell Change Failure
// goes another way than PACCH. The access that comes first is left to the caller.
type Route uint8

// The routes.
const (
	PACCH       Route = iota // on the TBF that the mobile has
	SingleBlock              // after an access for that one block
	NewTBF                   // on a new uplink TBF, which the BSS gives in an [Assigned]
)

var routeNames = tlv.Names{"PACCH", "single block", "new TBF"}

// String returns the route in words.
func (r Route) String() string { return tlv.Name(routeNames, r) }

// SGSNID names an SGSN. The caller chooses the numbers, which are not sent.
type SGSNID uint32

// Relocation is an event that stands for GTP's Forward Relocation Request, Response
// or Complete, which have no codec here.
type Relocation struct {
	ID         uint32     // chosen by the old SGSN, and the same throughout one handover
	Subscriber Subscriber // whole in the request; the answers have only the IMSI
}

// Channel is one packet data channel: a timeslot of a carrier that does not hop.
type Channel struct {
	Cell     rlcmac.GSMCell
	ARFCN    uint16
	Timeslot uint8
}

// TBF is a mobile's uplink temporary block flow, and any downlink one beside it.
type TBF struct {
	Channel Channel
	TFI     uint8 // names the mobile in messages
	USF     uint8 // in a downlink block, lets the mobile send the next uplink block

	Downlink DownlinkTBF `json:",omitzero"`
}

// DownlinkTBF is a flow to a mobile. The zero value is none.
type DownlinkTBF struct {
	Timeslots rlcmac.Timeslots // on the carrier of the uplink's Channel
	TFI       uint8
}

// hears reports whether the mobile listens to a channel, for either flow.
func (t TBF) hears(ch Channel) bool { return ch == t.Channel || t.receives(ch) }

func (t TBF) receives(ch Channel) bool {
	return ch.Cell == t.Channel.Cell && ch.ARFCN == t.Channel.ARFCN && t.Downlink.Timeslots.Has(ch.Timeslot)
}

// owns reports whether a message on a channel is for this mobile. A TFI is unique
// only in its direction, and on the timeslots of its flow.
func (t TBF) owns(ch Channel, message rlcmac.DownlinkMessage) bool {
	var to rlcmac.GlobalTFI
	switch m := message.(type) {
	case *rlcmac.PSHandoverCommand:
		to = m.TFI
	case *rlcmac.PacketPhysicalInformation:
		to = m.TFI
	default:
		return false
	}
	if to.Downlink {
		return to.TFI == t.Downlink.TFI && t.receives(ch)
	}
	return to.TFI == t.TFI && ch == t.Channel
}

// freeUSF grants no mobile a block.
const freeUSF = 7

// The dummy control blocks, which carry a USF or answer one when there is nothing
// else to send (TS 44.060 11.2.8 and 11.2.8b).
const (
	typeDownlinkDummy = 0x25
	typeUplinkDummy   = 0x03
)

// Packet Control Acknowledgement answers a poll, and Packet System Information 13
// describes the cell (TS 44.060 11.2.2 and 11.2.25).
const (
	typeControlAck = 0x01
	typePSI13      = 0x37
)

// isDataBlock reports whether a radio block has the payload type of RLC data.
func isDataBlock(data []byte) bool { return len(data) >= rlcmac.BlockSize && data[0]>>6 == 0 }

// isControlBlock reports whether a downlink block is a whole message of this type.
func isControlBlock(data []byte, messageType uint8) bool {
	return len(data) == rlcmac.BlockSize && data[0]>>6 == 1 && data[1]>>2 == messageType
}

// encode is for messages whose every field was checked or decoded on its way in.
func encode(root cellcodec.Root) []byte {
	const usual = 64
	data, err := root.AppendBinary(make([]byte, 0, usual))
	if err != nil {
		panic("handover: a checked message does not encode: " + err.Error())
	}
	return data
}

func sendGb(link Link, cell bssgp.CellIdentifier, m bssgp.Message) Send {
	return Send{Packet{Link: link, Cell: cell, Data: encode(&bssgp.PDU{Message: m})}}
}
