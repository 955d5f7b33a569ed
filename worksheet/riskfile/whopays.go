package riskfile

import (
	"fmt"
	"time"

	"example.com/stoploss/engine/cover"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

// A NamedTreaty is a treaty and how to call it in a report.
type NamedTreaty struct {
	Name string
	cover.Treaty
}

func (c *Cover) readWhoPays(top *intake.Reader) {
	dated := false
	for _, r := range top.Sections("treaty") {
		treaties := readTreaties(r)
		c.Treaties = append(c.Treaties, treaties...)
		dated = dated || len(treaties) > 1
	}
	for _, r := range top.Sections("claim") {
		claim := cover.Claim{Amount: r.Number("amount", amounts), Person: r.Text("person"), Event: r.Text("event")}
		claim.Incurred, claim.Paid = readDate(r, "incurred", dated), readDate(r, "paid", false)
		if claim.Paid.IsZero() {
			claim.Paid = claim.Incurred
		} else if claim.Paid.Before(claim.Incurred) {
			r.Failf("paid", "this is before the claim was incurred; check both dates")
		}
		c.Paid = append(c.Paid, claim)
	}
	if (c.Paid == nil) != (c.Treaties == nil) {
		top.Failf("claim", "to see who pays, give both [[claim]] and [[treaty]]")
	}
}

func readDate(r *intake.Reader, key string, required bool) time.Time {
	day, ok := intake.Dates{LatestYear: 2079}.Day(r.Text(key))
	if !ok && (required || r.Has(key)) {
		r.Failf(key, "give a date, like 2027-12-31")
	}
	if !ok {
		return time.Time{}
	}
	return day
}

// readTreaties gives one treaty or, for specific cover, one for each payment period.
func readTreaties(r *intake.Reader) []NamedTreaty {
	whole := func(amount float64) string { return figure.Fixed(amount, 0) }
	layer := func(retention string) cover.Layer {
		return cover.Layer{Retention: r.Number(retention, amounts), Limit: r.NumberOr("limit", 0, scales)}
	}
	switch r.Choice("kind", "proportional", "excess-of-loss", "stop-loss", "catastrophe", "specific") {
	case "proportional":
		t := cover.Proportional{Share: r.Number("share", shares)}
		return []NamedTreaty{{fmt.Sprintf("Proportional, %.4g%%", 100*t.Share), t}}
	case "excess-of-loss":
		l := layer("retention")
		return []NamedTreaty{{"Excess of loss over " + whole(l.Retention), cover.ExcessOfLoss(l)}}
	case "stop-loss":
		l := layer("retention")
		return []NamedTreaty{{"Stop loss over " + whole(l.Retention), cover.StopLoss(l)}}
	case "catastrophe":
		t := cover.Catastrophe{PerLife: r.Number("per_life", amounts), PerEvent: r.Number("per_event", amounts)}
		return []NamedTreaty{{"Catastrophe, " + whole(t.PerLife) + " a life", t}}
	case "specific":
		return ByPeriod(layer("deductible"), readDate(r, "start", true))
	}
	r.Skip()
	return nil
}

// ByPeriod gives specific stop loss under each of the worksheet's payment periods.
func ByPeriod(layer cover.Layer, start time.Time) (treaties []NamedTreaty) {
	for i, months := range []int{12, 12, 15, 18, 24, 0} {
		period := ratebook.Period(i + 1)
		treaties = append(treaties, NamedTreaty{"Specific, " + period.String(),
			cover.Specific{Layer: layer, Start: start, PaidWithin: months, RunIn: period == ratebook.PaidIn12}})
	}
	return treaties
}
