package compiler

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

// maxDocument bounds the XML of a Word document, in octets.
const maxDocument = 1 << 30

// documentText returns the text of a .docx file, a paragraph to a line, with its
// tracked changes accepted.
func documentText(data []byte) (string, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return "", fmt.Errorf("the document is damaged: %w", err)
	}
	for _, f := range archive.File {
		if f.Name != "word/document.xml" {
			continue
		}
		if f.UncompressedSize64 > maxDocument { // package zip holds the file to this size
			return "", fmt.Errorf("the document has more than %d octets of XML", maxDocument)
		}
		var text string
		body, err := f.Open()
		if err == nil {
			text, err = paragraphs(xml.NewDecoder(body))
		}
		if err != nil {
			return "", fmt.Errorf("the document is damaged: %q", err.Error())
		}
		return text, nil
	}
	return "", errors.New("this is an archive, but no .docx; unpack it")
}

// paragraphs reads WordprocessingML (ECMA-376 part 1, 17.3).
func paragraphs(d *xml.Decoder) (string, error) {
	var out strings.Builder
	inText, joined := false, false
	for {
		token, err := d.Token()
		switch t := token.(type) {
		case xml.StartElement:
			switch t.Name.Local {
			case "t":
				inText = true
			case "tab":
				out.WriteByte('\t')
			case "br", "cr":
				out.WriteByte('\v')
			case "noBreakHyphen":
				out.WriteByte('-')
			case "sym":
				out.WriteRune('\ufffd') // a character of a symbol font
			case "pPr":
				joined, err = markIsGone(d, t)
			case "del", "moveFrom", "drawing", "pict", "object", "AlternateContent":
				err = d.Skip()
			}
		case xml.CharData:
			if inText {
				out.Write(t)
			}
		case xml.EndElement:
			if inText = false; t.Name.Local == "p" {
				if !joined {
					out.WriteByte('\n')
				}
				joined = false
			}
		}
		if errors.Is(err, io.EOF) {
			return out.String(), nil
		} else if err != nil {
			return "", err
		}
	}
}

// markIsGone reads a paragraph's properties, and reports whether a tracked change
// joins it to the next.
func markIsGone(d *xml.Decoder, start xml.StartElement) (bool, error) {
	var properties struct {
		Deleted *struct{} `xml:"rPr>del"`
		Moved   *struct{} `xml:"rPr>moveFrom"`
	}
	err := d.DecodeElement(&properties, &start)
	return properties.Deleted != nil || properties.Moved != nil, err
}
