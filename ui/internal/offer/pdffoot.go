package offer

import (
	"fmt"
)

// hangingIndent is the room for the number of a numbered paragraph.
const hangingIndent = 12.0

// paragraph prints text across the sheet. A mark, such as "1.", hangs at its left.
// A paragraph is split between sheets only if it is longer than a sheet.
func (p *printer) paragraph(mark, text string, s style) {
	indent := 0.0
	if mark != "" {
		indent = hangingIndent
	}
	lines := p.wrap(text, s, right-left-indent)
	height := float64(len(lines)) * s.leading()
	if p.y+height > bottom && height <= bottom-top {
		p.newSheet()
	}
	for i, line := range lines {
		if p.y+s.leading() > bottom {
			p.newSheet()
		}
		if i == 0 {
			p.write([]string{mark}, s, left, p.y)
		}
		p.y += p.write([]string{line}, s, left+indent, p.y)
	}
	p.y += 1
}

// notes prints the notes and notices under the table.
func (p *printer) notes() {
	p.y += 3
	notes := p.Notes
	if p.anyDiffers() {
		notes = append([]string{shadedNote}, notes...)
	}
	for _, note := range notes {
		p.paragraph("", note, captionStyle)
	}
	for _, notice := range p.Notices {
		p.paragraph("", notice, warningStyle)
	}
}

// acceptanceHeight is the room for the prompt, the check boxes and the signature lines.
const acceptanceHeight = 62.0

func (p *printer) conditions() {
	// The signature never stands on a sheet without the conditions that it accepts.
	needed := acceptanceHeight + 20
	for _, condition := range p.Conditions {
		lines := p.wrap(condition, smallStyle, right-left-hangingIndent)
		needed += float64(len(lines))*smallStyle.leading() + 1
	}
	if p.y+min(needed, (bottom-top)/2) > bottom {
		p.newSheet()
	}
	p.y += 4
	if p.Conditions != nil {
		p.paragraph("", "Conditions", headingStyle)
	}
	for i, condition := range p.Conditions {
		p.paragraph(fmt.Sprint(i+1, "."), condition, smallStyle)
	}
}

// signatureBlanks are the lines that the client fills in.
var signatureBlanks = []struct {
	label string
	width float64
}{
	{"Signature", 200},
	{"Name and title", 200},
	{"Date", 96},
}

// acceptance prints a check box for each choice, if there are several, and the lines to sign.
func (p *printer) acceptance() {
	const boxSize = 7.5
	choiceWidth := (right - left) / float64(max(len(p.Choices), 4))
	if p.y+acceptanceHeight > bottom {
		p.newSheet()
	}
	p.y += 4
	p.paragraph("", acceptPrompt, headingStyle)
	if len(p.Choices) > 1 {
		for i, name := range p.Choices {
			x := left + float64(i)*choiceWidth
			p.Rect(x, p.y+2, boxSize, boxSize, "D")
			p.write(p.wrap(name, smallStyle, choiceWidth-14), smallStyle, x+11, p.y+1)
		}
	}
	p.y += 34
	x := left
	for _, blank := range signatureBlanks {
		p.Fill(gray, x, p.y, blank.width, 0.5)
		p.write([]string{blank.label}, captionStyle, x, p.y+1)
		x += blank.width + 12
	}
}
