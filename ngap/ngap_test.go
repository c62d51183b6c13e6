package ngap_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/hexdump"
	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	"github.com/cellcodec/cellcodec/internal/testkit/pertest"
	"github.com/cellcodec/cellcodec/ngap"
)

func TestADamagedContainerDoesNotLoseTheMessage(t *testing.T) {
	pertest.Same(t, &ngap.PDU{Message: &ngap.PDUSessionResourceReleaseCommand{
		AMFUENGAPID: 1, RANUENGAPID: 2,
		PDUSessionResourceToReleaseListRelCmd: ngap.PDUSessionResourceToReleaseListRelCmd{
			{PDUSessionID: 5, PDUSessionResourceReleaseCommandTransfer: []byte{0xff}},
		},
	}}, hexdump.MustParse("001c0018000003000a00020001005500020002004f000500000501ff"))
	var fault *cellcodec.Error
	require.ErrorAs(t, new(ngap.PDUSessionResourceReleaseCommandTransfer).UnmarshalBinary([]byte{0xff}), &fault)
}

func TestEditingAContainerAllocatesNothing(t *testing.T) {
	codectest.SkipUnderRace(t)
	data := hexdump.MustParse("001c0018000003000a00020001005500020002004f00050000050110")
	var (
		messages, containers asn1per.Decoder
		pdu                  ngap.PDU
		transfer             ngap.PDUSessionResourceReleaseCommandTransfer
		octets, out          []byte
	)
	require.Zero(t, testing.AllocsPerRun(100, func() {
		var errs [4]error
		errs[0] = messages.Decode(data, &pdu)
		session := &pdu.Message.(*ngap.PDUSessionResourceReleaseCommand).PDUSessionResourceToReleaseListRelCmd[0]
		errs[1] = containers.Decode(session.PDUSessionResourceReleaseCommandTransfer, &transfer)
		*transfer.Cause.Nas = ngap.CauseNasDeregister
		octets, errs[2] = transfer.AppendBinary(octets[:0])
		session.PDUSessionResourceReleaseCommandTransfer = octets
		if out, errs[3] = pdu.AppendBinary(out[:0]); errs != [4]error{} {
			t.Fatal(errs)
		}
	}))
	require.Equal(t, hexdump.MustParse("001c0018000003000a00020001005500020002004f00050000050112"), out)
}
