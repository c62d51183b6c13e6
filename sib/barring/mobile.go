package barring

import (
	"bytes"
	"cmp"
	"slices"
	"time"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/codec/procedure"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/umts"
)

// MobileConfig configures a [Mobile]. IMSI, Classes and Area are required.
type MobileConfig struct {
	IMSI identity.IMSI
	// PTMSI, unless zero, is sent in Routing Area Update Requests until the SGSN
	// allocates another.
	PTMSI identity.TMSI
	// Classes, Home and CSGMember are those of a [Request].
	Classes   sib.Classes
	Home      identity.PLMN
	CSGMember bool
	// EquivalentHomes is that of a [USIM].
	EquivalentHomes []identity.PLMN
	// Area is where the mobile is registered at first, in both domains.
	Area identity.RAI
	// RadioAccessCapability is sent in Routing Area Update Requests. Nil means that
	// of a plain GSM 900 mobile.
	RadioAccessCapability []byte

	// Timeout is the wait for an answer. Zero means 15 s.
	Timeout time.Duration
	// Attempts is how many times a request is sent. Zero means 5.
	Attempts int
	// Reread is how often a mobile that is barred from anything reads the cell again,
	// in case it missed the paging. Zero means 60 s.
	Reread time.Duration

	// Layouts is non-standard: the mobile reads the layouts other than Standard.
	Layouts bool
}

// Mobile is an idle UMTS mobile that is attached in both domains. It uses the MIB's
// PLMN. It registers when it enters a new area, as far as the cell allows that, and
// does the rest when the restriction ends.
type Mobile struct {
	config MobileConfig // with defaults, and the present P-TMSI

	// The cell, once Read has been called.
	camped   bool
	area     identity.RAI
	modeII   bool
	valueTag uint8
	status   status
	policy   Policy
	reread   timer

	registration
}

// NewMobile returns a mobile that has read no cell yet, or an error if config is not
// valid.
func NewMobile(config MobileConfig) (*Mobile, error) {
	if err := cmp.Or(
		procedure.Setting(pkg, "MobileConfig.Timeout", &config.Timeout, 15*time.Second),
		procedure.Setting(pkg, "MobileConfig.Attempts", &config.Attempts, 5),
		procedure.Setting(pkg, "MobileConfig.Reread", &config.Reread, time.Minute),
	); err != nil {
		return nil, err
	}
	if config.RadioAccessCapability = bytes.Clone(config.RadioAccessCapability); config.RadioAccessCapability == nil {
		config.RadioAccessCapability = plainCapability
	}
	config.EquivalentHomes = slices.Clone(config.EquivalentHomes)
	switch n := len(config.RadioAccessCapability); {
	case config.IMSI.IsZero():
		return nil, fault("MobileConfig.IMSI", cellcodec.ErrMissing, "no IMSI")
	case config.Classes == 0 || config.Classes&sib.Class10 != 0:
		return nil, fault("MobileConfig.Classes", cellcodec.ErrRange, "a mobile has a class, and not 10; have %v", config.Classes)
	case config.Area == identity.RAI{}:
		return nil, fault("MobileConfig.Area", cellcodec.ErrMissing, "no area")
	case n < 1 || n > 51:
		return nil, fault("MobileConfig.RadioAccessCapability", cellcodec.ErrRange, "%d octets, want 1 to 51", n)
	}
	return &Mobile{config: config, registration: registration{lai: config.Area.LAI(), rai: config.Area}}, nil
}

// Read takes the broadcast of the cell that the mobile has moved to, or that it is
// in. It returns a [Held] for each registration that is newly barred, and a [Send]
// for one that is due and allowed. A new area ends a running registration, with no
// [Done].
func (m *Mobile) Read(now time.Time, b Broadcast) ([]Action, error) {
	var block umts.SysInfoType3
	if err := block.UnmarshalBinary(b.SIB3); err != nil {
		return nil, err
	}
	view, err := sib.UMTSSIB3From(&block)
	if err != nil {
		return nil, err
	}
	policy := standardPolicy(view.BarredClasses, &view.Restrictions)
	if m.config.Layouts {
		if policy, _, err = policyIn(&block, &view); err != nil {
			return nil, err
		}
	}
	if b.Area != m.area {
		m.abandon()
	}
	m.camped, m.area, m.modeII, m.valueTag = true, b.Area, b.ModeII, b.ValueTag
	m.status, m.policy, m.reread = statusOf(&view), policy, timer{}
	for kind := Registration; kind <= Emergency; kind <<= 1 {
		if !m.access(both, kind).Allowed {
			m.reread = started(now, m.config.Reread)
		}
	}
	return m.proceed(now, nil), nil
}

// Page takes a umts.PCCHMessage, and returns a [Reread] if that announces another
// value tag than the mobile has read. Paging records are the caller's: see Check.
func (m *Mobile) Page(now time.Time, data []byte) ([]Action, error) {
	var page umts.PCCHMessage
	if err := page.UnmarshalBinary(data); err != nil {
		return nil, err
	}
	if p := page.Message.PagingType1; p != nil && p.BcchModificationInfo != nil && uint8(p.BcchModificationInfo.MibValueTag) != m.valueTag {
		return []Action{Reread{}}, nil
	}
	return nil, nil
}

// Check decides on an attempt in the present cell, and allocates nothing. To make or
// take a call, other than for an emergency, the mobile must also be registered here
// in that domain.
func (m *Mobile) Check(domain sib.Domain, kind Kind) Decision {
	d := m.access(domain, kind)
	if missing := cmp.Or(domain, both) &^ m.Registered(); d.Allowed && missing != 0 && kind != Registration && kind != Emergency {
		return Decision{Kind: kind, Domain: missing}.because(NotRegistered)
	}
	return d
}

func (m *Mobile) access(domain sib.Domain, kind Kind) Decision {
	r := Request{Kind: kind, Domain: domain, Classes: m.config.Classes, Home: m.config.Home}
	r.USIM = &USIM{EquivalentHomes: m.config.EquivalentHomes}
	d, valid := r.umtsDecision()
	switch {
	case !valid:
		return d
	case !m.camped:
		return d.because(BlockMissing)
	}
	return d.inCell(m.status, &m.policy, r.classesIn(m.area.PLMN), m.config.CSGMember)
}

// Deadline returns when Advance is next needed, or false if no timer is running.
func (m *Mobile) Deadline() (time.Time, bool) { return earliest(m.answer, m.reread) }

// Advance handles the timers that have run out by now. An unanswered request is sent
// again if the cell allows that, or after the last attempt ends as [NoAnswer].
func (m *Mobile) Advance(now time.Time) []Action {
	var actions []Action
	if m.answer.due(now) {
		if m.attempts >= m.config.Attempts {
			actions = m.fail(actions, m.pending, NoAnswer, 0)
		}
		m.pending, m.answer = 0, timer{}
		actions = m.proceed(now, actions)
	}
	if m.reread.due(now) {
		m.reread = started(now, m.config.Reread)
		actions = append(actions, Reread{})
	}
	return actions
}
