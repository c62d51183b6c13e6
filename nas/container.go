package nas

// Container is a field of an EPS or 5GS message that holds another message.
type Container struct {
	// Field is the Go name of the field.
	Field string
	// Type names what Data is as the command's -type does: "nas-eps", "nas-5gs" or
	// "lpp". It is empty for what this module has no type for, such as SMS.
	Type string
	Data []byte
	// Ciphered is set if the standard has the field ciphered, and Data does not read
	// as a plain message, as it would with the null cipher.
	Ciphered bool
}

// Direction is the way that a message travels. The zero value is not known.
type Direction uint8

// The directions.
const (
	Uplink   Direction = 1 // from the mobile
	Downlink Direction = 2 // from the network
)
