package tshark

import (
	"regexp"
	"strconv"
	"strings"
)

var (
	frameNumber    = regexp.MustCompile(`^frame\.number$`)
	apValue        = regexp.MustCompile(`[vV]alue_element$`)
	rrcChannel     = regexp.MustCompile(`^(lte-|nr-|)rrc\.(\w*(?:CH|CH1|CH2)_Message\w*)_element$`)
	umtsBlock      = regexp.MustCompile(`^rrc\.(MasterInformationBlock|SysInfoType\w+)_element$`)
	container      = regexp.MustCompile(`^(s1ap|ngap|ranap|lte-rrc|nr-rrc|rrc)\.(\w+)_element$`)
	containerTypes = regexp.MustCompile(`ap:\w+-To\w+-TransparentContainer$|rrc:(HandoverCommand|HandoverPreparationInformation|UERadio\w+Information|UE-\w+-Capability|InterRATHandoverInfo)$`)
	shortMAC       = regexp.MustCompile(`^nas.eps\.emm\.short_mac$`)
	rrcClass       = regexp.MustCompile(`^(c\d|messageClassExtension.*)$`)
	gsmType        = regexp.MustCompile(`^gsm_a\.dtap\.msg_\w+_type$`)
	mobility       = regexp.MustCompile(`_g?mm_type$`)
	nasType        = regexp.MustCompile(`^nas.(eps\.nas_msg_e[ms]m_type|5gs\.[ms]m\.message_type)$`)
	rlcmacType     = regexp.MustCompile(`^gsm_rlcmac\.([ud]l)\.message_type$`)
	labelValue     = regexp.MustCompile(`: (.*) \(\w+\)$`)
)

// messagesOf returns the messages of a frame. Wireshark shows some inner messages
// beside the outer one, so any of another protocol than the first counts as inner,
// and so does any NAS but the first.
func messagesOf(packet *element) (messages []Message) {
	frame, _ := strconv.Atoi(packet.find(frameNumber).Show)
	var walk func(e *element, inside bool)
	walk = func(e *element, inside bool) {
		if typ, name := identify(e); typ != "" && (!inside || !umtsBlock.MatchString(e.Name)) {
			inner := inside || len(messages) > 0 && (family(typ) != family(messages[0].Type) || family(typ) == "nas")
			messages, inside = append(messages, Message{frame, typ, name, inner}), true
		}
		for i := range e.Parts {
			walk(&e.Parts[i], inside)
		}
	}
	walk(packet, false)
	return messages
}

func family(typ string) string {
	system, _, _ := strings.Cut(typ, "-")
	return system
}

// identify returns the type and the name of the message that e is, if it is one.
func identify(e *element) (typ, name string) {
	switch {
	case e.Name == "nas-eps" || e.Name == "nas-5gs":
		if e.find(shortMAC) != nil {
			return e.Name, "Service request" // it has no message type
		}
		if e.find(nasType) == nil && e.Size > 0 {
			return e.Name, ""
		}
	case strings.HasPrefix(e.Name, "nas") && nasType.MatchString(e.Name): // one inside another has no element of its own
		return "nas-" + e.Name[4:7], e.value()
	case e.Name == "gsm_a.dtap":
		if t := e.find(gsmType); t != nil && (mobility.MatchString(t.Name) || t.value() == "Paging Response") {
			return "nas-gsm", t.value()
		}
	case e.Name == "ansi_a_bsmap" || e.Name == "ansi_a_dtap":
		return "a1", ""
	case strings.HasPrefix(e.Name, "gsm_rlcmac") && rlcmacType.MatchString(e.Name):
		return "rlcmac-" + rlcmacType.FindStringSubmatch(e.Name)[1], ""
	case strings.HasSuffix(e.Name, "_PDU"):
		protocol, pdu, _ := strings.Cut(strings.ToLower(strings.NewReplacer("_", "", "-", "").Replace(e.Name)), ".")
		if pdu != protocol+"pdu" {
			break
		}
		if value := e.find(apValue); value != nil && len(value.Parts) > 0 {
			name = value.Parts[len(value.Parts)-1].typeName()
		}
		return protocol, name
	case !strings.HasSuffix(e.Name, "_element"):
	case IsContainer(e.containerType()):
		return e.containerType(), ""
	case umtsBlock.MatchString(e.Name):
		block := strings.NewReplacer("MasterInformationBlock", "mib", "SysInfoTypeSB", "sb", "SysInfoType", "sib", "_", "-")
		return "umts-" + block.Replace(e.typeName()), e.typeName()
	case rrcChannel.MatchString(e.Name):
		parts := rrcChannel.FindStringSubmatch(e.Name)
		system, channel := parts[1], strings.NewReplacer("_Message", "", "_NB", "", "_r13", "", "_r17", "", "_", "-").Replace(parts[2])
		if system == "" {
			system = "umts-"
		} else if strings.Contains(parts[2], "_NB") {
			system = "nbiot-"
		}
		for i := range e.Parts {
			if part := &e.Parts[i]; strings.HasSuffix(part.Name, ".message") {
				name = part.chosen()
			}
		}
		return system + strings.ToLower(channel), name
	}
	return "", ""
}

// containerType returns PROTOCOL:ASN1Name, or "" for a protocol without containers.
func (e *element) containerType() string {
	parts := container.FindStringSubmatch(e.Name)
	if parts == nil {
		return ""
	}
	if parts[1] == "rrc" {
		parts[1] = "umts-rrc"
	}
	return parts[1] + ":" + strings.ReplaceAll(parts[2], "_", "-")
}

// IsContainer reports whether typ is among the handover and capability containers
// that [File] lists. They have no name.
func IsContainer(typ string) bool { return containerTypes.MatchString(typ) }

// chosen returns the alternative at which a nest of choices for a message ends.
func (e *element) chosen() string {
	name := e.value()
	for i := range e.Parts {
		if part := &e.Parts[i]; strings.HasSuffix(part.Name, "."+name) && rrcClass.MatchString(name) {
			return part.chosen()
		}
	}
	return name
}

func (e *element) typeName() string {
	_, name, _ := strings.Cut(strings.TrimSuffix(e.Name, "_element"), ".")
	return name
}

// value returns the words that a label such as "Type: Attach request (0x41)" has
// for a number, or "" if e is nil.
func (e *element) value() string {
	if e != nil {
		if parts := labelValue.FindStringSubmatch(e.Label); parts != nil {
			return parts[1]
		}
	}
	return ""
}
