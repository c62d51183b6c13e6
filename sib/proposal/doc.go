// Package proposal has system information blocks, and one message, that are
// non-standard: no 3GPP specification defines them, and real equipment does not
// understand them. They are generated from the ASN.1 modules in this folder, and
// sent in unaligned PER.
package proposal

//go:generate go run ../../cmd/pergen -package proposal -o . -encoding uper -root AccessGroupInfo -root DraftSIB1 -root DraftSIB11 -root KindRestriction -root RestrictionIndication .
