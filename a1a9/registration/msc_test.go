package registration_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/a1a9"
	reg "github.com/cellcodec/cellcodec/a1a9/registration"
)

func TestOrderSendsRequestAndStartsTordreg(t *testing.T) {
	msc := newMSC(reg.MSCConfig{})
	expect(t, must(msc.Order(start, reg.Order{IMSI: imsi})), send(0, 0, requestHex))
	assert.Equal(t, 1, msc.Pending())
	expectAt(t, msc, 10, expired, done(reg.NoAnswer))
	expectIdle(t, msc)
}

func TestOrderCarriesCellsAndSlotCycle(t *testing.T) {
	order := reg.Order{IMSI: imsi, Areas: []reg.Area{{BS: 4, Cells: byCI(0x121, 0x122)}}, SlotCycleIndex: new(a1a9.SlotCycleIndex(2))}
	expect(t, must(newMSC(reg.MSCConfig{}).Order(start, order)), send(4, 0, "00 14 05 0d"+imsiLV+"1a05 0201210122 3502"))
}

func TestTordreg(t *testing.T) {
	for index, seconds := range map[a1a9.SlotCycleIndex]float64{-7: 4.73, -1: 5.36, 0: 6, 1: 7.28, 2: 9.84, 6: 86.64, 7: 99} {
		msc := newMSC(reg.MSCConfig{Tordreg: time.Second})
		must(msc.Order(start, reg.Order{IMSI: imsi, SlotCycleIndex: &index}))
		expectAt(t, msc, seconds, expired, done(reg.NoAnswer))
	}
	msc := newMSC(reg.MSCConfig{Tordreg: 99 * time.Second})
	must(msc.Order(start, reg.Order{IMSI: imsi}))
	expectAt(t, msc, 99, expired, done(reg.NoAnswer))
}

func TestTordregRepeatsThenWidensThenGivesUp(t *testing.T) {
	msc := newMSC(reg.MSCConfig{Attempts: 2})
	areas := []reg.Area{{BS: 1, Cells: byCI(0x121)}, {BS: 1}, {BS: 2}}
	oneCell := send(1, 0, "00 10 05 0d"+imsiLV+"1a03 020121")
	first := must(msc.Order(start, reg.Order{IMSI: imsi, Areas: areas}))
	expect(t, first, oneCell)

	clear(areas) // these are the caller's to overwrite
	clear(sent(first).Data)

	expectAt(t, msc, 10, expired, oneCell)
	expectAt(t, msc, 20, expired, send(1, 0, requestHex))
	expectAt(t, msc, 30, expired, send(1, 0, requestHex))
	expectAt(t, msc, 40, expired, send(2, 0, requestHex))
	expectAt(t, msc, 50, expired, send(2, 0, requestHex))
	expectAt(t, msc, 60, expired, done(reg.NoAnswer))
	expectIdle(t, msc)
}

func TestLateAdvanceSendsOneRepeat(t *testing.T) {
	msc := newMSC(reg.MSCConfig{Attempts: 2})
	must(msc.Order(start, reg.Order{IMSI: imsi}))
	expect(t, msc.Advance(at(500)), expired, send(0, 0, requestHex))
	expectAt(t, msc, 510, expired, done(reg.NoAnswer))
}

func TestRequestStopsTordregAndIsStoredAndAccepted(t *testing.T) {
	var store reg.MemoryStore
	msc := newMSC(reg.MSCConfig{Store: &store})
	must(msc.Order(start, reg.Order{IMSI: imsi}))
	request := packet(3, 9, orderedHex)
	expect(t, must(msc.Receive(at(1), request)), send(3, 9, acceptHex), done(reg.Accepted))
	expectIdle(t, msc)

	// A repeat is answered again, and ends nothing.
	expect(t, must(msc.Receive(at(2), request)), send(3, 9, acceptHex))

	location, found := store.Lookup(imsi)
	require.True(t, found)
	must(msc.Receive(at(3), packet(1, 1, inZoneHex))) // overwrites the decoder's storage
	assert.Equal(t, reg.Location{
		IMSI: imsi, Time: at(2), BS: 3, Cell: a1a9.CellIdentifier{Kind: a1a9.CellByCI, Cell: a1a9.Cell{CI: 0x121}},
		Type: new(a1a9.RegistrationOrdered), BandClasses: bandClasses,
	}, location)
}

