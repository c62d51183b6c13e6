// Package shipped says how the packages that come from 3GPP modules are generated.
// The modules are not part of this repository; they are read from the corpus.
package shipped

import (
	"path/filepath"
	"strings"

	"github.com/cellcodec/cellcodec/asn1per"
	"github.com/cellcodec/cellcodec/internal/compiler"
	"github.com/cellcodec/cellcodec/internal/compiler/emit"
)

// Package is a generated package.
type Package struct {
	Dir     string // from the top of the checkout
	Modules string // the folder of its modules, in the corpus
	compiler.Options
}

// Packages returns them all.
func Packages() []Package {
	return []Package{
		{"s1ap", "asn1/s1ap", compiler.Options{Package: "s1ap", Variant: asn1per.Aligned, Roots: strings.Fields(`
			S1AP-PDU=PDU
			SourceeNB-ToTargeteNB-TransparentContainer TargeteNB-ToSourceeNB-TransparentContainer`)}},
		{"sib/lte", "asn1/lte-rrc", compiler.Options{Package: "lte", Variant: asn1per.Unaligned, Roots: append(strings.Fields(`
			BCCH-BCH-Message BCCH-BCH-Message-MBMS PCCH-Message
			BCCH-DL-SCH-Message BCCH-DL-SCH-Message-BR BCCH-DL-SCH-Message-MBMS
			MasterInformationBlock SystemInformation`),
			numbered("SystemInformationBlockType", `1 2 3 4 5 6 7 8 9 10 11 12-r9 13-r9 14-r11 15-r11 16-r11
				17-r12 18-r12 19-r12 20-r13 21-r14 24-r15 25-r15 26-r15 26a-r16 27-r16 28-r16 29-r16
				30-r17 31-r17 32-r17 33-r18`)...)}},
		{"sib/umts", "asn1/umts-rrc", compiler.Options{Package: "umts", Variant: asn1per.Unaligned, Roots: append(strings.Fields(`
			BCCH-BCH-Message BCCH-BCH2-Message BCCH-FACH-Message PCCH-Message MasterInformationBlock`),
			numbered("SysInfoType", `1 2 3 4 5 5bis 6 7 8 9 10 11 11bis 11ter 12 13 13-1 13-2 13-3 13-4 14
				15 15bis 15-1 15-1bis 15-1ter 15-2 15-2bis 15-2ter 15-3 15-3bis 15-4 15-5 15-6 15-7 15-8
				16 17 18 19 20 21 22 23 24 25 SB1 SB2 SB3`)...)}},
	}
}

func numbered(prefix, numbers string) []string {
	names := strings.Fields(numbers)
	for i := range names {
		names[i] = prefix + names[i]
	}
	return names
}

// Generate returns the package's generated files.
func (p Package) Generate(corpusDir string) ([]emit.File, error) {
	sources, err := compiler.Read(filepath.Join(corpusDir, filepath.FromSlash(p.Modules)))
	if err != nil {
		return nil, err
	}
	return compiler.Compile(sources, p.Options)
}
