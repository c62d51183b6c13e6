// Package registration runs ordered and user-zone registration of cdma2000: the
// network finds out where a mobile is without setting up a call.
//
// An [MSC] and a [BS] are state machines that exchange encoded A1 messages. They
// do no I/O and read no clock. Each call takes the time and returns a list of
// [Action] values. Call Advance when the time that Deadline gives has come.
// Air messages are not encoded: the BS takes a [Registration], and gives
// [OrderMobile] and [AnswerMobile].
//
// Actions own their memory, and the caller may reuse what it passes to a
// machine. A call that returns an error has changed nothing. A machine is not safe
// for concurrent use.
//
// Two variants are non-standard, and off unless configured: a PCF that takes the
// MSC's part over A9 ([MSCConfig.A9]), and a Paging Request that asks for a
// registration ([MSCConfig.Paging]).
package registration
