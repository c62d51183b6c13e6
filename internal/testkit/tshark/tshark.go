// Package tshark lets tests ask Wireshark's tshark how it reads their messages.
// Starting tshark is slow, so give one [Run] all the messages of a test.
package tshark

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

// The fields in which Wireshark complains.
const (
	malformedField = "_ws.malformed"
	expertField    = "_ws.expert.message"
)

// Config says how tshark is to read the messages and what it is to report.
type Config struct {
	// Dissector names the dissector that gets each message, such as "s1ap",
	// "gsm_a_dtap", "bsap" or "lte-rrc.bcch.dl.sch". With UDPPort it may be
	// empty, which leaves the choice to the port.
	Dissector string
	// UDPPort, unless 0, wraps each message in a datagram from and to that port.
	UDPPort uint16
	// Prefs are preferences, each "name:value".
	Prefs []string
	// Args are further arguments, such as "--disable-protocol", "llcgprs".
	Args []string
	// Fields names the fields to report. One that tshark lacks fails the test.
	Fields []string
}

// Frame is tshark's reading of one message.
type Frame struct {
	// Fields holds the values of each requested field that occurs, in order.
	Fields map[string][]string
	// Notes holds the malformed marks and the expert notes of every severity.
	Notes []string
}

// Field returns the values of a field joined by commas, as "tshark -T fields"
// prints them, or "" if it does not occur.
func (f Frame) Field(name string) string { return strings.Join(f.Fields[name], ",") }

// Check fails the test if the frame has a note, or if [Frame.Field] differs from
// want for one of its keys.
func (f Frame) Check(tb testing.TB, want map[string]string) {
	tb.Helper()
	for _, note := range f.Notes {
		tb.Errorf("tshark notes: %s", note)
	}
	for _, name := range Names(want) {
		if got := f.Field(name); got != want[name] {
			tb.Errorf("tshark shows %s = %q, want %q", name, got, want[name])
		}
	}
}

// Names returns the sorted keys of the maps, for [Config.Fields].
func Names(wants ...map[string]string) []string {
	var names []string
	for _, want := range wants {
		names = slices.AppendSeq(names, maps.Keys(want))
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Run gives the messages to one run of tshark as consecutive frames of a
// capture, and returns a Frame for each. What is reassembled from several
// messages shows in the last. Run skips the test if tshark is not installed.
func Run(tb testing.TB, cfg Config, messages ...[]byte) []Frame {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "messages.pcap")
	if err := os.WriteFile(path, capture(cfg.UDPPort, messages), 0o600); err != nil {
		tb.Fatal(err)
	}
	frames, err := parse(output(tb, cfg.arguments(path)))
	if err != nil {
		tb.Fatalf("reading tshark's output: %v", err)
	}
	if len(frames) != len(messages) {
		tb.Fatalf("tshark shows %d frames for %d messages", len(frames), len(messages))
	}
	return frames
}

// output runs tshark, or skips the test if it is not installed.
func output(tb testing.TB, args []string) []byte {
	tb.Helper()
	cmd := exec.CommandContext(tb.Context(), corpus.Tool(tb, "tshark"), args...)
	// An empty configuration folder keeps the user's own preferences out.
	cmd.Env = append(os.Environ(), "WIRESHARK_CONFIG_DIR="+tb.TempDir(), "LC_ALL=C.UTF-8")
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		tb.Fatalf("%v: %v\n%s", cmd, err, &stderr)
	}
	return out
}

// userLink returns the preference that gives a user link type its dissector.
func userLink(link int, dissector string) string {
	return fmt.Sprintf(`uat:user_dlts:"User %d (DLT=%d)","%s","0","","0",""`, link-linkUser0, link, dissector)
}

func (c Config) arguments(path string) []string {
	args := []string{"-n", "-r", path, "-T", "json"}
	switch {
	case c.UDPPort == 0:
		args = append(args, "-o", userLink(linkUser0, c.Dissector))
	case c.Dissector != "":
		args = append(args, "-d", fmt.Sprintf("udp.port==%d,%s", c.UDPPort, c.Dissector))
	}
	for _, pref := range c.Prefs {
		args = append(args, "-o", pref)
	}
	// tshark fills in only one of two requests for the same field.
	fields := append([]string{malformedField, expertField}, c.Fields...)
	slices.Sort(fields)
	for _, field := range slices.Compact(fields) {
		args = append(args, "-e", field)
	}
	return append(args, c.Args...)
}

func parse(out []byte) ([]Frame, error) {
	var packets []struct {
		Source struct{ Layers map[string][]string } `json:"_source"`
	}
	if err := json.Unmarshal(out, &packets); err != nil {
		return nil, err
	}
	frames := make([]Frame, len(packets))
	for i, p := range packets {
		fields := p.Source.Layers
		frames[i] = Frame{Fields: fields, Notes: slices.Concat(fields[malformedField], fields[expertField])}
		delete(fields, malformedField)
		delete(fields, expertField)
	}
	return frames, nil
}
