package command

import (
	"errors"
	"flag"
	"io"
)

func init() {
	register(command{
		name: "encode", args: "-type T [-lax] [FILE...]",
		summary: "Read JSON values and write one line of hex for each.", setup: setupEncode,
	})
}

func setupEncode(a *app, flags *flag.FlagSet) func([]string) error {
	typeName := declareType(flags, "the `type` of the values")
	lax := flags.Bool("lax", false, "allow characters outside PrintableString in S1AP names, as some nodes send them")
	return func(files []string) error {
		c, err := findType(*typeName)
		if err != nil {
			return err
		}
		a.eachFile(files, func(name string, r io.Reader) { a.encodeFile(c, *lax, name, r) })
		return nil
	}
}

func (a *app) encodeFile(c *codec, lax bool, name string, r io.Reader) {
	values := newJSONReader(name, r)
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
			data, err = c.fromJSON(text, lax)
		}
		if err != nil {
			a.fail(at, err)
		} else if a.writeHex(data) != nil {
			return
		}
	}
}

func (c *codec) fromJSON(text []byte, lax bool) ([]byte, error) {
	if err := c.value.UnmarshalJSON(text); err != nil {
		return nil, err
	}
	data, err := c.encode()
	if err == nil && !lax {
		err = c.badCharacter(data)
	}
	return data, err
}
