package course

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"example.com/stoploss/engine/cover"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ui/internal/chart"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet/riskfile"
)

// These labs split claims that have already happened between those who pay them.

func employerLab(b *bench) page.Page {
	claims := []cover.Claim{{Amount: b.number("large")}}
	others := b.number("others")
	specific := cover.ExcessOfLoss{Retention: b.number("deductible")}.Recovers(claims)
	below := claims[0].Amount - specific + others
	stopLoss := cover.StopLoss{Retention: b.number("attachment")}
	aggregate := stopLoss.Recovers([]cover.Claim{{Amount: below}})
	b.dollars("double_counted", max(claims[0].Amount+others-b.number("attachment"), 0))
	return table(page.Row("Specific coverage pays", b.dollars("specific", specific)),
		page.Row("The remaining claims are", b.dollars("below", below)),
		page.Row("Aggregate coverage pays", b.dollars("aggregate", aggregate)),
		page.Strong("The employer pays", b.dollars("employer", below-aggregate)))
}

func (b *bench) split(label, key string, treaty cover.Treaty, claims []cover.Claim) page.Line {
	recovered := treaty.Recovers(claims)
	total := cover.Proportional{Share: 1}.Recovers(claims)
	b.dollars("total", total)
	return page.Row(label, b.dollars(key+"_kept", total-recovered), b.dollars(key, recovered))
}

func treatiesLab(b *bench) page.Page {
	claims := []cover.Claim{{Amount: b.number("claim")}}
	proportional := cover.Proportional{Share: b.number("share")}
	excess := cover.ExcessOfLoss{Retention: b.number("retention")}
	return table(page.Header("", "Carrier", "Reinsurer"),
		b.split("Quota share", "proportional", proportional, claims),
		b.split("Excess of loss", "excess", excess, claims))
}

func catastropheLab(b *bench) page.Page {
	claims := make([]cover.Claim, int(b.number("lives")))
	for i := range claims {
		claims[i] = cover.Claim{Amount: b.number("each"), Event: "the accident"}
	}
	treaty := cover.Catastrophe{PerLife: b.number("per_life"), PerEvent: b.number("per_event")}
	b.dollars("per_life_only", cover.ExcessOfLoss{Retention: treaty.PerLife}.Recovers(claims))
	return table(page.Header("", "Carrier", "Reinsurer"),
		b.split("Catastrophe coverage", "catastrophe", treaty, claims))
}

func layerLab(b *bench) page.Page {
	claim := b.number("claim")
	deductible := b.number("deductible")
	layer := cover.ExcessOfLoss{Retention: deductible, Limit: b.number("maximum")}
	paid := layer.Recovers([]cover.Claim{{Amount: claim}})
	below := min(claim, deductible)
	b.dollars("uncapped", claim-below)
	b.dollars("capped_too_low", min(claim, layer.Limit)-below)
	falls := []chart.Fall{
		{
			Label:  "Employer, up to the deductible",
			Figure: b.dollars("below", below),
			To:     below,
			Total:  true,
		},
		{
			Label:  "Carrier",
			Figure: b.dollars("carrier", paid),
			From:   below,
			To:     below + paid,
			Total:  true,
		},
		{
			Label:  "Employer, above the maximum",
			Figure: b.dollars("beyond", claim-below-paid),
			From:   below + paid,
			To:     claim,
			Total:  true,
		},
	}
	if _, trending := b.settings["growth"]; !trending {
		return page.Draw("Who pays", chart.Waterfall(falls, 74))
	}
	grown := claim * (1 + b.number("growth"))
	paidLater := layer.Recovers([]cover.Claim{{Amount: grown}})
	return table(page.Header("", "This year", "Next year", "Growth"),
		page.Row("The claim", b.settings["claim"],
			b.dollars("grown", grown), b.percent("claim_growth", grown/claim-1)),
		page.Strong("The carrier's part", b.dollars("carrier", paid),
			b.dollars("carrier_later", paidLater), b.percent("carrier_growth", paidLater/paid-1)))
}

const dateLayout = "January 2, 2006"

// date parses a setting, and records it as a figure with the text that was typed.
func (b *bench) date(key string) time.Time {
	t, err := time.Parse(dateLayout, b.record(key, result{text: b.settings[key]}))
	b.check(err)
	return t
}

