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
		Help:     "What to call it in the report.",
		Verbatim: true,
	},
	"rate": {
		Label: "Rate",
		Help:  "Dollars for each life a month.",
	},
	"lives": {
		Label: "Lives",
		Help: "The number that the rate is charged on. " +
			"In a study of a quote, claims and fixed expenses follow it.",
	},
	"months": {
		Label: "Months",
		Help:  "The length of the contract.",
		Blank: "12",
	},
	"deductible": {
		Label: "Deductible",
		Help: "Where coverage starts for one person. " +
			"The rate does not follow it: set that too.",
	},
	"limit": {
		Label: "Limit",
		Help:  "The most paid for one person, above the deductible.",
		Blank: "unlimited",
	},
	"aggregating_deductible": {
		Label: "Aggregating",
		Help: "What the employer keeps of the year's claims. " +
			"It comes off them before the insurer pays.",
		Blank: "none",
	},
	"capital": {
		Label: "Capital",
		Help:  "The insurer's capital at the start of the year.",
	},
	"tax": {
		Label:   "Tax",
		Help:    "The rate on income. A loss earns a credit.",
		Blank:   "0%",
		Percent: true,
	},
	"fixed_expenses": {
		Label: "Fixed expenses",
		Help:  "Dollars for the whole contract.",
		Blank: "0",
	},
	"premium_expenses": {
		Label:   "Premium expenses",
		Help:    "The percent of premium for expenses and margin.",
		Blank:   "0%",
		Percent: true,
	},
	"margin": {
		Label:   "of which margin",
		Help:    "The percent of premium, within those expenses, that is kept and not spent.",
		Blank:   "0%",
		Percent: true,
	},
	"loss_threshold": {
		Label:   "A loss is",
		Help:    "The percent of capital that it counts as a loss to lose.",
		Blank:   "5%",
		Percent: true,
	},
	"tolerance": {
		Label:   "Tolerance",
		Help:    "The chance of loss that the lowest rate must keep under.",
		Blank:   "1%",
		Percent: true,
	},
	"quota_share": {
		Label:   "Quota share",
		Help:    "The percent of premium and claims that is ceded.",
		Blank:   "0%",
		Percent: true,
	},
	"ceding_commission": {
		Label:   "Ceding commission",
		Help:    "The percent of ceded premium that comes back.",
		Blank:   "0%",
		Percent: true,
	},
	"excess_attachment": {
		Label: "Excess attaches at",
		Help:  "The retained claims at which an aggregate excess coverage starts.",
		Blank: "none",
	},
	"excess_limit": {
		Label: "Excess limit",
		Help:  "The most that the excess coverage pays.",
		Blank: "none",
	},
	"excess_premium": {
		Label: "Excess premium",
		Help:  "What the excess coverage costs.",
		Blank: "0",
	},
	"allowance": {
		Label: "Allowance",
		Help:  "What the known claimants may cost in all before they count.",
		Blank: "0",
	},
	"claims": {
		Label:    "Claim list",
		Help:     "The file with each claim's year and amount.",
		Verbatim: true,
	},
	"threshold": {
		Label: "Threshold",
		Help: "Only trended claims above this are used. " +
			"Give at least the reporting threshold, trended.",
		Blank: "from the list",
	},
	"shifted": {
		Label: "Shifted fits",
		Help:  "true also fits an amount that is added to every claim.",
		Blank: "false",
	},
	"year": {
		Label:    "Year",
		Help:     "A year of experience.",
		Verbatim: true,
	},
	"exposure": {
		Label: "Lives",
		Help:  "The lives covered in that year.",
	},
	"trend": {
		Label: "Trend",
		Help: "The growth of claims from that year to the next, like 8%. " +
			"In a study of a quote, the last year's runs on to the contract.",
		Percent: true,
	},
	"min": {
		Label: "Least",
		Help:  "The least that it could be.",
	},
	"mode": {
		Label: "Most likely",
		Help:  "Its most likely value.",
	},
	"max": {
		Label: "Most",
		Help:  "The most that it could be. For a PERT, give this or the 95th percentile.",
	},
	"p95": {
		Label: "or 95th percentile",
		Help:  "What it exceeds one time in twenty. Give this or the most.",
	},
	"amount": {
		Label: "Amount",
		Help:  "Its one value.",
	},
	"mean": {
		Label: "Mean",
		Help:  "The mean, before any shift.",
	},
	"sd": {
		Label: "Standard deviation",
		Help:  "How widely it varies.",
	},
	"shape": {
		Label: "Shape",
		Help:  "A lower shape is a heavier tail.",
	},
	"scale": {
		Label: "Scale",
		Help:  "The size of a typical amount.",
	},
	"shift": {
		Label: "Shift",
		Help:  "An amount added to every claim.",
		Blank: "0",
	},
	"variance": {
		Label: "Variance",
		Help:  "The variance of the count, at least its mean.",
	},
	"trials": {
		Label: "Trials",
		Help:  "The number of people who could claim.",
	},
	"probability": {
		Label: "Probability",
		Help:  "The chance that each one claims.",
	},
}
