// Package etws handles the public warnings of LTE and 5G: earthquake and tsunami
// (ETWS), and CMAS.
//
// A [Warning] goes to and from S1AP ([Warning.Request], [WarningFrom]), NGAP and
// SBc-AP, and the air ([Warning.Messages], [Warning.NRMessages], [Reassembler]).
// [NewWarning] makes one from text, and [Warning.Text] reads it.
//
// A [CBC], an [MME], an [ENB], a [GNB] and a [Mobile] are state machines that exchange
// the encoded messages. The first four return lists of [Action] values, and a call
// that fails has changed nothing. A Mobile returns warnings.
//
// The machines do no I/O and read no clock: call Advance when the time that Deadline
// gives has come. Each serves one goroutine at a time. Every error is a
// *[cellcodec.Error].
//
// Actions and warnings own their memory, and the caller may reuse what it passes
// in.
//
// Change marks and area identifiers, which spare a moving mobile from reading the
// same warning in every cell, are non-standard, and off unless [MMEConfig.Marks] or
// [ENBConfig.Marking] turns them on.
package etws
