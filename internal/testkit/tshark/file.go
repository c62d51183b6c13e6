package tshark

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"testing"
)

// Message is a cellular message that tshark finds in a file.
type Message struct {
	Frame int
	Type  string // as the command's -type spells it
	Name  string // in Wireshark's words; "" for a ciphered message, a container, A1 and RLC/MAC
	Inner bool   // it stands inside another
}

// fileArguments tell tshark what our own reader knows without being told.
var fileArguments = []string{
	"-o", "nas-5gs.null_decipher:TRUE",
	"--disable-protocol", "tcp",
	"--enable-heuristic", "mac_nr_udp", "--enable-heuristic", "mac_lte_udp",
	"--enable-heuristic", "nas_eps_udp", "--enable-heuristic", "nas_5gs_udp",
	"-o", userLink(147, "mac-lte-framed"), "-o", userLink(148, "nas-eps"), "-o", userLink(149, "udp"),
	"-o", userLink(150, "s1ap"), "-o", userLink(151, "nas-5gs"), "-o", userLink(152, "ngap"),
	"-o", userLink(153, "e1ap"), "-o", userLink(154, "f1ap"),
	"-o", "sctp.reassembly:TRUE", "-o", "sctp.tsn_analysis:TRUE",
	"-Y", "s1ap or ngap or x2ap or xnap or f1ap or e1ap or e2ap or ranap or rua or hnbap or sabp or sbcap or " +
		"lte_rrc or nr-rrc or rrc or nas-eps or nas-5gs or gsm_a.dtap or gsm_rlcmac or ansi_a_bsmap or ansi_a_dtap",
}

// element is a part of tshark's PDML output.
type element struct {
	Name  string    `xml:"name,attr"`
	Show  string    `xml:"show,attr"`
	Label string    `xml:"showname,attr"`
	Size  int       `xml:"size,attr"`
	Parts []element `xml:",any"`
}

// find returns the first part, at any depth, whose name matches.
func (e *element) find(name *regexp.Regexp) *element {
	for i := range e.Parts {
		if part := &e.Parts[i]; name.MatchString(part.Name) {
			return part
		} else if found := part.find(name); found != nil {
			return found
		}
	}
	return nil
}

// File returns the messages of a capture or trace at every depth, in the order in
// which tshark shows them. It skips the test if tshark is not installed.
func File(tb testing.TB, path string, args ...string) []Message {
	tb.Helper()
	decoder := xml.NewDecoder(bytes.NewReader(output(tb, append(append([]string{"-n", "-r", path, "-T", "pdml"}, fileArguments...), args...))))
	var all []Message
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return all
		}
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "packet" {
			var packet element
			err = decoder.DecodeElement(&packet, &start)
			all = append(all, messagesOf(&packet)...)
		}
		if err != nil {
			tb.Fatalf("reading tshark's output for %s: %v", path, err)
		}
	}
}
