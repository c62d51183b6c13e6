// Package cellcodec holds what every codec in this module shares: the [Error]
// type, the decoding [Limits], and seeded sampling for fuzzers.
//
// The messages live in the packages s1ap, sib/lte, sib/umts, nas, a1a9, bssgp
// and bssgp/rlcmac.
package cellcodec
