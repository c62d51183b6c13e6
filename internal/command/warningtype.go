package command

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/ngap"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sbcap"
	"github.com/cellcodec/cellcodec/sib/lte"
	"github.com/cellcodec/cellcodec/sib/nr"
)

// decode returns nil for a type that holds no warning.
func (r *warningReader) decode(typ string, data []byte) (cellcodec.Root, error) {
	switch {
	case typ == "":
		return r.guess(data)
	case typ == "s1ap":
		var pdu s1ap.PDU
		err := r.decoder.Decode(data, &pdu)
		return &pdu, cmp.Or(err, lacksKey[s1ap.WriteReplaceWarningRequest](pdu.Message, pdu.Problems, s1ap.IDMessageIdentifier, s1ap.IDSerialNumber))
	case typ == "sbcap":
		var pdu sbcap.PDU
		err := r.decoder.Decode(data, &pdu)
		return &pdu, cmp.Or(err, lacksKey[sbcap.WriteReplaceWarningRequest](pdu.Message, pdu.Problems, sbcap.IDMessageIdentifier, sbcap.IDSerialNumber))
	case typ == "ngap":
		var pdu ngap.PDU
		err := r.decoder.Decode(data, &pdu)
		return &pdu, cmp.Or(err, lacksKey[ngap.WriteReplaceWarningRequest](pdu.Message, pdu.Problems, ngap.IDMessageIdentifier, ngap.IDSerialNumber))
	case strings.HasPrefix(typ, "lte-bcch-dl-sch"):
		var si lte.BCCHDLSCHMessage
		return &si, r.decoder.Decode(data, &si)
	case typ == "nr-bcch-dl-sch":
		var si nr.BCCHDLSCHMessage
		return &si, r.decoder.Decode(data, &si)
	}
	return nil, nil
}

var errNoKey = errors.New("the request lacks its message identifier or serial number")

// lacksKey refuses a request of type R without the IEs that identify its warning.
func lacksKey[R any](message any, problems []asn1per.Problem, ids ...uint16) error {
	if _, ok := message.(*R); ok && slices.ContainsFunc(problems, func(p asn1per.Problem) bool { return p.Kind == asn1per.MissingIE && slices.Contains(ids, p.ID) }) {
		return errNoKey
	}
	return nil
}

// guess decodes a message of a dump. It is a request if it is that to its last
// octet: 0024 starts both one of S1AP and SIB11. The blocks of NR cannot be told
// from those of LTE.
func (r *warningReader) guess(data []byte) (cellcodec.Root, error) {
	r.guessed = true
	for _, request := range [...]struct {
		typ  string
		code byte
	}{{"sbcap", 0}, {"ngap", 51}} {
		if bytes.HasPrefix(data, []byte{0, request.code}) {
			if v, err := r.decode(request.typ, data); err == nil && r.usedAll(data) {
				return v, nil
			}
		}
	}
	v, asS1AP := r.decode("s1ap", data)
	if _, unknown := v.(*s1ap.PDU).Message.(*s1ap.UnknownMessage); (asS1AP == nil || errors.Is(asS1AP, errNoKey)) && !unknown && r.usedAll(data) {
		return v, asS1AP
	}
	v, err := r.decode("lte-bcch-dl-sch", data)
	// A request cut short also reads as a segment, of a warning with an identifier below 256.
	if asS1AP != nil && bytes.HasPrefix(data, []byte{0, 0x24, 0}) && (err != nil || !r.usedAll(data)) {
		return nil, asS1AP
	}
	if err != nil {
		return nil, fmt.Errorf("neither S1AP nor LTE system information (%w)%s", err, nrHint)
	}
	return v, nil
}

const nrHint = "; the blocks of NR need -type nr-bcch-dl-sch"

func (r *warningReader) usedAll(data []byte) bool {
	return len(bytes.TrimLeft(data[min((r.decoder.BitsUsed()+7)/8, len(data)):], "\x00")) == 0
}
