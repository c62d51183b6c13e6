package tshark

import (
	"regexp"
	"strconv"
	"strings"
)

var (
	frameNumber = regexp.MustCompile(`^frame\.number$`)
	apValue     = regexp.MustCompile(`[vV]alue_element$`)
	rrcChannel  = regexp.MustCompile(`^(lte-|nr-|)rrc\.(\w*(?:CH|CH1|CH2)_Message\w*)_element$`)
	umtsBlock   = regexp.MustCompile(`^rrc\.(MasterInformationBlock|SysInfoType\w+)_element$`)
	rrcClass    = regexp.MustCompile(`^(c\d|messageClassExtension.*)$`)
	gsmType     = regexp.MustCompile(`^gsm_a\.dtap\.msg_\w+_type$`)
	mobility    = regexp.MustCompile(`_g?mm_type$`)
	nasType     = regexp.MustCompile(`^nas.(eps\.nas_msg_e[ms]m_type|5gs\.[ms]m\.message_type)$`)
	rlcmacType  = regexp.MustCompile(`^gsm_rlcmac\.([ud]l)\.message_type$`)
	labelValue  = regexp.MustCompile(`: (.*) \(\w+\)$`)
)

// messagesOf returns the messages of a frame. Wireshark shows some inner messages
// beside the outer one, so any of another protocol than the first counts as inner.
func messagesOf(packet *element) (messages []Message) {
	frame, _ := strconv.Atoi(packet.find(frameNumber).Show)
	var walk func(e *element, inside bool)
	walk = func(e *element, inside bool) {
		if typ, name := identify(e); typ != "" && (!inside || !umtsBlock.MatchString(e.Name)) {
			inner := inside || len(messages) > 0 && family(typ) != family(messages[0].Type)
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
		return e.Name, e.find(nasType).value()
	case e.Name == "gsm_a.dtap":
		if t := e.find(gsmType); t != nil && mobility.MatchString(t.Name) {
			return "nas-gsm", t.value()
		}
	case e.Name == "ansi_a_bsmap" || e.Name == "ansi_a_dtap":
		return "a1", ""
	case e.Name == "gsm_rlcmac":
		if t := e.find(rlcmacType); t != nil {
			return "rlcmac-" + rlcmacType.FindStringSubmatch(t.Name)[1], t.value()
		}
	case strings.HasSuffix(e.Name, "_PDU"):
		protocol, pdu, _ := strings.Cut(strings.ToLower(strings.NewReplacer("_", "", "-", "").Replace(e.Name)), ".")
		if pdu != protocol+"pdu" {
			break
		}
		if value := e.find(apValue); value != nil && len(value.Parts) > 0 {
			name = value.Parts[len(value.Parts)-1].typeName()
		}
		return protocol, name
	case !strings.Contains(e.Name, "rrc."):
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
