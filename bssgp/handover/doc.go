// Package handover moves a GPRS mobile from one GERAN cell to another while its
// packet flows stay up: within a BSS, within an SGSN, or between SGSNs.
//
// A [Mobile], a [BSS] and an [SGSN] are state machines that exchange the encoded
// messages of packages bssgp and rlcmac. They do no I/O and read no clock. Each
// call takes the time and returns the [Action] values that follow from it. Call
// Advance when the time that Deadline gives has come.
//
// To begin, make a mobile known with [SGSN.Attach] and [BSS.Admit], and call
// [BSS.Start]. Then bring each [Send] to where its [Link] says.
//
// Messages may be lost, repeated or reordered. Whatever is held for a handover is
// under a timer, and a message that fits no handover in hand is ignored.
//
// Actions own their memory, and no machine keeps a reference to what it is given.
// A call that returns an error has changed no handover. A machine is not safe for
// concurrent use.
//
// Two things are non-standard, and off unless configured: a [Watch] that counts
// radio blocks, and a Watch that the network signals ([BSSConfig.SignalWatch]).
package handover
