package ratebook

import (
	"cmp"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
)

// A StateRule is a guide to what a state asks of a stop-loss policy.
type StateRule struct {
	State, Citation string
	Secondary       bool // it is not from the law's own text
	// Small is for a group of SmallGroup employees or fewer.
	SmallGroup   int
	Small, Large Floor
	// The policy is not sold to fewer employees, nor with a laser above so many deductibles.
	FewestEmployees int
	MostLaser       float64
}

// A Floor is the least that a state allows. The attachment point must reach the
// greatest of its four amounts. A zero sets no minimum.
type Floor struct {
	Deductible                         Amount
	PerMember, PerEmployee, Attachment Amount
	Share                              float64 // of expected claims
	NoLasers                           bool
	Note                               string
}

// State gives the rule for a state's two-letter code, if the book has checked it.
func (b *Book) State(code string) (StateRule, bool) {
	if i := slices.IndexFunc(b.states, func(r StateRule) bool { return r.State == code }); i >= 0 {
		return b.states[i], true
	}
	return StateRule{}, false
}

var wholeNumber = intake.Range{High: 1e9, Whole: true}

func readStateRules(top *intake.Reader) (rules []StateRule) {
	for _, r := range top.Sections("state") {
		all := readFloor(r, Floor{})
		rule := StateRule{State: strings.ToUpper(r.Text("code")), Citation: r.Text("citation"),
			Secondary:  readSwitch(r, "secondary"),
			SmallGroup: int(r.NumberOr("small_group", 50, wholeNumber)),
			Small:      readFloor(r.Section("small"), all), Large: all,
			FewestEmployees: int(r.NumberOr("fewest_employees", 0, wholeNumber)),
			MostLaser:       r.NumberOr("most_laser", 0, intake.Positive)}
		if len(rule.State) != 2 || slices.ContainsFunc(rules,
			func(other StateRule) bool { return other.State == rule.State }) {
			r.Failf("code", "give each state's two letters, once")
		} else if rule.Citation == "" {
			r.Failf("citation", "this is missing; name the law, so that a reader can check it")
		}
		rules = append(rules, rule)
	}
	return rules
}

func readFloor(r *intake.Reader, or Floor) Floor {
	amount := func(key string, or Amount) Amount { return Amount(r.NumberOr(key, float64(or), wholeNumber)) }
	return Floor{amount("deductible", or.Deductible), amount("per_member", or.PerMember),
		amount("per_employee", or.PerEmployee),
		amount("attachment", or.Attachment), r.NumberOr("share", or.Share, intake.Range{High: 5, Percent: true}),
		readSwitch(r, "no_lasers") || or.NoLasers, cmp.Or(r.Text("note"), or.Note)}
}
