// Tlvgen writes tlv_gen.go for the package in the working directory, which is built
// on package tlv.
//
// # Twins
//
// A walker is a function or method whose first parameter is c *tlv.Codec. It decodes,
// encodes and samples, and is the only statement of a layout. For each walker f that
// a root or an exported walker reaches, tlvgen writes the twins fDecode and fEncode:
// copies without the other modes' branches, in which tables, octets and fields are
// straight-line code. The documentation of package tlv says what they leave to the
// walker. A walker of one octet also gets fDecodeOctet and fEncodeOctet, for its rows.
//
// A row is written as a call of one of tlv's forms, with any of Row's methods after it.
// It stands in the loop of its table, which has no break, continue or return and reads
// nothing but rows. No function literal captures c. Any other Go may stand in a walker,
// and is copied. An interface with the method walk needs walkDecode and walkEncode too.
//
// # Directives
//
// These end the comment of a type:
//
//	//tlv:root WALKER SYNTAX [TYPES]  the methods of a root T, and the tlv.Root rootT
//	//tlv:message CODE [WALKER]       a Message; CODE is - for one without its own
//	//tlv:print                       String and GoString
//	//tlv:enum NAMES [PREFIX]         the text methods of an enumeration
//
// A message's walker is by default its method walk. A package with messages gets
// newMessage, codeOf, knownCode, sampleCode, walkMessage and messageTypes. Its
// interface Message should embed the generated interface message, unless some messages
// are another package's types. If NAMES is not declared, it is made from the type's
// constants, without PREFIX. This one may stand anywhere:
//
//	//tlv:borrow DIR NAME...
//
// It copies unexported walkers of the package in DIR, or the walk methods of its types,
// under exported names. That shares them without adding to that package's API.
package main

import (
	"fmt"
	"os"
)

const output = "tlv_gen.go"

func main() {
	text, err := generate(".")
	if err == nil {
		err = os.WriteFile(output, text, 0o644)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "tlvgen:", err)
		os.Exit(1)
	}
}

// generate returns the generated file of the package in dir.
func generate(dir string) ([]byte, error) {
	p, err := load(dir)
	if err != nil {
		return nil, err
	}
	twins := p.twins()
	if p.err != nil {
		return nil, p.err
	}
	return p.assemble(p.declared + twins)
}
