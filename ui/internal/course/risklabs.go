package course

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/stoploss/engine/cover"
	"example.com/stoploss/engine/dist"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/sample"
	"example.com/stoploss/worksheet/riskfile"
)

// These labs price claims that may happen, on the sample files.

func readSample[T any](b *bench, name string, parse func(string, []byte) (*T, error)) *T {
	data, err := sample.Read(name)
	b.check(err)
	file, err := parse(name, data)
	b.check(err)
	return file
}

func tableLab(b *bench) page.Page {
	file := readSample(b, "cover-table", riskfile.ParseCover)
	if b.err != nil {
		return nil
	}
	retention := b.number("retention")
	r, err := cover.Price(file.Claims, cover.Layer{Retention: retention}, false)
	b.check(err)
	if err != nil {
		return nil
	}
	lines := []page.Line{
		page.Header("Total claims"),
		page.Row("Chance"),
		page.Row("Coverage pays"),
	}
	var listed []string
	for _, a := range file.Claims.(cover.Total).Table.Atoms() {
		for i, value := range []float64{a.Amount, a.Probability, max(a.Amount-retention, 0)} {
			lines[i].Cells = append(lines[i].Cells, report.Amount(value))
		}
		listed = append(listed,
			report.Amount(a.Amount)+" with a chance of "+report.Amount(a.Probability))
	}
	b.record("table", result{text: strings.Join(listed, ", ")})
	b.decimal("mean", r.Total.Mean, 4)
	b.decimal("chance", r.Exact.Probability, 4)
	variance := r.Exact.SD * r.Exact.SD
	b.decimal("second_moment", variance+r.Exact.Premium*r.Exact.Premium, 4)
	b.decimal("mean_less_retention", r.Total.Mean-retention, 4)
	refund, err := cover.ExpectedRefund(file.Claims, retention)
	b.check(err)
	expectedRefund := b.decimal("refund", refund.Expected, 4)
	figures := table(page.Strong("Net premium", b.decimal("premium", r.Exact.Premium, 4)),
		page.Row("Variance of the payment", b.decimal("variance", variance, 4)),
		page.Row("Expected refund of the unused retention", expectedRefund))
	if b.settings["show"] == "approximations" {
		usable := slices.DeleteFunc(r.Approximations, func(e cover.Estimate) bool {
			return e.WhyNot != ""
		})
		estimates := report.Estimates("From the moments alone", usable, r.Exact)
		return slices.Concat(figures[:1], estimates[1:])
	}
	return slices.Concat(page.Align(lines, 8), figures)
}

func aggregateLab(b *bench) page.Page {
	file := readSample(b, "cover", riskfile.ParseCover)
	if b.err != nil {
		return nil
	}
	model := file.Severity
	model.Count = dist.Binomial(int(b.number("claimants")), 1) // each has one total for the year
	lines := []page.Line{
		page.Header("Uncertainty"),
		page.Row("Standard deviation, as a percent of expected"),
		page.Row("Chance of passing the attachment point"),
		page.Strong("Carrier's average payment per person"),
	}
	b.percent("typical_error", math.Sqrt(b.number("uncertainty")))
	var spreads [2]float64
	for i, name := range []string{"without", "with"} {
		model.Uncertainty = float64(i) * b.number("uncertainty")
		whole, err := cover.Price(model, cover.Layer{}, false)
		b.check(err)
		layer := cover.Layer{Retention: b.number("attachment") * whole.Total.Mean}
		r, err := cover.Price(model, layer, false)
		b.check(err)
		if b.err != nil {
			return nil
		}
		spreads[i] = r.Total.SD / r.Total.Mean
		for row, cell := range []string{name, b.percent("spread_"+name, spreads[i]),
			b.percent("chance_"+name, r.Exact.Probability),
			"$" + b.decimal("premium_"+name, r.Exact.Premium/model.Count.Mean, 2)} {
			lines[row].Cells = append(lines[row].Cells, cell)
		}
	}
	// Chance matters more than uncertainty if chance alone gives over half of the variance.
	chanceVariance := spreads[0] * spreads[0]
	totalVariance := spreads[1] * spreads[1]
	b.truth("chance_matters_more", chanceVariance > totalVariance/2)
	return table(lines...)
}

// ruinLab has Beekman's policies, of which the carrier keeps up to a limit.
func ruinLab(b *bench) page.Page {
	policies := dist.NewTable(
		dist.Atom{Amount: 2000, Probability: 0.3},
		dist.Atom{Amount: 5000, Probability: 0.2},
		dist.Atom{Amount: 10000, Probability: 0.3},
		dist.Atom{Amount: 20000, Probability: 0.05},
		dist.Atom{Amount: 30000, Probability: 0.05},
		dist.Atom{Amount: 40000, Probability: 0.05},
		dist.Atom{Amount: 50000, Probability: 0.05},
	)
	ruin := cover.Ruin{Size: policies, Limit: b.number("retention"), Loading: b.number("loading")}
	chance, err := ruin.Probability(b.number("capital"))
	b.check(err)
	needed, err := ruin.CapitalFor(b.number("target"))
	b.check(err)
	b.truth("enough", chance <= b.number("target"))
	neededLabel := "Capital needed for a chance of " + b.settings["target"]
	return table(page.Row("Chance of ruin with capital of "+b.settings["capital"],
		b.percent("chance", chance)),
		page.Strong(neededLabel, b.dollars("needed", needed)))
}

func capitalLab(b *bench) page.Page {
	s := readSample(b, "study", riskfile.ParseStudy)
	if b.err != nil {
		return nil
	}
	claims := b.number("claims")
	b.dollars("premium", s.Premium())
	b.dollars("capital", s.Insurer.Capital)
	last := s.Treaties[len(s.Treaties)-1]
	b.percent("quota", last.QuotaShare)
	b.dollars("excess_attachment", last.ExcessAttachment)
	b.dollars("excess_limit", last.ExcessLimit)
	quotaShare := cover.Proportional{Share: last.QuotaShare}
	retained := claims - quotaShare.Recovers([]cover.Claim{{Amount: claims}})
	b.dollars("retained", retained)
	excess := cover.StopLoss{Retention: last.ExcessAttachment, Limit: last.ExcessLimit}
	b.dollars("kept", retained-excess.Recovers([]cover.Claim{{Amount: retained}}))
	b.dollars("expenses", s.Insurer.FixedExpenses+s.Insurer.PremiumExpenses*s.Premium())
	b.percent("tax", s.Insurer.Tax)
	b.percent("commission", last.CedingCommission)
	b.dollars("excess_premium", last.ExcessPremium)
	lines := []page.Line{page.Header("", "Ending capital")}
	for i, treaty := range s.Programmes() {
		capital := b.dollars(fmt.Sprint("capital_", i), s.Capital(treaty, claims))
		lines = append(lines, page.Row(treaty.Name, capital))
	}
	return table(lines...)
}
