// Package handover moves a GPRS mobile from one GERAN cell to another while its
// packet flows stay up: within a BSS, within an SGSN, or between SGSNs.
//
// A [Mobile], a [BSS] and an [SGSN] are state machines that exchange the encoded
// messages of packages bssgp and rlcmac, and return lists of [Action] values. A call
// that fails has changed no handover.
//
// To begin, make a mobile known with [SGSN.Attach] and [BSS.Admit], and call
// [BSS.Start]. Then bring each [Send] to where its [Link] says.
//
// Messages may be lost, repeated or reordered. Whatever is held for a handover is
// under a timer, and a message that fits no handover in hand is ignored.
//
// The machines do no I/O and read no clock: call Advance when the time that Deadline
// gives has come. Each serves one goroutine at a time. Every error is a
// *[cellcodec.Error].
//
// Actions own their memory, and the caller may reuse what it passes in.
//
// Two things are non-standard, and off unless configured: a [Watch] that counts
// radio blocks, and a Watch that the network signals ([BSSConfig.SignalWatch] and
// [Watch.Broadcast]).
package handover
