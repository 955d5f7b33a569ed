package offer

import (
	"slices"
	"strings"

	"example.com/stoploss/ui/internal/page"
)

const (
	heading      = "STOP LOSS PROPOSAL"
	differsNote  = "* This term differs from the one in the Quoted column."
	shadedNote   = "A shaded term differs from the one in the Quoted column."
	acceptPrompt = "We accept this proposal and its conditions"
)

func (o *Offer) anyDiffers() bool {
	for _, section := range o.Sections {
		for _, row := range section.Rows {
			for _, cell := range row.Cells {
				if cell.Differs {
					return true
				}
			}
		}
	}
	return false
}

// Page is the offer as lines of text.
func (o *Offer) Page() page.Page {
	var p page.Page
	if o.Draft != "" {
		p.Add(page.Line{Style: page.Notice, Text: o.Draft})
	}
	p.Add(page.Line{Style: page.Title, Text: heading})
	address := strings.Split(o.Address, "\n")
	for _, line := range slices.Concat([]string{o.Client, o.Carrier}, address,
		[]string{o.Caution}) {
		if line != "" {
			p.Add(page.Line{Text: line})
		}
	}
	p.Gap()
	for _, fact := range o.Facts {
		p.Add(page.Line{Text: fact.Label, Detail: fact.Text})
	}
	p.Add(o.table()...)
	p.Gap()
	if o.anyDiffers() {
		p.Say(page.Caption, differsNote)
	}
	for _, note := range o.Notes {
		p.Say(page.Caption, "%s", note)
	}
	for _, notice := range o.Notices {
		p.Say(page.Notice, "Notice: %s", notice)
	}
	if o.Conditions != nil {
		p.Table(page.Header("CONDITIONS"))
	}
	for i, condition := range o.Conditions {
		lines := strings.Split(condition, "\n")
		p.Say(page.Body, "%d. %s", i+1, lines[0])
		for _, line := range lines[1:] {
			p.Add(page.Line{Indent: 3, Text: line})
		}
	}
	p.Table(page.Header("ACCEPTANCE"))
	p.Say(page.Body, "%s.", acceptPrompt)
	if len(o.Choices) > 1 {
		p.Say(page.Body, "[ ] %s", strings.Join(o.Choices, "   [ ] "))
	}
	p.Gap()
	p.Say(page.Body, "Signed ______________________  Title ________________  Date ____________")
	p.Add(page.Line{Style: page.Rule}, page.Line{Style: page.Caption, Text: o.Source})
	return p
}

// table gives the table, in several parts if its columns do not all fit across the page.
func (o *Offer) table() (p page.Page) {
	lines, widths := o.tableLines()
	for from := 0; from < len(widths); {
		to := from + columnsThatFit(widths[from:])
		p.Add(page.Line{})
		for _, line := range lines {
			if line.Cells != nil {
				line.Cells = line.Cells[from:to]
				line.Widths = widths[from:to]
			}
			if line.Cells == nil || strings.Join(line.Cells, "") != "" {
				p.Add(line)
			}
		}
		from = to
	}
	return p
}

// columnsThatFit counts the columns that fit beside the labels. The first always counts.
func columnsThatFit(widths []int) int {
	const labelWidth = 26
	used := labelWidth + widths[0]
	count := 1
	for count < len(widths) && used+widths[count] <= page.Width {
		used += widths[count]
		count++
	}
	return count
}

// tableLines gives the whole table, and the width that each column needs.
func (o *Offer) tableLines() (lines page.Page, widths []int) {
	const leastWidth = 10
	for _, name := range o.Columns {
		widths = append(widths, page.Measure(name)+2)
	}
	lines = page.Page{page.Header("", o.Columns...)}
	for i, section := range o.Sections {
		if i > 0 {
			lines.Gap()
		}
		lines.Add(page.Header(strings.ToUpper(section.Title)))
		for _, row := range section.Rows {
			line := page.Line{Indent: 1, Text: row.Label}
			for column, cell := range row.Cells {
				if cell.Differs {
					cell.Text = "*" + cell.Text
				}
				line.Cells = append(line.Cells, cell.Text)
				widths[column] = max(widths[column], page.Measure(cell.Text)+1, leastWidth)
			}
			lines.Add(line)
		}
	}
	return lines, widths
}
