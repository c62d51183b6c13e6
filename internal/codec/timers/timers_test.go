package timers_test

import (
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/cellcodec/cellcodec/internal/codec/timers"
)

// TestAgainstSortedList compares the queue with a stably sorted list.
func TestAgainstSortedList(t *testing.T) {
	type timer struct {
		key int
		at  time.Time
	}
	rapid.Check(t, func(t *rapid.T) {
		var q timers.Queue[int]
		var model []timer
		drop := func(key int) bool {
			n := len(model)
			model = slices.DeleteFunc(model, func(m timer) bool { return m.key == key })
			return len(model) < n
		}
		for range 300 {
			key := rapid.IntRange(0, 60).Draw(t, "key")
			at := time.Unix(rapid.Int64Range(0, 20).Draw(t, "at"), 0)
			switch rapid.IntRange(0, 4).Draw(t, "step") {
			case 3:
				require.Equal(t, drop(key), q.Cancel(key))
				_, running := q.When(key)
				require.False(t, running)
			case 4:
				key, deadline, ok := q.Pop(at)
				require.Equal(t, len(model) > 0 && !model[0].at.After(at), ok)
				if ok {
					require.Equal(t, model[0], timer{key, deadline})
					model = model[1:]
				}
			default:
				drop(key)
				model = append(model, timer{key, at})
				slices.SortStableFunc(model, func(a, b timer) int { return a.at.Compare(b.at) })
				q.Set(key, at)
				when, _ := q.When(key)
				require.Equal(t, at, when)
			}
			require.Equal(t, len(model), q.Len())
			next, ok := q.Next()
			require.Equal(t, len(model) > 0, ok)
			if ok {
				require.Equal(t, model[0].at, next)
			}
		}
	})
}

// steady returns a step that fires the first of n timers and sets it again.
func steady(n int) func() {
	var q timers.Queue[int]
	for key := range n {
		q.Set(key, time.Unix(int64(key), 0))
	}
	return func() {
		now, _ := q.Next()
		key, _, _ := q.Pop(now)
		q.Set(key, now.Add(time.Duration(n)*time.Second))
	}
}

func TestWarmQueueDoesNotAllocate(t *testing.T) {
	assert.Zero(t, testing.AllocsPerRun(1000, steady(100)))
}

func BenchmarkPopAndSet(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			step := steady(n)
			for b.Loop() {
				step()
			}
		})
	}
}
