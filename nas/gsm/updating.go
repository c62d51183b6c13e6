package gsm

import "github.com/cellcodec/cellcodec/nas"

// The messages that package nas has too.
type (
	// LocationUpdatingRequest is sent by a mobile to register in a location area.
	//
	//tlv:message 0x0508 ie.LocationUpdatingRequest
	LocationUpdatingRequest = nas.LocationUpdatingRequest

	// LocationUpdatingAccept grants a LocationUpdatingRequest.
	//
	//tlv:message 0x0502 ie.LocationUpdatingAccept
	LocationUpdatingAccept = nas.LocationUpdatingAccept

	// LocationUpdatingReject refuses a LocationUpdatingRequest.
	//
	//tlv:message 0x0504 ie.LocationUpdatingReject
	LocationUpdatingReject = nas.LocationUpdatingReject

	// RoutingAreaUpdateRequest is sent by a mobile to register in a routing area.
	//
	//tlv:message 0x0808 ie.RoutingAreaUpdateRequest
	RoutingAreaUpdateRequest = nas.RoutingAreaUpdateRequest

	// RoutingAreaUpdateAccept grants a RoutingAreaUpdateRequest.
	//
	//tlv:message 0x0809 ie.RoutingAreaUpdateAccept
	RoutingAreaUpdateAccept = nas.RoutingAreaUpdateAccept

	// RoutingAreaUpdateComplete answers a RoutingAreaUpdateAccept.
	//
	//tlv:message 0x080A ie.RoutingAreaUpdateComplete
	RoutingAreaUpdateComplete = nas.RoutingAreaUpdateComplete

	// RoutingAreaUpdateReject refuses a RoutingAreaUpdateRequest.
	//
	//tlv:message 0x080B ie.RoutingAreaUpdateReject
	RoutingAreaUpdateReject = nas.RoutingAreaUpdateReject

	// UnknownMessage is a message of any other type or protocol, such as call control.
	//
	//tlv:message - unknownBody
	UnknownMessage = nas.UnknownMessage
)
