package riskfile

import (
	"cmp"
	"strings"
)

// A Key describes one of a study's keys, for a form.
type Key struct {
	Label, Help string
	Blank       string // what the key means when it is left blank
	Percent     bool
	Verbatim    bool // the value is not a quantity, even if it looks like one
}

// About describes a study's key.
func About(key string) Key { return studyKeys[key] }

// Name puts a dotted key in the form's words: "Lives (experience)".
func Name(dotted string) string {
	parts := strings.Split(dotted, ".")
	key := parts[len(parts)-1]
	name := cmp.Or(About(key).Label, key)
	if len(parts) > 1 {
		name += " (" + parts[0] + ")"
	}
	return name
}

var studyKeys = map[string]Key{
	"name": {
		Label:    "Name",
		Help:     "The name that the report shows.",
		Verbatim: true,
	},
	"rate": {
		Label: "Rate",
		Help:  "The premium in dollars per covered life per month.",
	},
	"lives": {
		Label: "Lives",
		Help: "The number of covered lives that the rate is charged for. If the study is based " +
			"on a quote, the claims and the fixed expenses rise or fall in proportion to this " +
			"number.",
	},
	"months": {
		Label: "Months",
		Help:  "The number of months in the contract.",
		Blank: "12",
	},
	"deductible": {
		Label: "Deductible",
		Help: "The specific deductible for each person. Changing the deductible here does not " +
			"change the rate, so enter a new rate too.",
	},
	"limit": {
		Label: "Limit",
		Help:  "The most that the carrier pays for one person, above the deductible.",
		Blank: "unlimited",
	},
	"aggregating_deductible": {
		Label: "Aggregating",
		Help: "An extra deductible for the whole group. The employer pays this much of the " +
			"year's claims above the specific deductible. The carrier pays the rest.",
		Blank: "none",
	},
	"capital": {
		Label: "Capital",
		Help:  "The carrier's own money at the start of the year, which pays for any loss.",
	},
	"tax": {
		Label: "Tax",
		Help: "The carrier's income tax rate. If the carrier loses money, it gets a tax " +
			"credit at the same rate.",
		Blank:   "0%",
		Percent: true,
	},
	"fixed_expenses": {
		Label: "Fixed expenses",
		Help:  "The carrier's fixed expenses, in dollars for the whole contract.",
		Blank: "0",
	},
	"premium_expenses": {
		Label:   "Premium expenses",
		Help:    "The percent of the premium that goes to expenses, commission and profit margin.",
		Blank:   "0%",
		Percent: true,
	},
	"margin": {
		Label: "of which margin",
		Help: "The carrier's profit margin, as a percent of the premium. The margin is " +
			"included in premium expenses, but the carrier keeps this money.",
		Blank:   "0%",
		Percent: true,
	},
	"loss_threshold": {
		Label: "Loss threshold",
		Help: "The percent of capital that the carrier must lose for a year to count as a " +
			"loss. For example, with a threshold of 5% and capital of $1,000,000, a year counts " +
			"as a loss if the carrier loses at least $50,000.",
		Blank:   "5%",
		Percent: true,
	},
	"tolerance": {
		Label: "Tolerance",
		Help: "The highest chance of a loss that the carrier will accept. The results show " +
			"the lowest rate that keeps the chance of a loss below this limit.",
		Blank:   "1%",
		Percent: true,
	},
	"quota_share": {
		Label: "Quota share",
		Help: "The percent of the premium and of every claim that the carrier passes to a " +
			"reinsurer.",
		Blank:   "0%",
		Percent: true,
	},
	"ceding_commission": {
		Label: "Ceding commission",
		Help: "The percent of the reinsurance premium that the reinsurer pays back to cover " +
			"the carrier's expenses.",
		Blank:   "0%",
		Percent: true,
	},
	"excess_attachment": {
		Label: "Excess attaches at",
		Help: "The reinsurer starts to pay when the carrier's own claims pass this total. This " +
			"kind of treaty is called aggregate excess reinsurance.",
		Blank: "none",
	},
	"excess_limit": {
		Label: "Excess limit",
		Help:  "The most that the reinsurer pays under the aggregate excess treaty.",
		Blank: "none",
	},
	"excess_premium": {
		Label: "Excess premium",
		Help:  "What the carrier pays the reinsurer for the aggregate excess treaty.",
		Blank: "0",
	},
	"allowance": {
		Label: "Allowance",
		Help: "The carrier starts to pay for the known claimants only when their claims above " +
			"the specific deductible add up to more than this amount.",
		Blank: "0",
	},
	"laser": {
		Label: "Laser",
		Help: "A higher deductible for this one claimant. With a laser of $250,000 and claims " +
			"of $300,000, the carrier pays $50,000. A laser below the deductible has no effect.",
		Blank: "none",
	},
	"claims": {
		Label:    "Claim list",
		Help:     "The file that lists each past claim's year and amount.",
		Verbatim: true,
	},
	"threshold": {
		Label: "Threshold",
		Help: "The study uses only claims that are above this amount after trend is added. The " +
			"claim list may leave out claims below a reporting threshold. Enter at least that " +
			"threshold, with the same trend added.",
		Blank: "from the list",
	},
	"shifted": {
		Label: "Shifted fits",
		Help: "Type true to give each fitted distribution a shift. A shift is a fixed amount " +
			"that is added to every claim.",
		Blank: "false",
	},
	"year": {
		Label:    "Year",
		Help:     "One of the years in the claim list.",
		Verbatim: true,
	},
	"exposure": {
		Label: "Lives",
		Help:  "The number of lives that were covered in this year.",
	},
	"trend": {
		Label: "Trend",
		Help: "How much claims grew from this year to the next, like 8%. If the study is " +
			"based on a quote, the last listed year's trend continues to the middle of the " +
			"quoted contract.",
		Percent: true,
	},
	"min": {
		Label: "Minimum",
		Help:  "The lowest possible value.",
	},
	"mode": {
		Label: "Most likely",
		Help:  "The most likely value.",
	},
	"max": {
		Label: "Maximum",
		Help: "The highest possible value. For a PERT distribution, enter either the maximum or " +
			"the 95th percentile.",
	},
	"p95": {
		Label: "or 95th percentile",
		Help: "The value that is exceeded only 5% of the time. Enter either the 95th percentile " +
			"or the maximum.",
	},
	"amount": {
		Label: "Amount",
		Help:  "The amount, which never varies.",
	},
	"mean": {
		Label: "Mean",
		Help:  "The average value, before any shift is added.",
	},
	"sd": {
		Label: "Standard deviation",
		Help:  "How far the value typically is from its mean.",
	},
	"shape": {
		Label: "Shape",
		Help: "The distribution's shape parameter. A lower shape makes very large amounts more " +
			"likely.",
	},
	"scale": {
		Label: "Scale",
		Help:  "The distribution's scale parameter, which is about the size of a typical amount.",
	},
	"shift": {
		Label: "Shift",
		Help:  "A fixed amount that is added to every claim.",
		Blank: "0",
	},
	"variance": {
		Label: "Variance",
		Help: "The variance of the number of claims. The variance must be at least as large as " +
			"the mean.",
	},
	"trials": {
		Label: "Trials",
		Help:  "The number of people who could have a claim.",
	},
	"probability": {
		Label: "Probability",
		Help:  "The chance that each person has a claim.",
	},
}
