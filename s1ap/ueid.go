package s1ap

import "github.com/cellcodec/cellcodec/internal/codec/ap"

var (
	coreID = ap.UEID{Places: []ap.Place{
		{IE: IDMMEUES1APID, Path: "MMEUES1APID"},
		{IE: IDSourceMMEUES1APID, Path: "SourceMMEUES1APID"},
		{IE: IDUES1APIDs, Path: "UES1APIDs.MMEUES1APID"},
		{IE: IDUES1APIDs, Path: "UES1APIDs.UES1APIDPair.MMEUES1APID"},
	}}
	ranID = ap.UEID{Places: []ap.Place{
		{IE: IDENBUES1APID, Path: "ENBUES1APID"},
		{IE: IDUES1APIDs, Path: "UES1APIDs.UES1APIDPair.ENBUES1APID"},
	}}
)

// MMEUES1APID returns the MME's id of the mobile that the message is about, if it
// has one. In a [PathSwitchRequest] that is the source's id. The ids in a list, as
// in a reset, do not count.
func (v PDU) MMEUES1APID() (MMEUES1APID, bool) {
	id, ok := coreID.Of(v.Message)
	return MMEUES1APID(id), ok
}

// ENBUES1APID is [PDU.MMEUES1APID] for the eNB's id.
func (v PDU) ENBUES1APID() (ENBUES1APID, bool) {
	id, ok := ranID.Of(v.Message)
	return ENBUES1APID(id), ok
}
