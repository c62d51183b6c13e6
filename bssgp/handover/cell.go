package handover

import (
	"fmt"
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
)

// Cell is one cell of a [BSS].
type Cell struct {
	ID bssgp.CellIdentifier
	// Radio is how mobiles know the cell. No two cells of a BSS have the same.
	Radio rlcmac.GSMCell
	// Carriers holds the packet data channels. Each has room for seven mobiles.
	Carriers []Carrier
	// SynchronizedWith lists the cells from which a mobile needs no access burst.
	SynchronizedWith []bssgp.CellIdentifier
}

// Carrier is the packet data channels on one frequency.
type Carrier struct {
	ARFCN     uint16 // 0 to 1023
	Timeslots rlcmac.Timeslots
}

const (
	maxARFCN = 1023
	maxBSIC  = 63
	tfiCount = 32
)

// cell holds a [Cell]'s radio resources.
type cell struct {
	id           bssgp.CellIdentifier
	radio        rlcmac.GSMCell
	synchronized []bssgp.CellIdentifier

	// The unused seats are a queue in a ring, so that a freed USF is the last to be
	// used again, and a late block seldom meets a new owner.
	ring        []seat
	first, free int
}

// seat is one USF of one channel.
type seat struct {
	channel *channel
	usf     uint8
}

type channel struct {
	id    Channel
	users [freeUSF]*station // by USF
	taken uint8             // counts the seats ever taken; TFIs and handover references come from it
	turn  uint8             // the USF that was last granted
	rti   uint8
}

// addCell checks a cell, and indexes it and its channels.
func (b *BSS) addCell(name string, config Cell) error {
	switch {
	case config.Radio.ARFCN > maxARFCN || config.Radio.BSIC > maxBSIC:
		return fault(name+".Radio", cellcodec.ErrRange, "ARFCN is 0 to %d, and BSIC 0 to %d", maxARFCN, maxBSIC)
	case b.cells[config.ID] != nil:
		return fault(name+".ID", cellcodec.ErrInvalid, "another cell is %v too", config.ID)
	case b.byRadio[config.Radio] != nil:
		return fault(name+".Radio", cellcodec.ErrInvalid, "another cell has the same ARFCN and BSIC")
	}
	var channels []*channel
	for i, carrier := range config.Carriers {
		path := fmt.Sprintf("%s.Carriers[%d]", name, i)
		if carrier.ARFCN > maxARFCN {
			return fault(path+".ARFCN", cellcodec.ErrRange, "%d is not in 0..%d", carrier.ARFCN, maxARFCN)
		}
		for slot := range uint8(8) {
			if !carrier.Timeslots.Has(slot) {
				continue
			}
			ch := &channel{id: Channel{config.Radio, carrier.ARFCN, slot}}
			if b.channels[ch.id] != nil {
				return fault(path, cellcodec.ErrInvalid, "timeslot %d is listed twice", slot)
			}
			b.channels[ch.id] = ch
			channels = append(channels, ch)
		}
	}
	if channels == nil {
		return fault(name+".Carriers", cellcodec.ErrMissing, "the cell has no channel")
	}
	c := &cell{id: config.ID, radio: config.Radio, synchronized: slices.Clone(config.SynchronizedWith)}
	for usf := range uint8(freeUSF) {
		for _, ch := range channels {
			c.ring = append(c.ring, seat{ch, usf})
		}
	}
	c.free = len(c.ring)
	b.cells[c.id], b.byRadio[c.radio] = c, c
	return nil
}

// seat gives s an uplink TBF, and reports false if the cell is full.
func (c *cell) seat(s *station) bool {
	if c.free == 0 {
		return false
	}
	s.seat = c.ring[c.first]
	c.first, c.free = (c.first+1)%len(c.ring), c.free-1
	ch := s.channel
	for ch.taken++; ch.user(ch.taken%tfiCount) != nil; {
		ch.taken++
	}
	s.reference, ch.users[s.usf] = ch.taken, s
	return true
}

// unseat frees the TBFs of s, if it has any.
func (c *cell) unseat(s *station) {
	if s.channel != nil {
		c.ring[(c.first+c.free)%len(c.ring)] = s.seat
		c.free++
		s.channel.users[s.usf], s.seat, s.downlink = nil, seat{}, false
	}
}

// user returns the mobile that has this TFI, or nil.
func (ch *channel) user(tfi uint8) *station {
	for _, s := range ch.users {
		if s != nil && s.tfi() == tfi {
			return s
		}
	}
	return nil
}

// nextAwaited returns, in turn, each mobile that has yet to arrive, or nil.
func (ch *channel) nextAwaited() *station {
	for range ch.users {
		ch.turn = (ch.turn + 1) % freeUSF
		if s := ch.users[ch.turn]; s != nil && s.state == awaited {
			return s
		}
	}
	return nil
}
