package command

import (
	"errors"
	"flag"
	"fmt"
	"io"

	"github.com/cellcodec/cellcodec"
	"github.com/cellcodec/cellcodec/dissect"
)

func init() {
	register(command{
		name: "encode", args: "-type T [-lax] [FILE...]",
		summary: "Read JSON values and write one line of hex for each.", setup: setupEncode,
	})
}

func setupEncode(a *app, flags *flag.FlagSet) func([]string) error {
	typeName := declareType(flags, "the `type` of the values")
	lax := flags.Bool("lax", false, "allow characters outside PrintableString in the names of nodes, as some nodes send them")
	return func(files []string) error {
		typ, err := findType(*typeName)
		if err != nil {
			return err
		}
		a.eachFile(files, func(name string, r io.Reader) { a.encodeFile(typ, *lax, name, r) })
		return nil
	}
}

func (a *app) encodeFile(typeName string, lax bool, name string, r io.Reader) {
	values := newJSONReader(name, r)
	values.lists = isList(typeName)
	for n := 0; ; n++ {
		text, at, err := values.next()
		if errors.Is(err, io.EOF) {
			if n == 0 {
				a.fail(place{file: name}, errors.New("no JSON value found in the input"))
			}
			return
		}
		var data []byte
		if err == nil {
			data, err = fromJSON(typeName, text, lax)
		}
		if err != nil {
			a.fail(at, err)
		} else if a.writeHex(data) != nil {
			return
		}
	}
}

// fromJSON encodes a value. Unless lax, it refuses a name that a strict peer would.
func fromJSON(typeName string, text []byte, lax bool) ([]byte, error) {
	data, err := dissect.Encode(typeName, text)
	if err != nil || lax {
		return data, err
	}
	t, err := (&dissect.Decoder{OuterOnly: true}).Decode(typeName, data)
	if err != nil {
		return nil, err
	}
	for _, problem := range t.Problems {
		if t.Value() == nil && errors.Is(problem, cellcodec.ErrRange) {
			return nil, fmt.Errorf("%w (it has letters, digits, space and '()+,-./:=?); -lax encodes it all the same", problem)
		}
	}
	return data, nil
}
