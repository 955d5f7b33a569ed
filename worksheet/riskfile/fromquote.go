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

// FromQuote writes a study of a priced quote. If the book has no claim
// distribution, the study has no claims until the user gives them.
func FromQuote(book *ratebook.Book, q *worksheet.Quote) *intake.Node {
	t := q.Terms
	lives := decimal.NewFromInt(int64(t.Lives()))
	root := &intake.Node{}
	set(root, "format", strconv.Itoa(studyFormat))
	setText(root, "name", cmp.Or(q.Client, "Study of the quote"))
	setText(root, "note", startingPointsNote)
	set(root, "lives", lives.String())
	set(root, "rate", q.Rates.MonthlyPremium.DivRound(lives, 4).String())
	set(root, "months", strconv.Itoa(t.Months()))
	set(root, "deductible", t.Deductible.String())
	set(root, "limit", t.MaxBenefit.String())

	addQuote(root.Section("quote"), q)
	addClaimants(root, book, q)
	if book.HasClaims() {
		addBookModel(root, book, q)
	}
	addTrend(root.Section("trend"))
	addInsurer(root.Section("insurer"), q)
	addQuotaShare(root.Append("reinsurance"), q)
	return root
}

const startingPointsNote = "The capital, tax rate, margin, trend and treaty are only sample " +
	"values, so replace them with the carrier's real values."

func addTrend(section *intake.Node) {
	set(section, "distribution", "pert")
	set(section, "min", "-5%")
	set(section, "mode", "0%")
	set(section, "max", "5%")
}

func addInsurer(section *intake.Node, q *worksheet.Quote) {
	t := q.Terms
	lives := decimal.NewFromInt(int64(t.Lives()))
	units := decimal.NewFromInt(int64(t.DependentUnits))
	months := decimal.NewFromInt(int64(t.Months()))
	mostMargin := decimal.New(5, -2) // 5%
	set(section, "capital", plain(startingCapital(q), 0))
	set(section, "tax", "21%")
	set(section, "fixed_expenses", t.FixedExpenses.Mul(lives.Add(units)).Mul(months).String())
	set(section, "premium_expenses", figure.Percent(expensesAndCommission(q)))
	set(section, "loss_threshold", "5%")
	set(section, "margin", figure.Percent(decimal.Min(t.PremiumExpenses, mostMargin)))
}

// startingCapital is five years' premium, rounded to two significant digits.
func startingCapital(q *worksheet.Quote) float64 {
	capital := 5 * q.Rates.ContractPremium.InexactFloat64()
	unit := math.Pow10(int(math.Log10(max(capital, 10))) - 1)
	return math.Round(capital/unit) * unit
}

func addQuotaShare(treaty *intake.Node, q *worksheet.Quote) {
	set(treaty, "name", "50% quota share")
	set(treaty, "quota_share", "50%")
	set(treaty, "ceding_commission", figure.Percent(expensesAndCommission(q)))
}

// expensesAndCommission is the share of premium that goes to premium expenses and commission.
func expensesAndCommission(q *worksheet.Quote) decimal.Decimal {
	return q.Terms.PremiumExpenses.Add(q.Terms.Contract.Commission)
}

// netRate is the quote's expected claims for each employee a month.
func netRate(q *worksheet.Quote) float64 {
	return q.Rates.GroupClaims.InexactFloat64() / float64(q.Terms.Lives()*q.Terms.Months())
}

func addQuote(section *intake.Node, q *worksheet.Quote) {
	t := q.Terms
	setText(section, "start", t.Start.String())
	set(section, "life_months", strconv.Itoa(t.Lives()*t.Months()))
	set(section, "net_rate", plain(netRate(q), 4))
	set(section, "deductible", t.Deductible.String())
	if t.MaxBenefit != ratebook.Unlimited {
		set(section, "limit", t.MaxBenefit.String())
	}
	setText(section, "left_out",
		"This study leaves out the quote's aggregate coverage and options. Claims that come from "+
			"the rate book are adjusted for the contract basis and other terms. Claims from an "+
			"imported list are not adjusted for those terms.")
}

// addClaimants adds the aggregating deductible and the known claimants.
func addClaimants(root *intake.Node, book *ratebook.Book, q *worksheet.Quote) {
	t := q.Terms
	if kept := t.Contract.AggregatingDeductible; kept > 0 {
		set(root, "aggregating_deductible", kept.String())
	}
	for _, c := range t.Contract.Claimants {
		item := root.Section("known").Append("claimant")
		setText(item, "name", c.ID)
		mean := c.Expected.InexactFloat64()
		sd := mean * c.VariationOn(book).InexactFloat64()
		if sd >= 1 {
			set(item, "distribution", "lognormal")
			set(item, "mean", plain(mean, 2))
			set(item, "sd", plain(sd, 2))
		} else {
			set(item, "distribution", "fixed")
			set(item, "amount", plain(mean, 2))
		}
		if c.Laser > 0 {
			set(item, "laser", c.Laser.String())
		}
	}
}

func layerAbove(deductible, maxBenefit ratebook.Amount) study.Study {
	layer := study.Study{Deductible: float64(deductible)}
	if maxBenefit != ratebook.Unlimited {
		layer.Limit = float64(maxBenefit)
	}
	return layer
}

// addBookModel gives the study the book's claim distribution. That distribution
// ignores terms such as the payment period and the waiver, so the number of
// claimants is set to make the expected claims equal the quote's net premium.
func addBookModel(root *intake.Node, book *ratebook.Book, q *worksheet.Quote) {
	t := q.Terms
	note := "Claims come from the claims model of " + book.Name() +
		", scaled to match the quote's net premium. "
	note += root.Value("note")
	if book.Illustrative() {
		note += " The rate book is illustrative."
	}
	setText(root, "note", note)

	size := addClaimSize(root.Append("model"), book, q)
	layer := layerAbove(t.Deductible, t.MaxBenefit)
	monthlyClaims := netRate(q) * float64(t.Lives())
	claimants := monthlyClaims * float64(t.Months()) / layer.ExpectedCost(size)
	count := root.Section("count")
	set(count, "distribution", "poisson")
	set(count, "mean", plain(claimants, 3))
}

// addClaimSize fills a model with the book's mixture of lognormals for the quote's
// group, and returns that mixture.
func addClaimSize(model *intake.Node, book *ratebook.Book, q *worksheet.Quote) *dist.Mixture {
	claimants := book.Claims(q.Terms.CoveredGroup(book))
	total := 0.0
	for _, c := range claimants {
		total += c.Count
	}
	set(model, "name", "Rate book")
	set(model, "distribution", "mixture")
	size := &dist.Mixture{}
	for _, c := range claimants {
		weight := c.Count / total
		size.Weights = append(size.Weights, weight)
		size.Parts = append(size.Parts, dist.NewLognormal(c.Mean, c.SD))
		part := model.Append("part")
		set(part, "weight", plain(weight, 10))
		set(part, "distribution", "lognormal")
		set(part, "mean", plain(c.Mean, 2))
		set(part, "sd", plain(c.SD, 2))
	}
	return size
}

// set gives a key a value, which is written without quotes if it is a plain number.
func set(section *intake.Node, key, value string) { section.Section(key).Set(value) }

// setText gives a key a value that is always written as a string.
func setText(section *intake.Node, key, text string) { section.Section(key).SetText(text) }

// plain writes a number without commas.
func plain(value float64, places int) string { return strconv.FormatFloat(value, 'f', places, 64) }
