package report

import (
	"encoding/json"
	"strconv"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet/claimreport"
	"github.com/shopspring/decimal"
)

// ClaimReports shows the periods of experience read from an administrator's reports,
// and then the notes that account for the rest of those reports.
func ClaimReports(e *claimreport.Experience) page.Page {
	header := page.Header("From", "Months", "Employee months", "Paid", "Large", "Their total")
	lines := []page.Line{header}
	for _, p := range e.Periods {
		largeCount := "no list"
		largeTotal := ""
		if p.Listed {
			var total decimal.Decimal
			for _, claim := range p.Large {
				total = total.Add(claim.Amount)
			}
			largeCount = strconv.Itoa(len(p.Large))
			largeTotal = wholeDollars(total)
		}
		lines = append(lines, page.Row(
			PeriodName(p),
			strconv.Itoa(p.Months),
			figure.Whole(p.EmployeeMonths),
			wholeDollars(p.Paid),
			largeCount,
			largeTotal,
		))
	}
	out := append(page.Page(page.Align(lines, 0)), page.Line{})
	for _, note := range e.Notes {
		out.Say(page.Body, "%s", note)
	}
	return out
}

type periodJSON struct {
	From           string                 `json:"from"`
	Months         int                    `json:"months"`
	EmployeeMonths int                    `json:"employee_months"`
	Paid           json.Number            `json:"paid"`
	LargeAbove     json.Number            `json:"large_above,omitempty"`
	Large          map[string]json.Number `json:"large,omitzero"` // by ID
}

// ClaimReportsJSON gives the periods under a quote file's keys.
func ClaimReportsJSON(e *claimreport.Experience) ([]byte, error) {
	out := struct {
		Periods []periodJSON `json:"periods"`
		Notes   []string     `json:"notes"`
	}{Notes: e.Notes}
	for _, p := range e.Periods {
		period := periodJSON{
			From:           p.From.String(),
			Months:         p.Months,
			EmployeeMonths: p.EmployeeMonths,
			Paid:           moneyJSON(p.Paid),
		}
		if p.Listed {
			period.LargeAbove = moneyJSON(p.LargeAbove)
			period.Large = map[string]json.Number{}
		}
		for _, claim := range p.Large {
			period.Large[claim.ID] = moneyJSON(claim.Amount)
		}
		out.Periods = append(out.Periods, period)
	}
	return JSON(out)
}
