package nastest

import (
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/internal/testkit/tshark"
)

// Wireshark says how to hold a package's messages against tshark 4.0, which knows
// Release 16.
type Wireshark struct {
	Config tshark.Config
	Fields Fields
	// Unread names the messages and the fields that Wireshark does not know or misreads,
	// each as Message, Field or Message.Field. It reads up to the first such field.
	Unread []string
	// Names has Wireshark's name for a message where that is not ours.
	Names map[string]string
	// Wrap, if set, returns what tshark is given for a message.
	Wrap func([]byte) []byte
}

const (
	nameField = "_ws.col.Info"
	samples   = 100
)

// shown is a message and what Wireshark is to show of it.
type shown struct {
	name  string
	data  []byte
	want  map[string][]string
	whole bool // Wireshark knows all of it
}

// Compare gives tshark 100 samples of each message, and two more: one with every
// field set, and one with every field that it knows. None may be malformed, and each
// must show our values.
func Compare[T any, P Root[T]](t *testing.T, w Wireshark) {
	corpus.Tool(t, "tshark")
	var cases []shown
	add := func(p P) {
		data, err := p.MarshalBinary()
		require.NoError(t, err)
		if w.Wrap != nil {
			data = w.Wrap(data)
		}
		cases = append(cases, w.expect(t, reflect.ValueOf(p).Elem(), data))
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for _, name := range P(new(T)).Names() {
		full := P(new(T))
		require.NoError(t, full.SampleNamed(rng, name))
		message := messageOf(reflect.ValueOf(full).Elem())
		for range samples {
			p := P(new(T))
			require.NoError(t, p.SampleNamed(rng, name))
			add(p)
			fill(message, messageOf(reflect.ValueOf(p).Elem()))
		}
		add(full)
		if slices.Contains(w.Unread, name) {
			continue
		}
		for f, v := range message.Fields() {
			if w.isUnread(name, f.Name) {
				v.SetZero()
			} else if f.Name != "Extra" {
				require.False(t, isAbsent(v), "no sample has %s.%s", name, f.Name)
			}
		}
		add(full)
	}
	w.check(t, cases)
}

func messageOf(pdu reflect.Value) reflect.Value { return pdu.FieldByName("Message").Elem().Elem() }

func isAbsent(v reflect.Value) bool {
	return (v.Kind() == reflect.Pointer || v.Kind() == reflect.Slice) && v.IsNil()
}

// fill gives dst the fields that it lacks and src has.
func fill(dst, src reflect.Value) {
	for i := range dst.NumField() {
		if isAbsent(dst.Field(i)) {
			dst.Field(i).Set(src.Field(i))
		}
	}
}

func (w Wireshark) isUnread(message, field string) bool {
	return slices.Contains(w.Unread, field) || slices.Contains(w.Unread, message+"."+field)
}

func (w Wireshark) expect(t *testing.T, pdu reflect.Value, data []byte) shown {
	message := messageOf(pdu)
	s := shown{name: message.Type().Name(), data: data, want: map[string][]string{}}
	if slices.Contains(w.Unread, s.name) {
		return s
	}
	v := view{tb: t, fields: w.Fields, want: s.want}
	for f, value := range pdu.Fields() {
		if f.Name != "Message" && !value.IsZero() {
			v.add(value, "PDU."+f.Name, "")
		}
	}
	for f, value := range message.Fields() {
		if !isAbsent(value) && w.isUnread(s.name, f.Name) {
			return s
		}
		v.add(value, s.name+"."+f.Name, "")
	}
	s.whole = true
	return s
}

func (w Wireshark) check(t *testing.T, cases []shown) {
	cfg := w.Config
	cfg.Fields = []string{nameField}
	for _, fields := range w.Fields {
		cfg.Fields = append(cfg.Fields, strings.FieldsFunc(fields, func(r rune) bool { return r == ' ' || r == '+' || r == '-' })...)
	}
	messages := make([][]byte, len(cases))
	for i, c := range cases {
		messages[i] = c.data
	}
	// The same fault shows in many samples, so only the first is reported.
	seen, compared := map[string]bool{}, 0
	report := func(c shown, fault string, detail ...any) {
		if !seen[c.name+fault] {
			seen[c.name+fault] = true
			t.Errorf("%s: %s %q in %x", c.name, fault, detail, c.data)
		}
	}
	for i, frame := range tshark.Run(t, cfg, messages...) {
		c := cases[i]
		for _, note := range frame.Notes {
			if c.whole || strings.Contains(strings.ToLower(note), "malformed") {
				report(c, note)
			}
		}
		name, renamed := w.Names[c.name]
		if !renamed {
			name = c.name
		}
		if got := frame.Field(nameField); c.whole && !strings.HasPrefix(bareName(got), bareName(name)) {
			report(c, "is named", got)
		}
		for field, want := range c.want {
			if compared += len(want); !shows(frame, field, want) {
				report(c, field, want, frame.Fields[field])
			}
		}
	}
	t.Logf("%d messages, %d values compared", len(cases), compared)
}

// Each returns a field for each of names, as a set in [Fields] has them.
func Each(prefix, names string) string {
	return prefix + strings.ReplaceAll(names, " ", " "+prefix)
}

// Shared adds to fields the values that EPS and 5GS have in common.
func Shared(fields Fields) Fields {
	const gmm, pco, emm = "gsm_a.gm.gmm.", "gsm_a.gm.sm.pco", "nas_eps.emm."
	all := Fields{
		"Timer.Unit": gmm + "gprs_timer2_unit", "Timer.Count": gmm + "gprs_timer2_value",
		"Timer3.Unit": gmm + "gprs_timer3_unit", "Timer3.Count": gmm + "gprs_timer3_value",
		"EquivalentPLMNs": "e212.mcc e212.mnc",

		"EPSCapability.EEA": Each(emm, "eea0 128eea1 128eea2 eea3 eea4 eea5 eea6 eea7"),
		"EPSCapability.EIA": Each(emm, "eia0 128eia1 128eia2 eia3 eia4 eia5 eia6 eia7"),
		"BearerStatus":      Each(emm+"ebi", "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15"),

		"SecurityAlgorithms.Ciphering": emm + "toc", "SecurityAlgorithms.Integrity": emm + "toi",

		"Option": Each(pco, "_pid .ipv4_link_mtu_size .dns.ipv4 .dns.ipv6 .pcscf.ipv4 .pcscf.ipv6"),

		"NetworkName.Text": "gsm_a.dtap.text_string", "NetworkName.UCS2": "gsm_a.dtap.coding_scheme",
		"NetworkName.AddCountry": "gsm_a.dtap.add_ci", "DaylightSaving": "gsm_a.dtap.dst_adjustment",
		"Time": "gsm_a.dtap.time_zone_time", "TimeZone": "-",

		"EmergencyNumber.Services": "-", "EmergencyNumber.Digits": "gsm_a.dtap.emergency_bcd_num",
		"ExtendedEmergencyNumbers.PLMNOnly": emm + "ext_emerg_num_list.eenlv",
		"ExtendedEmergencyNumber.Digits":    emm + "ext_emerg_num_list.emerg_num",
		"Non3GPPPolicies.EmergencyNumbers":  gmm + "n3en_ind",

		"ServingPLMNRateControl": "nas_eps.esm.serv_plmn_rate_ctrl_val",
		"RAND":                   "gsm_a.dtap.rand", "AUTN": "gsm_a.dtap.autn", "AUTS": "gsm_a.dtap.auts",
	}
	maps.Copy(all, fields)
	return all
}
