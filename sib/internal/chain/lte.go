package chain

import "github.com/cellcodec/cellcodec/sib/lte"

// SIB1V920 reads the v920 extension of LTE SIB1.
func SIB1V920(b *lte.SystemInformationBlockType1) *lte.SystemInformationBlockType1V920IEs {
	return Peek(Peek(b.NonCriticalExtension).NonCriticalExtension)
}

// ForkSIB1V920 is [SIB1V920] for writing.
func ForkSIB1V920(b *lte.SystemInformationBlockType1) *lte.SystemInformationBlockType1V920IEs {
	return Fork(&Fork(&b.NonCriticalExtension).NonCriticalExtension)
}

// SIB1V9e0 reads the v9e0 extension of LTE SIB1.
func SIB1V9e0(b *lte.SystemInformationBlockType1) *lte.SystemInformationBlockType1V9e0IEs {
	return Peek(Peek(Peek(b.NonCriticalExtension).LateNonCriticalExtension).NonCriticalExtension)
}

// ForkSIB1V9e0 is [SIB1V9e0] for writing.
func ForkSIB1V9e0(b *lte.SystemInformationBlockType1) *lte.SystemInformationBlockType1V9e0IEs {
	return Fork(&Fork(&Fork(&b.NonCriticalExtension).LateNonCriticalExtension).NonCriticalExtension)
}

// SIB1V12j0 reads the v12j0 extension of LTE SIB1.
func SIB1V12j0(b *lte.SystemInformationBlockType1) *lte.SystemInformationBlockType1V12j0IEs {
	v10l0 := Peek(Peek(SIB1V9e0(b).NonCriticalExtension).NonCriticalExtension)
	return Peek(Peek(v10l0.NonCriticalExtension).NonCriticalExtension)
}

// ForkSIB1V12j0 is [SIB1V12j0] for writing.
func ForkSIB1V12j0(b *lte.SystemInformationBlockType1) *lte.SystemInformationBlockType1V12j0IEs {
	v10l0 := Fork(&Fork(&ForkSIB1V9e0(b).NonCriticalExtension).NonCriticalExtension)
	return Fork(&Fork(&v10l0.NonCriticalExtension).NonCriticalExtension)
}

// SIB1V1430 reads the v1430 extension of LTE SIB1.
func SIB1V1430(b *lte.SystemInformationBlockType1) *lte.SystemInformationBlockType1V1430IEs {
	v1250 := Peek(Peek(SIB1V920(b).NonCriticalExtension).NonCriticalExtension)
	v1320 := Peek(Peek(v1250.NonCriticalExtension).NonCriticalExtension)
	v1360 := Peek(Peek(v1320.NonCriticalExtension).NonCriticalExtension)
	return Peek(v1360.NonCriticalExtension)
}

// ForkSIB1V1430 is [SIB1V1430] for writing.
func ForkSIB1V1430(b *lte.SystemInformationBlockType1) *lte.SystemInformationBlockType1V1430IEs {
	v1250 := Fork(&Fork(&ForkSIB1V920(b).NonCriticalExtension).NonCriticalExtension)
	v1320 := Fork(&Fork(&v1250.NonCriticalExtension).NonCriticalExtension)
	v1360 := Fork(&Fork(&v1320.NonCriticalExtension).NonCriticalExtension)
	return Fork(&v1360.NonCriticalExtension)
}