// timelineLab shows two claims of one person. The student moves the second claim.
func timelineLab(b *bench) page.Page {
	start := b.date("start")
	first := b.date("first_date")
	second := b.date("second_date")
	claims := []cover.Claim{
		{Amount: b.number("first"), Person: "one", Incurred: first, Paid: first.AddDate(0, 1, 0)},
		{
			Amount:   b.number("second"),
			Person:   "one",
			Incurred: second,
			Paid:     second.AddDate(0, 0, int(b.number("days_to_pay"))),
		},
	}
	b.record("second_paid", result{text: claims[1].Paid.Format(dateLayout)})
	period, err := ratebook.ParsePeriod(b.record("period", result{text: b.settings["period"]}))
	b.check(err)
	if b.err != nil {
		return nil
	}
	contract := specificContract(b.number("deductible"), start, period)
	calendar := timeline{start: start, monthsBefore: 2}
	if b.settings["show"] == "run-in" {
		calendar.monthsBefore = 7
	}
	rows := calendar.draw(contract, claims)
	counts := b.truth("counts", contract.Counts(claims[1]))
	paid := b.dollars("carrier", contract.Recovers(claims))
	outcome := fmt.Sprintf("Does claim 2 count? %s. The carrier pays %s.", page.Capital(counts),
		paid)
	return append(page.Draw("", rows)[1:], page.Line{Style: page.Total, Text: outcome})
}

// specificContract is the specific coverage for a payment period. A period with a
// run-in is its base period's contract, with 3, 6 or 12 months of run-in.
func specificContract(deductible float64, start time.Time, period ratebook.Period) cover.Specific {
	byPeriod := riskfile.ByPeriod(cover.Layer{Retention: deductible}, start)
	if period <= ratebook.Incurred12Unlimited {
		return byPeriod[period-1].Treaty.(cover.Specific)
	}
	contract := byPeriod[period.Base()-1].Treaty.(cover.Specific)
	contract.RunInMonths = []int{3, 6, 12}[period-ratebook.Incurred15Paid12]
	return contract
}

const (
	monthsShown     = 20
	columnsPerMonth = 3
	lastColumn      = monthsShown*columnsPerMonth - 1
	labelWidth      = 10
)

// A timeline places dates in text columns.
type timeline struct {
	start        time.Time // of the contract
	monthsBefore int       // how many months are shown before the start
}

func (t timeline) column(day time.Time) int {
	fromStart := (day.Year()-t.start.Year())*12 + int(day.Month()) - int(t.start.Month())
	withinMonth := (day.Day() - 1) * columnsPerMonth / 31
	return max(0, min((fromStart+t.monthsBefore)*columnsPerMonth+withinMonth, lastColumn))
}

// draw shows when the contract lets claims be incurred and paid, and then each claim.
func (t timeline) draw(contract cover.Specific, claims []cover.Claim) []string {
	axis := strings.Repeat(" ", labelWidth)
	for m := range monthsShown {
		axis += t.start.AddDate(0, m-t.monthsBefore, 0).Format("Jan")[:1] + "  "
	}
	incurredFrom := t.column(t.start)
	if contract.RunIn {
		incurredFrom = t.column(t.start.AddDate(0, -cmp.Or(contract.RunInMonths, monthsShown), 0))
	}
	paidTo := lastColumn
	if contract.PaidWithin > 0 {
		paidTo = t.column(t.start.AddDate(0, contract.PaidWithin, -1))
	}
	rows := []string{
		axis,
		bar("Incurred", incurredFrom, t.column(t.start.AddDate(1, 0, -1)), "==", "="),
		bar("Paid", t.column(t.start), paidTo, "==", "="),
	}
	for i, c := range claims {
		label := fmt.Sprint("Claim ", i+1)
		rows = append(rows, bar(label, t.column(c.Incurred), t.column(c.Paid), "IP", "-"))
	}
	return rows
}

// bar draws a row like "Claim 1     I----P". The two characters of ends open and close it.
func bar(label string, from, to int, ends, fill string) string {
	body := ends[:1] + strings.Repeat(fill, max(to-from-1, 0)) + ends[1:]
	return fmt.Sprintf("%-*s%s%s", labelWidth, label, strings.Repeat(" ", from), body)
}
