package gsm

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/internal/ie"
)

// PDU is a message with its header. The protocol and the message type follow from
// the type of Message.
//
//tlv:root walkPDU syntax messageTypes
type PDU struct {
	Message Message
	// SendSequence is N(SD), 0 to 3, with which a mobile numbers its MM messages.
	// Other protocols' messages have none.
	SendSequence uint8 `json:",omitzero"`
	// SkipIndicator, 0 to 15, is normally 0, and a receiver ignores a message that has
	// another value. The exception is a mobile's first message on a shared GERAN, where
	// it names the chosen PLMN.
	SkipIndicator uint8 `json:",omitzero"`
}

var _ cellcodec.Root = (*PDU)(nil)

// Message is a pointer to one of this package's messages, such as [*AttachRequest].
// A value of another type does not encode.
type Message interface {
	// MessageName returns the name of the Go type.
	MessageName() string
}

// IE is an entry in a message's Extra. [nas.IE] describes its fields.
type IE = tlv.IE

var syntax = tlv.Syntax{Package: "gsm", Unknown: tlv.Layer3Form, Excess: true}

// Decoder decodes with storage that it reuses. The zero value is ready. A Decoder
// serves one goroutine at a time.
type Decoder struct {
	Limits cellcodec.Limits
	// Direction, if it is known, chooses between the two layouts of Detach Request and
	// of Detach Accept. Otherwise their shape does, as in [PDU.UnmarshalBinary], and a
	// request that fits both is the mobile's.
	Direction nas.Direction

	storage
}

// storage is embedded, which makes a Decoder a [tlv.Holder].
type storage = tlv.Decoder

// Decode is [PDU.UnmarshalBinary] with no allocation once d is warm. The result
// points into data and d, and is valid until the next call.
func (d *Decoder) Decode(data []byte, pdu *PDU) error {
	return rootPDU.Decode(&d.storage, &d.Limits, uint32(d.Direction), data, pdu)
}

// A message's code has its protocol in the high octet and its type in the low one.
const (
	detachRequest = 0x0805
	detachAccept  = 0x0806
	// terminated is added for the layouts of a detach that the network starts.
	terminated = 0x1000
)

func walkPDU(c *tlv.Codec, p *PDU) {
	switch c.Mode() {
	case tlv.Decoding:
		var code uint16
		code, p.SkipIndicator, p.SendSequence = ie.ReadHeader(c)
		if (code == detachRequest || code == detachAccept) && isTerminated(code, nas.Direction(c.Hint()), c.Peek()) {
			code |= terminated
		}
		if p.Message = newMessage(c, code); p.Message == nil {
			p.Message = ie.NewUnknown(c, code)
		}
	case tlv.Encoding:
		code, ok := codeOf(p.Message)
		if m, unknown := p.Message.(*UnknownMessage); ok && unknown {
			code = ie.UnknownCode(c, m, knownCode)
		}
		ie.WriteHeader(c, code&^terminated, ok, p.SkipIndicator, p.SendSequence)
	case tlv.Sampling:
		p.Message = newMessage(c, sampleCode(c))
		switch p.Message.(type) {
		case *LocationUpdatingRequest, *CMServiceRequest, *AuthenticationResponse, *MMIdentityResponse:
			p.SendSequence = tlv.Pick[uint8](c.Rand(), 0, 3)
		}
	}
	walkMessage(c, p.Message)
}

// isTerminated reports whether a Detach Request or Accept with this body belongs to a
// detach that the network started.
func isTerminated(code uint16, direction nas.Direction, body []byte) bool {
	switch {
	case direction == nas.Uplink || direction == nas.Downlink:
		return (direction == nas.Downlink) == (code == detachRequest)
	case code == detachAccept:
		return len(body) == 0
	case len(body) == 0:
		return false
	case len(body) > 1:
		return body[1] == 0x25 // only the network gives a cause
	}
	return body[0]&0x78 == 0x10 // force to standby, and not power off
}

func unknownBody(c *tlv.Codec, m *UnknownMessage) { tlv.Octets(c, &m.Body) }

// noFields is the table of a message that has no IEs.
func noFields(c *tlv.Codec, extra *[]IE) {
	for c.Rows(extra) {
	}
}
