package sib

import (
	"slices"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/nas/identity"
	"github.com/cellcodec/cellcodec/sib/internal/chain"
	"github.com/cellcodec/cellcodec/sib/umts"
)

// UMTSMIB names the networks in a UMTS Master Information Block.
type UMTSMIB struct {
	PLMN identity.PLMN
	// Operators are up to 5 further networks that share the cell, in the order of
	// [UMTSSIB3.Operators].
	Operators []identity.PLMN
	// OperatorsOnly means that a mobile which knows of sharing chooses among
	// Operators, and not PLMN. It needs at least one of them.
	OperatorsOnly bool
	ValueTag      uint8 // 1 to 8; it changes when other blocks do
}

// UMTSMIBFrom returns the view of a block. It fails if the block names no PLMN, as
// with an ANSI-41 core. An operator that is sent without its MCC gets that of the
// network before it.
func UMTSMIBFrom(b *umts.MasterInformationBlock) (UMTSMIB, error) {
	if b == nil {
		return UMTSMIB{}, nilBlock("UMTSMIB")
	}
	c := &conversion{view: "UMTSMIB"}
	v := UMTSMIB{ValueTag: uint8(b.MibValueTag)}
	var id umts.PLMNIdentity
	switch t := b.PlmnType; {
	case t.GsmMAP != nil:
		id = t.GsmMAP.PlmnIdentity
	case t.GsmMAPAndANSI_41 != nil:
		id = t.GsmMAPAndANSI_41.PlmnIdentity
	default:
		c.fail("PLMN", cellcodec.ErrMissing, "the block has no GSM-MAP network")
	}
	v.PLMN = c.readUMTSPLMN("PLMN", id)
	if list := sharingList(b); list != nil {
		v.Operators, v.OperatorsOnly = c.readOperators(list, v.PLMN), !list.MibPLMNIdentity
	}
	return viewOf(c, v)
}

// Apply writes the view into dst. The view lacks the list of scheduled blocks, which
// a block needs to encode.
func (v UMTSMIB) Apply(dst *umts.MasterInformationBlock) error {
	if dst == nil {
		return nilBlock("UMTSMIB")
	}
	c, b := &conversion{view: "UMTSMIB"}, *dst
	c.within("ValueTag", int64(v.ValueTag), 1, 8)
	b.MibValueTag = umts.MIBValueTag(v.ValueTag)
	c.decimal("PLMN", v.PLMN)
	if id := umts.NewPLMNIdentity(v.PLMN); b.PlmnType.GsmMAPAndANSI_41 != nil {
		chain.Fork(&b.PlmnType.GsmMAPAndANSI_41).PlmnIdentity = id
	} else {
		b.PlmnType = umts.PLMNType{GsmMAP: &umts.PLMNTypeGsmMAP{PlmnIdentity: id}}
	}

	c.count("Operators", len(v.Operators), 0, 5)
	old := sharingList(&b)
	var list *umts.MultiplePLMNListR6
	if len(v.Operators) > 0 {
		list = &umts.MultiplePLMNListR6{MibPLMNIdentity: !v.OperatorsOnly}
		for _, p := range v.Operators {
			c.decimal("Operators", p)
			list.MultiplePLMNs = append(list.MultiplePLMNs, umts.PLMNIdentityWithOptionalMCCR6(umts.NewPLMNIdentity(p)))
		}
		var trial conversion
		if old != nil && slices.Equal(trial.readOperators(old, v.PLMN), v.Operators) && trial.err == nil {
			list.MultiplePLMNs = old.MultiplePLMNs // with any MCCs left out
		}
	} else if v.OperatorsOnly {
		c.fail("Operators", cellcodec.ErrMissing, "OperatorsOnly needs an operator")
	}
	if list != nil || old != nil {
		chain.Fork(&b.V690NonCriticalExtensions).MasterInformationBlockV690ext.MultiplePLMNList = list
	}
	return commitBlock(c, dst, b)
}

func sharingList(b *umts.MasterInformationBlock) *umts.MultiplePLMNListR6 {
	return chain.Peek(b.V690NonCriticalExtensions).MasterInformationBlockV690ext.MultiplePLMNList
}

func (c *conversion) readOperators(list *umts.MultiplePLMNListR6, previous identity.PLMN) []identity.PLMN {
	var out []identity.PLMN
	for _, p := range list.MultiplePLMNs {
		if p.Mcc == nil {
			p.Mcc = umts.NewPLMNIdentity(previous).Mcc
		}
		previous = c.readUMTSPLMN("Operators", umts.PLMNIdentity(p))
		out = append(out, previous)
	}
	return out
}

func (c *conversion) readUMTSPLMN(field string, id umts.PLMNIdentity) identity.PLMN {
	plmn, err := id.PLMN()
	if err != nil {
		c.fail(field, cellcodec.ErrInvalid, "%v", err)
	}
	return plmn
}
