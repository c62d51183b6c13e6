package command

import (
	"encoding/hex"
	"flag"
	"math/rand/v2"
)

func init() {
	register(command{
		name: "sample", args: "-type T [-n N] [-seed S]",
		summary: "Write valid random messages, one line of hex each.", setup: setupSample,
	})
}

func setupSample(a *app, flags *flag.FlagSet) func([]string) error {
	typeName := declareType(flags, "the `type` of the messages")
	n := flags.Uint64("n", 1, "how many")
	seed := flags.Uint64("seed", 1, "the same seed gives the same messages")
	return func(args []string) error {
		if len(args) > 0 {
			return usagef("sample takes no file, but got %q", args[0])
		}
		c, err := findType(*typeName)
		if err != nil {
			return err
		}
		rng := rand.New(rand.NewPCG(*seed, 0)) // as in cellcodec.Samples, which keeps them all
		for range *n {
			if err := c.value.Sample(rng); err != nil {
				return err
			}
			data, err := c.encode()
			if err == nil {
				err = a.writeHex(data)
			}
			if err != nil {
				return err
			}
		}
		return nil
	}
}

func (a *app) writeHex(data []byte) error {
	_, err := a.out.Write(append(hex.AppendEncode(a.out.AvailableBuffer(), data), '\n'))
	return err
}
