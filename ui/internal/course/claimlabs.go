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

// These labs share out claims that have happened.

func employerLab(b *bench) page.Page {
	claims := []cover.Claim{{Amount: b.number("large")}}
	others := b.number("others")
	specific := cover.ExcessOfLoss{Retention: b.number("deductible")}.Recovers(claims)
	below := claims[0].Amount - specific + others
	aggregate := cover.StopLoss{Retention: b.number("attachment")}.Recovers([]cover.Claim{{Amount: below}})
	b.dollars("double_counted", max(claims[0].Amount+others-b.number("attachment"), 0))
	return table(page.Row("Specific coverage pays", b.dollars("specific", specific)),
		page.Row("That leaves claims of", b.dollars("below", below)),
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
	return table(page.Header("", "Insurer", "Reinsurer"),
		b.split("Proportional", "proportional", cover.Proportional{Share: b.number("share")}, claims),
		b.split("Excess of loss", "excess", cover.ExcessOfLoss{Retention: b.number("retention")}, claims))
}

func catastropheLab(b *bench) page.Page {
	claims := make([]cover.Claim, int(b.number("lives")))
	for i := range claims {
		claims[i] = cover.Claim{Amount: b.number("each"), Event: "the accident"}
	}
	treaty := cover.Catastrophe{PerLife: b.number("per_life"), PerEvent: b.number("per_event")}
	b.dollars("per_life_only", cover.ExcessOfLoss{Retention: treaty.PerLife}.Recovers(claims))
	return table(page.Header("", "Insurer", "Reinsurer"),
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
		{Label: "Employer, to the deductible", Figure: b.dollars("below", below), To: below, Total: true},
		{Label: "Insurer", Figure: b.dollars("insurer", paid), From: below, To: below + paid, Total: true},
		{Label: "Employer, past the maximum", Figure: b.dollars("beyond", claim-below-paid), From: below + paid,
			To: claim, Total: true},
	}
	if _, trending := b.settings["growth"]; !trending {
		return page.Draw("Who pays", chart.Waterfall(falls, 74))
	}
	grown := claim * (1 + b.number("growth"))
	paidLater := layer.Recovers([]cover.Claim{{Amount: grown}})
	return table(page.Header("", "This year", "Next year", "Growth"),
		page.Row("The claim", b.settings["claim"], b.dollars("grown", grown), b.percent("claim_growth", grown/claim-1)),
		page.Strong("The insurer's part", b.dollars("insurer", paid), b.dollars("insurer_later", paidLater),
			b.percent("insurer_growth", paidLater/paid-1)))
}

// timelineLab has one person's two claims, the second of which moves.
func timelineLab(b *bench) page.Page {
	const layout, months = "January 2, 2006", 3 // columns for each
	day := func(key string) time.Time {
		t, err := time.Parse(layout, b.record(key, result{text: b.settings[key]}))
		b.check(err)
		return t
	}
	start := day("start")
	first := day("first_date")
	second := day("second_date")
	claims := []cover.Claim{{Amount: b.number("first"), Person: "one", Incurred: first, Paid: first.AddDate(0, 1, 0)},
		{Amount: b.number("second"), Person: "one", Incurred: second,
			Paid: second.AddDate(0, 0, int(b.number("days_to_pay")))}}
	b.record("second_paid", result{text: claims[1].Paid.Format(layout)})
	period, err := ratebook.ParsePeriod(b.record("period", result{text: b.settings["period"]}))
	if b.check(err); b.err != nil {
		return nil
	}
	byPeriod := riskfile.ByPeriod(cover.Layer{Retention: b.number("deductible")}, start)
	contract := byPeriod[period.Base()-1].Treaty.(cover.Specific)
	if period > ratebook.Incurred12Unlimited {
		contract.RunInMonths = []int{3, 6, 12}[period-ratebook.Incurred15Paid12]
	} else {
		contract = byPeriod[period-1].Treaty.(cover.Specific)
	}
	const span = 20 // months shown
	before := 2
	if b.settings["show"] == "run-in" {
		before = 7
	}
	column := func(t time.Time) int {
		return max(0, min(((t.Year()-start.Year())*12+int(t.Month())-int(start.Month())+before)*months+(t.Day()-1)*months/31, span*months-1))
	}
	row := func(label string, from, to int, ends, fill string) string {
		return fmt.Sprintf("%-10s%s%s%s%s", label, strings.Repeat(" ", from), ends[:1],
			strings.Repeat(fill, max(to-from-1, 0)), ends[1:])
	}
	axis := strings.Repeat(" ", 10)
	for m := range span {
		axis += start.AddDate(0, m-before, 0).Format("Jan")[:1] + "  "
	}
	incurredFrom := column(start)
	paidTo := span*months - 1
	if contract.RunIn {
		incurredFrom = column(start.AddDate(0, -cmp.Or(contract.RunInMonths, span), 0))
	}
	if contract.PaidWithin > 0 {
		paidTo = column(start.AddDate(0, contract.PaidWithin, -1))
	}
	rows := []string{axis, row("Incurred", incurredFrom, column(start.AddDate(1, 0, -1)), "==", "="),
		row("Paid", column(start), paidTo, "==", "=")}
	for i, c := range claims {
		rows = append(rows, row(fmt.Sprint("Claim ", i+1), column(c.Incurred), column(c.Paid), "IP", "-"))
	}
	return append(page.Draw("", rows)[1:], page.Line{Style: page.Total,
		Text: fmt.Sprintf("Does claim 2 count? %s. The insurer pays %s.",
			b.truth("counts", contract.Counts(claims[1])), b.dollars("insurer", contract.Recovers(claims)))})
}
