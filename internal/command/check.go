package command

import (
	"errors"
	"flag"
	"fmt"

	"github.com/cellcodec/cellcodec/dissect"
)

func init() {
	register(command{
		name: "check", args: "[-type T] [-join] [FILE...]",
		summary: "Decode each message, encode it again and compare the bits.", setup: setupCheck,
	})
}

func setupCheck(a *app, flags *flag.FlagSet) func([]string) error {
	p := newPipeline(a, flags)
	return func(files []string) error {
		ok, blocks := 0, 0
		a.progress.streaming, p.decoder.OuterOnly = false, true
		err := p.run(files, func(t *dissect.Tree, m *message) error {
			remark, err := t.Check()
			if remark != "" {
				p.note(m, remark)
			}
			switch {
			case err != nil:
			case m.reassembled && p.opts.only == "":
				blocks++
			default:
				ok++
			}
			return err
		})
		if ok+a.failed == 0 && (a.status == exitUsage || errors.As(err, new(usageError))) {
			return err
		}
		if err != nil {
			a.report(err)
		}
		if blocks > 0 {
			fmt.Fprintf(a.out, "also checked: %s reassembled from UMTS segments\n", plural(blocks, "block"))
		}
		fmt.Fprintf(a.out, "%d ok, %d failed\n", ok, a.failed)
		return nil
	}
}
