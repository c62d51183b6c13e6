// Package barring answers whether a mobile with these access classes may do this
// kind of thing, towards this domain, in this cell, and says why.
//
// [CheckNR], [CheckLTE] and [CheckUMTS] apply the standard rules to the views of
// package sib. They allocate nothing.
//
// A [Policy] restricts each kind of processing on its own: location registration,
// call origination and call reception. It can be written to a UMTS SIB3 in the
// standard fields, where they can say the same, or in one of three non-standard
// layouts.
//
// A [Core], an [RNC] and a [Mobile] are state machines that run such restriction
// under congestion. That flow is non-standard too. They exchange encoded messages,
// and return lists of [Action] values. A call that fails has changed nothing.
//
// The machines do no I/O and read no clock: call Advance when the time that Deadline
// gives has come. Each serves one goroutine at a time. Every error is a
// *[cellcodec.Error].
//
// Actions own their memory, and the caller may reuse what it passes in.
package barring
