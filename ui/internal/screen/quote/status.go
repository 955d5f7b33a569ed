package quote

import (
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

// statusMargins is the room that the rule takes around the status line.
const statusMargins = 4

// shorteners are tried in order until the status line fits. The last one uses the
// codes that brokers write in a census.
var shorteners = []*strings.Replacer{
	strings.NewReplacer(),
	strings.NewReplacer("Employee +", "With", "   ", "  "),
	strings.NewReplacer(
		"Employee only", "EE",
		"Employee + spouse", "ES",
		"Employee + children", "EC",
		"Employee + 2 or more", "EE+2",
		"Employee + 1", "EE+1",
		"Monthly premium", "Monthly",
		"   ", "  ",
	),
}

// statusLine gives what a sales rep reads out: the billed rate for each tier, and the
// monthly premium. A screen can add a remark, which goes last.
func statusLine(q *worksheet.Quote, remark string, width int) string {
	if !q.Priced() {
		return report.Waiting(q)
	}
	var parts []string
	for i, tier := range q.Terms.Structure().Tiers {
		parts = append(parts, tier.Label+" "+figure.Money(q.Rates.Tiers[i].Rate))
	}
	parts = append(parts, "Monthly premium "+figure.Money(q.Rates.MonthlyPremium))
	if remark != "" {
		parts = append(parts, remark)
	}
	var line string
	for _, shortener := range shorteners {
		line = shortener.Replace(strings.Join(parts, "   "))
		if page.Measure(line) <= width-statusMargins {
			break
		}
	}
	return line
}
