// Package barring answers whether a mobile with these access classes may do this
// kind of thing, towards this domain, in this cell, and says why.
//
// [CheckLTE] and [CheckUMTS] apply the standard rules to the views of package sib.
// They allocate nothing.
//
// A [Policy] restricts each kind of processing on its own: location registration,
// call origination and call reception. It can be written to a UMTS SIB3 in the
// standard fields, where they can say the same, or in one of three non-standard
// layouts.
//
// A [Core], an [RNC] and a [Mobile] are state machines that run such restriction
// under congestion. That flow is non-standard too. They exchange encoded messages, do
// no I/O and read no clock: each call takes the time and returns a list of [Action]
// values. Call Advance when the time that Deadline gives has come. Actions own their
// memory. A call that returns an error, always a *cellcodec.Error, has changed
// nothing. A machine is not safe for concurrent use.
package barring
