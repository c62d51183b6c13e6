package asn1per_test

import (
	"fmt"

	"github.com/cellcodec/cellcodec/asn1per"
)

// A type coded by hand:
//
//	Reading ::= SEQUENCE { level INTEGER (-70..-22), note OCTET STRING (SIZE (1..8)) OPTIONAL }
func Example() {
	noteSize := asn1per.Size{Min: 1, Max: 8}

	w := asn1per.NewWriter(nil, asn1per.Unaligned)
	w.Bool(true) // the note is present
	w.Constrained(-64, -70, -22)
	w.OctetString([]byte("ok"), noteSize)
	data, err := w.Bytes()
	fmt.Printf("%x %v\n", data, err)

	r := asn1per.NewReader(data, asn1per.Unaligned)
	hasNote := r.Bool()
	level := r.Constrained(-70, -22)
	var note []byte
	if hasNote {
		note = r.OctetString(nil, noteSize)
	}
	fmt.Printf("%d %s %v\n", level, note, r.Err())
	// Output:
	// 8c5bdac0 <nil>
	// -64 ok <nil>
}
