// Package shipped says how the catalog is generated from the 3GPP and O-RAN modules,
// and the typed packages from the catalog. The modules are not part of this
// repository; they are read from the corpus.
package shipped

import (
	"strings"

	"github.com/cellcodec/cellcodec/internal/catalog"
	"github.com/cellcodec/cellcodec/internal/compiler"
	"github.com/cellcodec/cellcodec/internal/compiler/emit"
)

// Package is a generated package.
type Package struct {
	Dir      string // from the top of the checkout
	Protocol string
	inline   bool // a container's value is a field, not octets
	compiler.Options
}

// Packages returns them all.
func Packages() []Package {
	return []Package{
		{"s1ap", "s1ap", false, compiler.Options{Package: "s1ap", Roots: strings.Fields(`
			S1AP-PDU=PDU
			SourceeNB-ToTargeteNB-TransparentContainer TargeteNB-ToSourceeNB-TransparentContainer`)}},
		{"ngap", "ngap", false, compiler.Options{Package: "ngap", Roots: strings.Fields(`
			NGAP-PDU=PDU
			SourceNGRANNode-ToTargetNGRANNode-TransparentContainer TargetNGRANNode-ToSourceNGRANNode-TransparentContainer`)}},
		{"ranap", "ranap", false, compiler.Options{Package: "ranap"}},
		{"sbcap", "sbcap", false, compiler.Options{Package: "sbcap"}},
		{"sib/nr", "nr-rrc", false, compiler.Options{Package: "nr", Roots: strings.Fields(`
			BCCH-BCH-Message BCCH-DL-SCH-Message PCCH-Message MIB SIB1 SystemInformation SIB6 SIB7 SIB8`)}},
		{"sib/lte", "lte-rrc", true, compiler.Options{Package: "lte", Roots: append(strings.Fields(`
			BCCH-BCH-Message BCCH-BCH-Message-MBMS PCCH-Message
			BCCH-DL-SCH-Message BCCH-DL-SCH-Message-BR BCCH-DL-SCH-Message-MBMS
			MasterInformationBlock SystemInformation`),
			numbered("SystemInformationBlockType", `1 2 3 4 5 6 7 8 9 10 11 12-r9 13-r9 14-r11 15-r11 16-r11
				17-r12 18-r12 19-r12 20-r13 21-r14 24-r15 25-r15 26-r15 26a-r16 27-r16 28-r16 29-r16
				30-r17 31-r17 32-r17 33-r18`)...)}},
		{"sib/umts", "umts-rrc", true, compiler.Options{Package: "umts", Roots: append(strings.Fields(`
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
func (p Package) Generate() ([]emit.File, error) {
	p.Common, p.Bundles = common(p.Dir), bundles(p.Dir)
	return compiler.CompileProtocol(catalog.Find(p.Protocol), p.Options, true)
}
