package tree

import (
	"fmt"
	"strings"
)

// Pointer returns the rows of data around a bit, with a mark under its octet. The
// bit may be the one after the last.
func Pointer(data []byte, bit int) (lines []Node) {
	const perRow, rowsBefore = 16, 2
	octet := min(bit/8, len(data))
	row := min(octet, max(len(data)-1, 0)) / perRow * perRow
	for at := max(row-rowsBefore*perRow, 0); at <= row+perRow && at < len(data); at += perRow {
		offset := fmt.Sprintf("%04x  ", at)
		lines = append(lines, Node{Name: fmt.Sprintf("%s% x", offset, data[at:min(at+perRow, len(data))])})
		if at != row {
			continue
		}
		mark := fmt.Sprintf("^^ octet %d", octet)
		if octet == len(data) {
			mark = "^^ the input ends here"
		} else if bit%8 != 0 {
			mark += fmt.Sprintf(", after %d of its bits", bit%8)
		}
		lines = append(lines, Node{Name: strings.Repeat(" ", len(offset)+3*(octet-row)) + mark})
	}
	return lines
}
