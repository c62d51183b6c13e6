package main

import (
	"flag"
	"runtime"
	"slices"
	"syscall"
	"time"
)

const (
	rounds = 11
	// A pass has at least so many messages, and lasts long enough for several garbage
	// collections of a contestant that allocates.
	leastMessages = 20_000
	leastTime     = 50 * time.Millisecond
)

var wall = flag.Bool("wall", false, "time by the clock with all cores, as go test -bench does, so that the collector can work on another")

// measure returns the nanoseconds of processor time that each function takes for a
// message, given how many one call handles. There is one thread for Go code, so the
// collector works in the time of the contestant that made the garbage.
func measure(messages int, contestants ...func()) []float64 {
	if *wall {
		return medians(wallTime, messages, contestants...)
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	return medians(processorTime, messages, contestants...)
}

var started = time.Now()

func wallTime() time.Duration { return time.Since(started) }

func processorTime() time.Duration {
	var usage syscall.Rusage
	check(syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// medians has the functions take turns, and gives each the median of its passes.
func medians(clock func() time.Duration, messages int, contestants ...func()) []float64 {
	calls := make([]int, len(contestants))
	for i, f := range contestants {
		f()
		for batch, start := 1, clock(); calls[i]*messages < leastMessages || clock()-start < leastTime; batch += batch/4 + 1 {
			for range batch {
				f()
			}
			calls[i] += batch
		}
	}
	passes := make([][]float64, len(contestants))
	for range rounds {
		for i, f := range contestants {
			runtime.GC()
			start := clock()
			for range calls[i] {
				f()
			}
			passes[i] = append(passes[i], float64(clock()-start)/float64(calls[i]*messages))
		}
	}
	ns := make([]float64, len(contestants))
	for i := range passes {
		slices.Sort(passes[i])
		ns[i] = passes[i][rounds/2]
	}
	return ns
}
