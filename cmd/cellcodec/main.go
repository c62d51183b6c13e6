// Command cellcodec decodes, encodes, checks and samples cellular messages, draws
// call flows, and writes and reads public warnings. It reads pasted dumps, pcap and
// pcapng captures, XML traces, and JSON. Run it with no arguments for a summary;
// docs/command.md is its manual.
package main

import (
	"os"

	"github.com/cellcodec/cellcodec/internal/command"
)

func main() { os.Exit(command.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }
