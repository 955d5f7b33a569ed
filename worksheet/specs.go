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
		help: "Your name, which prints on the rate page. The program remembers it for your next " +
			"quote.",
		entry: bind(freeText, func(q *Quote) *string { return &q.PreparedBy }),
	},
	Area: {
		key: "area", label: "Area", required: true, movesClaims: true,
		feeds: feeds(engine.BaseRate),
		help: "Where the employees live: a state, a ZIP code or a rating area. For several " +
			"states, give the number of employees in each state, like OH: 120, MI: 60.",
		why: "Where medical care costs more, every claim is larger. More claims then pass the " +
			"deductible, and the part above the deductible is larger. If care costs 10% more, a " +
			"$100,000 claim becomes $110,000. With a $75,000 deductible, the carrier then pays " +
			"$35,000 instead of $25,000.",
		entry: bind(area, func(q *Quote) *string { return &q.Terms.Area }),
	},
	Provision: {
		key: "actively_at_work", label: "Actively at work", fallback: "in-effect",
		feeds: feeds(engine.BaseRate),
		help: "Choose Waived to cover people who are out sick when coverage starts. Choose In " +
			"effect to exclude those people until they are back at work.",
		why: "People who are too sick to work are likely to have large claims. Waiving the " +
			"actively at work provision covers those people, so the rate is higher.",
		entry: bind(provision, func(q *Quote) *ratebook.Provision { return &q.Terms.Provision }),
	},
	Deductible: {
		key: "deductible", label: "Specific deductible", required: true, movesClaims: true,
		feeds: feeds(engine.BaseRate),
		help: "What the employer pays each year for one person before the carrier pays. With a " +
			"$100,000 deductible and a $130,000 claim, the carrier pays $30,000.",
		why: "With a higher deductible, fewer people reach it, and the carrier pays less for " +
			"each person who does. So the rate is lower, and the employer keeps more of the risk.",
		entry: bind(deductible, func(q *Quote) *ratebook.Amount { return &q.Terms.Deductible }),
	},
	Period: {
		key: "payment_period", label: "Payment period", fallback: "12/12", movesClaims: true,
		feeds: feeds(engine.BaseRate, engine.PaymentPeriodFactor),
		help: "Which claims count, based on when care is given and when the claim is paid. " +
			"Brokers call this the contract basis. A 12/15 contract for 2027 covers care given " +
			"in 2027, if the claim is paid by the end of March 2028.",
		why: "Large medical bills take months to be paid. A contract basis that allows more " +
			"time covers more of those bills, so the rate is higher.",
		entry: bind(period, func(q *Quote) *ratebook.Period { return &q.Terms.Period }),
	},
	OutOfPocket: {
		key: "out_of_pocket_max", label: "Out-of-pocket maximum", fallback: "1200",
		movesClaims: true,
		feeds:       feeds(engine.OutOfPocketAdjustment),
		help: "The most that a plan member pays in a year from his or her own pocket. The " +
			"employer's health plan pays the rest of that member's bills.",
		why: "The money that a member pays does not count toward the specific " +
			"deductible. With a higher out-of-pocket maximum, a medical bill must be larger " +
			"before the carrier pays anything, so the rate is lower.",
		entry: bind(outOfPocket,
			func(q *Quote) *decimal.Decimal { return &q.Terms.OutOfPocket }),
	},
	MaxBenefit: {
		key: "max_benefit", label: "Maximum benefit", fallback: "1000000",
		feeds: feeds(engine.MaxBenefitAdjustment),
		help:  "The most that the carrier pays for one person, above the deductible.",
		why: "A higher maximum benefit raises the rate, because the carrier pays more of the " +
			"very largest claims. Those claims are rare, so the increase is small.",
		entry: bind(maxBenefit, func(q *Quote) *ratebook.Amount { return &q.Terms.MaxBenefit }),
	},
	ExtendedBenefits: {
		key: "extended_benefits", label: "Extended benefits", fallback: "no",
		offered: has(ratebook.ExtendedBenefits),
		feeds:   feeds(engine.ExtendedBenefitsFactor),
		help:    "Choose Yes to keep covering disabled people after the health plan ends.",
		why: "A person who is disabled when the health plan ends keeps having claims after " +
			"the employer stops paying the premium. The rate must be higher now to pay for those " +
			"later claims.",
		entry: bind(yesOrNo, func(q *Quote) *bool { return &q.Terms.ExtendedBenefits }),
	},
	DependentUnits: {
		key: "dependent_units", label: "With dependents", fallback: "0", movesClaims: true,
		feeds: feeds(engine.MonthlyPremium),
		help:  "How many of the employees also cover a spouse or children.",
		why: "This number changes the premium, but not the rates. Each employee with " +
			"dependents adds one dependent rate to the monthly premium, whatever the size of the " +
			"family.",
		entry: bind(count, func(q *Quote) *int { return &q.Terms.DependentUnits }),
	},
	Start: {
		key: "start", label: "Starting month", required: true, movesClaims: true,
		feeds: feeds(engine.TrendFactor),
		help:  "The month in which coverage begins, like Jul 2027. A later start costs more.",
		why: "Medical costs rise each year while the deductible stays the same. Suppose that a " +
			"$110,000 claim grows 10% to $121,000. With a $100,000 deductible, the carrier's " +
			"part grows from $10,000 to $21,000, which is more than double. This effect is " +
			"called leveraged trend.",
		entry: bind(month, func(q *Quote) *ratebook.Month { return &q.Terms.Start }),
	},
	PartialYear: {
		key: "partial_first_year", label: "Partial first year", fallback: "no",
		movesClaims: true,
		offered:     has(ratebook.PartialYear),
		feeds:       feeds(engine.BaseRate, engine.ContractPremium),
		help: "Choose Yes if the contract runs only from the starting month through " +
			"December.",
		why: "A short contract has the same deductible as a full year, but people have fewer " +
			"months to reach it. Fewer people reach the deductible, so even the monthly rate is " +
			"lower.",
		entry: bind(yesOrNo, func(q *Quote) *bool { return &q.Terms.PartialYear }),
	},
	ManagedCare: {
		key: "managed_care", label: "Plan", fallback: "traditional", movesClaims: true,
		offered: has(ratebook.ManagedCare),
		feeds:   feeds(engine.ManagedCareFactor),
		help:    "Choose Managed care if the health plan approves and reviews hospital stays.",
		why: "Managed care shortens hospital stays, so large claims are smaller. The carrier " +
			"pays the part of a claim above the deductible, so the carrier gets the savings and " +
			"the rate is lower.",
		entry: bind(plan, func(q *Quote) *bool { return &q.Terms.ManagedCare }),
	},
	FixedExpenses: {
		key: "fixed_expenses", label: "Fixed expenses", fallback: "0",
		feeds: feeds(engine.FinalRate),
		help: "The carrier's flat monthly costs, such as $2.50 for billing. The amount is added " +
			"to both the employee rate and the dependent rate.",
		why: "Fixed expenses pay for work whose cost does not depend on the premium, such as " +
			"sending the bill. The program adds fixed expenses to the net rate, which is the " +
			"rate for claims alone. With a net rate of $75.00 and fixed expenses of $2.50, the " +
			"total is $77.50.",
		entry: bind(cents, func(q *Quote) *decimal.Decimal { return &q.Terms.FixedExpenses }),
	},
	PremiumExpenses: {
		key: "premium_expenses", label: "Premium expenses", fallback: "0",
		feeds: feeds(engine.FinalRate),
		help: "The percent of the premium for the carrier's taxes, overhead and profit. Do not " +
			"include the broker's commission, which you enter on the Contract screen.",
		why: "Premium expenses are a percent of the final rate, so you divide the net rate by " +
			"(1 - premium expenses). With a net rate of $75 and premium expenses of 25%, the " +
			"final rate is $75 / (1 - 0.25) = $100. Of that $100, $25 pays the expenses.",
		entry: bind(share, func(q *Quote) *decimal.Decimal { return &q.Terms.PremiumExpenses }),
	},
	PreparedOn: {
		key: "prepared_on", label: "Prepared on",
		help:  "The date at the bottom of the rate page. Leave this blank to use today's date.",
		entry: bind(date, func(q *Quote) *time.Time { return &q.PreparedOn }),
	},

	AggregateIncluded: {
		key: "aggregate.included", label: "Include in the quote", part: aggregateTerms,
		fallback: "no",
		help: "Choose Yes to add aggregate coverage, which caps the employer's total claims. " +
			"Each person's claims below the specific deductible count toward the year's total. " +
			"The carrier pays when that total passes a limit called the attachment point.",
		why: "Specific coverage limits what the employer pays for each person. Aggregate " +
			"coverage limits the total of those payments, for an extra premium, so the employer " +
			"knows its maximum cost.",
		entry: bind(yesOrNo, func(q *Quote) *bool { return &q.WithAggregate }),
	},
	Attachment: {
		key: "aggregate.attachment", label: "Attachment " +
			"percent", part: aggregateTerms, fallback: "125%",
		help: "Where aggregate coverage starts to pay, as a percent of expected claims. If " +
			"expected claims are $2,000,000, then 125% gives an attachment point of $2,500,000. " +
			"The carrier pays when total claims pass that point.",
		why: "Claims are less likely to reach a higher attachment point, so the aggregate " +
			"premium is lower. But the employer's maximum cost is higher.",
		entry: bind(multiple, func(q *Quote) *decimal.Decimal { return &q.Aggregate.Attachment }),
	},
	AggregatePeriod: {
		key: "aggregate.payment_period", label: "Contract basis", part: aggregateTerms,
		fallback: asSpecific, inFormat3: true, movesClaims: true, offered: has(ratebook.PaidShare),
		help: "Which claims count toward the attachment point, by dates of care and payment. " +
			"Aggregate coverage usually has the same contract basis as specific coverage.",
		why: "A contract basis that allows fewer months covers fewer claims, so expected claims " +
			"and the attachment point are lower. The employer still pays the claims that are not " +
			"covered.",
		entry: bind(aggregatePeriod, func(q *Quote) *ratebook.Period {
			return &q.Aggregate.Period
		}),
	},
	Uncertainty: {
		key: "aggregate.uncertainty", label: "Uncertainty", part: aggregateTerms, fallback: "2%",
		help: "How far off the estimate of expected claims may be, stated as a variance. The " +
			"typical error is the square root of the variance. With a variance of 2%, the square " +
			"root of 0.02 is about 0.14, so the estimate is typically off by 14%.",
		why: "In a large group, one person's bad luck is offset by another's good luck. But if " +
			"the estimate of expected claims is too low, it is too low for everyone at once. The " +
			"risk of a wrong estimate accounts for most of a large group's aggregate premium.",
		entry: bind(share, func(q *Quote) *decimal.Decimal { return &q.Aggregate.Uncertainty }),
	},
	AggregateMaximum: {
		key: "aggregate.maximum", label: "Maximum reimbursement", part: aggregateTerms,
		fallback: "1000000",
		help:     "The most that aggregate coverage pays for the contract. You can type unlimited.",
		why: "With a lower maximum reimbursement, the employer pays more in the very worst " +
			"years, so the aggregate premium is lower.",
		entry: bind(amount(nil),
			func(q *Quote) *ratebook.Amount { return &q.Aggregate.Maximum }),
	},
	AggregateFixedExpenses: {
		key: "aggregate.fixed_expenses", label: "Fixed expenses", part: aggregateTerms,
		fallback: "0",
		help: "The carrier's costs in dollars per employee per month, such as $2.00. The " +
			"amount is added to the aggregate rate.",
		why: "Aggregate claims are rare, so their expected cost is small. The cost of " +
			"issuing and auditing the coverage can be a large part of the aggregate rate.",
		entry: bind(cents,
			func(q *Quote) *decimal.Decimal { return &q.Aggregate.FixedExpenses }),
	},
	AggregatePremiumExpenses: {
		key: "aggregate.premium_expenses", label: "Premium expenses", part: aggregateTerms,
		fallback: "0",
		help: "The percent of the aggregate premium for the carrier's taxes, overhead and " +
			"profit. Enter the broker's commission separately.",
		why: "Premium expenses are a percent of the final rate. Suppose that claims and fixed " +
			"expenses cost $6.00 per employee per month. With premium expenses of 25%, the " +
			"aggregate rate is $6.00 / (1 - 0.25) = $8.00.",
		entry: bind(share,
			func(q *Quote) *decimal.Decimal { return &q.Aggregate.PremiumExpenses }),
	},
	ExpectedClaims: {
		key: "aggregate.expected_claims", label: "Expected claims", part: aggregateTerms,
		fallback: "0",
		help: "Your own estimate of the group's claims below the deductible, for the whole " +
			"contract. Leave this blank to use the rate book's estimate.",
		why: "The attachment point is a percent of expected claims, so a higher estimate " +
			"raises the attachment point. The premium assumes that your estimate is right.",
		entry: bind(ownClaims,
			func(q *Quote) *decimal.Decimal { return &q.Aggregate.ExpectedClaims }),
	},
	AggregateCommission: {
		key: "aggregate.commission", label: "Commission", part: aggregateTerms, fallback: "0",
		help: "The percent of the aggregate premium that goes to the broker. Commission is " +
			"separate from premium expenses, and the proposal shows it.",
		why: "Commission is a percent of the final rate. Suppose that claims and fixed " +
			"expenses cost $6.50 per employee per month. With premium expenses of 25% and " +
			"commission of 10%, the aggregate rate is $6.50 / (1 - 0.25 - 0.10) = $10.00.",
		entry: bind(share, func(q *Quote) *decimal.Decimal { return &q.Aggregate.Commission }),
	},
	AggregateMinimum: {
		key: "aggregate.minimum", label: "Minimum attachment", part: aggregateTerms,
		fallback: "100%",
		help: "The lowest that the attachment point can go if employees leave the plan. " +
			"Enter a percent of the estimated attachment point. At 90%, an estimated attachment " +
			"point of $2,500,000 cannot fall below $2,250,000.",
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
				help: "The number of employees of this sex and age when coverage starts. Do " +
					"not count dependents. You can paste a block of counts from a spreadsheet.",
				why: "Older people have more large claims. The rate book has a factor for " +
					"each age band and sex. The group's age/sex factor is the average of those " +
					"factors over all employees. The dependent rate gets an age/sex factor only " +
					"if the rate book has factors for dependents. The adjustments for past " +
					"claims, known claimants and an aggregating deductible use the employee and " +
					"dependent rates together. So if the quote has one of these adjustments, " +
					"employees' ages can still affect the dependent rate.",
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
