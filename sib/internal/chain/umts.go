package chain

import "github.com/cellcodec/cellcodec/sib/umts"

// SIB3V670 reads the v670 extension of UMTS SIB3.
func SIB3V670(b *umts.SysInfoType3) *umts.SysInfoType3V670NonCriticalExtension {
	return Peek(Peek(Peek(Peek(b.V4b0NonCriticalExtensions).V590NonCriticalExtension).V5c0NoncriticalExtension).V670NonCriticalExtension)
}

// ForkSIB3V670 is [SIB3V670] for writing.
func ForkSIB3V670(b *umts.SysInfoType3) *umts.SysInfoType3V670NonCriticalExtension {
	return Fork(&Fork(&Fork(&Fork(&b.V4b0NonCriticalExtensions).V590NonCriticalExtension).V5c0NoncriticalExtension).V670NonCriticalExtension)
}

// SIB3V830 reads the v830 extension of UMTS SIB3.
func SIB3V830(b *umts.SysInfoType3) *umts.SysInfoType3V830NonCriticalExtension {
	return Peek(Peek(SIB3V670(b).V770NonCriticalExtension).V830NonCriticalExtension)
}

// ForkSIB3V830 is [SIB3V830] for writing.
func ForkSIB3V830(b *umts.SysInfoType3) *umts.SysInfoType3V830NonCriticalExtension {
	return Fork(&Fork(&ForkSIB3V670(b).V770NonCriticalExtension).V830NonCriticalExtension)
}

// SIB3V860 reads the v860 extension of UMTS SIB3.
func SIB3V860(b *umts.SysInfoType3) *umts.SysInfoType3V860NonCriticalExtension {
	return Peek(SIB3V830(b).V860NonCriticalExtension)
}

// ForkSIB3V860 is [SIB3V860] for writing.
func ForkSIB3V860(b *umts.SysInfoType3) *umts.SysInfoType3V860NonCriticalExtension {
	return Fork(&ForkSIB3V830(b).V860NonCriticalExtension)
}

// SIB3V870 reads the v870 extension of UMTS SIB3.
func SIB3V870(b *umts.SysInfoType3) *umts.SysInfoType3V870NonCriticalExtension {
	return Peek(SIB3V860(b).V870NonCriticalExtension)
}

// ForkSIB3V870 is [SIB3V870] for writing.
func ForkSIB3V870(b *umts.SysInfoType3) *umts.SysInfoType3V870NonCriticalExtension {
	return Fork(&ForkSIB3V860(b).V870NonCriticalExtension)
}

// SIB3V900 reads the v900 extension of UMTS SIB3.
func SIB3V900(b *umts.SysInfoType3) *umts.SysInfoType3V900NonCriticalExtension {
	return Peek(SIB3V870(b).V900NonCriticalExtension)
}

// ForkSIB3V900 is [SIB3V900] for writing.
func ForkSIB3V900(b *umts.SysInfoType3) *umts.SysInfoType3V900NonCriticalExtension {
	return Fork(&ForkSIB3V870(b).V900NonCriticalExtension)
}

// SIB3Vc50 reads the vc50 extension of UMTS SIB3.
func SIB3Vc50(b *umts.SysInfoType3) *umts.SysInfoType3Vc50NonCriticalExtension {
	return Peek(SIB3V900(b).Vc50NonCriticalExtension)
}

// ForkSIB3Vc50 is [SIB3Vc50] for writing.
func ForkSIB3Vc50(b *umts.SysInfoType3) *umts.SysInfoType3Vc50NonCriticalExtension {
	return Fork(&ForkSIB3V900(b).Vc50NonCriticalExtension)
}
