package offer

import (
	"fmt"
	"slices"
	"time"

	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

// Review lists all that should be looked at before a proposal goes to the client.
func Review(p *report.Proposal, today time.Time) []report.Slip {
	slips := append(p.Slips(today), lookAlikes(p)...)
	if p.Book.Illustrative() {
		slips = append(slips, report.Slip{Remark: report.Remark{Field: worksheet.Area, Text: report.Illustrative}})
	}
	return slips
}

// lookAlikes finds columns that the client cannot tell apart but by their price.
func lookAlikes(p *report.Proposal) (slips []report.Slip) {
	o := New(p)
	columns := p.Columns()
	seen := make([]string, len(columns))
	for _, section := range o.Sections {
		for _, row := range section.Rows {
			for i, cell := range row.Cells[len(row.Cells)-len(columns):] {
				if row.IsTerm || cell.Kind == Count {
					seen[i] += cell.Text + "\n"
				}
			}
		}
	}
	for i, column := range columns {
		twin := columns[slices.Index(seen, seen[i])]
		if twin.Number == column.Number {
			continue
		}
		slip := report.Slip{Column: column.Number, Remark: report.Remark{Field: worksheet.Deductible,
			Text: fmt.Sprintf("%s and %s are the same to the client.", twin.Name(), column.Name())}}
		if terms := report.OptionTerms(p.Book, twin.Quote,
			column.Quote); !twin.Rates.MonthlyPremium.Equal(column.Rates.MonthlyPremium) {
			differing := terms[max(0, slices.IndexFunc(terms,
				func(t report.Term) bool { return t.Shown(twin.Quote) != t.Shown(column.Quote) }))]
			slip.Field = differing.Field
			slip.Text = fmt.Sprintf("%s and %s show the same terms at different prices.",
				twin.Name(), column.Name())
		}
		slips = append(slips, slip)
	}
	return slips
}
