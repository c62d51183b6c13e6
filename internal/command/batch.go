package command

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/cellcodec/cellcodec/dissect"
)

// A batch writes the messages of a capture on all cores, in their order. It gathers
// them until something else is to be written or more input is needed, so no result
// waits for input. A message that calls for a word on standard error is left to redo.
type batch struct {
	*app
	outerOnly bool
	format    func(dst []byte, t *dissect.Tree, m *message) []byte
	redo      func(*message)

	jobs    []job
	octets  int
	workers []worker
}

type job struct {
	message
	text []byte // in a worker's buffer; nil to redo
}

type worker struct {
	decoder dissect.Decoder
	out     []byte
	_       [64]byte // keeps workers out of each other's cache lines
}

func (b *batch) add(m *message) {
	const mostJobs, mostOctets = 2048, 256 << 10 // a gzipped file gives many between two reads
	b.jobs, b.octets = append(b.jobs, job{message: *m}), b.octets+len(m.Data)
	if len(b.jobs) == mostJobs || b.octets > mostOctets {
		b.finish()
	}
}

// finish writes all that has been added.
func (b *batch) finish() {
	const share, mostWorkers = 16, 8 // jobs that a worker takes at a time
	jobs := b.jobs
	b.jobs, b.octets = b.jobs[:0], 0
	if b.workers == nil {
		b.workers = make([]worker, min(runtime.GOMAXPROCS(0), mostWorkers))
	}
	var taken atomic.Int64
	var group sync.WaitGroup
	for i := range min(len(b.workers), (len(jobs)+share-1)/share) {
		w := &b.workers[i]
		w.out, w.decoder.OuterOnly = w.out[:0], b.outerOnly
		group.Go(func() {
			for {
				end := int(taken.Add(share))
				if end-share >= len(jobs) {
					return
				}
				for k := end - share; k < min(end, len(jobs)); k++ {
					b.do(w, &jobs[k])
				}
			}
		})
	}
	group.Wait()
	for i := range jobs {
		if jobs[i].text == nil {
			b.redo(&jobs[i].message)
		} else {
			_, _ = b.out.Write(jobs[i].text) // the error sticks
		}
	}
}

func (b *batch) do(w *worker, j *job) {
	if t, _ := w.decoder.Decode(j.Type, j.Data); t != nil && !looksWrong(t) {
		start := len(w.out)
		w.out = b.format(w.out, t, &j.message)
		j.text = w.out[start:]
	}
}
