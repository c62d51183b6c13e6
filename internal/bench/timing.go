package main

import (
	"fmt"
	"time"
)

const (
	rounds    = 401
	roundTime = 3 * time.Millisecond
)

// fastest returns the nanoseconds that one call of each function takes, divided by
// units. The functions take turns, and each is given its best round.
func fastest(units int, contestants ...func()) []float64 {
	best := make([]float64, len(contestants))
	calls := make([]int, len(contestants))
	for i, f := range contestants {
		for start := time.Now(); time.Since(start) < roundTime; calls[i]++ {
			f()
		}
	}
	for round := range rounds {
		for i, f := range contestants {
			start := time.Now()
			for range calls[i] {
				f()
			}
			if ns := float64(time.Since(start)) / float64(calls[i]*units); round == 0 || ns < best[i] {
				best[i] = ns
			}
		}
	}
	return best
}

// table prints rows of Markdown as they come.
type table struct{ started bool }

func (t *table) row(what, ours, beside, theirs, ratio string) {
	if !t.started {
		t.started = true
		t.row("Measure", "cellcodec", "Beside", "Its figure", "Ratio")
		fmt.Println("|---|--:|---|--:|--:|")
	}
	fmt.Printf("| %-44s | %9s | %-20s | %10s | %6s |\n", what, ours, beside, theirs, ratio)
}

func (t *table) alone(what string, ours float64) { t.row(what, nanoseconds(ours), "", "", "") }

// compare prints a row whose ratio is how many times faster ours is.
func (t *table) compare(what string, ours float64, beside string, theirs float64) {
	t.row(what, nanoseconds(ours), beside, nanoseconds(theirs), fmt.Sprintf("%.2fx", theirs/ours))
}

func nanoseconds(ns float64) string {
	if ns < 10 {
		return fmt.Sprintf("%.2f ns", ns)
	}
	return fmt.Sprintf("%.0f ns", ns)
}
