// Package catalog has every ASN.1 protocol that we know, as a table. Package dissect
// reads messages by these tables, pergen -protocol writes typed packages from them,
// and the typed packages of this module refer to them. A program links only the
// tables whose variables it can reach.
package catalog

//go:generate go run ../compiler/shipped/generate internal/catalog

import (
	"iter"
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

// Find returns the protocol of a name, or nil. NB-IoT is part of LTE's modules.
func Find(name string) *Protocol {
	if name == "nbiot-rrc" {
		name = "lte-rrc"
	}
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

// Types gives the line and the name of each type that has one, and then of each alias.
func (p *Protocol) Types() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for line := range p.Table.Len() {
			if name := p.Table.Name(line); name != "" && !yield(line, name) {
				return
			}
		}
		for note := range strings.Lines(p.Notes) {
			if rest, ok := strings.CutPrefix(note, "alias "); ok {
				number, name, _ := strings.Cut(strings.TrimSpace(rest), " ")
				if line, _ := strconv.Atoi(number); !yield(line, name) {
					return
				}
			}
		}
	}
}

// Line returns the first of [Protocol.Types] whose name matches, or -1.
func (p *Protocol) Line(matches func(name string) bool) (line int, name string) {
	for line, name := range p.Types() {
		if matches(name) {
			return line, name
		}
	}
	return -1, ""
}

// TypeName returns the short name of a type that is sent as a whole, which is its
// value of -type, and "" for any other. DL-DCCH-Message of LTE is lte-dl-dcch,
// BCCH-BCH-Message-TDD-NB is nbiot-bcch-bch-tdd, and SysInfoType3 is umts-sib3.
func (p *Protocol) TypeName(asn1Name string) string {
	generation, isRRC := strings.CutSuffix(p.Name, "-rrc")
	channel, suffixes, isChannel := strings.Cut(asn1Name, "-Message")
	block, isBlock := strings.CutPrefix(asn1Name, "SysInfoType")
	switch {
	case asn1Name == p.PDU:
		return p.Name
	case isRRC && isChannel && strings.HasSuffix(strings.TrimRight(channel, "12"), "CH") && (suffixes == "" || suffixes[0] == '-'):
		for word := range strings.SplitSeq(suffixes, "-") {
			if word == "NB" {
				generation = "nbiot"
			} else if word != "" && word[0] != 'r' { // not a release
				channel += "-" + word
			}
		}
		return generation + "-" + strings.ToLower(channel)
	case generation != "umts":
		return ""
	case asn1Name == "MasterInformationBlock":
		return "umts-mib"
	case !isBlock || block == "" || strings.Trim(strings.TrimSuffix(strings.TrimSuffix(block, "bis"), "ter"), "SB0123456789-") != "":
		return ""
	case block[0] == 'S':
		return "umts-" + strings.ToLower(block)
	}
	return "umts-sib" + block
}
