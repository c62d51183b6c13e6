package command

import (
	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
	"github.com/cellcodec/cellcodec/nas"
)

// partialJSON returns what is read of a bad message that is not of ASN.1.
func partialJSON(value cellcodec.Root, data []byte) []byte {
	switch v := value.(type) {
	case *nas.PDU:
		var d nas.Decoder
		return tlv.PartialJSON(&d, v, func() error { return d.Decode(data, v) })
	case a1a9.Root:
		var d a1a9.Decoder
		return tlv.PartialJSON(&d, v, func() error { return d.Decode(data, v) })
	case bssgp.Root:
		var d bssgp.Decoder
		return tlv.PartialJSON(&d, v, func() error { return d.Decode(data, v) })
	case rlcmac.Root:
		var d rlcmac.Decoder
		return tlv.PartialJSON(&d, v, func() error { return d.Decode(data, v) })
	}
	return nil
}
