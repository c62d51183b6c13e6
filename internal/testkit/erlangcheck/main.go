// Erlangcheck has Erlang/OTP's ASN.1 compiler decode sampled messages and encode
// them again, and compares the bytes with ours. It needs escript with the asn1
// application (Debian's erlang-asn1) and the corpus, and takes some minutes.
//
//	go run ./internal/testkit/erlangcheck [-n 10000] [s1ap] [lte] [corners] [rare]
package main

import (
	"bytes"
	"cmp"
	_ "embed"
	"encoding/hex"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/internal/testkit/corners/aper"
	"github.com/cellcodec/cellcodec/internal/testkit/corners/uper"
	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
	"github.com/cellcodec/cellcodec/s1ap"
	"github.com/cellcodec/cellcodec/sib/lte"
)

//go:embed recode.escript
var script []byte

// suite is one schema in one variant.
type suite struct {
	name, modules, rules string // modules is a pattern of file names
	roots                []root
}

// root is a type, with its share of the suite's messages in percent.
type root struct {
	name  string
	value cellcodec.Root
	share int
}

// adjusted samples a root, and changes what Erlang/OTP 25 cannot take.
type adjusted[R cellcodec.Root] struct {
	cellcodec.Root
	change func(R)
}

func adjust[R cellcodec.Root](v R, change func(R)) cellcodec.Root { return &adjusted[R]{v, change} }

func (a *adjusted[R]) Sample(rng *rand.Rand) error {
	err := a.Root.Sample(rng)
	a.change(a.Root.(R))
	return err
}

// fill avoids an empty octet string, after which Erlang expects padding (against
// X.691 11.9.3.3).
func fill(v *aper.Leaves) {
	if v.Maybe == nil {
		v.Maybe = []byte{1}
	}
}

// nonzero avoids a REAL of zero, which Erlang can neither read nor write.
func nonzero(list []float64, more ...*float64) {
	for i := range list {
		more = append(more, &list[i])
	}
	for _, v := range more {
		*v = cmp.Or(*v, 1)
	}
}

// Erlang also fails on named bits that it has decoded and that are not their DEFAULT.
// Two corner types are left out, for other faults of Erlang/OTP 25. It writes an
// addition that equals its DEFAULT (Defaults), and does not align the length of an
// extension bitmap over 64 bits (Many).
func suites() []suite {
	own := filepath.Join(corpus.ModuleRoot(), "internal", "testkit", "corners")
	corners, rare := filepath.Join(own, "Corners.asn"), filepath.Join(own, "Rare.asn")
	return []suite{
		{"s1ap", filepath.Join(corpus.Dir(), "asn1", "s1ap", "*.asn"), "per", []root{{"S1AP-PDU", new(s1ap.PDU), 100}}},
		{"lte", filepath.Join(corpus.Dir(), "asn1", "lte-rrc", "*.asn"), "uper", []root{
			{"BCCH-DL-SCH-Message", new(lte.BCCHDLSCHMessage), 70}, {"BCCH-DL-SCH-Message-BR", new(lte.BCCHDLSCHMessageBR), 15},
			{"PCCH-Message", new(lte.PCCHMessage), 12}, {"BCCH-BCH-Message", new(lte.BCCHBCHMessage), 3},
		}},
		{"corners", corners, "per", []root{
			{"PDU", new(aper.PDU), 2}, {"Leaves", adjust(new(aper.Leaves), fill), 2}, {"Sizes", new(aper.Sizes), 1},
			{"Tree", new(aper.Tree), 1}, {"Wrapped", new(aper.Wrapped), 1}, {"Eight", new(aper.Eight), 1},
		}},
		{"corners", corners, "uper", []root{
			{"PDU", new(uper.PDU), 2}, {"Leaves", new(uper.Leaves), 2}, {"Sizes", new(uper.Sizes), 1},
			{"Tree", new(uper.Tree), 1}, {"Wrapped", new(uper.Wrapped), 1}, {"Many", new(uper.Many), 1}, {"Eight", new(uper.Eight), 1},
		}},
		{"rare", rare, "per", []root{
			{"Reals", adjust(new(aper.Reals), func(v *aper.Reals) { nonzero(v.List, (*float64)(&v.Plain), &v.Tens) }), 20},
			{"Braces", adjust(new(aper.Braces), func(v *aper.Braces) { v.Bits, v.Word = nil, nil }), 20},
			{"Texts", new(aper.Texts), 20}, {"Step", new(aper.Step), 20}, {"Others", new(aper.Others), 20},
		}},
		{"rare", rare, "uper", []root{
			{"Reals", adjust(new(uper.Reals), func(v *uper.Reals) { nonzero(v.List, (*float64)(&v.Plain), &v.Tens) }), 20},
			{"Braces", adjust(new(uper.Braces), func(v *uper.Braces) { v.Bits, v.Word = nil, nil }), 20},
			{"Texts", new(uper.Texts), 20}, {"Step", new(uper.Step), 20}, {"Others", new(uper.Others), 20},
		}},
	}
}

