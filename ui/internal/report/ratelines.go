package report

import (
	"regexp"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// A RateLine is a line of the calculation that has both columns.
type RateLine struct {
	Line   engine.Line
	Label  string
	Factor bool
	Of     func(*engine.Column) decimal.Decimal
}

// RateLines lists the lines that every quote has, in the page's order.
var RateLines = []RateLine{
	{
		Line:  engine.BaseRate,
		Label: "Base rate",
		Of:    func(c *engine.Column) decimal.Decimal { return c.BaseRate },
	},
	{
		Line:  engine.OutOfPocketAdjustment,
		Label: "Out-of-pocket adjustment",
		Of:    func(c *engine.Column) decimal.Decimal { return c.OutOfPocketAdjustment },
	},
	{
		Line:  engine.MaxBenefitAdjustment,
		Label: "Maximum benefit adjustment",
		Of:    func(c *engine.Column) decimal.Decimal { return c.MaxBenefitAdjustment },
	},
	{
		Line:  engine.AdjustedRate1,
		Label: "Adjusted rate #1",
		Of:    func(c *engine.Column) decimal.Decimal { return c.AdjustedRate1 },
	},
	{
		Line:   engine.ExtendedBenefitsFactor,
		Label:  "Extended benefits factor",
		Factor: true,
		Of:     func(c *engine.Column) decimal.Decimal { return c.ExtendedBenefitsFactor },
	},
	{
		Line:   engine.AgeSexFactor,
		Label:  "Age/sex factor",
		Factor: true,
		Of:     func(c *engine.Column) decimal.Decimal { return c.AgeSexFactor },
	},
	{
		Line:   engine.PaymentPeriodFactor,
		Label:  "Payment period factor",
		Factor: true,
		Of:     func(c *engine.Column) decimal.Decimal { return c.PaymentPeriodFactor },
	},
	{
		Line:   engine.TrendFactor,
		Label:  "Trend factor",
		Factor: true,
		Of:     func(c *engine.Column) decimal.Decimal { return c.TrendFactor },
	},
	{
		Line:   engine.ManagedCareFactor,
		Label:  "Managed care factor",
		Factor: true,
		Of:     func(c *engine.Column) decimal.Decimal { return c.ManagedCareFactor },
	},
	{
		Line:  engine.AdjustedRate2,
		Label: "Adjusted rate #2",
		Of:    func(c *engine.Column) decimal.Decimal { return c.AdjustedRate2 },
	},
	{
		Line:  engine.FinalRate,
		Label: "Final rate",
		Of:    func(c *engine.Column) decimal.Decimal { return c.FinalRate },
	},
}

// Text writes the line's figure as the page does.
func (l RateLine) Text(value decimal.Decimal) string {
	if l.Factor {
		return figure.Factor(value)
	}
	return figure.Money(value)
}

var operator = regexp.MustCompile(` [-+x/^] `)

// WithResult joins a step's working to its result. A working without arithmetic only says
// where the result came from.
func WithResult(working, result string) string {
	switch {
	case operator.MatchString(working):
		return working + " = " + result
	case strings.HasPrefix(working, result):
		return working
	}
	return result + " (" + strings.Trim(working, "()") + ")"
}
