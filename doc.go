// Package cellcodec holds what every codec in this module shares: the [Error]
// type, the decoding [Limits], and seeded sampling for fuzzers.
//
// The messages live in a package for each protocol:
//
//	ngap, s1ap, ranap               between a base station and the core of 5G, 4G and 3G
//	nas/fivegs, nas/eps, nas/gsm    between a mobile and those cores
//	sib/nr, sib/lte, sib/umts       what a cell broadcasts
//	sbcap                           public warnings, from their centre to a 4G core
//	a1a9, bssgp, bssgp/rlcmac       cdma2000 and GPRS
//
// Package dissect reads these and all the other protocols by name, and packages
// hexdump and capture get their bytes from text and from capture files. The
// repository's docs/guide.md shows the common tasks.
package cellcodec