func main() {
	log.SetFlags(0)
	n := flag.Int("n", 10000, "messages for each schema")
	seed := flag.Uint64("seed", 1, "seed of the samples")
	flag.Parse()
	names, status := flag.Args(), 0
	if len(names) == 0 {
		names = []string{"s1ap", "lte"}
	}
	for _, name := range names {
		if !slices.ContainsFunc(suites(), func(s suite) bool { return s.name == name }) {
			log.Fatalf("%q is not s1ap, lte, corners or rare", name)
		}
	}
	for _, s := range suites() {
		if !slices.Contains(names, s.name) {
			continue
		}
		if err := s.run(*n, *seed); err != nil {
			log.Printf("%s (%s): %v", s.name, s.rules, err)
			status = 1
		}
	}
	os.Exit(status)
}

func (s suite) run(n int, seed uint64) error {
	var input bytes.Buffer
	var types, want []string
	for _, r := range s.roots {
		samples, err := cellcodec.Samples(r.value, n*r.share/100, seed)
		if err != nil {
			return err
		}
		for _, data := range samples {
			fmt.Fprintf(&input, "%s %x\n", r.name, data)
			types, want = append(types, r.name), append(want, hex.EncodeToString(data))
		}
	}
	got, err := s.recode(input.Bytes())
	if err != nil {
		return err
	}
	if len(got) != len(want) {
		return fmt.Errorf("%d answers to %d messages", len(got), len(want))
	}
	differ := make(map[string]int)
	for i := range want {
		if !strings.EqualFold(got[i], want[i]) {
			if differ[types[i]]++; differ[types[i]] <= 3 {
				log.Printf("%s\n  ours   %s\n  Erlang %s", types[i], want[i], strings.ToLower(got[i]))
			}
		}
	}
	if len(differ) > 0 {
		return fmt.Errorf("of %d messages, these differ: %v", len(want), differ)
	}
	fmt.Printf("%s (%s): Erlang gives the same bytes for all %d messages\n", s.name, s.rules, len(want))
	return nil
}

// recode returns Erlang's answer to each line of input.
func (s suite) recode(input []byte) ([]string, error) {
	modules, err := filepath.Glob(s.modules)
	if err != nil || modules == nil {
		return nil, fmt.Errorf("there is no %s; set CELLCODEC_CORPUS", s.modules)
	}
	dir, err := os.MkdirTemp("", "erlangcheck")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir) //nolint:errcheck // only a temporary folder
	for name, content := range map[string][]byte{"recode.escript": script, "All.set.asn": []byte(strings.Join(modules, "\n") + "\n"), "input": input} {
		if err := os.WriteFile(filepath.Join(dir, name), content, 0o666); err != nil {
			return nil, err
		}
	}
	cmd := exec.Command("escript", "recode.escript", s.rules)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, os.Stderr, os.Stderr
	if err := cmd.Run(); err != nil {
		return nil, err
	}
	output, err := os.ReadFile(filepath.Join(dir, "output"))
	return strings.Split(strings.TrimSpace(string(output)), "\n"), err
}
