// Package catalog has every ASN.1 protocol that we know, as a table. Package dissect
// reads messages by these tables, pergen -protocol writes typed packages from them,
// and the typed packages of this module refer to them. A program links only the
// tables whose variables it can reach.
package catalog

//go:generate go run ../compiler/shipped/generate internal/catalog

import (
	"strconv"
	"strings"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/codec/schema"
)

// Protocol is every type of a specification's modules.
type Protocol struct {
	Name    string
	Variant asn1per.Variant
	// PDU is the type of all its messages. It is empty for RRC, which has one for
	// each channel.
	PDU   string
	Table schema.Table
	// Notes has what no encoding depends on, a fact a line: "alias LINE NAME",
	// "number LINE NAME VALUE" and "key NAME VALUE".
	Notes string
}

// Find returns the protocol of a name, or nil.
func Find(name string) *Protocol {
	for _, p := range All() {
		if p.Name == name {
			return p
		}
	}
	return nil
}

// Names returns the names of all the protocols.
func Names() (names []string) {
	for _, p := range All() {
		names = append(names, p.Name)
	}
	return names
}

// Line returns the line of the first type whose name, or else one of whose aliases,
// matches. It returns -1 if there is none.
func (p *Protocol) Line(matches func(name string) bool) int {
	for line := range p.Table.Len() {
		if name := p.Table.Name(line); name != "" && matches(name) {
			return line
		}
	}
	for note := range strings.Lines(p.Notes) {
		if rest, ok := strings.CutPrefix(note, "alias "); ok {
			number, name, _ := strings.Cut(strings.TrimSpace(rest), " ")
			if line, err := strconv.Atoi(number); err == nil && matches(name) {
				return line
			}
		}
	}
	return -1
}

// Channels returns the lines of the types that RRC sends on its channels.
func (p *Protocol) Channels() (lines []int) {
	for line := range p.Table.Len() {
		name := p.Table.Name(line)
		before, after, found := strings.Cut(name, "-Message")
		if p.PDU == "" && found && before == strings.ToUpper(before) && !strings.HasPrefix(after, "Type") && schema.IsChannel(p.Table.Type(line)) {
			lines = append(lines, line)
		}
	}
	return lines
}