func TestLocationOwnsItsMemory(t *testing.T) {
	var store reg.MemoryStore
	msc := newMSC(reg.MSCConfig{Store: &store})
	request := packet(0, 1, "00 27 57 0503 01aabb 171f 050008"+imsiLV+"120d 0000000000 0100 0104 01020304 3502 1f00")
	must(msc.Receive(start, request))
	location, _ := store.Lookup(imsi)
	clear(request.Data)
	must(msc.Receive(start, packet(0, 1, orderedHex)))
	assert.Equal(t, reg.Location{
		IMSI: imsi, Time: start, Cell: a1a9.CellIdentifier{Kind: 1, Unknown: []byte{0xaa, 0xbb}},
		Type: new(a1a9.RegistrationTimer), SlotCycleIndex: new(a1a9.SlotCycleIndex(2)),
		BandClasses: []a1a9.BandClass{{Class: 1, AirInterfaces: 2, ProtocolRevision: 3, More: []byte{4}}},
	}, location)
}

func TestRefusedRequestStopsTordregAndIsRejected(t *testing.T) {
	msc := newMSC(reg.MSCConfig{Store: noRoaming{}, Attempts: 4})
	must(msc.Order(start, reg.Order{IMSI: imsi}))
	expect(t, must(msc.Receive(at(1), packet(0, 9, orderedHex))), send(0, 9, rejectHex), rejected)
	expectIdle(t, msc)
}

func TestUserZoneRegistrationAtMSC(t *testing.T) {
	var store reg.MemoryStore
	msc := newMSC(reg.MSCConfig{Store: &store})
	expect(t, must(msc.Receive(start, packet(1, 2, inZoneHex))), send(1, 2, acceptHex))
	location, _ := store.Lookup(imsi)
	assert.Equal(t, inZone.UserZone, location.UserZone)
	assert.Equal(t, &inZone.Type, location.Type)

	// It tells where the mobile is, so it ends an order too.
	must(msc.Order(start, reg.Order{IMSI: imsi}))
	expect(t, must(msc.Receive(start, packet(1, 3, inZoneHex))), send(1, 3, acceptHex), done(reg.Accepted))
}

func TestRequestEndsOnlyItsOwnOrder(t *testing.T) {
	msc, other := newMSC(reg.MSCConfig{}), nthIMSI(1)
	must(msc.Order(start, reg.Order{IMSI: other}))
	expect(t, must(msc.Receive(start, packet(0, 1, orderedHex))), send(0, 1, acceptHex))
	expectAt(t, msc, 10, reg.Expired{IMSI: other}, reg.Done{IMSI: other, Outcome: reg.NoAnswer})
}

func TestRequestWithoutIMSIIsRejected(t *testing.T) {
	var store reg.MemoryStore
	byESN := packet(0, 1, "00 11 57 0503020121 1709 050008 05 0512345678")
	expect(t, must(newMSC(reg.MSCConfig{Store: &store}).Receive(start, byESN)), send(0, 1, "01 00 04 050004 04"))
	assert.Zero(t, store.Len())
}

func TestCancel(t *testing.T) {
	msc := newMSC(reg.MSCConfig{})
	must(msc.Order(start, reg.Order{IMSI: imsi}))
	expect(t, msc.Cancel(start, imsi), done(reg.Canceled))
	expect(t, msc.Cancel(start, imsi))
	expectIdle(t, msc)
}

func TestOrdersAreBounded(t *testing.T) {
	msc := newMSC(reg.MSCConfig{MaxPending: 1})
	must(msc.Order(start, reg.Order{IMSI: imsi}))
	_, err := msc.Order(at(1), reg.Order{IMSI: imsi})
	assert.ErrorIs(t, err, reg.ErrPending)
	_, err = msc.Order(at(1), reg.Order{IMSI: nthIMSI(1)})
	assert.ErrorIs(t, err, cellcodec.ErrLimit)
	assert.ErrorContains(t, err, "MaxPending")
	expectAt(t, msc, 10, expired, done(reg.NoAnswer))
	must(msc.Order(at(10), reg.Order{IMSI: nthIMSI(1)}))
}

func TestMemoryStoreIsBounded(t *testing.T) {
	store, other := reg.MemoryStore{MaxMobiles: 1}, nthIMSI(1)
	msc := newMSC(reg.MSCConfig{Store: &store})
	store.Update(reg.Location{IMSI: other}, nil)
	expect(t, must(msc.Receive(start, packet(0, 1, orderedHex))), send(0, 1, "01 00 04 050004 56"))
	_, found := store.Lookup(imsi)
	assert.False(t, found)

	store.Delete(other)
	for range 2 { // a known mobile needs no new room
		expect(t, must(msc.Receive(start, packet(0, 1, orderedHex))), send(0, 1, acceptHex))
	}
	assert.Equal(t, 1, store.Len())
}
