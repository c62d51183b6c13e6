package command

import (
	"encoding/hex"
	"flag"
	"slices"
	"strings"

	"github.com/cellcodec/cellcodec/dissect"
)

func init() {
	register(command{
		name: "sample", args: "-type T [-name MESSAGE] [-n N] [-seed S]",
		summary: "Write valid random messages, one line of hex each.", setup: setupSample,
	})
}

func setupSample(a *app, flags *flag.FlagSet) func([]string) error {
	typeName := declareType(flags, "the `type` of the messages")
	name := flags.String("name", "", "only this `message`, such as InitialUEMessage")
	n := flags.Uint64("n", 1, "how many")
	seed := flags.Uint64("seed", 1, "the same seed gives the same messages")
	return func(args []string) error {
		if len(args) > 0 {
			return usagef("sample takes no file, but got %q", args[0])
		}
		typ, err := findType(*typeName)
		if err != nil {
			return err
		}
		var names []string
		if *name != "" {
			if names, _ = dissect.Names(typ); !slices.Contains(names, *name) {
				return usagef("-name is one of %s, not %q", strings.Join(names, ", "), *name)
			}
			names = []string{*name}
		}
		left := *n
		for data, err := range dissect.Samples(typ, *seed, names...) {
			if left == 0 || err != nil {
				return err
			}
			if err := a.writeHex(data); err != nil {
				return err
			}
			left--
		}
		return nil
	}
}

func (a *app) writeHex(data []byte) error {
	_, err := a.out.Write(append(hex.AppendEncode(a.out.AvailableBuffer(), data), '\n'))
	return err
}
