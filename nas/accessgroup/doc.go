// Package accessgroup keeps mobiles out of the parts of a shared network that are
// not open to them, before they send anything.
//
// Non-standard: no 3GPP specification defines any of this. The messages are
// standard location and routing area updates with one private element, which other
// receivers skip.
//
// A [Network] sorts subscribers into 16 groups by their home PLMN, and tells each
// its [Membership] when it answers such an update. Each [Cell] broadcasts the
// groups that may, or may not, enter. A [Mobile] compares the two with
// [Cell.Check] when it comes to a new location area, and looks elsewhere if it is
// refused.
//
// Those updates are encoded messages, and the broadcast is a block of package
// sib/proposal (see [CellFrom]). The RRC messages of a connected mobile are calls. A
// call that fails has changed nothing.
//
// The machines do no I/O and read no clock: call Advance when the time that Deadline
// gives has come. Each serves one goroutine at a time. Every error is a
// *[cellcodec.Error].
//
// No event allocates. So each returns one struct, an [Action] or an [Answer], whose
// Data is borrowed: it is valid until the next event of the machine that gave it, and
// must be copied to be queued. The caller may reuse what it passes in.
package accessgroup
