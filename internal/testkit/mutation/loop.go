// Package mutation is a fuzzer with no coverage guidance, which makes it fast: it
// changes valid inputs at random and gives them to decoders. Its tests apply it to
// every decoder of the module; docs/fuzzing.md has the command.
package mutation

import (
	"bytes"
	"fmt"
	"hash/fnv"
	"runtime/debug"
	"sync/atomic"
	"testing"
	"time"
)

// Target is a decoder. Its checks report a fault by a panic, or through their tb.
type Target struct {
	Name  string
	Seeds [][]byte
	Text  bool // the inputs are text, to be changed word by word as well

	// Decode is one run, with the checks that every input gets.
	Decode func(tb testing.TB, data []byte) (accepted bool)
	// RoundTrip, if set, follows Decode for one in RoundTripEvery accepted inputs.
	RoundTrip      func(tb testing.TB, data []byte)
	RoundTripEvery int
	// Costly, if set, follows for one in CostlyEvery inputs, accepted or not.
	Costly      func(tb testing.TB, data []byte)
	CostlyEvery int

	Tally
	mutator *mutator
}

// Tally is what has been done. A run is one changed input given to one decoder.
type Tally struct {
	Runs, Accepted, RoundTrips, CostlyChecks int
	Time                                     time.Duration
}

// Add adds other to t.
func (t *Tally) Add(other Tally) {
	t.Runs += other.Runs
	t.Accepted += other.Accepted
	t.RoundTrips += other.RoundTrips
	t.CostlyChecks += other.CostlyChecks
	t.Time += other.Time
}

// Fault is an input on which a target panicked, hung or failed a check.
type Fault struct {
	Target string
	Input  []byte
	Detail string
	Hang   bool // the target is still at work, so the Loop cannot go on
}

func (f *Fault) Error() string { return fmt.Sprintf("%s: input %x: %s", f.Target, f.Input, f.Detail) }

// Loop runs targets, one at a time.
type Loop struct {
	// Seed and a target's name and seeds decide its inputs, whatever else is run.
	Seed uint64
	// Patience is how long one input may take.
	Patience time.Duration

	begun atomic.Uint64 // counts the inputs, for the watchdog
}

// Run goes on with a target until it has had the given runs in all, or has a fault.
func (l *Loop) Run(t *Target, runs int) *Fault {
	if t.mutator == nil {
		name := fnv.New64()
		name.Write([]byte(t.Name))
		t.mutator = newMutator(l.Seed, name.Sum64(), t.Seeds, t.Text)
	}
	fault := func(detail string, hang bool) *Fault {
		return &Fault{t.Name, bytes.Clone(t.mutator.input), detail, hang}
	}
	done, start := make(chan *Fault, 1), time.Now()
	defer func() { t.Time += time.Since(start) }()
	go func() {
		defer func() {
			switch reason := recover().(type) {
			case nil:
				done <- nil
			case failure:
				done <- fault(string(reason), false)
			default:
				done <- fault(fmt.Sprintf("panic: %v\n%s", reason, debug.Stack()), false)
			}
		}()
		l.work(t, runs)
	}()

	// Ticks are counted and the clock is not read, so that a process that was
	// suspended does not seem to hang.
	const ticks = 20
	watchdog := time.NewTicker(l.Patience / ticks)
	defer watchdog.Stop()
	for last, still := l.begun.Load(), 0; still < ticks; still++ {
		select {
		case f := <-done:
			return f
		case <-watchdog.C:
			if now := l.begun.Load(); now != last {
				last, still = now, -1
			}
		}
	}
	return fault(fmt.Sprintf("no result after %v", l.Patience), true)
}

func (l *Loop) work(t *Target, runs int) {
	var tb testing.TB = checker{}
	for t.Runs < runs {
		data := t.mutator.next()
		t.Runs++
		l.begun.Add(1)
		if t.Decode(tb, data) {
			if t.Accepted++; t.RoundTrip != nil && t.Accepted > t.RoundTrips*t.RoundTripEvery {
				t.RoundTrips++
				t.RoundTrip(tb, data)
			}
			t.mutator.accepted()
		}
		if t.Costly != nil && t.Runs > t.CostlyChecks*t.CostlyEvery {
			t.CostlyChecks++
			t.Costly(tb, data)
		}
	}
}

// checker lets checks that were written for tests end one run and not the test.
type checker struct{ testing.TB }

// failure is what a checker panics with.
type failure string

func (checker) Helper()                             {}
func (checker) Name() string                        { return "" }
func (checker) Fatal(args ...any)                   { panic(failure(fmt.Sprint(args...))) }
func (checker) Fatalf(format string, args ...any)   { panic(failure(fmt.Sprintf(format, args...))) }
func (c checker) Errorf(format string, args ...any) { c.Fatalf(format, args...) }
