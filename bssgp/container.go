package bssgp

import (
	"github.com/cellcodec/cellcodec/bssgp/rlcmac"
	"github.com/cellcodec/cellcodec/internal/codec/tlv"
)

// SourceBSSContainer is what the source tells the target BSS about the mobile.
// The target copies PageMode, ContainerID and GlobalTFI into its command.
type SourceBSSContainer struct {
	RadioAccessCapability []byte // mandatory: the value of TS 24.008 10.5.5.12a
	InterRATHandoverInfo  []byte // an InterRATHandoverInfo of TS 25.331
	PageMode              *rlcmac.PageMode
	ContainerID           *uint8 // 0 to 3
	GlobalTFI             *rlcmac.GlobalTFI
	SIRequested           *bool // the PS Handover Indications: send system information
	CSIndication          *uint8
	EUTRANHandoverInfo    []byte // a UE-EUTRA-Capability of TS 36.331
	Extra                 []IE
}

func sourceContainer(c *tlv.Codec, v *SourceBSSContainer) {
	for c.Rows(&v.Extra) {
		tlv.Must(c, tlv.TLVar(idCapability, 0, tlv.Any), "RadioAccessCapability", &v.RadioAccessCapability, required)
		tlv.OptSlice(c, tlv.TLVar(idInterRATInfo, 0, tlv.Any), "InterRATHandoverInfo", &v.InterRATHandoverInfo, tlv.Octets)
		tlv.Opt(c, tlv.TLVar(idPageMode, 1, 1), "PageMode", &v.PageMode, lowTwoBits)
		tlv.Opt(c, tlv.TLVar(idContainerID, 1, 1), "ContainerID", &v.ContainerID, lowTwoBits)
		tlv.Opt(c, tlv.TLVar(idGlobalTFI, 1, 1), "GlobalTFI", &v.GlobalTFI, globalTFI)
		tlv.Opt(c, tlv.TLVar(idHandoverIndications, 1, 1), "SIRequested", &v.SIRequested, lowBit)
		tlv.Opt(c, tlv.TLVar(idCSIndication, 1, 1), "CSIndication", &v.CSIndication, tlv.U8)
		tlv.OptSlice(c, tlv.TLVar(idEUTRANInfo, 0, tlv.Any), "EUTRANHandoverInfo", &v.EUTRANHandoverInfo, tlv.Octets)
	}
}

func globalTFI(c *tlv.Codec, v *rlcmac.GlobalTFI) {
	c.Octet(0xC0)
	c.Bit(&v.Downlink, 0x20)
	tlv.Bits(c, "TFI", &v.TFI, 0x1F)
}

// TargetBSSContainer is what the target BSS has for the mobile. The SGSN and the
// source BSS pass it on.
type TargetBSSContainer struct {
	// Command is the encoding of an [rlcmac.PSHandoverCommand].
	Command           []byte
	SystemInformation *SystemInformation
	DTMCommand        []byte // a DTM Handover Command of TS 44.060
	Extra             []IE
}

func targetContainer(c *tlv.Codec, v *TargetBSSContainer) {
	for c.Rows(&v.Extra) {
		tlv.OptSlice(c, tlv.TLVar(idHandoverCommand, 0, tlv.Any), "Command", &v.Command, handoverCommand)
		tlv.Opt(c, tlv.TLVar(idSystemInformation, 0, tlv.Any), "SystemInformation", &v.SystemInformation, systemInformation)
		tlv.OptSlice(c, tlv.TLVar(idDTMCommand, 0, tlv.Any), "DTMCommand", &v.DTMCommand, tlv.Octets)
	}
}

func handoverCommand(c *tlv.Codec, v *[]byte) {
	if c.Mode() != tlv.Sampling {
		tlv.Octets(c, v)
		return
	}
	var command rlcmac.PSHandoverCommand
	err := command.Sample(c.Rand())
	if err == nil {
		*v, err = command.MarshalBinary()
	}
	c.Adopt(0, err)
}

// SystemInformation is the SI/PSI Container: the target cell's broadcast.
type SystemInformation struct {
	PSI      bool     // the messages are packet system information
	Messages [][]byte // up to 127, each of 21 octets, or 22 if PSI is set
}

func systemInformation(c *tlv.Codec, v *SystemInformation) {
	n := uint8(tlv.Count(c, len(v.Messages), 0, 127))
	c.Octet(0)
	if c.Mode() != tlv.Sampling {
		tlv.Bits(c, "", &n, 0xFE)
	}
	c.Bit(&v.PSI, 0x01)
	message := siMessage
	if v.PSI {
		message = psiMessage
	}
	if c.OK() {
		tlv.Items(c, &v.Messages, int(n), message)
		c.Blame("Messages")
	}
}

func siMessage(c *tlv.Codec, v *[]byte)  { tlv.Sized(c, tlv.V(21), v, tlv.Octets) }
func psiMessage(c *tlv.Codec, v *[]byte) { tlv.Sized(c, tlv.V(22), v, tlv.Octets) }

// NASContainer sets up the mobile's LLC layer for a new SGSN (TS 24.008 10.5.1.14).
type NASContainer struct {
	OldXID bool   // keep the negotiated LLC and SNDCP parameters
	Cipher uint8  // the number of the GEA, 1 to 7, or 0 for none
	IOVUI  uint32 `json:"iovUI"` // the input offset value for ciphering UI frames
}

func nasContainer(c *tlv.Codec, v *NASContainer) {
	c.Octet(0xE8)
	c.Bit(&v.OldXID, 0x10)
	tlv.Bits(c, "Cipher", &v.Cipher, 0x07)
	tlv.Field(c, "IOVUI", &v.IOVUI, tlv.U32)
}

// MarshalBinary returns the five octets that an [rlcmac.PSHandoverCommand] carries.
func (v NASContainer) MarshalBinary() ([]byte, error) {
	return tlv.Append(&syntax, nil, &v, nasContainer)
}

// UnmarshalBinary reads those five octets, and ignores their spare bits.
func (v *NASContainer) UnmarshalBinary(data []byte) error {
	return tlv.Unmarshal(&syntax, data, v, nasContainer)
}
