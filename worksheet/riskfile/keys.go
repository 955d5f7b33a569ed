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
		Help:  "The premium in dollars for each life a month.",
	},
	"lives": {
		Label: "Lives",
		Help: "The number of lives that pay the rate. In a study of a quote, changing the lives " +
			"also scales the claims and the fixed expenses.",
	},
	"months": {
		Label: "Months",
		Help:  "The number of months in the contract.",
		Blank: "12",
	},
	"deductible": {
		Label: "Deductible",
		Help: "The specific deductible for each person. The rate does not change with the " +
			"deductible here, so enter a new rate too.",
	},
	"limit": {
		Label: "Limit",
		Help:  "The most that the carrier pays for one person, above the deductible.",
		Blank: "unlimited",
	},
	"aggregating_deductible": {
		Label: "Aggregating",
		Help: "The aggregating deductible: the first part of the year's specific claims, which " +
			"the employer pays instead of the carrier.",
		Blank: "none",
	},
	"capital": {
		Label: "Capital",
		Help:  "The carrier's own money at the start of the year, which pays for any loss.",
	},
	"tax": {
		Label:   "Tax",
		Help:    "The carrier's income tax rate. A loss earns a tax credit at the same rate.",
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
		Help: "The part of premium expenses that is profit margin, as a percent of the " +
			"premium. The carrier keeps this money.",
		Blank:   "0%",
		Percent: true,
	},
	"loss_threshold": {
		Label: "Loss threshold",
		Help: "How much capital the carrier must lose for the year to count as a loss. At 5%, " +
			"losing $50,000 of $1,000,000 is a loss.",
		Blank:   "5%",
		Percent: true,
	},
	"tolerance": {
		Label: "Tolerance",
		Help: "The highest chance of a loss that the carrier will accept. The results show " +
			"the lowest rate that meets this tolerance.",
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
		Help: "The percent of the reinsurer's premium that the reinsurer pays back, to cover " +
			"the carrier's expenses.",
		Blank:   "0%",
		Percent: true,
	},
	"excess_attachment": {
		Label: "Excess attaches at",
		Help: "The total of the carrier's own claims above which the reinsurer pays. This " +
			"treaty is called aggregate excess reinsurance.",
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
		Help: "The total of the known claimants' specific claims that the carrier does not have " +
			"to pay.",
		Blank: "0",
	},
	"claims": {
		Label:    "Claim list",
		Help:     "The file that lists each past claim's year and amount.",
		Verbatim: true,
	},
	"threshold": {
		Label: "Threshold",
		Help: "Only claims above this amount, after trend, are used. Enter at least the list's " +
			"reporting threshold plus trend.",
		Blank: "from the list",
	},
	"shifted": {
		Label: "Shifted fits",
		Help:  "Type true to also fit a shift, which is a fixed amount added to every claim.",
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
		Help: "How much claims grew from this year to the next, like 8%. In a study of a " +
			"quote, the last year's trend continues until the middle of the contract.",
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
		Help: "The highest possible value. For a PERT distribution, enter either this or the " +
			"95th percentile.",
	},
	"p95": {
		Label: "or 95th percentile",
		Help:  "The value that is exceeded one time in twenty. Enter either this or the maximum.",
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
