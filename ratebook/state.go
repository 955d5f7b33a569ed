package ratebook

import (
	"cmp"
	"strings"

	"example.com/stoploss/ratebook/intake"
)

// A StateRule is a guide to what a state asks of a stop-loss policy.
type StateRule struct {
	State, Citation string
	Secondary       bool // the rule was not taken from the law's own text
	// Small is for a group of SmallGroup employees or fewer.
	SmallGroup   int
	Small, Large Floor
	// FewestEmployees is the smallest group to which a policy may be sold.
	FewestEmployees int
	// BelowFewest, if given, says what applies to a smaller group in place of a ban.
	BelowFewest string
	// MostLaser is the highest laser allowed, as a multiple of the deductible.
	MostLaser float64
}

// A Floor is the least that a state allows. The attachment point must reach the
// greatest of its four amounts. A zero sets no minimum.
type Floor struct {
	Deductible                         Amount
	PerMember, PerEmployee, Attachment Amount
	Share                              float64 // of expected claims
	NoLasers                           bool
	Note                               string
	// DeductibleShare lowers Deductible to this share of expected claims, if that is less.
	DeductibleShare float64
	// Period is the contract basis with the shortest run-out that is allowed.
	Period          Period
	PeriodSecondary bool // that rule was not taken from the law's own text
	BothCoverages   bool // specific coverage cannot be sold without aggregate coverage
	// Unconfirmed is what the office should know to be missing from the rule.
	Unconfirmed string
}

// State gives the rule for a state's two-letter code, if the book has one.
func (b *Book) State(code string) (StateRule, bool) { return findState(b.states, code) }

func findState(rules []StateRule, code string) (StateRule, bool) {
	for _, rule := range rules {
		if rule.State == code {
			return rule, true
		}
	}
	return StateRule{}, false
}

func readStateRules(top *intake.Reader) (rules []StateRule) {
	const usualSmallGroup = 50
	for _, r := range top.Sections("state") {
		general := readFloor(r, Floor{})
		rule := StateRule{
			State:           strings.ToUpper(r.Text("code")),
			Citation:        r.Text("citation"),
			Secondary:       readSwitch(r, "secondary"),
			SmallGroup:      int(r.NumberOr("small_group", usualSmallGroup, wholeNumber)),
			Small:           readFloor(r.Section("small"), general),
			Large:           general,
			FewestEmployees: int(r.NumberOr("fewest_employees", 0, wholeNumber)),
			BelowFewest:     r.Text("below_fewest"),
			MostLaser:       r.NumberOr("most_laser", 0, intake.Positive),
		}
		_, isRepeated := findState(rules, rule.State)
		if len(rule.State) != 2 || isRepeated {
			r.Failf("code", "enter each state's two letters, once")
		} else if rule.Citation == "" {
			r.Failf("citation",
				"this value is missing; name the law, so that a reader can check it")
		}
		rules = append(rules, rule)
	}
	return rules
}

// readFloor reads a state's minimums. Any that the section leaves out come from fallback.
func readFloor(r *intake.Reader, fallback Floor) Floor {
	var period Period
	if text := r.Text("payment_period"); text != "" {
		var err error
		period, err = ParsePeriod(text)
		if err != nil {
			r.Failf("payment_period", "%v", err)
		}
	}
	return Floor{
		Deductible:  readAmountOr(r, "deductible", fallback.Deductible),
		PerMember:   readAmountOr(r, "per_member", fallback.PerMember),
		PerEmployee: readAmountOr(r, "per_employee", fallback.PerEmployee),
		Attachment:  readAmountOr(r, "attachment", fallback.Attachment),
		Share:       r.NumberOr("share", fallback.Share, shareOfClaims),
		NoLasers:    readSwitch(r, "no_lasers") || fallback.NoLasers,
		Note:        cmp.Or(r.Text("note"), fallback.Note),

		DeductibleShare: r.NumberOr("deductible_share", fallback.DeductibleShare, shareOfClaims),
		Period:          cmp.Or(period, fallback.Period),
		PeriodSecondary: readSwitch(r, "period_secondary") || fallback.PeriodSecondary,
		BothCoverages:   readSwitch(r, "both_coverages") || fallback.BothCoverages,
		Unconfirmed:     cmp.Or(r.Text("unconfirmed"), fallback.Unconfirmed),
	}
}

func readAmountOr(r *intake.Reader, key string, fallback Amount) Amount {
	return Amount(r.NumberOr(key, float64(fallback), wholeNumber))
}
