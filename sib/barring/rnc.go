package barring

import (
	"bytes"
	"cmp"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/procedure"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/proposal"
	"github.com/cellcodec/cellcodec/sib/umts"
)

// RNCConfig configures an [RNC]. The zero value is valid.
type RNCConfig struct {
	// Area and ModeII are passed on in each [Broadcast].
	Area   identity.RAI
	ModeII bool
	// SIB3 is the block to add restrictions to. What it bars stays barred. Nil means
	// [sib.NewUMTSSIB3].
	SIB3 *umts.SysInfoType3
	// Layout is how restrictions are written. Where it cannot say exactly what is
	// wanted, the RNC bars more: see [Policy.Cover].
	Layout Layout

	// Share is how many of the ten ordinary classes congestion bars at one time. Zero
	// means all ten. Special classes and emergency calls are left alone.
	Share int
	// HotSpot is a restriction that always stands.
	HotSpot HotSpot
	// Rotation is how often a share of less than ten moves on to other classes. Zero
	// means 10 s.
	Rotation time.Duration
	// Lapse is how long an indication holds if no newer one follows, so that a lost
	// cancellation leaves nothing barred. Zero means 35 s.
	Lapse time.Duration
}

// HotSpot is a standing restriction, for a place such as a railway's crossing of an
// area border. The zero value is none.
type HotSpot struct {
	Domain sib.Domain // CS, PS or both
	Kinds  Kind       // of Registration, Origination and Reception
	Share  int        // how many of the ten ordinary classes are barred at one time, 1 to 9
}

const ordinary = 10 // classes

// RNC merges the indications of an MSC and an SGSN, and its own, into the SIB3 of
// one cell. It is non-standard, though with the Standard layout all that it
// broadcasts is standard. It holds nothing for a mobile.
type RNC struct {
	config   RNCConfig // with defaults, and a copy of SIB3
	base     Policy    // of config.SIB3
	cores    [2]indication
	radio    Kind
	open     int // the first of the classes that a partial share leaves open
	rotation timer
	policy   Policy
	air      Broadcast
}

// indication is the newest from one domain. It counts while lapse is running.
type indication struct {
	kinds    Kind
	sequence uint16
	numbered bool // it is not a standard Overload, which has no sequence number
	lapse    timer
}

// NewRNC returns an RNC with only its hot spot restricted, whose rotation starts at
// now, or an error if config is not valid.
func NewRNC(now time.Time, config RNCConfig) (*RNC, error) {
	config.Share = cmp.Or(config.Share, ordinary)
	if err := cmp.Or(
		procedure.Setting(pkg, "RNCConfig.Rotation", &config.Rotation, 10*time.Second),
		procedure.Setting(pkg, "RNCConfig.Lapse", &config.Lapse, 35*time.Second),
	); err != nil {
		return nil, err
	}
	switch spot := config.HotSpot; {
	case config.Share < 0 || config.Share > ordinary:
		return nil, fault("RNCConfig.Share", cellcodec.ErrRange, "%d is not in 1..10", config.Share)
	case spot == HotSpot{}:
	case spot.Share < 1 || spot.Share >= ordinary:
		return nil, fault("RNCConfig.HotSpot.Share", cellcodec.ErrRange, "%d is not in 1..9", spot.Share)
	case spot.Domain == 0 || spot.Domain > both:
		return nil, fault("RNCConfig.HotSpot.Domain", cellcodec.ErrRange, "%v is not CS, PS or both", spot.Domain)
	case spot.Kinds == 0 || spot.Kinds&^policyKinds != 0:
		return nil, fault("RNCConfig.HotSpot.Kinds", cellcodec.ErrRange, "%v cannot be restricted", spot.Kinds)
	}

	data, err := cmp.Or(config.SIB3, sib.NewUMTSSIB3()).MarshalBinary()
	if err != nil {
		return nil, err
	}
	config.SIB3 = new(umts.SysInfoType3)
	if err := config.SIB3.UnmarshalBinary(data); err != nil {
		return nil, err
	}
	r := &RNC{config: config, air: Broadcast{Area: config.Area, ModeII: config.ModeII}}
	if r.base, _, err = PolicyFrom(config.SIB3); err != nil {
		return nil, err
	}
	// If one policy can be written in this block and layout, every cover can.
	if err := (Policy{}).Apply(new(*config.SIB3), config.Layout); err != nil {
		return nil, err
	}
	r.update(now)
	return r, nil
}

// Broadcast returns what the cell has on the air.
func (r *RNC) Broadcast() Broadcast {
	b := r.air
	b.SIB3 = bytes.Clone(b.SIB3)
	return b
}

// Policy returns what that bars.
func (r *RNC) Policy() Policy { return r.policy }

