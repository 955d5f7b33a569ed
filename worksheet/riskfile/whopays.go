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

// readWhoPays reads the claims that have happened, and the treaties that share them.
func (c *Cover) readWhoPays(top *intake.Reader) {
	needsDates := false
	for _, r := range top.Sections("treaty") {
		treaties := readTreaties(r)
		c.Treaties = append(c.Treaties, treaties...)
		// Only specific coverage gives several treaties, and only it depends on dates.
		needsDates = needsDates || len(treaties) > 1
	}
	for _, r := range top.Sections("claim") {
		c.Paid = append(c.Paid, readPaidClaim(r, needsDates))
	}
	if (c.Paid == nil) != (c.Treaties == nil) {
		top.Failf("claim", "to see who pays, give both [[claim]] and [[treaty]]")
	}
}

// readPaidClaim reads a [[claim]]. Without a paid date, it was paid when incurred.
func readPaidClaim(r *intake.Reader, needsDate bool) cover.Claim {
	claim := cover.Claim{
		Amount: r.Number("amount", amounts),
		Person: r.Text("person"),
		Event:  r.Text("event"),
	}
	if needsDate {
		claim.Incurred = readDate(r, "incurred")
	} else {
		claim.Incurred = readOptionalDate(r, "incurred")
	}
	claim.Paid = readOptionalDate(r, "paid")
	if claim.Paid.IsZero() {
		claim.Paid = claim.Incurred
	} else if claim.Paid.Before(claim.Incurred) {
		r.Failf("paid", "the paid date is before the incurred date; check both dates")
	}
	return claim
}

// readDate reads a required date. After a problem, it gives the zero time.
func readDate(r *intake.Reader, key string) time.Time {
	day, ok := intake.Dates{LatestYear: 2079}.Day(r.Text(key))
	if !ok {
		r.Failf(key, "enter a date, like 2027-12-31")
		return time.Time{}
	}
	return day
}

// readOptionalDate gives the zero time if the key is absent or blank.
func readOptionalDate(r *intake.Reader, key string) time.Time {
	if !r.Has(key) {
		return time.Time{}
	}
	return readDate(r, key)
}

// readTreaties gives one treaty or, for specific coverage, one for each payment period.
func readTreaties(r *intake.Reader) []NamedTreaty {
	kinds := []string{"proportional", "excess-of-loss", "stop-loss", "catastrophe", "specific"}
	switch r.Choice("kind", kinds...) {
	case "proportional":
		t := cover.Proportional{Share: r.Number("share", shares)}
		return []NamedTreaty{{fmt.Sprintf("Proportional, %.4g%%", 100*t.Share), t}}
	case "excess-of-loss":
		layer := readTreatyLayer(r, "retention")
		name := "Excess of loss over " + wholeDollars(layer.Retention)
		return []NamedTreaty{{name, cover.ExcessOfLoss(layer)}}
	case "stop-loss":
		layer := readTreatyLayer(r, "retention")
		name := "Stop loss over " + wholeDollars(layer.Retention)
		return []NamedTreaty{{name, cover.StopLoss(layer)}}
	case "catastrophe":
		t := cover.Catastrophe{
			PerLife:  r.Number("per_life", amounts),
			PerEvent: r.Number("per_event", amounts),
		}
		return []NamedTreaty{{"Catastrophe, " + wholeDollars(t.PerLife) + " a life", t}}
	case "specific":
		return ByPeriod(readTreatyLayer(r, "deductible"), readDate(r, "start"))
	}
	r.Skip()
	return nil
}

func readTreatyLayer(r *intake.Reader, retentionKey string) cover.Layer {
	return cover.Layer{
		Retention: r.Number(retentionKey, amounts),
		Limit:     r.NumberOr("limit", 0, scales),
	}
}

func wholeDollars(amount float64) string { return figure.Fixed(amount, 0) }

// paymentPeriods are the periods that ByPeriod compares.
var paymentPeriods = []struct {
	period     ratebook.Period
	paidWithin int // months from the start of the contract; 0 for no limit
}{
	{ratebook.Incurred12Paid12, 12},
	{ratebook.PaidIn12, 12},
	{ratebook.Incurred12Paid15, 15},
	{ratebook.Incurred12Paid18, 18},
	{ratebook.Incurred12Paid24, 24},
	{ratebook.Incurred12Unlimited, 0},
}

// ByPeriod gives specific stop loss under each of the worksheet's payment periods.
func ByPeriod(layer cover.Layer, start time.Time) (treaties []NamedTreaty) {
	for _, p := range paymentPeriods {
		specific := cover.Specific{
			Layer:      layer,
			Start:      start,
			PaidWithin: p.paidWithin,
			RunIn:      p.period == ratebook.PaidIn12,
		}
		treaties = append(treaties, NamedTreaty{"Specific, " + p.period.String(), specific})
	}
	return treaties
}
