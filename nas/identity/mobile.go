package identity

import "strings"

// Mobile holds the identities of a mobile that one message gives. Those that it
// does not give are zero.
type Mobile struct {
	IMSI    IMSI     `json:"imsi,omitzero"` // also where a SUCI leaves it in the clear
	SUCI    *SUCI    `json:"suci,omitzero"`
	IMEI    IMEI     `json:"imei,omitzero"` // or an IMEISV
	TMSI    *TMSI    `json:"tmsi,omitzero"` // a TMSI, a P-TMSI, or an M-TMSI on its own
	GUTI    *GUTI    `json:"guti,omitzero"`
	GUTI5G  *GUTI5G  `json:"guti5G,omitzero"`
	STMSI5G *STMSI5G `json:"stmsi5G,omitzero"`
}

// IsZero reports whether m holds no identity.
func (m Mobile) IsZero() bool { return m == Mobile{} }

// String lists the identities, such as "IMSI 001010123456789, TMSI c0000001".
func (m Mobile) String() string {
	var list []string
	if !m.IMSI.IsZero() {
		list = append(list, "IMSI "+m.IMSI.String())
	}
	if m.SUCI != nil {
		list = append(list, m.SUCI.String())
	}
	if m.IMEI.IsSV() {
		list = append(list, "IMEISV "+m.IMEI.String())
	} else if !m.IMEI.IsZero() {
		list = append(list, "IMEI "+m.IMEI.String())
	}
	if m.TMSI != nil {
		list = append(list, "TMSI "+m.TMSI.String())
	}
	if m.GUTI != nil {
		list = append(list, "GUTI "+m.GUTI.String())
	}
	if m.GUTI5G != nil {
		list = append(list, "5G-GUTI "+m.GUTI5G.String())
	}
	if m.STMSI5G != nil {
		list = append(list, "5G-S-TMSI "+m.STMSI5G.String())
	}
	if list == nil {
		return "no identity"
	}
	return strings.Join(list, ", ")
}