// Receive takes the Data of an [Indicate], in either form. If the block changes, it returns a
// [Page] and then a [Broadcast]. An indication that is repeated, or older than one
// that still holds, is ignored.
//
// A RANAP Overload without the extension restricts every kind in its domain until it
// lapses. Any other RANAP message is [ErrUnexpected].
func (r *RNC) Receive(now time.Time, data []byte) ([]Action, error) {
	if isRANAP(data) {
		inner, domains, err := readOverload(data)
		if err != nil {
			return nil, err
		}
		if data = inner; data == nil {
			return r.restrictAll(now, domains), nil
		}
	}
	var m proposal.RestrictionIndication
	if err := m.UnmarshalBinary(data); err != nil {
		return nil, err
	}
	last := &r.cores[m.Domain]
	if last.numbered && !last.lapse.due(now) && int16(m.Sequence-last.sequence) <= 0 {
		return nil, nil
	}
	*last = indication{readKinds(m.Kinds), m.Sequence, true, started(now, r.config.Lapse)}
	return r.update(now), nil
}

func (r *RNC) restrictAll(now time.Time, domains sib.Domain) []Action {
	for i := range r.cores {
		if domains&(sib.CS<<i) != 0 {
			r.cores[i] = indication{kinds: policyKinds, lapse: started(now, r.config.Lapse)}
		}
	}
	return r.update(now)
}

// SetRadioCongestion restricts these kinds in both domains, for the RNC's own sake,
// until it is called with others or with 0. Its actions are those of Receive.
func (r *RNC) SetRadioCongestion(now time.Time, kinds Kind) ([]Action, error) {
	if kinds&^policyKinds != 0 {
		return nil, fault("Kind", cellcodec.ErrRange, "%v cannot be restricted", kinds&^policyKinds)
	}
	r.radio = kinds
	return r.update(now), nil
}

// Deadline returns when Advance is next needed, or false if no timer is running.
func (r *RNC) Deadline() (time.Time, bool) {
	return earliest(r.rotation, r.cores[0].lapse, r.cores[1].lapse)
}

// Advance drops the indications that have lapsed, and rotates the classes if that is
// due. A late call rotates once, so no class misses its turn. Its actions are those
// of Receive.
func (r *RNC) Advance(now time.Time) []Action {
	for i := range r.cores {
		if r.cores[i].lapse.due(now) {
			r.cores[i] = indication{}
		}
	}
	if r.rotation.due(now) {
		r.open, r.rotation = (r.open+r.step())%ordinary, timer{}
	}
	return r.update(now)
}

// step returns how far a rotation moves, or 0 if nothing rotates. The open classes
// of both shares start at the same one and move by the fewer, so that each class has
// a turn at which neither bars it.
func (r *RNC) step() int {
	share := r.config.HotSpot.Share
	if r.config.Share < ordinary && r.radio|r.cores[0].kinds|r.cores[1].kinds != 0 {
		share = max(share, r.config.Share)
	}
	return (ordinary - share) % ordinary
}

// barred returns the classes that a share bars in this turn.
func (r *RNC) barred(share int) sib.Classes {
	classes := sib.OrdinaryClasses
	for i := range ordinary - share {
		classes &^= sib.Class0 << ((r.open + i) % ordinary)
	}
	return classes
}

func (r *RNC) update(now time.Time) []Action {
	if r.step() == 0 {
		r.rotation = timer{}
	} else if !r.rotation.running {
		r.rotation = started(now, r.config.Rotation)
	}
	spot, classes := r.config.HotSpot, r.barred(r.config.Share)
	policy := r.base.
		Restrict(sib.CS, r.cores[proposal.CoreDomainCs].kinds, classes).
		Restrict(sib.PS, r.cores[proposal.CoreDomainPs].kinds, classes).
		Restrict(both, r.radio, classes).
		Restrict(spot.Domain, spot.Kinds, r.barred(spot.Share))
	if policy != r.base {
		policy = policy.Cover(r.config.Layout)
	}
	if policy == r.policy && r.air.SIB3 != nil {
		return nil
	}
	// With nothing to add, the block goes out as it was given.
	block := *r.config.SIB3
	if policy != r.base {
		if err := policy.Apply(&block, r.config.Layout); err != nil {
			panic("barring: internal error: " + err.Error())
		}
	}
	r.policy, r.air.SIB3, r.air.ValueTag = policy, encode(&block), r.air.ValueTag%8+1
	page := umts.PCCHMessage{Message: umts.PCCHMessageType{PagingType1: &umts.PagingType1{
		BcchModificationInfo: &umts.BCCHModificationInfo{MibValueTag: umts.MIBValueTag(r.air.ValueTag)},
	}}}
	return []Action{Page{encode(&page)}, r.Broadcast()}
}
