// Package sib has flat views of the system information blocks that people ask
// about: who may use a cell, and what its warnings say.
//
// The types of packages [lte], [umts] and [nr] follow the specifications level by level.
// A view is a plain struct with the useful fields of one block, in ordinary units.
// For a view X, XFrom reads it from the generated type, and X.Apply writes it back
// and keeps every field that the view lacks. A view owns its memory. Every error
// is a *cellcodec.Error that names the field, and a failed Apply changes nothing.
//
// An [LTECell], a [UMTSCell] or an [NRCell] gathers the views of one cell, and is
// what package barring decides on.
// [Blocks], [Find] and [NewMessage] lead from an LTE message to
// the blocks in it, and back. Package etws joins the segments of [SIB11] and [SIB12].
package sib
