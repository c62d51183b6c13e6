package main

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

const commandMessages = 100_000

// measureCommand times both programs on one capture, from start to exit. Both show
// every field, those of the NAS included.
func measureCommand(t *table) {
	if _, err := exec.LookPath("tshark"); err != nil {
		log.Print("tshark is not installed, so the command is not measured")
		return
	}
	dir := must(os.MkdirTemp("", "bench"))
	defer os.RemoveAll(dir) //nolint:errcheck // only a temporary folder
	program, capture := filepath.Join(dir, "cellcodec"), filepath.Join(dir, "signalling.pcap")
	run(corpus.ModuleRoot(), nil, "go", "build", "-o", program, "./cmd/cellcodec")

	writeCapture(capture, commandMessages)
	// A run of a second is at the mercy of the machine, so it is the median of several.
	var times [5]float64
	var peak float64
	for i := range times {
		times[i], peak = watch(program, "decode", "-format", "record", capture)
	}
	slices.Sort(times[:])
	ours := times[len(times)/2]
	theirs, _ := watch("tshark", "-n", "-o", "nas-5gs.null_decipher:TRUE", "-r", capture, "-T", "ek")
	t.compareSeconds("decode -format record, 100,000 messages", ours, "tshark -T ek", theirs)
	if peak == 0 {
		return
	}
	writeCapture(capture, 10*commandMessages)
	_, longer := watch(program, "decode", "-format", "record", capture)
	t.row("Its peak memory for 1,000,000 messages", fmt.Sprintf("%.0f MB", longer), "for 100,000", fmt.Sprintf("%.0f MB", peak), ratio(longer, peak))
}

// watch runs a program with its output thrown away. It returns the seconds that this
// took and, on Linux, its peak memory in megabytes. The peak that wait reports would
// be no lower than that of this process.
func watch(name string, args ...string) (seconds, megabytes float64) {
	cmd, done := exec.Command(name, args...), make(chan error)
	start := time.Now()
	check(cmd.Start())
	go func() { done <- cmd.Wait() }()
	for {
		select {
		case err := <-done:
			check(err)
			return time.Since(start).Seconds(), megabytes
		case <-time.After(20 * time.Millisecond):
			status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid))
			_, peak, _ := strings.Cut(string(status), "VmHWM:")
			var kilobytes float64
			if _, err := fmt.Sscan(peak, &kilobytes); err == nil {
				megabytes = kilobytes / 1024
			}
		}
	}
}

// writeCapture writes a pcap file of IPv4 packets, each with one real message, of S1AP
// and NGAP in turn.
func writeCapture(path string, messages int) {
	file := must(os.Create(path))
	out := bufio.NewWriter(file)
	words := func(words ...uint32) { check(binary.Write(out, binary.BigEndian, words)) }
	const linkIPv4, protocolSCTP, wholeDATA = 228, 132, 3 << 16
	words(0xa1b2c3d4, 2<<16|4, 0, 0, 1<<18, linkIPv4)
	sources := []struct {
		port, protocol uint32
		messages       [][]byte
	}{{36412, 18, attach()}, {38412, 60, stream("ngap.jsonl", "ngap")}}
	for i := range messages {
		s, turn := sources[i%2], i/2
		m := s.messages[turn%len(s.messages)]
		n, padding := uint32(len(m)), uint32(-len(m)&3)
		size := 20 + 12 + 16 + n + padding
		words(uint32(i), 0, size, size)
		words(0x45<<24|size, 0, 64<<24|protocolSCTP<<16, 0xc0000201, 0xc0000202)
		words(s.port<<16|s.port, 1, 0)
		words(wholeDATA|(16+n), uint32(turn), uint32(turn&0xffff), s.protocol)
		must(out.Write(m))
		must(out.Write(make([]byte, padding)))
	}
	check(out.Flush())
	check(file.Close())
}
