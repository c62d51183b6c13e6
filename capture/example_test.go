package capture_test

import (
	"fmt"
	"log"
	"os"

	"github.com/cellcodec/cellcodec/capture"
)

func ExampleMessages() {
	file, err := os.Open("testdata/trace.xml")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = file.Close() }()

	for m, err := range capture.Messages(file) {
		if err != nil {
			log.Print(err) // the rest of the file is still read
			continue
		}
		fmt.Println(m.Frame, m.Time.Format("15:04:05.000"), m.Type, len(m.Data))
	}
	// Output:
	// 1 10:00:00.000 lte-ul-dcch 2
	// 2 10:00:00.250 s1ap 25
	// 3 10:00:00.500 x2ap 19
}
