package mutation_test

import (
	"flag"
	"fmt"
	"io"
	"os"
	"regexp"
	"runtime/debug"
	"strings"
	"testing"
	"text/tabwriter"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/a1a9"
	"github.com/cellcodec/cellcodec/bssgp"
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/internal/testkit/mutation"
	"github.com/cellcodec/cellcodec/nas"
	"github.com/cellcodec/cellcodec/nas/eps"
	"github.com/cellcodec/cellcodec/nas/fivegs"
	"github.com/cellcodec/cellcodec/nas/gsm"
)

var (
	runs = flag.Float64("runs", 1e5, "how many inputs to try, over all decoders")
	seed = flag.Uint64("seed", 1, "decides the inputs")
	only = flag.String("only", "", "give their runs only to the decoders that match this `regexp`")
)

// family is decoders that share a part of the runs evenly.
type family struct {
	name     string
	share    float64 // in percent
	decoders []decoder
}

// decoder makes its target when that is needed, with seeds to suit a number of runs.
type decoder struct {
	name   string
	target func(s *seeds, runs int) mutation.Target
}

// families has every decoder. The shares give the families more nearly the same time
// than the same runs: a run of PER costs four of NAS, and one of JSON fifty.
func families() []family {
	per := func(pattern string) []root { return perRoots(regexp.MustCompile("^(" + pattern + ")$")) }
	var (
		gsmNAS   = []root{exact("nas", (*nas.Decoder).Decode), exact("nas-gsm", (*gsm.Decoder).Decode)}
		epsNAS   = []root{exact("nas-eps", (*eps.Decoder).Decode)}
		fivegNAS = []root{exact("nas-5gs", (*fivegs.Decoder).Decode)}
		cdma     = []root{
			exact("a1", func(d *a1a9.Decoder, b []byte, v *a1a9.A1PDU) error { return d.Decode(b, v) }),
			exact("a9", func(d *a1a9.Decoder, b []byte, v *a1a9.A9PDU) error { return d.Decode(b, v) }),
		}
		gb = []root{
			exact("bssgp", func(d *bssgp.Decoder, b []byte, v *bssgp.PDU) error { return d.Decode(b, v) }),
			exact("ns", func(d *bssgp.Decoder, b []byte, v *bssgp.NSPDU) error { return d.Decode(b, v) }),
			exact("gtp", func(d *bssgp.Decoder, b []byte, v *bssgp.GTPPDU) error { return d.Decode(b, v) }),
		}
		radio = []root{
			exact("rlcmac-dl", func(d *rlcmac.Decoder, b []byte, v *rlcmac.Downlink) error { return d.Decode(b, v) }),
			exact("rlcmac-ul", func(d *rlcmac.Decoder, b []byte, v *rlcmac.Uplink) error { return d.Decode(b, v) }),
			exact("", func(d *rlcmac.Decoder, b []byte, v *rlcmac.PSHandoverCommand) error { return d.Decode(b, v) }),
			exact("", func(d *rlcmac.Decoder, b []byte, v *rlcmac.PSHandoverAccess) error { return d.Decode(b, v) }),
		}
	)
	return []family{
		{"s1ap.PDU", 4, binary(per(`s1ap\.PDU`))},
		{"ngap.PDU", 4, binary(per(`ngap\.PDU`))},
		{"ranap, sbcap", 1.5, binary(per(`(ranap|sbcap)\..*`))},
		{"containers", 3, binary(per(`(s1ap|ngap)\..{4,}`))},
		{"sib/lte", 3, binary(per(`lte\..*`))},
		{"sib/umts", 3, binary(per(`umts\..*`))},
		{"sib/nr", 1.5, binary(per(`nr\..*`))},
		{"sib/proposal", 1, binary(per(`proposal\..*`))},
		{"nas, nas/gsm", 18, binary(gsmNAS)},
		{"nas/eps", 17, binary(epsNAS)},
		{"nas/fivegs", 17, binary(fivegNAS)},
		{"a1a9", 8, binary(cdma)},
		{"bssgp", 10, binary(gb)},
		{"bssgp/rlcmac", 8.2, binary(radio)},
		{"dissect", 0.6, dissectors()},
		{"JSON", 0.15, jsonReaders(per(`.*`), gsmNAS, epsNAS, fivegNAS, cdma, gb, radio)},
		{"capture", 0.03, []decoder{{"capture", captureTarget}}},
		{"hexdump", 0.02, []decoder{{"hexdump", hexdumpTarget}}},
	}
}

// job is a target and the runs that it is to have.
type job struct {
	mutation.Target
	family string
	runs   int
	faults int
}

func TestDecoders(t *testing.T) {
	const (
		leastRuns  = 10
		mostFaults = 2 // of one decoder, which then stops
		roundRuns  = 1e7
	)
	defer debug.SetGCPercent(debug.SetGCPercent(400)) // or the seeds and tables are marked over and over
	wanted, err := regexp.Compile(*only)
	require.NoError(t, err)
	var jobs []*job
	s, shares := newSeeds(t), 0.0
	for _, f := range families() {
		require.NotEmpty(t, f.decoders, f.name)
		shares += f.share
		for _, d := range f.decoders {
			if n := max(leastRuns, 1+int(*runs*f.share/100/float64(len(f.decoders)))); wanted.MatchString(d.name) {
				j := &job{Target: d.target(s, n), family: f.name, runs: n}
				j.Name, jobs = d.name, append(jobs, j)
			}
		}
	}
	require.InDelta(t, 100, shares, 1e-9)
	require.NotEmpty(t, jobs, "no decoder matches -only")

	// Rounds let a fault in the last decoder show early.
	loop, rounds := mutation.Loop{Seed: *seed, Patience: time.Minute}, 1+int((*runs-1)/roundRuns)
	for round := 1; round <= rounds; round++ {
		var all mutation.Tally
		for _, j := range jobs {
			for goal := int(int64(j.runs) * int64(round) / int64(rounds)); j.Runs < goal && j.faults < mostFaults; {
				if fault := loop.Run(&j.Target, goal); fault != nil && fault.Hang {
					t.Fatal(fault)
				} else if fault != nil {
					t.Error(fault)
					j.faults++
				}
			}
			all.Add(j.Tally)
		}
		t.Logf("%d runs in %v", all.Runs, all.Time.Round(time.Millisecond))
	}
	if testing.Verbose() {
		require.NoError(t, report(os.Stdout, jobs))
	}
}

// report writes a line for each decoder, then for each family, then for all.
func report(out io.Writer, jobs []*job) error {
	line := func(name string, t mutation.Tally) string {
		return fmt.Sprintf("%d\t%d%%\t%d\t%d\t%d\t  %s\n", t.Runs, int64(t.Accepted)*100/int64(t.Runs),
			t.RoundTrips, t.CostlyChecks, t.Time.Nanoseconds()/int64(t.Runs), name)
	}
	var (
		decoders, sums strings.Builder
		sum, all       mutation.Tally
	)
	for i, j := range jobs {
		decoders.WriteString(line(j.Name, j.Tally))
		if sum.Add(j.Tally); i+1 == len(jobs) || jobs[i+1].family != j.family {
			sums.WriteString(line("all of "+j.family, sum))
			all.Add(sum)
			sum = mutation.Tally{}
		}
	}
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.AlignRight)
	if _, err := fmt.Fprint(w, "runs\taccepted\tround trips\tcostly checks\tns a run\t\n",
		&decoders, &sums, line(fmt.Sprintf("all %d decoders", len(jobs)), all)); err != nil {
		return err
	}
	return w.Flush()
}
