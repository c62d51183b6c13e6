package main

import "fmt"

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
	t.row(what, nanoseconds(ours), beside, nanoseconds(theirs), ratio(ours, theirs))
}

func (t *table) compareSeconds(what string, ours float64, beside string, theirs float64) {
	t.row(what, fmt.Sprintf("%.2f s", ours), beside, fmt.Sprintf("%.2f s", theirs), ratio(ours, theirs))
}

func ratio(ours, theirs float64) string { return fmt.Sprintf("%.2fx", theirs/ours) }

func nanoseconds(ns float64) string {
	if ns < 10 {
		return fmt.Sprintf("%.2f ns", ns)
	}
	return fmt.Sprintf("%.0f ns", ns)
}
