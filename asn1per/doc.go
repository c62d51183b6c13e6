// Package asn1per implements the ASN.1 Packed Encoding Rules (ITU-T X.691),
// aligned and unaligned.
//
// Most programs need only [Decoder], which decodes the types of ngap, s1ap and
// every other package from pergen without allocating, and the few value
// types that generated structs share, such as [BitString] and [Extra].
//
// [Reader] and [Writer] are the codec itself, for a type written by hand. Each
// method is one construct of X.691, and the first error sticks, so a type's
// code reads like its definition and checks once at the end:
//
//   - A SEQUENCE starts with its preamble, one [Reader.Bool] for the extension
//     marker and one for each OPTIONAL or DEFAULT member, or all at once with
//     [Reader.Bits]. If the extension bit is set, the root members are followed by
//     a [Reader.Bitmap] and one [Reader.Open] for each addition that is present.
//   - An extension group is one addition, coded as a SEQUENCE of its members.
//   - A CHOICE or an ENUMERATED is a [Reader.Index]. An added alternative's value
//     follows in an open type.
//   - A SEQUENCE OF is a [Reader.List].
//   - NULL takes no bits, so it has no method.
package asn1per
