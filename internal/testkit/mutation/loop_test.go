package mutation_test

import (
	"bytes"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/internal/testkit/codectest"
	"github.com/cellcodec/cellcodec/internal/testkit/mutation"
)

// toy accepts what starts with 1, and does what it is given on a length of 0xff.
func toy(atEdge func(testing.TB)) *mutation.Target {
	return &mutation.Target{Name: "toy", Seeds: [][]byte{{1, 2, 3, 4}}, Decode: func(tb testing.TB, data []byte) bool {
		if bytes.HasPrefix(data, []byte{1, 0xff}) {
			atEdge(tb)
		}
		return bytes.HasPrefix(data, []byte{1})
	}}
}

func TestFaultsAreFound(t *testing.T) {
	release := make(chan struct{})
	defer close(release)
	for detail, bug := range map[string]func(testing.TB){
		"panic: boom":   func(testing.TB) { panic("boom") },
		"a wrong value": func(tb testing.TB) { require.Fail(tb, "a wrong value") },
		"no result":     func(testing.TB) { <-release },
	} {
		loop := mutation.Loop{Patience: time.Minute}
		if detail == "no result" {
			if codectest.Race {
				continue // the watchdog reads the input of a goroutine that has not ended
			}
			loop.Patience = 500 * time.Millisecond
		}
		fault := loop.Run(toy(bug), 10000)
		require.NotNil(t, fault, detail)
		require.Contains(t, fault.Detail, detail)
		require.Equal(t, []byte{1, 0xff}, fault.Input[:2])
	}
}

func TestTheTallyCountsWhatWasDone(t *testing.T) {
	run := func(seed uint64, steps ...int) (inputs []string) {
		var want mutation.Tally
		target := toy(func(testing.TB) {})
		decode := target.Decode
		target.Decode = func(tb testing.TB, data []byte) bool {
			ok := decode(tb, data)
			if inputs, want.Runs = append(inputs, string(data)), want.Runs+1; ok {
				want.Accepted++
			}
			return ok
		}
		target.RoundTrip, target.RoundTripEvery = func(testing.TB, []byte) { want.RoundTrips++ }, 4
		target.Costly, target.CostlyEvery = func(testing.TB, []byte) { want.CostlyChecks++ }, 100
		loop := mutation.Loop{Seed: seed, Patience: time.Minute}
		for _, runs := range steps {
			require.Nil(t, loop.Run(target, runs))
		}
		want.Time = target.Time
		require.Equal(t, want, target.Tally)
		require.Equal(t, [3]int{1000, (want.Accepted + 3) / 4, 10}, [3]int{want.Runs, want.RoundTrips, want.CostlyChecks})
		return inputs
	}
	require.Equal(t, run(1, 1000), run(1, 300, 1000))
	require.NotEqual(t, run(1, 1000), run(2, 1000))
}
