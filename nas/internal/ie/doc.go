// Package ie has the walkers of the values that several generations of NAS share. Their
// types are in package nas.
package ie

//go:generate go run ../../../internal/compiler/tlvgen

// These are written in package nas, which needs them too and cannot import this one.
//
//tlv:borrow ../.. Timer Timer3 MobileIdentity TMSI Signature PLMNList EmergencyNumbers DRX ExtendedDRX NRIContainer
//tlv:borrow ../.. VoiceDomainPreference DeviceProperties MSNetworkFeatureSupport TMSIStatus Non3GPPPolicies
//tlv:borrow ../.. Cause Classmark1 AdditionalUpdateParameters AdditionalUpdateType PTMSIType PDPContextStatus
//tlv:borrow ../.. NetworkFeatureSupport AdditionalNetworkFeatureSupport RequestedMSInformation UserPlaneIntegrity
//tlv:borrow ../.. RadioCapability NetworkCapability LTECapability Classmark3 SupportedCodecs InterRATInfo EUTRANInfo
//tlv:borrow ../.. ReadHeader WriteHeader NewUnknown UnknownCode
//tlv:borrow ../.. LocationUpdatingRequest LocationUpdatingAccept LocationUpdatingReject
//tlv:borrow ../.. RoutingAreaUpdateRequest RoutingAreaUpdateAccept RoutingAreaUpdateComplete RoutingAreaUpdateReject
