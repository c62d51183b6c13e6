// Package registration runs ordered and user-zone registration of cdma2000: the
// network finds out where a mobile is without setting up a call.
//
// An [MSC] and a [BS] are state machines that exchange encoded A1 messages, and
// return lists of [Action] values. A call that fails has changed nothing. Air
// messages are not encoded: the BS takes a [Registration], and gives [OrderMobile]
// and [AnswerMobile].
//
// The machines do no I/O and read no clock: call Advance when the time that Deadline
// gives has come. Each serves one goroutine at a time. Every error is a
// *[cellcodec.Error].
//
// Actions own their memory, and the caller may reuse what it passes in.
//
// Two variants are non-standard, and off unless configured: a PCF that takes the
// MSC's part over A9 ([MSCConfig.A9]), and a Paging Request that asks for a
// registration ([MSCConfig.Paging]).
package registration
