package compiler_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cellcodec/cellcodec/asn1per"
)

// Users' code has these names in it, so none may change. The cases are those of
// "What can change a name" in docs/pergen.md.
func TestNames(t *testing.T) {
	for body, declarations := range map[string][]string{
		"ECGI-List ::= BOOLEAN":                                                                          {"type ECGIList bool"},
		"ECGI-List ::= BOOLEAN ECGIList ::= INTEGER":                                                     {"type ECGI_List bool", "type ECGIList int64"},
		"A ::= SEQUENCE { b ENUMERATED { c } }":                                                          {"type AB uint8", "ABC AB ="},
		"A ::= SEQUENCE { b ENUMERATED { c } } AB ::= BOOLEAN":                                           {"type AB_2 uint8", "AB_2C AB_2 ="},
		"A ::= ENUMERATED { b } AB ::= BOOLEAN":                                                          {"AB_2 A ="},
		"A ::= SEQUENCE { aB BOOLEAN, a-b INTEGER }":                                                     {"AB +bool", "ABValue +int64"},
		"P {T} ::= SEQUENCE { t T } A ::= SEQUENCE { a P {BOOLEAN}, b P {INTEGER}, c P {B} } B ::= NULL": {"A +P\\b", "B +PItem\\b", "C +PB\\b"},
		"A ::= OCTET STRING (SIZE (1)) (CONTAINING BOOLEAN)":                                             {"type AContents bool"},
	} {
		source := string(generate(t, module(body), "p", asn1per.Aligned)[0].Source)
		for _, want := range declarations {
			require.Regexp(t, want, source, body)
		}
	}
}
