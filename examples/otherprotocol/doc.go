// Package otherprotocol shows how to get a typed package for a protocol that the
// library does not ship one for, with no ASN.1 file. In this folder, run
//
//	go generate main.go
//	go run main.go
//
// The generated package is not committed, so main.go is left out of the build.
package otherprotocol
