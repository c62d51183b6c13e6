package hexdump_test

import (
	"fmt"
	"strings"

	"github.com/cellcodec/cellcodec/hexdump"
)

func ExampleMustParse() {
	data := hexdump.MustParse(`
		12:00:01.250 [nas] rx 0000  05 08 70 00 f1 10 00 01   ..p.....
		12:00:01.250 [nas] rx 0008  33 05 f4 01 02 03 04      3......`)
	fmt.Printf("%x\n", data)
	// Output: 05087000f11000013305f401020304
}

func ExampleReader() {
	log := "05:04:0b\n05 04 0g\n[]byte{0x5, 0x4, 0xd}\n"
	for m, err := range hexdump.NewReader(strings.NewReader(log), hexdump.Options{}).All() {
		if err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Printf("line %d: %x\n", m.Line, m.Data)
	}
	// Output:
	// line 1: 05040b
	// hexdump: line 2, column 8: 'g' is not a hex digit
	// line 3: 05040d
}
