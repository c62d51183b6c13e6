package main

import (
	"encoding/binary"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/cellcodec/cellcodec/internal/testkit/corpus"
)

const commandMessages = 100_000

// measureCommand times both programs on one capture, from start to exit.
func measureCommand(t *table) {
	if _, err := exec.LookPath("tshark"); err != nil {
		log.Print("tshark is not installed, so the command is not measured")
		return
	}
	dir := must(os.MkdirTemp("", "bench"))
	defer os.RemoveAll(dir) //nolint:errcheck // only a temporary folder
	program, capture := filepath.Join(dir, "cellcodec"), filepath.Join(dir, "s1ap.pcap")
	run(corpus.ModuleRoot(), nil, "go", "build", "-o", program, "./cmd/cellcodec")

	source := attach()
	messages := make([][]byte, commandMessages)
	for i := range messages {
		messages[i] = source[i%len(source)]
	}
	check(os.WriteFile(capture, sctpCapture(messages), 0o666))
	timed := func(name string, args ...string) float64 {
		cmd := exec.Command(name, args...)
		cmd.Stdout = io.Discard
		start := time.Now()
		check(cmd.Run())
		return time.Since(start).Seconds()
	}
	ours := timed(program, "decode", "-format", "json", capture)
	// We do not look into NAS, so tshark is spared that too.
	theirs := timed("tshark", "-n", "--disable-protocol", "nas-eps", "-r", capture, "-T", "json")
	t.compareSeconds("cellcodec decode -format json, 100,000 S1AP", ours, "tshark -T json", theirs)
}

// sctpCapture returns a pcap file of IPv4 packets, each with one S1AP message.
func sctpCapture(messages [][]byte) []byte {
	var file []byte
	words := func(words ...uint32) {
		for _, w := range words {
			file = binary.BigEndian.AppendUint32(file, w)
		}
	}
	const linkIPv4, protocolSCTP, port, protocolS1AP, wholeDATA = 228, 132, 36412, 18, 3 << 16
	words(0xa1b2c3d4, 2<<16|4, 0, 0, 1<<18, linkIPv4)
	for i, m := range messages {
		n, padding := uint32(len(m)), uint32(-len(m)&3)
		size := 20 + 12 + 16 + n + padding
		words(uint32(i), 0, size, size)
		words(0x45<<24|size, 0, 64<<24|protocolSCTP<<16, 0xc0000201, 0xc0000202)
		words(port<<16|port, 1, 0)
		words(wholeDATA|(16+n), uint32(i), uint32(i&0xffff), protocolS1AP)
		file = append(append(file, m...), make([]byte, padding)...)
	}
	return file
}
