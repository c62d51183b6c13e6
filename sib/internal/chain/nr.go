package chain

import "github.com/cellcodec/cellcodec/sib/nr"

// NRSIB1V1630 has the PLMNs' categories of delay-tolerant mobiles.
func NRSIB1V1630(b *nr.SIB1) *nr.SIB1V1630IEs {
	return Peek(Peek(b.NonCriticalExtension).NonCriticalExtension)
}

// ForkNRSIB1V1630 is [NRSIB1V1630] for writing.
func ForkNRSIB1V1630(b *nr.SIB1) *nr.SIB1V1630IEs {
	return Fork(&Fork(&b.NonCriticalExtension).NonCriticalExtension)
}

// NRSIB1V1700 has the barring factors for disaster roaming.
func NRSIB1V1700(b *nr.SIB1) *nr.SIB1V1700IEs { return Peek(NRSIB1V1630(b).NonCriticalExtension) }

// ForkNRSIB1V1700 is [NRSIB1V1700] for writing.
func ForkNRSIB1V1700(b *nr.SIB1) *nr.SIB1V1700IEs {
	return Fork(&ForkNRSIB1V1630(b).NonCriticalExtension)
}
