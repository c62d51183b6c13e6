package nas

// ExtendedEmergencyNumbers lists emergency numbers of EPS and 5GS that reach other
// services than those of an [EmergencyNumber] (TS 24.301 9.9.3.37A).
type ExtendedEmergencyNumbers struct {
	PLMNOnly bool // the list holds in this network only, not in its whole country
	Numbers  []ExtendedEmergencyNumber
}

// ExtendedEmergencyNumber is a number and the service that it reaches.
type ExtendedEmergencyNumber struct {
	Digits Digits
	// SubServices is what follows "urn:service:sos." in the service's name, packed
	// in the 7-bit alphabet of GSM.
	SubServices []byte
}
