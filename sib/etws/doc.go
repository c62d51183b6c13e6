// Package etws handles the public warnings of LTE: earthquake and tsunami (ETWS),
// and CMAS.
//
// A [Warning] goes to and from S1AP ([Warning.Request], [FromRequest]) and the air
// ([Warning.Messages], [Reassembler]). [New] makes one from text, and
// [Warning.Text] reads it.
//
// An [MME], an [ENB] and a [Mobile] are state machines that exchange the encoded
// messages. They do no I/O and read no clock. Call Advance when the time that
// Deadline gives has come. Their results own their memory, and the caller may reuse
// what it passes in. A machine is not safe for concurrent use.
//
// Change marks and area identifiers, which spare a moving mobile from reading the
// same warning in every cell, are non-standard, and off unless [MMEConfig.Marks] or
// [ENBConfig.Marking] turns them on.
package etws
