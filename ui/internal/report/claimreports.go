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
// and then accounts for the rest of those reports.
func ClaimReports(e *claimreport.Experience) page.Page {
	out := Periods(e)
	for _, warning := range e.Warnings {
		out.Say(page.Notice, "Warning: %s", warning)
	}
	out.Table(sumLines("Dollars in the monthly report", e.Monthly)...)
	if e.Large != nil {
		out.Table(sumLines("Dollars in the list of large claimants", e.Large)...)
	}
	out.Gap()
	for _, note := range e.Notes {
		out.Say(page.Body, "%s", note)
	}
	return out
}

// Dollars says what became of every dollar in a report.
func Dollars(sums []claimreport.Sum) page.Page {
	if sums == nil {
		return nil
	}
	return page.Align(sumLines("Dollars in this report", sums), 0)
}

func sumLines(title string, sums []claimreport.Sum) []page.Line {
	lines := []page.Line{page.Header(title, "")}
	for _, role := range []claimreport.Role{
		claimreport.NotUnderstood, claimreport.Counted, claimreport.LeftOut, claimreport.Total,
	} {
		for _, sum := range sums {
			if sum.Role == role {
				lines = append(lines, page.Row("  "+sumLabel(sum), wholeDollars(sum.Amount)))
			}
		}
	}
	return lines
}

func sumLabel(sum claimreport.Sum) string {
	switch sum.Role {
	case claimreport.Counted:
		return "Counted as claims"
	case claimreport.Total:
		return "Totals, which are not counted again"
	case claimreport.LeftOut:
		return "Left out as " + sum.Why
	}
	return "Not understood"
}

// Periods has a line for each period of experience.
func Periods(e *claimreport.Experience) page.Page {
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
	return page.Align(lines, 0)
}

type periodJSON struct {
	From           string                 `json:"from"`
	Months         int                    `json:"months"`
	EmployeeMonths int                    `json:"employee_months"`
	Paid           json.Number            `json:"paid"`
	LargeAbove     json.Number            `json:"large_above,omitempty"`
	Large          map[string]json.Number `json:"large,omitzero"` // by ID
}

type sumJSON struct {
	Role   claimreport.Role `json:"role"`
	Reason string           `json:"reason,omitempty"`
	Amount json.Number      `json:"amount"`
}

func sumsJSON(sums []claimreport.Sum) (out []sumJSON) {
	for _, sum := range sums {
		out = append(out, sumJSON{sum.Role, sum.Why, moneyJSON(sum.Amount)})
	}
	return out
}

// ClaimReportsJSON gives the periods under a quote file's keys.
func ClaimReportsJSON(e *claimreport.Experience) ([]byte, error) {
	out := struct {
		Periods  []periodJSON `json:"periods"`
		Notes    []string     `json:"notes"`
		Warnings []string     `json:"warnings"`
		Monthly  []sumJSON    `json:"monthly_dollars"`
		Large    []sumJSON    `json:"large_dollars,omitempty"`
	}{
		Notes:    e.Notes,
		Warnings: append([]string{}, e.Warnings...),
		Monthly:  sumsJSON(e.Monthly),
		Large:    sumsJSON(e.Large),
	}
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
