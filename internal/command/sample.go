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
		names, err := findMessage(typ, *name)
		if err != nil || *n == 0 {
			return err
		}
		for data, err := range dissect.Samples(typ, *seed, names...) {
			if err == nil {
				err = a.writeHex(data)
			}
			if *n--; *n == 0 || err != nil {
				return err
			}
		}
		return nil
	}
}

// findMessage returns the Go name of the message that -name asks for, if it is given.
// Case and hyphens do not count, so the ASN.1 name does as well.
func findMessage(typeName, given string) ([]string, error) {
	if given == "" {
		return nil, nil
	}
	names, err := dissect.Names(typeName)
	if err != nil {
		return nil, err
	}
	plain := strings.NewReplacer("-", "", "_", "").Replace
	i := slices.Index(names, given)
	if i < 0 {
		i = slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(plain(name), plain(given)) })
	}
	if i < 0 {
		slices.Sort(names)
		return nil, usagef("%s has no message %q; -name is one of %s", typeName, given, strings.Join(names, ", "))
	}
	return names[i : i+1], nil
}

func (a *app) writeHex(data []byte) error {
	_, err := a.out.Write(append(hex.AppendEncode(a.out.AvailableBuffer(), data), '\n'))
	return err
}
