package barring

import (
	"encoding/binary"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/sib"
	"github.com/cellcodec/cellcodec/sib/internal/chain"
	"github.com/cellcodec/cellcodec/sib/proposal"
	"github.com/cellcodec/cellcodec/sib/umts"
)

// marker begins a [proposal.KindRestriction].
const marker = 0xba12

// Apply makes p the policy of the MIB's PLMN in a SIB3. It replaces the cell's list,
// that PLMN's restrictions and any earlier layout, and keeps the rest. Sharing
// operators keep their own restrictions; one that has none follows the cell's list.
//
// If the layout cannot say exactly p, the error is of the kind [ErrLossy] and names
// what [Policy.Cover] would bar as well. After an error dst is unchanged.
func (p Policy) Apply(dst *umts.SysInfoType3, l Layout) error {
	if l > Independent {
		return fault("Layout", cellcodec.ErrRange, "%v is not a layout", l)
	}
	out := p.layOut(l)
	if more := out.policy().without(p); more != (Policy{}) {
		return fault("Policy", ErrLossy, "the %v layout would also bar %v", l, more)
	}
	view, err := sib.UMTSSIB3From(dst)
	if err != nil {
		return err
	}
	b := *dst
	view.BarredClasses, view.Restrictions = out.cell, out.restrictions
	if err := view.Apply(&b); err != nil {
		return err
	}
	switch old := chain.SIB3Vc50(&b).NonCriticalExtensions; {
	case l != Standard && old != nil && !marked(old):
		return fault("Policy", cellcodec.ErrInvalid, "an extension of a later release has the layout's place in the block")
	case l != Standard:
		data, err := (&proposal.KindRestriction{Marker: marker, Layout: out.addition}).MarshalBinary()
		if err != nil {
			return err
		}
		chain.ForkSIB3Vc50(&b).NonCriticalExtensions = &asn1per.Placeholder{Rest: asn1per.BitString{Bytes: data, Len: 8 * len(data)}}
	case marked(old):
		chain.ForkSIB3Vc50(&b).NonCriticalExtensions = nil
	}
	*dst = b
	return nil
}

// PolicyFrom returns the policy of the MIB's PLMN in a SIB3, and its layout. Unlike
// [CheckUMTS] it reads the non-standard layouts. One of a later version is skipped.
func PolicyFrom(b *umts.SysInfoType3) (Policy, Layout, error) {
	view, err := sib.UMTSSIB3From(b)
	if err != nil {
		return Policy{}, Standard, err
	}
	return policyIn(b, &view)
}

func policyIn(b *umts.SysInfoType3, view *sib.UMTSSIB3) (Policy, Layout, error) {
	var addition proposal.KindRestriction
	if rest := chain.SIB3Vc50(b).NonCriticalExtensions; marked(rest) {
		if err := addition.UnmarshalBinary(rest.Rest.Bytes[:min(rest.Rest.Len/8, len(rest.Rest.Bytes))]); err != nil {
			return Policy{}, Standard, err
		}
	}
	layout := Standard
	switch a := addition.Layout; {
	case a.ByKind != nil:
		layout = ByKind
	case a.ByDomain != nil:
		layout = ByDomain
	case a.Independent != nil:
		layout = Independent
	}
	return laidOut{view.BarredClasses, view.Restrictions, addition.Layout}.policy(), layout, nil
}

func marked(p *asn1per.Placeholder) bool {
	return p != nil && p.Rest.Len >= 16 && len(p.Rest.Bytes) >= 2 && binary.BigEndian.Uint16(p.Rest.Bytes) == marker
}
