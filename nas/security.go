package nas

// SecurityHeader says how an EPS or 5GS message is protected (TS 24.301 9.3.1,
// TS 24.501 9.3.1).
//
//tlv:enum securityHeaderNames Header
type SecurityHeader uint8

// The kinds of protection. Each includes integrity.
const (
	HeaderIntegrity           SecurityHeader = 1
	HeaderCiphered            SecurityHeader = 2
	HeaderIntegrityNewContext SecurityHeader = 3 // for a Security Mode Command
	HeaderCipheredNewContext  SecurityHeader = 4 // for a Security Mode Complete
	HeaderPartlyCiphered      SecurityHeader = 5 // EPS only: the message is plain, and its containers are not
)

// KeySet names a security context of EPS or 5GS: it is the eKSI or the ngKSI
// (TS 24.301 9.9.3.21).
type KeySet struct {
	ID     uint8 // 0 to 6, or NoKey
	Mapped bool  // the context comes from another generation's
}

// SecurityAlgorithms are the algorithms that the network has chosen, by number:
// 0 is the null algorithm, 1 SNOW 3G, 2 AES and 3 ZUC.
type SecurityAlgorithms struct {
	Ciphering uint8
	Integrity uint8
}

// EPSCapability is a UE network capability or a UE security capability
// (TS 24.301 9.9.3.34, 9.9.3.36).
type EPSCapability struct {
	EEA Algorithms // ciphering
	EIA Algorithms // integrity; 7 stands for the integrity protection of user data
	// More holds the octets that follow: the UMTS algorithms, and then features, or
	// in a security capability the GPRS algorithms.
	More []byte
}
