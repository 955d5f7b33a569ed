package worksheet

import (
	"strings"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"github.com/shopspring/decimal"
)

// A part is a group of fields that are shown, priced and saved alike.
type part int

const (
	appendixTerms part = iota // the first form, except its grid
	ageSexGrid
	contractTerms
	proposalDetails
	currentContract
	aggregateTerms
)

// A spec says all there is to say about a field. The form, the quote file,
// --set, the batch's columns and the explanations all read it.
type spec struct {
	key, label  string
	part        part
	help        string
	why         string // why the field moves the price
	fallback    string // what a blank stands for
	required    bool
	inFormat3   bool // earlier formats of the quote file lack it
	movesClaims bool // it changes the claims below the deductible, so own expected claims move
	feeds       []engine.Line
	entry       entry
	// offered tells whether a book can price the field. Nil means that every book can.
	offered func(*ratebook.Book) bool
	list    *list // nil unless the field is a list
}

func feeds(lines ...engine.Line) []engine.Line { return lines }

// specs describes every field.
var specs = allSpecs()

func allSpecs() [fieldCount]spec {
	all := baseSpecs
	all = withContract(all)
	all = withProposal(all)
	all = withCurrent(all)
	all = withTiers(all)
	all = withGrid(all)
	return all
}

// baseSpecs has the fields of Appendix I, except its grid, and those of aggregate coverage.
var baseSpecs = [fieldCount]spec{
	Client: {
		key: "client", label: "Client name",
		help:  "The employer that this quote is for.",
		entry: bind(freeText, func(q *Quote) *string { return &q.Client }),
	},
	PreparedBy: {
		key: "prepared_by", label: "Prepared by",
		help:  "Your name. It is remembered for the next quote.",
		entry: bind(freeText, func(q *Quote) *string { return &q.PreparedBy }),
	},
	Area: {
		key: "area", label: "Area", required: true, movesClaims: true,
		feeds: feeds(engine.BaseRate),
		help: "Where the employees live: an area, a state, a ZIP code, " +
			"or a mix like OH: 120, MI: 60.",
		why: "Costlier care makes every claim larger. " +
			"More claims then pass the deductible, and by more, " +
			"so the rate rises faster than the cost of care.",
		entry: bind(area, func(q *Quote) *string { return &q.Terms.Area }),
	},
	Provision: {
		key: "actively_at_work", label: "Actively at work", fallback: "in-effect",
		feeds: feeds(engine.BaseRate),
		help:  "In effect leaves out people who are off sick at the start; waived covers them.",
		why: "People who are off work sick are likely to be large claimants. " +
			"Waiving the provision takes them on, so it costs more.",
		entry: bind(provision, func(q *Quote) *ratebook.Provision { return &q.Terms.Provision }),
	},
	Deductible: {
		key: "deductible", label: "Specific deductible", required: true, movesClaims: true,
		feeds: feeds(engine.BaseRate),
		help:  "What the employer pays for one person before coverage starts.",
		why: "Few people reach a high deductible, and less of their claim is above it. " +
			"The rate falls, and the employer keeps more of the risk.",
		entry: bind(deductible, func(q *Quote) *ratebook.Amount { return &q.Terms.Deductible }),
	},
	Period: {
		key: "payment_period", label: "Payment period", fallback: "12/12", movesClaims: true,
		feeds: feeds(engine.BaseRate, engine.PaymentPeriodFactor),
		help: "The contract basis: the months in which a claim must be incurred / paid in order " +
			"to count.",
		why: "Large bills take months to settle. " +
			"The longer the time allowed for paying them, the more of them count, " +
			"and the higher the rate.",
		entry: bind(period, func(q *Quote) *ratebook.Period { return &q.Terms.Period }),
	},
	OutOfPocket: {
		key: "out_of_pocket_max", label: "Out-of-pocket maximum", fallback: "1200",
		movesClaims: true,
		feeds:       feeds(engine.OutOfPocketAdjustment),
		help:        "The most that a member pays in a year under the employer's plan.",
		why: "What the member pays is not a claim on the plan. " +
			"A higher maximum means a larger bill is needed to reach the deductible, " +
			"so the rate falls.",
		entry: bind(outOfPocket,
			func(q *Quote) *decimal.Decimal { return &q.Terms.OutOfPocket }),
	},
	MaxBenefit: {
		key: "max_benefit", label: "Maximum benefit", fallback: "1000000",
		feeds: feeds(engine.MaxBenefitAdjustment),
		help:  "The most that the insurer pays for one person, above the deductible.",
		why: "A higher maximum adds only the very largest claims. " +
			"They are rare, so it costs little beside a low deductible and more beside a high one.",
		entry: bind(maxBenefit, func(q *Quote) *ratebook.Amount { return &q.Terms.MaxBenefit }),
	},
	ExtendedBenefits: {
		key: "extended_benefits", label: "Extended benefits", fallback: "no",
		offered: has(ratebook.ExtendedBenefits),
		feeds:   feeds(engine.ExtendedBenefitsFactor),
		help:    "Whether disabled people stay covered after the plan ends.",
		why: "Someone who is disabled when the plan ends goes on claiming after the premium has " +
			"stopped, so the rate must pay for that now.",
		entry: bind(yesOrNo, func(q *Quote) *bool { return &q.Terms.ExtendedBenefits }),
	},
	DependentUnits: {
		key: "dependent_units", label: "With dependents", fallback: "0", movesClaims: true,
		feeds: feeds(engine.MonthlyPremium),
		help:  "How many of the employees also cover a spouse or children.",
		why: "It leaves both rates as they are. " +
			"Each such employee adds one dependent rate to the premium, however large the family.",
		entry: bind(count, func(q *Quote) *int { return &q.Terms.DependentUnits }),
	},
	Start: {
		key: "start", label: "Starting month", required: true, movesClaims: true,
		feeds: feeds(engine.TrendFactor),
		help:  "When coverage begins, like jul 2027. A later start costs more.",
		why: "Medical costs rise while the deductible stands still, " +
			"so the part above it grows faster than the claims do. That is leveraged trend.",
		entry: bind(month, func(q *Quote) *ratebook.Month { return &q.Terms.Start }),
	},
	PartialYear: {
		key: "partial_first_year", label: "Partial first year", fallback: "no",
		movesClaims: true,
		offered:     has(ratebook.PartialYear),
		feeds:       feeds(engine.BaseRate, engine.ContractPremium),
		help:        "Whether the first contract runs only from the start through December.",
		why: "With fewer months to reach the same deductible, fewer people do, " +
			"so even the monthly rate is lower.",
		entry: bind(yesOrNo, func(q *Quote) *bool { return &q.Terms.PartialYear }),
	},
	ManagedCare: {
		key: "managed_care", label: "Plan", fallback: "traditional", movesClaims: true,
		offered: has(ratebook.ManagedCare),
		feeds:   feeds(engine.ManagedCareFactor),
		help:    "Managed care approves and reviews hospital stays, which trims large claims.",
		why: "Shorter stays take something off the top of each large claim, " +
			"and the top is the part that the insurer pays.",
		entry: bind(plan, func(q *Quote) *bool { return &q.Terms.ManagedCare }),
	},
	FixedExpenses: {
		key: "fixed_expenses", label: "Fixed expenses", fallback: "0",
		feeds: feeds(engine.FinalRate),
		help:  "Dollars a month, added to both the employee and the dependent rate.",
		why: "They pay for what does not grow with the premium. " +
			"They are added before the division, so they bear commission and tax too.",
		entry: bind(cents, func(q *Quote) *decimal.Decimal { return &q.Terms.FixedExpenses }),
	},
	PremiumExpenses: {
		key: "premium_expenses", label: "Premium expenses", fallback: "0",
		feeds: feeds(engine.FinalRate),
		help:  "The percent of premium that goes to commission, tax and margin, like 25%.",
		why: "They are a share of the final rate, not of the cost. " +
			"So the cost is divided by 1 minus the share; " +
			"multiplying by 1 plus the share would fall short.",
		entry: bind(share, func(q *Quote) *decimal.Decimal { return &q.Terms.PremiumExpenses }),
	},
	PreparedOn: {
		key: "prepared_on", label: "Prepared on",
		help:  "The date at the foot of the page. Left blank, it is today.",
		entry: bind(date, func(q *Quote) *time.Time { return &q.PreparedOn }),
	},

	AggregateIncluded: {
		key: "aggregate.included", label: "Include in the quote", part: aggregateTerms,
		fallback: "no",
		help:     "Aggregate coverage pays when the group's claims for the year pass a total.",
		why: "Specific coverage caps each person. " +
			"Aggregate coverage caps the sum of what is left, " +
			"so that the employer knows its maximum cost.",
		entry: bind(yesOrNo, func(q *Quote) *bool { return &q.WithAggregate }),
	},
	Attachment: {
		key: "aggregate.attachment", label: "Attachment", part: aggregateTerms, fallback: "125%",
		help: "Where aggregate coverage starts, as a percent of expected claims.",
		why: "The further it is above expected claims, the rarer a claim, " +
			"and the lower the premium.",
		entry: bind(multiple, func(q *Quote) *decimal.Decimal { return &q.Aggregate.Attachment }),
	},
	AggregatePeriod: {
		key: "aggregate.payment_period", label: "Contract basis", part: aggregateTerms,
		fallback: asSpecific, inFormat3: true, movesClaims: true, offered: has(ratebook.PaidShare),
		help: "The months in which a claim must be incurred and paid to count toward the " +
			"attachment point. Usually this is the same as for specific coverage.",
		why: "A shorter contract basis counts fewer claims, so expected claims and the " +
			"attachment point are lower. The employer still pays the claims that do not count.",
		entry: bind(aggregatePeriod, func(q *Quote) *ratebook.Period {
			return &q.Aggregate.Period
		}),
	},
	Uncertainty: {
		key: "aggregate.uncertainty", label: "Uncertainty", part: aggregateTerms, fallback: "2%",
		help: "The risk that expected claims are themselves wrong, as a variance. " +
			"At 2% they are typically 14% off.",
		why: "A wrong guess at the level of claims hits every member at once, " +
			"so it does not average out. For a large group it is nearly the whole premium.",
		entry: bind(share, func(q *Quote) *decimal.Decimal { return &q.Aggregate.Uncertainty }),
	},
	AggregateMaximum: {
		key: "aggregate.maximum", label: "Maximum reimbursement", part: aggregateTerms,
		fallback: "1000000",
		help:     "The most that aggregate coverage pays for the contract, or unlimited.",
		why: "A maximum leaves the very worst years partly with the employer, " +
			"and takes their cost out of the premium.",
		entry: bind(amount(nil),
			func(q *Quote) *ratebook.Amount { return &q.Aggregate.Maximum }),
	},
	AggregateFixedExpenses: {
		key: "aggregate.fixed_expenses", label: "Fixed expenses", part: aggregateTerms,
		fallback: "0",
		help:     "Dollars for each employee a month, added to the aggregate rate.",
		why: "The net premium is small, " +
			"so the cost of issuing and auditing the coverage can be much of its rate.",
		entry: bind(cents,
			func(q *Quote) *decimal.Decimal { return &q.Aggregate.FixedExpenses }),
	},
	AggregatePremiumExpenses: {
		key: "aggregate.premium_expenses", label: "Premium expenses", part: aggregateTerms,
		fallback: "0",
		help:     "The percent of the aggregate premium that goes to commission, tax and margin.",
		why:      "As with specific coverage, the cost is divided by 1 minus this share.",
		entry: bind(share,
			func(q *Quote) *decimal.Decimal { return &q.Aggregate.PremiumExpenses }),
	},
	ExpectedClaims: {
		key: "aggregate.expected_claims", label: "Own expected claims", part: aggregateTerms,
		fallback: "0",
		help: "The group's own figure for the contract, below the deductible. " +
			"Blank takes the book's.",
		why: "It moves the attachment point, " +
			"and the model follows with larger or smaller claims.",
		entry: bind(ownClaims,
			func(q *Quote) *decimal.Decimal { return &q.Aggregate.ExpectedClaims }),
	},
	AggregateCommission: {
		key: "aggregate.commission", label: "Commission", part: aggregateTerms, fallback: "0",
		help: "The broker's percent of the aggregate premium, on top of the expenses. " +
			"The client sees it.",
		why: "Like the expenses, it is a share of the premium, " +
			"so the cost is divided by 1 minus both.",
		entry: bind(share, func(q *Quote) *decimal.Decimal { return &q.Aggregate.Commission }),
	},
	AggregateMinimum: {
		key: "aggregate.minimum", label: "Minimum attachment", part: aggregateTerms,
		fallback: "100%",
		help:     "How far the attachment point may fall with enrollment, as a percent of today's.",
		entry: bind(minimumShare,
			func(q *Quote) *decimal.Decimal { return &q.Proposal.Minimum }),
	},
}

func withGrid(all [fieldCount]spec) [fieldCount]spec {
	labels := [gridColumns]string{maleColumn: "Male ", femaleColumn: "Female "}
	columnNames := strings.NewReplacer("<", "under_", "-", "_", "+", "_over")
	for band := range ratebook.Band(ratebook.Bands) {
		for sex := range gridColumns {
			all[gridField(band, sex)] = spec{
				key:   sexes[sex] + "_" + columnNames.Replace(band.String()),
				label: labels[sex] + band.String(),
				help: "Employees only, by age at the start. " +
					"You can paste a block from a spreadsheet.",
				why: "Older people have more large claims. " +
					"The employee rate takes the mean of the book's factors, weighted by lives; " +
					"the dependent rate is the same at any age.",
				part:     ageSexGrid,
				fallback: "0",
				feeds:    feeds(engine.AgeSexFactor, engine.MonthlyPremium),
				entry: bind(count, func(q *Quote) *int {
					if sex == maleColumn {
						return &q.Terms.Male[band]
					}
					return &q.Terms.Female[band]
				}),
			}
		}
	}
	return all
}
