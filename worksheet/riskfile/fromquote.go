package riskfile

import (
	"cmp"
	"math"
	"strconv"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/study"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

// FromQuote writes a study of a priced quote. Under a book without a claim
// distribution, its claims are left to be given.
func FromQuote(book *ratebook.Book, q *worksheet.Quote) *intake.Node {
	t := q.Terms
	rates := q.Rates
	lives := decimal.NewFromInt(int64(t.Lives()))
	units := decimal.NewFromInt(int64(t.DependentUnits))
	months := decimal.NewFromInt(int64(t.Months()))
	root := &intake.Node{}
	set(root, "format", strconv.Itoa(studyFormat))
	root.Section("name").SetText(cmp.Or(q.Client, "Study of the quote"))
	root.Section("note").SetText("The capital, tax, margin, trend and treaty are only starting points.")
	set(root, "lives", lives.String(), "rate", rates.MonthlyPremium.DivRound(lives, 4).String(), "months",
		months.String(),
		"deductible", t.Deductible.String(), "limit", t.MaxBenefit.String())

	addQuote(root.Section("quote"), q)
	addClaimants(root, q)
	if book.HasClaims() {
		addBookModel(root, book, q)
	}
	set(root.Section("trend"), "distribution", "pert", "min", "-5%", "mode", "0%", "max", "5%")

	// Five years' premium, to two figures.
	capital := 5 * rates.ContractPremium.InexactFloat64()
	unit := math.Pow10(int(math.Log10(max(capital, 10))) - 1)
	set(root.Section("insurer"), "capital", plain(math.Round(capital/unit)*unit, 0), "tax", "21%",
		"fixed_expenses", t.FixedExpenses.Mul(lives.Add(units)).Mul(months).String(), "premium_expenses",
		figure.Percent(t.PremiumExpenses.Add(t.Contract.Commission)), "loss_threshold", "5%")
	set(root.Section("insurer"), "margin", figure.Percent(decimal.Min(t.PremiumExpenses, decimal.New(5, -2))))
	set(root.Append("reinsurance"), "name", "50% quota share", "quota_share", "50%", "ceding_commission",
		figure.Percent(t.PremiumExpenses.Add(t.Contract.Commission)))
	return root
}

// netRate is the quote's expected claims for each employee a month.
func netRate(q *worksheet.Quote) float64 {
	return q.Rates.GroupClaims.InexactFloat64() / float64(q.Terms.Lives()*q.Terms.Months())
}

func addQuote(section *intake.Node, q *worksheet.Quote) {
	t := q.Terms
	section.Section("start").SetText(t.Start.String())
	set(section, "life_months", strconv.Itoa(t.Lives()*t.Months()), "net_rate", plain(netRate(q), 4), "deductible",
		t.Deductible.String())
	if t.MaxBenefit != ratebook.Unlimited {
		set(section, "limit", t.MaxBenefit.String())
	}
	section.Section("left_out").SetText("Of the quote, this leaves out aggregate coverage and the options. " +
		"The contract basis and other terms scale the book's claims, but not a claim list.")
}

// addClaimants makes each known claimant a certain claim, less what a laser keeps with the employer.
func addClaimants(root *intake.Node, q *worksheet.Quote) {
	t := q.Terms
	if kept := t.Contract.AggregatingDeductible; kept > 0 {
		set(root, "aggregating_deductible", kept.String())
	}
	for _, c := range t.Contract.Claimants {
		claim := c.Expected.Sub(decimal.NewFromInt(int64(max(c.Laser-t.Deductible, 0))))
		item := root.Section("known").Append("claimant")
		item.Section("name").SetText(c.ID)
		set(item, "distribution", "fixed", "amount", decimal.Max(claim, decimal.Zero).String())
	}
}

// addBookModel gives the study the book's claim distribution. That knows nothing
// of the payment period, the waiver and the like, so the number of claimants is
// set to make the expected claims the quote's net premium.
func addBookModel(root *intake.Node, book *ratebook.Book, q *worksheet.Quote) {
	t := q.Terms
	note := "Claims follow " + book.Name() + ", scaled to the quote's net premium. " + root.Value("note")
	if book.Illustrative() {
		note += " The book is illustrative."
	}
	root.Section("note").SetText(note)
	claimants := book.Claims(t.CoveredGroup(book))
	size := &dist.Mixture{}
	total := 0.0
	for _, c := range claimants {
		total += c.Count
	}
	model := root.Append("model")
	set(model, "name", "Rate book", "distribution", "mixture")
	for _, c := range claimants {
		size.Weights = append(size.Weights, c.Count/total)
		size.Parts = append(size.Parts, dist.NewLognormal(c.Mean, c.SD))
		set(model.Append("part"), "weight", plain(c.Count/total, 10), "distribution", "lognormal", "mean",
			plain(c.Mean, 2), "sd", plain(c.SD, 2))
	}
	layer := study.Study{Deductible: float64(t.Deductible)}
	if t.MaxBenefit != ratebook.Unlimited {
		layer.Limit = float64(t.MaxBenefit)
	}
	net := netRate(q) * float64(t.Lives())
	set(root.Section("count"), "distribution", "poisson", "mean",
		plain(net*float64(t.Months())/layer.ExpectedCost(size), 3))
}

// set takes keys and values in turn.
func set(section *intake.Node, pairs ...string) {
	for i := 0; i < len(pairs); i += 2 {
		section.Section(pairs[i]).Set(pairs[i+1])
	}
}

func plain(value float64, places int) string { return strconv.FormatFloat(value, 'f', places, 64) }
