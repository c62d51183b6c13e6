package ngap

import "github.com/cellcodec/cellcodec/internal/codec/ap"

var (
	coreID = ap.UEID{Places: []ap.Place{
		{IE: IDAMFUENGAPID, Path: "AMFUENGAPID"},
		{IE: IDSourceAMFUENGAPID, Path: "SourceAMFUENGAPID"},
		{IE: IDUENGAPIDs, Path: "UENGAPIDs.AMFUENGAPID"},
		{IE: IDUENGAPIDs, Path: "UENGAPIDs.UENGAPIDPair.AMFUENGAPID"},
	}}
	ranID = ap.UEID{Places: []ap.Place{
		{IE: IDRANUENGAPID, Path: "RANUENGAPID"},
		{IE: IDUENGAPIDs, Path: "UENGAPIDs.UENGAPIDPair.RANUENGAPID"},
	}}
)

// AMFUENGAPID returns the AMF's id of the mobile that the message is about, if it
// has one. In a [PathSwitchRequest] that is the source's id. The ids in a list, as
// in a reset, do not count.
func (v PDU) AMFUENGAPID() (AMFUENGAPID, bool) {
	id, ok := coreID.Of(v.Message)
	return AMFUENGAPID(id), ok
}

// RANUENGAPID is [PDU.AMFUENGAPID] for the base station's id.
func (v PDU) RANUENGAPID() (RANUENGAPID, bool) {
	id, ok := ranID.Of(v.Message)
	return RANUENGAPID(id), ok
}
