package gsm

// IdentityType is the identity that the network asks for (TS 24.008 10.5.3.4, 10.5.5.9).
//
//tlv:enum identityTypeNames Identity
type IdentityType uint8

// The types of identity.
const (
	IdentityIMSI   IdentityType = 1
	IdentityIMEI   IdentityType = 2
	IdentityIMEISV IdentityType = 3
	IdentityTMSI   IdentityType = 4
	IdentityPTMSI  IdentityType = 5 // with the RAI and the P-TMSI signature; MM only
)

// CMService is what a mobile wants a connection for (TS 24.008 10.5.3.3).
//
//tlv:enum cmServiceNames CM
type CMService uint8

// The services.
const (
	CMCall                 CMService = 1
	CMEmergencyCall        CMService = 2
	CMShortMessage         CMService = 4
	CMSupplementaryService CMService = 8
	CMGroupCall            CMService = 9
	CMBroadcastCall        CMService = 10
	CMLocationService      CMService = 11
)

// AttachType says what a mobile registers for (TS 24.008 10.5.5.2).
//
//tlv:enum attachTypeNames Attach
type AttachType uint8

// The types of attach. A network takes any other as AttachGPRS.
const (
	AttachGPRS      AttachType = 1
	AttachCombined  AttachType = 3 // GPRS and IMSI attach
	AttachEmergency AttachType = 4
)

// AttachResult says what an attach registered (TS 24.008 10.5.5.1).
//
//tlv:enum attachResultNames Attached
type AttachResult uint8

// The results.
const (
	AttachedGPRS     AttachResult = 1
	AttachedCombined AttachResult = 3
)

// DetachType says what a mobile deregisters from (TS 24.008 10.5.5.5).
//
//tlv:enum detachTypeNames Detach
type DetachType uint8

// The types of a mobile's detach. A network takes any other as DetachCombined.
const (
	DetachGPRS     DetachType = 1
	DetachIMSI     DetachType = 2
	DetachCombined DetachType = 3
)

// NetworkDetachType says what the network wants of a mobile that it deregisters
// (TS 24.008 10.5.5.5).
//
//tlv:enum networkDetachTypeNames Detached
type NetworkDetachType uint8

// The types of a network's detach. A mobile takes any other as DetachedReattachNotRequired.
const (
	DetachedReattachRequired    NetworkDetachType = 1
	DetachedReattachNotRequired NetworkDetachType = 2
	DetachedIMSI                NetworkDetachType = 3 // after a failure of the VLR
)

// IMEISVRequest says whether a mobile must give its IMEISV (TS 24.008 10.5.5.10).
//
//tlv:enum imeisvRequestNames IMEISV
type IMEISVRequest uint8

// The values. 2 to 7 count as not requested.
const (
	IMEISVNotRequested IMEISVRequest = 0
	IMEISVRequested    IMEISVRequest = 1
)

// ServiceType is what a mobile wants a packet connection for (TS 24.008 10.5.5.20).
//
//tlv:enum serviceTypeNames Service
type ServiceType uint8

// The types of service.
const (
	ServiceSignalling     ServiceType = 0
	ServiceData           ServiceType = 1
	ServicePagingResponse ServiceType = 2
	ServiceMBMSMulticast  ServiceType = 3
	ServiceMBMSBroadcast  ServiceType = 4
)
