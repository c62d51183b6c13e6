package fivegs

import "github.com/cellcodec/cellcodec/internal/codec/tlv"

// RuleOperation is what a [QoSRule] does.
//
//tlv:enum ruleOperationNames Rule
type RuleOperation uint8

// The operations on a rule.
const (
	RuleCreate         RuleOperation = 1
	RuleDelete         RuleOperation = 2
	RuleAddFilters     RuleOperation = 3
	RuleReplaceFilters RuleOperation = 4
	RuleDeleteFilters  RuleOperation = 5
	RuleModify         RuleOperation = 6 // without a change of filters
)

// FlowOperation is what a [QoSFlow] does.
//
//tlv:enum flowOperationNames Flow
type FlowOperation uint8

// The operations on a flow.
const (
	FlowCreate FlowOperation = 1
	FlowDelete FlowOperation = 2
	FlowModify FlowOperation = 3
)

// ParameterID says what a [FlowParameter] is.
//
//tlv:enum parameterIDNames
type ParameterID uint8

// The parameters, and the field that each has.
const (
	Parameter5QI                ParameterID = 1 // Number
	ParameterGuaranteedUplink   ParameterID = 2 // Rate
	ParameterGuaranteedDownlink ParameterID = 3 // Rate
	ParameterMaxUplink          ParameterID = 4 // Rate
	ParameterMaxDownlink        ParameterID = 5 // Rate
	ParameterAveragingWindow    ParameterID = 6 // Number, in milliseconds
	ParameterEPSBearerID        ParameterID = 7 // Number
)

var parameterIDNames = tlv.Names{
	Parameter5QI:                "5qi",
	ParameterGuaranteedUplink:   "guaranteed-uplink",
	ParameterGuaranteedDownlink: "guaranteed-downlink",
	ParameterMaxUplink:          "max-uplink",
	ParameterMaxDownlink:        "max-downlink",
	ParameterAveragingWindow:    "averaging-window",
	ParameterEPSBearerID:        "eps-bearer-id",
}
