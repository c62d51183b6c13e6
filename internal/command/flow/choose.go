package flow

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec/nas/identity"
)

// Choose leaves only the messages of the mobiles that have an identity or a number, and
// returns how many those are. If there is none, it leaves the diagram as it is.
func (d *Diagram) Choose(id string) int {
	id = strings.ToLower(strings.TrimSpace(id))
	for _, has := range []func(*mobile, string) bool{(*mobile).hasIdentity, (*mobile).hasNumber} {
		chosen := make(map[*mobile]bool)
		for _, u := range d.mobiles {
			if has(u, id) {
				chosen[u] = true
			}
		}
		if len(chosen) == 0 {
			continue
		}
		left := func(u *mobile) bool { return !chosen[u] }
		d.mobiles = slices.DeleteFunc(d.mobiles, left)
		d.messages = slices.DeleteFunc(d.messages, func(m *message) bool {
			m.mobiles = slices.DeleteFunc(m.mobiles, left)
			return len(m.mobiles) == 0
		})
		return len(chosen)
	}
	return 0
}

func (u *mobile) hasIdentity(id string) bool {
	forms := append(formsOf(label{value: id}), strings.TrimPrefix(id, "imsi-"), strings.TrimPrefix(id, "0x"))
	return id == strings.ToLower(u.name()) || slices.ContainsFunc(u.identities, func(l label) bool {
		// A GUTI is found by its parts, and a part by a GUTI, but not one GUTI by another.
		return slices.Contains(forms, l.value) || slices.ContainsFunc(formsOf(l), func(form string) bool {
			return form == id || "0x"+form == id
		})
	})
}

// formsOf returns an identity, and the shorter ones that it holds.
func formsOf(l label) []string {
	forms := []string{l.value}
	if g, err := identity.ParseGUTI(l.value); err == nil {
		forms = append(forms, g.STMSI().String())
	} else if g, err := identity.ParseGUTI5G(l.value); err == nil {
		forms = append(forms, g.STMSI().String())
	} else if s, err := identity.ParseSUCI(l.value); err == nil {
		if imsi, ok := s.IMSI(); ok {
			forms = append(forms, imsi.String())
		}
		return forms
	}
	if i := strings.LastIndexByte(l.value, '-'); i >= 0 && l.kind != "" {
		forms = append(forms, l.value[i+1:])
	}
	return forms
}

// hasNumber takes a number, or KIND=NUMBER with the start of the field's name. A TMSI
// is a number too, as Wireshark shows it in decimal.
func (u *mobile) hasNumber(id string) bool {
	kind, number, named := strings.Cut(id, "=")
	if !named {
		kind, number = "", id
	}
	base := 10
	if digits, ok := strings.CutPrefix(number, "0x"); ok {
		number, base = digits, 16
	}
	n, err := strconv.ParseUint(number, base, 64)
	forms := []string{number}
	if err == nil {
		forms = []string{strconv.FormatUint(n, 10), fmt.Sprintf("%08x", n)}
	}
	fits := func(l label) bool {
		return strings.HasPrefix(strings.ToLower(l.kind), kind) && (l.value == forms[0] || l.kind == "TLLI" && slices.Contains(forms, l.value))
	}
	const lowestTMSI = 1 << 24 // below it, a number is far more likely a connection's
	return slices.ContainsFunc(u.ids, fits) || err == nil && !named && n >= lowestTMSI && u.hasIdentity(forms[1])
}

// maxListed is how many mobiles a list in text has.
const maxListed = 50

// Mobiles returns a line for each mobile, or for the first ones of many.
func (d *Diagram) Mobiles() (lines []string) {
	listed := d.mobiles[:min(len(d.mobiles), maxListed)]
	for _, u := range listed {
		counts := plural(u.messages, "message")
		if u.failures > 0 {
			counts += ", " + plural(u.failures, "failure")
		}
		lines = append(lines, fmt.Sprintf("%-*s  %s (%s)", len(listed[len(listed)-1].name()), u.name(), u.describe(), counts))
	}
	if more := len(d.mobiles) - len(listed); more > 0 {
		lines = append(lines, fmt.Sprintf("and %d more, which -format html lists", more))
	}
	return lines
}
